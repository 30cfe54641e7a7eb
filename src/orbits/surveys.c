#include "orbits/surveys.h"

#include "base/error.h"
#include "base/number.h"
#include "base/progress.h"
#include "orbits/cloud.h"
#include "orbits/mixing.h"

enum { SHORTEST_WARM_UP = 32, LONGEST_WARM_UP = 4096 };

gboolean survey_advance(Orbit *orbit, const Program *program, int steps, OrbitPoint *points,
                        int *taken, GError **error) {
  const int done = orbit_advance(orbit, program, steps, points);
  *taken += done;
  if (done == steps)
    return TRUE;
  g_autofree char *count = number_format_count(*taken + 1);
  return fail(error, STIPPLE_ERROR_DIVERGES,
              _("the orbit diverges: it flies off to infinity at step %s"), count);
}

int survey_steps_to_grow(double factor, double exponent) {
  return exponent > 0 ? (int)CLAMP(log(factor) / exponent, SHORTEST_WARM_UP, LONGEST_WARM_UP)
                      : LONGEST_WARM_UP;
}

void figure_add_outline(Figure *figure, const OrbitPoint *points, int n) {
  GArray *outline = figure->outline;
  const guint first = outline->len;
  const gboolean has_z = figure->program->is_spatial;
  g_array_set_size(outline, first + n);
  for (int i = 0; i < n; i++)
    g_array_index(outline, Vector, first + i) =
        (Vector){points[i].x, points[i].y, has_z ? points[i].z : 0};
}

double figure_scatter(const Figure *figure, double share) {
  const Bounds b = outline_bounds(figure->outline);
  const double size = b.right - b.left + b.top - b.bottom;
  return size > 0 ? share * size / (size + fabs(b.left) + fabs(b.bottom)) : share;
}

Range survey_middle_range(double *numbers, int n, double tail) {
  numbers_sort(numbers, n);
  const int cut = (int)(n * tail);
  return (Range){numbers[cut], numbers[n - 1 - cut]};
}

Range survey_range_without_strays(double *numbers, int n, double tail) {
  const Range most = survey_middle_range(numbers, n, tail);
  const double room = (most.high - most.low) / 3;
  return (Range){MAX(numbers[0], most.low - room), MIN(numbers[n - 1], most.high + room)};
}

static double true_length(Vector jump, gconstpointer data) {
  const Program *program = data;
  return hypot(program->is_spatial ? hypot(jump.x, jump.z) : jump.x, jump.y);
}

Range figure_true_speeds(const Figure *figure) {
  return figure_measure_speeds(figure, true_length, figure->program);
}

/* With a number for `skip`, the run begins that far along the orbit, settled or not. */
static gboolean restart_lead(Figure *figure, int skip, GError **error) {
  enum { EARLY = 64 };
  int taken = 0;
  figure->lead = orbit_start(figure->program, figure->seed);
  if (!survey_advance(&figure->lead, figure->program, skip, NULL, &taken, error))
    return FALSE;
  /* The first steps belong in view. A cycle is only dots, and a flow is slow, so there the whole
   * approach does. */
  const int n = figure->verdict.period || program_is_flow(figure->program) ? FIGURE_SAMPLES : EARLY;
  g_autofree OrbitPoint *early = g_new(OrbitPoint, n);
  Orbit orbit = figure->lead;
  figure_add_outline(figure, early, orbit_advance(&orbit, figure->program, n, early));
  return TRUE;
}

static void find_body(Figure *figure) {
  g_autoptr(GArray) outline = g_array_copy(figure->outline);
  if (figure->has_outliers) {
    outline_drop_outliers(outline, 3);
    figure->bounds = outline_bounds(outline);
    figure->z_range = outline_range(outline, 2);
  }
  /* Landmarks in space are the corners of a solid, which lie around the origin. */
  figure->body = outline_body(outline, figure->program->n_landmarks > 0);
}

static gboolean survey(Figure *figure, int skip, GError **error) {
  const Program *program = figure->program;
  g_assert(program->n_coordinates >= 1 && program->n_coordinates <= MAX_COORDINATES);
  figure->lead = orbit_start(program, figure->seed);
  const gboolean is_cloud = program->cloud.length > 0;
  if (!(is_cloud ? survey_cloud : program->class->survey)(figure, MAX(skip, 0), error) ||
      (skip != SURVEY_SKIP_AUTO && !is_cloud && !restart_lead(figure, skip, error)))
    return FALSE;
  figure->bounds = outline_bounds(figure->outline);
  figure->speeds = figure_true_speeds(figure);
  if (figure->scatter > 0 && mixing_spread_samples(figure)) {
    figure_add_outline(figure, figure->samples, figure->n_samples);
    figure->bounds = outline_bounds(figure->outline);
  }
  figure->z_range = outline_range(figure->outline, 2);
  if (!(fabs(figure->z_range.low) + fabs(figure->z_range.high) <= ORBIT_ESCAPE))
    return fail(error, STIPPLE_ERROR_DIVERGES,
                _("the orbit diverges: its third variable flies off to infinity"));
  if (figure->scatter > 0 && skip == SURVEY_SKIP_AUTO)
    outline_drop_excursions(figure->outline);
  g_array_append_vals(figure->outline, program->landmarks, program->n_landmarks);
  if (program->is_spatial)
    find_body(figure);
  return TRUE;
}

Figure *survey_program(Program *program, guint64 seed, int skip, GError **error) {
  g_autoptr(Figure) figure = figure_new(program, seed);
  const gboolean is_surveyed = survey(figure, skip, error);
  return work_check(error) && is_surveyed ? g_steal_pointer(&figure) : NULL;
}
