#include "search/search.h"

#include "render/renderer.h"
#include "scene/diagram.h"
#include "search/mutate.h"

/* Changing a number here, or in a SystemKind, changes what `stipple search` finds for a seed. */
static Demands usual_demands(const System *system) {
  return (Demands){.coverage = system->is_quick ? 0.13 : 0.14,
                   .structure = system->kind->least_structure,
                   .needs_chaos = TRUE};
}

static gboolean is_good(const Scene *scene, const Demands *demands) {
  return renderer_of(scene)->is_good(scene, demands);
}

/* The scene with its system's defaults, but still with the same parameters. */
static Scene *with_defaults(const Scene *base) {
  Scene *scene = scene_copy(base);
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++)
    if (!scene_param(scene, i)->defines_params)
      scene_reset(scene, i);
  return scene;
}

Scene *search_surprise(const Scene *base, Random *random, GCancellable *cancellable) {
  g_autoptr(Scene) defaults = with_defaults(base);
  g_autoptr(Scene) scene = scene_copy(base);
  scene_reset(scene, SCENE_TITLE);
  scene_reset(scene, SCENE_SKIP);
  scene_reset_group(scene, GROUP_VIEW);
  diagram_reset_box(scene);
  if (base->system->kind->draws_seed)
    scene_edit(scene, SCENE_SEED)->number = 1 + random_below(random, 100000);
  const int patience = base->system->is_quick ? 20000 : 400;
  Demands demands = usual_demands(base->system);
  for (int attempt = 1; !g_cancellable_is_cancelled(cancellable); attempt++) {
    mutate_invent(scene, defaults, random);
    if (!scene_equal(scene, base) && is_good(scene, &demands))
      return g_steal_pointer(&scene);
    if (attempt % patience == 0) {
      demands.coverage *= 0.8;
      demands.structure *= 0.8;
    }
  }
  return NULL;
}

Scene *search_variation(const Scene *base, double strength, Random *random,
                        GCancellable *cancellable) {
  enum { ATTEMPTS = 400, ATTEMPTS_PER_ROUND = 40 };
  Demands demands = usual_demands(base->system);
  demands.structure = 0;
  strength = MAX(strength, 0.01);
  for (int attempt = 1; attempt <= ATTEMPTS && !g_cancellable_is_cancelled(cancellable);
       attempt++) {
    if (attempt % ATTEMPTS_PER_ROUND == 1)
      demands.coverage /= 2;
    /* A dull scene has dull neighbors, and those are better than none. */
    if (attempt > ATTEMPTS - ATTEMPTS_PER_ROUND)
      demands = (Demands){0};
    g_autoptr(Scene) scene = scene_copy(base);
    mutate_vary(scene, strength, random);
    if (scene_equal(scene, base) || !scene_check(scene, NULL) || !is_good(scene, &demands))
      continue;
    scene_reset(scene, SCENE_TITLE);
    /* A neighbor is somewhere else, so a close-up of the old place would likely be empty. */
    scene_reset(scene, SCENE_SPAN);
    return g_steal_pointer(&scene);
  }
  return NULL;
}
