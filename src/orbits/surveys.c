#include "orbits/surveys.h"

#include "base/error.h"
#include "base/number.h"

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
