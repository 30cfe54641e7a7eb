#include "orbits/surveys.h"

#include "base/error.h"
#include "base/number.h"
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

double figure_scatter(const Figure *figure, double share) {
  const Bounds b = figure_outline_bounds(figure);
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

static void measure_speeds(Figure *figure) {
  /* Primes, so that the steps looked at do not keep time with a cycle. */
  enum { N = 1021, STRIDE = 61 };
  double speeds[N];
  for (int i = 0; i < N; i++) {
    const OrbitPoint *from = figure->samples + i * STRIDE % (figure->n_samples - 1);
    OrbitPoint to = from[1];
    /* A flow's samples need not be consecutive. */
    if (program_is_flow(figure->program))
      orbit_advance(&(Orbit){.at = *from}, figure->program, 1, &to);
    speeds[i] = hypot(to.x - from->x, to.y - from->y);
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
  /* The first steps belong in view. A cycle is only dots, and a flow is slow, so there the whole
   * approach does. */
  const int n = figure->verdict.period || program_is_flow(figure->program) ? FIGURE_SAMPLES : EARLY;
  g_autofree OrbitPoint *early = g_new(OrbitPoint, n);
  Orbit orbit = figure->lead;
  figure_add_outline(figure, early, orbit_advance(&orbit, figure->program, n, early));
  return TRUE;
}

/* The range of one coordinate of the outline, without its few most extreme values if they are much
 * of that range. */
static Range visible_range(const GArray *outline, gboolean is_y) {
  enum { PER_STRAY = 5000, MOST_STRAYS = 2 * FIGURE_SAMPLES / PER_STRAY };
  const int strays = (int)MIN(outline->len / PER_STRAY, MOST_STRAYS);
  /* The least values of the coordinate, and of its negative, in order. */
  double least[2][MOST_STRAYS + 1];
  for (int i = 0; i <= strays; i++)
    least[0][i] = least[1][i] = INFINITY;
  for (guint i = 0; i < 2 * outline->len; i++) {
    const Point point = g_array_index(outline, Point, i / 2);
    const double value = (is_y ? point.y : point.x) * (i % 2 ? -1 : 1);
    double *list = least[i % 2];
    for (int place = strays; place >= 0 && value < list[place]; place--) {
      if (place < strays)
        list[place + 1] = list[place];
      list[place] = value;
    }
  }
  const Range all = {least[0][0], -least[1][0]}, most = {least[0][strays], -least[1][strays]};
  return most.high - most.low < 0.8 * (all.high - all.low) ? most : all;
}

/* A chaotic orbit may make rare, far excursions. They are too faint to see, and framing them would
 * leave the figure small and off center. */
static void drop_excursions(GArray *outline) {
  const Range x = visible_range(outline, FALSE), y = visible_range(outline, TRUE);
  for (Point *p = (Point *)outline->data; p < (Point *)outline->data + outline->len; p++)
    *p = (Point){CLAMP(p->x, x.low, x.high), CLAMP(p->y, y.low, y.high)};
}

static gboolean survey(Figure *figure, int skip, GError **error) {
  const Program *program = figure->program;
  g_assert(program->n_coordinates >= 1 && program->n_coordinates <= MAX_COORDINATES);
  figure->lead = orbit_start(program, figure->seed);
  const gboolean is_cloud = program->cloud.length > 0;
  if (!(is_cloud ? survey_cloud : program->class->survey)(figure, MAX(skip, 0), error) ||
      (skip != SURVEY_SKIP_AUTO && !is_cloud && !restart_lead(figure, skip, error)))
    return FALSE;
  figure->bounds = figure_outline_bounds(figure);
  measure_speeds(figure);
  if (figure->scatter > 0 && mixing_spread_samples(figure)) {
    figure_add_outline(figure, figure->samples, figure->n_samples);
    figure->bounds = figure_outline_bounds(figure);
  }
  if (figure->scatter > 0 && skip == SURVEY_SKIP_AUTO)
    drop_excursions(figure->outline);
  g_array_append_vals(figure->outline, program->landmarks, program->n_landmarks);
  return TRUE;
}

Figure *survey_program(Program *program, guint64 seed, int skip, GError **error) {
  g_autoptr(Figure) figure = figure_new(program, seed);
  return survey(figure, skip, error) ? g_steal_pointer(&figure) : NULL;
}
