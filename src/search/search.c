#include "search/search.h"

#include "base/progress.h"
#include "render/renderer.h"
#include "scene/diagram.h"
#include "scene/presets.h"
#include "search/mutate.h"
#include "search/telling-angle.h"
#include "search/track.h"

#include <glib/gi18n.h>

/* Where there may be no chaos, any figure will do after a while, and there may be none at all. */
enum { ROUNDS_FOR_CHAOS = 16, MOST_ROUNDS = 24 };

/* Changing a number here, or in a SystemKind, changes what `stipple search` finds for a seed. */
static Demands usual_demands(const System *system) {
  return (Demands){.coverage = system->is_quick ? 0.13 : 0.14,
                   .structure = system->kind->least_structure,
                   .needs_chaos = TRUE};
}

static gboolean is_good(const Scene *scene, const Demands *demands) {
  return renderer_of(scene)->is_good(scene, demands);
}

/* The scene with its system's defaults, but still with the same parameters. What goes with a typed
 * formula, such as its start, stays. */
static Scene *with_defaults(const Scene *base) {
  Scene *scene = scene_copy(base);
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++)
    if (i < scene_n_fixed_params(scene) && !scene_param(scene, i)->defines_params)
      scene_reset(scene, i);
  return scene;
}

/* Along most of a slider orbits may fly off, which would leave a diagram all but empty. */
static void frame_diagram(Scene *scene) {
  diagram_drop_lost_axes(scene);
  g_autoptr(Program) program = scene_is_diagram(scene) ? scene_compile(scene, NULL) : NULL;
  for (Axis axis = 0; program && axis < N_AXES && diagram_param(scene, axis) >= 0; axis++) {
    const int index = diagram_param(scene, axis);
    const Range whole = coefficient_range(scene_param(scene, index), scene->values[index].number);
    Track track = {index, stops_in(whole, TRACK_LEAST_STOPS)};
    track_scan(&track, program, FALSE);
    int first = stops_nearest(&track.stops, scene->values[index].number), last = first;
    for (int i = 0; i < track.stops.n; i++) {
      first = track.verdicts[i].behavior == BEHAVIOR_DIVERGES ? first : MIN(first, i);
      last = track.verdicts[i].behavior == BEHAVIOR_DIVERGES ? last : MAX(last, i);
    }
    scene_set_number(scene, (int)axis_key(axis) + 1, stops_value(&track.stops, MAX(first - 1, 0)));
    scene_set_number(scene, (int)axis_key(axis) + 2,
                     stops_value(&track.stops, MIN(last + 1, track.stops.n - 1)));
  }
}

static int count_drawn(const Scene *scene, ParamSearch least) {
  int n = 0;
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++)
    n += scene_param(scene, i)->search >= least;
  return n;
}

const char *search_obstacle(const Scene *scene) {
  return scene->system->kind->is_typed && !count_drawn(scene, SEARCH_DRAWS)
             ? _("This formula has no constants to change. Put a letter in place of a number.")
             : NULL;
}

/* The attempts after which less is asked. Most polynomials fly off at once, and are soon tried. */
static int patience_for(const Scene *scene) {
  const gboolean is_polynomial = count_drawn(scene, SEARCH_DRAWS_TENTHS) > 0;
  if (scene_is_flow(scene))
    return is_polynomial ? 2000 : 16;
  return scene->system->is_quick || is_polynomial ? 20000 : 400;
}

Scene *search_surprise(const Scene *base, Random *random, GCancellable *cancellable) {
  PROGRESS_SCOPE(&(Progress){cancellable});
  g_autoptr(Scene) defaults = with_defaults(base);
  g_autoptr(Scene) scene = scene_copy(base);
  if (!title_names_equations(scene))
    scene_reset(scene, SCENE_TITLE);
  scene_reset(scene, SCENE_SKIP);
  scene_reset_group(scene, GROUP_VIEW);
  if (base->system->kind->is_typed && scene_is_keyword(base, SCENE_STRETCH))
    scene_copy_value(scene, base, SCENE_STRETCH);
  scene_copy_value(scene, base, SCENE_PERSPECTIVE);
  scene_copy_value(scene, base, SCENE_UPRIGHT);
  scene_copy_value(scene, base, SCENE_EVEN_AXES);
  diagram_reset_box(scene);
  if (base->system->kind->draws_seed)
    scene_edit(scene, SCENE_SEED)->number = 1 + random_below(random, 100000);
  const int patience = patience_for(base);
  const gboolean may_fail = base->system->kind->is_typed;
  Demands demands = usual_demands(base->system);
  for (int attempt = 1; !g_cancellable_is_cancelled(cancellable); attempt++) {
    mutate_invent(scene, defaults, random);
    if (!scene_equal(scene, base) && is_good(scene, &demands)) {
      frame_diagram(scene);
      choose_telling_angle(scene);
      return g_steal_pointer(&scene);
    }
    if (attempt % patience == 0) {
      demands.coverage *= 0.8;
      demands.structure *= 0.8;
    }
    demands.needs_chaos = !may_fail || attempt < ROUNDS_FOR_CHAOS * patience;
    if (may_fail && (attempt == MOST_ROUNDS * patience || search_obstacle(base)))
      break;
  }
  return NULL;
}

Scene *search_variation(const Scene *base, double strength, Random *random,
                        GCancellable *cancellable) {
  enum { ATTEMPTS = 400, ATTEMPTS_PER_ROUND = 40 };
  PROGRESS_SCOPE(&(Progress){cancellable});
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
    if (!title_names_equations(scene))
      scene_reset(scene, SCENE_TITLE);
    /* A neighbor is somewhere else, so a close-up of the old place would likely be empty. */
    scene_reset(scene, SCENE_SPAN);
    return g_steal_pointer(&scene);
  }
  return NULL;
}
