#include "orbits/surveys.h"

#include "base/error.h"
#include "base/number.h"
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
  g_array_set_size(outline, first + n);
  for (int i = 0; i < n; i++)
    g_array_index(outline, Point, first + i) = (Point){points[i].x, points[i].y};
}

Bounds figure_outline_bounds(const Figure *figure) {
  Bounds bounds = BOUNDS_EMPTY;
  for (guint i = 0; i < figure->outline->len; i++)
    bounds_add(&bounds, g_array_index(figure->outline, Point, i));
  return bounds;
}

static int compare_doubles(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

Range survey_middle_range(double *numbers, int n, double tail) {
  qsort(numbers, n, sizeof(double), compare_doubles);
  const int cut = (int)(n * tail);
  return (Range){numbers[cut], numbers[n - 1 - cut]};
}

static void measure_speeds(Figure *figure) {
  /* Primes, so that the steps looked at do not keep time with a cycle. */
  enum { N = 1021, STRIDE = 61 };
  double speeds[N];
  for (int i = 0; i < N; i++) {
    const OrbitPoint *from = figure->samples + i * STRIDE % (figure->n_samples - 1);
    speeds[i] = hypot(from[1].x - from->x, from[1].y - from->y);
  }
  figure->speeds = survey_middle_range(speeds, N, 0.02);
}

/* With a number for `skip`, the run begins that far along the orbit, settled or not. */
static gboolean restart_lead(Figure *figure, int skip, GError **error) {
  enum { EARLY = 64 };
  int taken = 0;
  figure->lead = orbit_start(figure->program, figure->seed);
  if (!survey_advance(&figure->lead, figure->program, skip, NULL, &taken, error))
    return FALSE;
  /* The first steps belong in view. A cycle is only dots, so there the whole approach does. */
  const int n = figure->verdict.period ? FIGURE_SAMPLES : EARLY;
  g_autofree OrbitPoint *early = g_new(OrbitPoint, n);
  Orbit orbit = figure->lead;
  figure_add_outline(figure, early, orbit_advance(&orbit, figure->program, n, early));
  return TRUE;
}

static gboolean survey(Figure *figure, int skip, GError **error) {
  const Program *program = figure->program;
  g_assert(program->n_coordinates >= 1 && program->n_coordinates <= MAX_COORDINATES);
  figure->lead = orbit_start(program, figure->seed);
  if (!program->class->survey(figure, MAX(skip, 0), error) ||
      (skip != SURVEY_SKIP_AUTO && !restart_lead(figure, skip, error)))
    return FALSE;
  figure->bounds = figure_outline_bounds(figure);
  measure_speeds(figure);
  if (figure->scatter > 0 && mixing_spread_samples(figure)) {
    figure_add_outline(figure, figure->samples, figure->n_samples);
    figure->bounds = figure_outline_bounds(figure);
  }
  g_array_append_vals(figure->outline, program->landmarks, program->n_landmarks);
  return TRUE;
}

Figure *survey_program(Program *program, guint64 seed, int skip, GError **error) {
  g_autoptr(Figure) figure = figure_new(program, seed);
  return survey(figure, skip, error) ? g_steal_pointer(&figure) : NULL;
}
