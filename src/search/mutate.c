#include "search/mutate.h"

#include "base/number.h"
#include "base/oklab.h"
#include "scene/palette.h"
#include "scene/settings.h"

static double draw_number(const Param *param, Random *random) {
  const Range range = param->slider;
  if (param->search == SEARCH_DRAWS)
    return number_round(random_between(random, range.low, range.high),
                        (range.high - range.low) / 1000);
  const int low = (int)lround(range.low * 10), high = (int)lround(range.high * 10);
  return (low + random_below(random, high - low + 1)) / 10.0;
}

void mutate_invent(Scene *scene, const Scene *defaults, Random *random) {
  const gboolean in_space = scene_has(scene, TRAIT_SPACE);
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++) {
    const Param *param = scene_param(scene, i);
    value_copy(scene_edit(scene, i), &defaults->values[i]);
    if (param->search == SEARCH_DRAWS || param->search == SEARCH_DRAWS_TENTHS)
      scene_edit(scene, i)->number = draw_number(param, random);
  }
  if (scene->system->invent)
    scene->system->invent(scene_edit_system_values(scene), in_space, random);
}

void mutate_vary(Scene *scene, double strength, Random *random) {
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++) {
    const Param *param = scene_param(scene, i);
    if (param->search == SEARCH_KEEPS || !scene_param_applies(scene, i) ||
        random_chance(random, 0.2))
      continue;
    const double reach =
        (param->slider.high - param->slider.low) * strength * (0.05 + 0.15 * strength);
    const double moved = scene->values[i].number + random_between(random, -reach, reach);
    scene_set_number(scene, i, number_round(moved, reach / 20));
  }
  if (scene->system->vary)
    scene->system->vary(scene_edit_system_values(scene), strength, random);
}

/* Returns whether that has settled what the colors go by. */
static gboolean choose_depth_cues(Scene *scene, Random *random) {
  /* Seen through, the pieces of a solid blur into each other. */
  if (scene_has(scene, TRAIT_PICKS) || random_chance(random, 0.5))
    scene_set_number(scene, SCENE_SHADING, SHADING_SOLID);
  else
    scene_set_number(scene, SCENE_FADE, 0.5);
  /* On paper the palette ends in its darkest color, which would hide the light on what is near. */
  const gboolean is_on_paper =
      oklab_of_color((guint32)scene_number(scene, SCENE_BACKGROUND)).lightness > 0.5;
  if (random_chance(random, 0.35) && !(is_on_paper && scene_shading(scene) == SHADING_SOLID))
    scene_set_number(scene, SCENE_COLOR_BY, COLOR_BY_DEPTH);
  return scene_color_by(scene) == COLOR_BY_DEPTH;
}

void choose_look(Scene *scene, Random *random) {
  int n_palettes = 0;
  while (palettes[n_palettes].name)
    n_palettes++;
  const Palette *palette = &palettes[random_below(random, n_palettes)];
  /* Supersampling is chosen for what the machine can afford, so it stays as it is. */
  const double supersample = scene_number(scene, SCENE_SUPERSAMPLE);
  scene_reset_group(scene, GROUP_LOOK);
  scene_set_number(scene, SCENE_SUPERSAMPLE, supersample);
  scene_reset(scene, SCENE_ITERATIONS);
  scene_reset(scene, SCENE_SKIP);
  /* So few are a line drawing. */
  if (scene_is_flow(scene) && !scene_is_diagram(scene) &&
      (scene_has_many_orbits(scene) || random_chance(random, 0.5)))
    scene_set_number(scene, SCENE_ITERATIONS, 50000);
  scene_set(scene, "palette", palette->name, NULL);
  if (scene_has(scene, TRAIT_SPACE) && choose_depth_cues(scene, random))
    return;
  if (scene_has(scene, TRAIT_PICKS) && random_chance(random, 0.25))
    scene_set_number(scene, SCENE_COLOR_BY, COLOR_BY_CORNER);
  else if (scene_has(scene, TRAIT_POINTS) && random_chance(random, 0.2))
    scene_set_number(scene, SCENE_COLOR_BY, COLOR_BY_SPEED);
}
