/* Scene text in any encoding, its animation, and the choice between the kinds of file. */
#include "fuzz.h"

#include "formats/animation-text.h"
#include "motion/passage.h"

static void check_animation(const Scene *scene, const Animation *animation) {
  g_autofree char *text = animation_to_text(scene, animation);
  g_autoptr(Scene) own = NULL;
  g_autoptr(GError) error = NULL;
  g_autoptr(Animation) again = animation_from_text(text, &own, NULL, &error);
  g_assert_no_error(error);
  g_assert_true(animation_equal(again, animation) && scene_equal(own, scene));
  for (int i = 0; i < 5 && animation_length(animation) > 0; i++) {
    g_autoptr(Scene) between =
        animation_scene_at(animation, animation_seconds(animation) * i / 4.3);
    fuzz_check_scene(between, NULL);
  }
}

FUZZ_TARGET("scene") {
  g_autoptr(Source) source = fuzz_open(data, size);
  if (source && source->animation)
    check_animation(((const Entry *)source->entries->pdata[0])->scene, source->animation);
}
