/* Sprott's codes. A code that is read and written again gives the same map. */
#include "fuzz.h"

#include "systems/sprott.h"

FUZZ_TARGET("sprott") {
  g_autofree char *code = g_strndup(size > 0 ? (const char *)data : "", size);
  sprott_looks_like_code(code);
  g_autoptr(Scene) scene = scene_new(NULL);
  g_autoptr(GError) error = NULL;
  const gboolean is_set = scene_set(scene, "code", code, &error);
  fuzz_check_scene(is_set ? scene : NULL, error);
  g_autofree char *written =
      is_set ? sprott_format(scene->system, scene_system_values(scene)) : NULL;
  if (written) {
    g_autoptr(Scene) again = scene_new(NULL);
    g_assert_true(scene_set(again, "code", written, NULL) && scene_equal(again, scene));
  }
}
