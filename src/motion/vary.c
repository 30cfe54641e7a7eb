#include "motion/vary.h"

#include "base/error.h"
#include "base/number.h"
#include "motion/passage.h"
#include "scene/settings.h"

/* Angles go the short way between keyframes, so a long way takes several. */
static const double widest_step = 120;

typedef struct {
  char *key, *ends[2];
  gboolean is_angle, is_count; /* a count takes each whole number on its way */
  Range numbers;
} Variation;

static void variation_clear(gpointer data) {
  Variation *variation = data;
  g_free(variation->key);
  g_free(variation->ends[0]);
  g_free(variation->ends[1]);
}

static gboolean add_variation(GArray *variations, const char *text, const Scene *scene,
                              GError **error) {
  g_auto(GStrv) sides = g_strsplit(text, "=", 2);
  g_auto(GStrv) ends = g_strsplit(sides[0] && sides[1] ? sides[1] : "", ":", -1);
  g_autofree char *excerpt = error_excerpt(text);
  if (g_strv_length(ends) != 2)
    return fail_input(error, _("%s cannot be “%s”: use %s"), "--vary", excerpt, _("KEY=FROM:TO"));
  g_autoptr(GArray) typed = settings_new();
  settings_add(typed, sides[0], "", 0);
  g_autoptr(GArray) meant = settings_meant(typed, scene);
  const int index = scene_find(scene, g_array_index(meant, Setting, 0).key);
  if (index >= 0 && scene_param(scene, index)->group == GROUP_PICTURE)
    return fail_input(error, _("“%s” cannot vary: all frames have the same"),
                      scene_param(scene, index)->key);
  Variation own = {g_strdup(sides[0]), {g_strdup(ends[0]), g_strdup(ends[1])}};
  own.is_angle =
      index >= 0 && scene_param(scene, index)->is_angle &&
      number_parse(ends[0], &own.numbers.low) && number_parse(ends[1], &own.numbers.high) &&
      fabs(own.numbers.high - own.numbers.low) <= widest_step * (ANIMATION_MOST_KEYFRAMES - 2) / 2;
  const Param *param = index >= 0 ? scene_param(scene, index) : NULL;
  own.is_count = param && param->type == PARAM_WHOLE && param->control != CONTROL_LOG_SLIDER &&
                 index != SCENE_SKIP && number_parse_whole(ends[0], &own.numbers.low) &&
                 number_parse_whole(ends[1], &own.numbers.high) &&
                 2 * fabs(own.numbers.high - own.numbers.low) < ANIMATION_MOST_KEYFRAMES;
  if (param && !scene_param_applies(scene, index))
    g_message(_("warning: “%s” has no effect on this scene"), param->key);
  g_array_append_val(variations, own);
  return TRUE;
}

static gboolean goes_round(const Variation *variation) {
  return variation->is_angle && fmod(variation->numbers.high - variation->numbers.low, 360) == 0;
}

static double there_and_back(double share) {
  return 1 - fabs(1 - 2 * share);
}

/* `lap` is the share of the loop, or NaN where the values do not come back. */
static Scene *varied_scene(const Scene *scene, const GArray *variations, double share, double lap,
                           GError **error) {
  g_autoptr(Animation) pair = animation_new();
  pair->values[ANIMATION_EASE] = EASE_LINEAR;
  for (int end = 0; end < 2; end++) {
    g_autoptr(GArray) settings = settings_new();
    for (guint i = 0; i < variations->len; i++) {
      const Variation *own = &g_array_index(variations, Variation, i);
      const double number = own->numbers.low + (own->numbers.high - own->numbers.low) *
                                                   (goes_round(own) && !isnan(lap) ? lap : share);
      if (own->is_count)
        settings_add_number(settings, own->key, round(number));
      else if (own->is_angle)
        settings_add_number(settings, own->key, fabs(number) > 360 ? fmod(number, 360) : number);
      else
        settings_add(settings, own->key, own->ends[end], 0);
    }
    g_autoptr(Scene) at_end = scene_copy(scene);
    if (!scene_apply(at_end, settings, NULL, error))
      return NULL;
    animation_insert(pair, at_end, end * animation_seconds(pair));
  }
  return animation_scene_at(pair, share * animation_seconds(pair));
}

static void multiply_keyframe(Animation *animation, const GArray *variations) {
  const gboolean loops = animation_loops(animation);
  int parts = 1;
  gboolean comes_back = FALSE;
  for (guint i = 0; i < variations->len; i++) {
    const Variation *own = &g_array_index(variations, Variation, i);
    const double way =
        own->is_angle || own->is_count ? fabs(own->numbers.high - own->numbers.low) : 0;
    parts = MAX(parts, (int)ceil(way / (own->is_angle ? widest_step : 1)));
    comes_back |= loops && !goes_round(own);
  }
  parts *= comes_back ? 2 : 1;
  while (animation_length(animation) < parts + !loops)
    animation_insert(animation, animation_keyframe(animation, 0)->scene, 0);
  animation_space_evenly(animation);
}

gboolean animation_vary(Animation *animation, const char *const *ranges, GError **error) {
  g_autoptr(GArray) variations = g_array_new(FALSE, FALSE, sizeof(Variation));
  g_array_set_clear_func(variations, variation_clear);
  for (; *ranges; ranges++)
    if (!add_variation(variations, *ranges, animation_keyframe(animation, 0)->scene, error))
      return FALSE;
  if (animation_length(animation) == 1)
    multiply_keyframe(animation, variations);
  for (int i = 0; i < animation_length(animation); i++) {
    const Keyframe *keyframe = animation_keyframe(animation, i);
    const double time = keyframe->time / animation_seconds(animation);
    g_autoptr(Scene) scene =
        animation_loops(animation)
            ? varied_scene(keyframe->scene, variations, there_and_back(time), time, error)
            : varied_scene(keyframe->scene, variations, time, NAN, error);
    if (!scene)
      return FALSE;
    animation_replace(animation, i, scene);
  }
  return TRUE;
}
