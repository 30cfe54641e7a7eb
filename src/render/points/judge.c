/* Whether a scene of points is worth a look. The quickest tests come first. */
#include "orbits/swarm.h"
#include "render/points/coverage.h"
#include "render/points/points.h"

enum { SHORT_STEPS = 512, QUICK_TEST_STEPS = 12288, GRID = 96 };

static gboolean looks_good(const Scene *scene, const OrbitPoint *orbit, int n,
                           const Demands *demands) {
  const Lens lens = lens_of_angles(scene);
  g_autofree Vector *points = g_new(Vector, n);
  for (int i = 0; i < n; i++)
    points[i] = lens_project(&lens, orbit_point_place(&orbit[i]));
  Bounds bounds = BOUNDS_EMPTY;
  double xx = 0, xy = 0, yy = 0, x = 0, y = 0;
  for (int i = 0; i < n; i++) {
    const Point p = {points[i].x - points->x, points[i].y - points->y};
    bounds_add(&bounds, (Point){points[i].x, points[i].y});
    x += p.x / n, y += p.y / n, xx += p.x * p.x / n, xy += p.x * p.y / n, yy += p.y * p.y / n;
  }
  const double width = bounds.right - bounds.left, height = bounds.top - bounds.bottom;
  const double correlation = (xy - x * y) / sqrt((xx - x * x) * (yy - y * y));
  const gboolean fills = scene->system->fills_picture ||
                         (scene->system->kind->is_typed && scene_is_keyword(scene, SCENE_STRETCH));
  const double shape = fills ? 1 : MIN(1, 1.5 * MIN(width, height) / MAX(width, height));
  /* A speck, or all but a straight line. */
  if (!(MIN(width, height) > 1e-3) || !(fabs(correlation) < 0.97))
    return demands->coverage == 0;
  const double filled = points_coverage(points, n, &bounds, GRID);
  if (filled * shape < demands->coverage)
    return FALSE;
  /* A figure with structure fills less of a fine grid than of a coarse one; a smudge fills both
   * alike. A short orbit cannot tell, since it leaves a fine grid half empty anyway. And
   * the pieces of a figure in space hide each other's gaps. */
  return n < FIGURE_SAMPLES || scene_has(scene, TRAIT_SPACE | TRAIT_PICKS) ||
         1 - filled / points_coverage(points, n, &bounds, GRID / 8) >= demands->structure;
}

/* Takes SHORT_STEPS steps. FALSE if the orbit escapes in them or, with `needs_chaos`, repeats. */
static gboolean stays_lively(Orbit *orbit, const Program *program, gboolean needs_chaos) {
  OrbitPoint points[SHORT_STEPS];
  return orbit_advance(orbit, program, SHORT_STEPS, points) == SHORT_STEPS &&
         !(needs_chaos && program_judge(program, points, SHORT_STEPS).period);
}

/* A flow's loops do not repeat step for step, and those that close slowly take the longest survey.
 */
static gboolean is_calm_flow(const Program *program, const OrbitPoint *points, int n) {
  const double least_growth = 4; /* as a logarithm */
  if (!program_is_flow(program))
    return FALSE;
  const Verdict verdict = program_judge(program, points, n);
  return verdict_step_exponent(&verdict) * n < least_growth;
}

/* Thousands of times cheaper than a survey for the many candidates that fail at once. */
static gboolean passes_quick_test(const Scene *scene, const Demands *demands) {
  g_autoptr(Program) program = scene_compile(scene, NULL);
  if (!program)
    return FALSE;
  if (program->cloud.length)
    return TRUE;
  Orbit orbit = orbit_start(program, scene_seed(scene));
  if (orbit_advance(&orbit, program, SHORT_STEPS, NULL) < SHORT_STEPS ||
      !stays_lively(&orbit, program, demands->needs_chaos))
    return FALSE;
  g_autofree OrbitPoint *points = g_new(OrbitPoint, QUICK_TEST_STEPS);
  const Demands lenient = {.coverage = demands->coverage * 0.8};
  return orbit_advance(&orbit, program, QUICK_TEST_STEPS, points) == QUICK_TEST_STEPS &&
         looks_good(scene, points, QUICK_TEST_STEPS, &lenient) &&
         !(demands->needs_chaos && is_calm_flow(program, points, QUICK_TEST_STEPS));
}

/* Some attractors leak: orbits leave after millions of steps, for infinity or for a cycle. */
static gboolean holds_its_orbits(const Figure *figure) {
  const int steps = figure->program->is_quick ? 1 << 19 : 1 << 15;
  Swarm swarm;
  swarm_start(&swarm, figure, cpu_level(), 1);
  for (int step = 0; step < steps && swarm.escapes == 0; step += CHUNK_STEPS)
    swarm_advance(&swarm);
  for (int lane = 0; lane < LANES && swarm.escapes == 0; lane++)
    if (!stays_lively(&(Orbit){.at = swarm_lane(&swarm, lane)}, figure->program, TRUE))
      return FALSE;
  return swarm.escapes == 0;
}

gboolean points_are_good(const Scene *scene, const Demands *demands) {
  if (!passes_quick_test(scene, demands))
    return FALSE;
  g_autoptr(Figure) figure = scene_survey(scene, NULL);
  if (!figure || !looks_good(scene, figure->samples, figure->n_samples, demands))
    return FALSE;
  /* Without a verdict or an attractor there is no chaos to ask for. */
  if (!demands->needs_chaos || figure->verdict.behavior == BEHAVIOR_NONE ||
      figure->program->orbit_length || figure->program->cloud.length)
    return TRUE;
  return figure->verdict.behavior == BEHAVIOR_CHAOTIC && holds_its_orbits(figure);
}
