#include "engine/search.h"

#include "base/number.h"
#include "engine/swarm.h"
#include "scene/palette.h"
#include "scene/settings.h"
#include "systems/automaton.h"

enum { GLANCE_STEPS = 12288, GRID = 96 };

/* What a find must have. A search that drags on lowers its demands step by step. */
typedef struct {
  double coverage;  /* the share of its frame that the figure fills, at least */
  double structure; /* how far from an even smudge it is, at least */
  gboolean needs_chaos;
} Demands;

/* The share of a grid over `bounds` that the points fill, each cell weighted by entropy, so that a
 * few hot spots in a faint haze count as few. */
static double coverage(const OrbitPoint *points, int n, const Bounds *bounds, int side) {
  g_autofree int *cells = g_new0(int, (gsize)side *side);
  const double per_x = side / (bounds->right - bounds->left),
               per_y = side / (bounds->top - bounds->bottom);
  for (int i = 0; i < n; i++) {
    const double x = (points[i].x - bounds->left) * per_x,
                 y = (points[i].y - bounds->bottom) * per_y;
    if (x >= 0 && x < side && y >= 0 && y < side)
      cells[(int)y * side + (int)x]++;
  }
  double entropy = 0;
  for (int i = 0; i < side * side; i++)
    entropy -= cells[i] ? (double)cells[i] / n * log((double)cells[i] / n) : 0;
  return exp(entropy) / (side * side);
}

static gboolean looks_good(const Scene *scene, const OrbitPoint *points, int n,
                           const Demands *demands) {
  Bounds bounds = BOUNDS_EMPTY;
  double xx = 0, xy = 0, yy = 0, x = 0, y = 0;
  for (int i = 0; i < n; i++) {
    const Point p = {points[i].x - points->x, points[i].y - points->y};
    bounds_add(&bounds, (Point){points[i].x, points[i].y});
    x += p.x / n, y += p.y / n, xx += p.x * p.x / n, xy += p.x * p.y / n, yy += p.y * p.y / n;
  }
  const double width = bounds.right - bounds.left, height = bounds.top - bounds.bottom;
  const double correlation = (xy - x * y) / sqrt((xx - x * x) * (yy - y * y));
  const double shape =
      scene->system->fills_picture ? 1 : MIN(1, 1.5 * MIN(width, height) / MAX(width, height));
  if (!(MIN(width, height) > 1e-3) || !(fabs(correlation) < 0.97))
    return demands->coverage == 0;
  const double filled = coverage(points, n, &bounds, GRID);
  if (filled * shape < demands->coverage)
    return FALSE;
  /* A smudge fills a coarse grid no better than a fine one. */
  return n < FIGURE_SAMPLES ||
         1 - filled / coverage(points, n, &bounds, GRID / 8) >= demands->structure;
}

/* Thousands of times cheaper than a survey for the many candidates that fail at once. */
static gboolean passes_glance(const Scene *scene, const Demands *demands) {
  g_auto(Dynamics) dynamics = {0};
  if (!dynamics_init(&dynamics, scene, NULL))
    return FALSE;
  Orbit orbit = orbit_start(&dynamics, scene_seed(scene));
  OrbitPoint first[512];
  if (orbit_advance(&orbit, &dynamics, 512, NULL) < 512 ||
      orbit_advance(&orbit, &dynamics, 512, first) < 512)
    return FALSE;
  if (demands->needs_chaos && !dynamics.picks && verdict_judge(&dynamics, first, 512).period)
    return FALSE;
  g_autofree OrbitPoint *points = g_new(OrbitPoint, GLANCE_STEPS);
  const Demands lenient = {demands->coverage * 0.8};
  return orbit_advance(&orbit, &dynamics, GLANCE_STEPS, points) == GLANCE_STEPS &&
         looks_good(scene, points, GLANCE_STEPS, &lenient);
}

/* Some attractors leak: orbits leave after millions of steps, for infinity or for a cycle. */
static gboolean holds_its_orbits(const Figure *figure) {
  const int steps = figure->dynamics.system->is_quick ? 1 << 19 : 1 << 15;
  Swarm swarm;
  swarm_start(&swarm, figure, cpu_level(), 1);
  for (int step = 0; step < steps && swarm.escapes == 0; step += CHUNK_STEPS)
    swarm_advance(&swarm);
  for (int lane = 0; lane < LANES && swarm.escapes == 0; lane++) {
    OrbitPoint points[512];
    Orbit orbit = {{swarm.chunk.x[CHUNK_POINTS + lane], swarm.chunk.y[CHUNK_POINTS + lane]}};
    if (orbit_advance(&orbit, &figure->dynamics, 512, points) < 512 ||
        verdict_judge(&figure->dynamics, points, 512).period)
      return FALSE;
  }
  return swarm.escapes == 0;
}

static gboolean points_are_good(const Scene *scene, const Demands *demands) {
  if (!passes_glance(scene, demands))
    return FALSE;
  g_autoptr(Figure) figure = figure_new(scene, NULL);
  if (!figure || !looks_good(scene, figure->samples, figure->n_samples, demands))
    return FALSE;
  if (!demands->needs_chaos || figure->dynamics.picks || figure->orbit_length)
    return TRUE;
  return figure->verdict.behavior == BEHAVIOR_CHAOTIC && holds_its_orbits(figure);
}

/* Dull rules die out, fill up, or repeat the same few rows, perhaps shifted. */
static gboolean tiles_are_good(const Scene *scene, const Demands *demands) {
  enum { ROWS = 128 };
  g_autoptr(Scene) small = scene_copy(scene);
  Value *values = scene_edit_system_values(small);
  values[AUTOMATON_COLUMNS].number = MIN(values[AUTOMATON_COLUMNS].number, 2 * ROWS);
  g_autoptr(Cells) cells = cells_new(values, scene_seed(scene), ROWS, NULL);
  if (!cells)
    return FALSE;
  int changes = G_MAXINT;
  for (int lag = 1; lag <= 12; lag++) {
    for (int shift = -lag; shift <= lag; shift++) {
      int differing = 0;
      for (int row = ROWS - 24; row < ROWS && differing < changes; row++)
        for (int x = lag; x < cells->columns - lag; x++)
          differing += cells_get(cells, row, x) != cells_get(cells, row - lag, x + shift);
      changes = MIN(changes, differing);
    }
  }
  return changes >= demands->coverage * 0.6 * 24 * cells->columns;
}

static gboolean is_good(const Scene *scene, const Demands *demands) {
  return scene->system->kind == SYSTEM_AUTOMATON ? tiles_are_good(scene, demands)
                                                 : points_are_good(scene, demands);
}

static Demands usual_demands(const System *system) {
  return (Demands){system->is_quick ? 0.13 : 0.14, system->kind == SYSTEM_AFFINE ? 0.3 : 0.22,
                   TRUE};
}

static void invent(Scene *scene, const Scene *defaults, Random *random) {
  const System *system = scene->system;
  Value *values = scene_edit_system_values(scene);
  /* Tenths are what Sprott's letters can spell. */
  const gboolean has_code = system->params[0].type == PARAM_CODE;
  for (int i = 0; i < system->n_params; i++) {
    const Param *param = &system->params[i];
    value_copy(&values[i], &scene_system_values(defaults)[i]);
    if (param->is_varied && system->kind == SYSTEM_MAP)
      values[i].number =
          has_code ? (random_below(random, 25) - 12) / 10.0
                   : number_round(random_between(random, param->slider.low, param->slider.high),
                                  (param->slider.high - param->slider.low) / 1000);
  }
  if (system->invent)
    system->invent(values, random);
}

Scene *search_surprise(const Scene *base, Random *random, GCancellable *cancellable) {
  g_autoptr(Scene) defaults = scene_new(base->system);
  g_autoptr(Scene) scene = scene_copy(base);
  scene_reset(scene, SCENE_TITLE);
  scene_reset(scene, SCENE_SKIP);
  scene_reset_view(scene);
  if (base->system->kind == SYSTEM_AUTOMATON)
    scene->values[SCENE_SEED].number = 1 + random_below(random, 100000);
  const int patience = base->system->is_quick ? 20000 : 400;
  Demands demands = usual_demands(base->system);
  for (int attempt = 1; !g_cancellable_is_cancelled(cancellable); attempt++) {
    invent(scene, defaults, random);
    if (!scene_equal(scene, base) && is_good(scene, &demands))
      return g_steal_pointer(&scene);
    if (attempt % patience == 0)
      demands = (Demands){demands.coverage * 0.8, demands.structure * 0.8, TRUE};
  }
  return NULL;
}

static void vary(Scene *scene, double strength, Random *random) {
  const System *system = scene->system;
  Value *values = scene_edit_system_values(scene);
  for (int i = 0; i < system->n_params; i++) {
    const Param *param = &system->params[i];
    if (!param->is_varied || !scene_param_applies(scene, SCENE_N_COMMON + i) ||
        random_chance(random, 0.2))
      continue;
    const double reach =
        (param->slider.high - param->slider.low) * strength * (0.05 + 0.15 * strength);
    values[i].number = param_clamp(
        param, number_round(values[i].number + random_between(random, -reach, reach), reach / 20));
  }
  if (system->vary)
    system->vary(values, strength, random);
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
    vary(scene, strength, random);
    if (scene_equal(scene, base) || !scene_check(scene, NULL) || !is_good(scene, &demands))
      continue;
    scene_reset(scene, SCENE_TITLE);
    /* A neighbor is somewhere else, so a close-up of the old place would likely be empty. */
    scene_reset(scene, SCENE_SPAN);
    return g_steal_pointer(&scene);
  }
  return NULL;
}

void search_dress(Scene *scene, Random *random) {
  int n_palettes = 0;
  while (palettes[n_palettes].name)
    n_palettes++;
  const Palette *palette = &palettes[random_below(random, n_palettes)];
  for (int i = SCENE_ITERATIONS; i < SCENE_SUPERSAMPLE; i++)
    if (i != SCENE_SEED)
      scene_reset(scene, i);
  scene_set(scene, "palette", palette->name, NULL);
  if (scene->system->kind == SYSTEM_AFFINE && random_chance(random, 0.25))
    scene->values[SCENE_COLOR_BY].number = COLOR_BY_CORNER;
  else if (scene->system->kind != SYSTEM_AUTOMATON && random_chance(random, 0.2))
    scene->values[SCENE_COLOR_BY].number = COLOR_BY_SPEED;
}
