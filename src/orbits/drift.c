/* An orbit that keeps moving or widening may only be slow to arrive somewhere. So its trend is
 * carried on in ever longer leaps, and it drifts away if a short orbit from each goes the same way.
 */
#include "orbits/drift.h"

#include "base/error.h"

enum { PROBE_STEPS = 4096 };

/* How the box around an orbit changes, from the first quarter of its points to the last. */
typedef struct {
  Point middle; /* at the end */
  Point shift;  /* along each axis on which both sides of the box move the same way; else 0 */
  double growth;
} Trend;

static Bounds box_around(const OrbitPoint *points, int n) {
  Bounds box = BOUNDS_EMPTY;
  for (int i = 0; i < n; i++)
    bounds_add(&box, (Point){points[i].x, points[i].y});
  return box;
}

static double common_move(double low_move, double high_move) {
  const double mean = (low_move + high_move) / 2;
  return fabs(high_move - low_move) < fabs(mean) / 2 ? mean : 0;
}

static Trend trend_of(const OrbitPoint *points, int n) {
  const Bounds a = box_around(points, n / 4), b = box_around(points + n - n / 4, n / 4);
  return (Trend){{(b.left + b.right) / 2, (b.bottom + b.top) / 2},
                 {common_move(b.left - a.left, b.right - a.right),
                  common_move(b.bottom - a.bottom, b.top - a.top)},
                 (b.right - b.left + b.top - b.bottom) / (a.right - a.left + a.top - a.bottom)};
}

static double length(Point vector) {
  return fabs(vector.x) + fabs(vector.y);
}

/* `leap` is how far the trend is carried on in the first probe. */
static gboolean goes_on(const Program *program, OrbitPoint from, Point leap, gboolean is_shift) {
  g_autofree OrbitPoint *points = g_new(OrbitPoint, PROBE_STEPS);
  const double far = MIN(1000 * (1 + length((Point){from.x, from.y})), ORBIT_ESCAPE / 4);
  for (; length(leap) < far; leap = (Point){2 * leap.x, 2 * leap.y}) {
    Orbit orbit = {.at = from};
    orbit.at.x += leap.x;
    orbit.at.y += leap.y;
    /* A leap may land in what lies beyond the figure, so an escape proves nothing. */
    if (orbit_advance(&orbit, program, PROBE_STEPS, points) < PROBE_STEPS)
      return FALSE;
    const Trend trend = trend_of(points, PROBE_STEPS);
    const Point shift = {leap.x != 0 ? trend.shift.x : 0, leap.y != 0 ? trend.shift.y : 0};
    const double along = shift.x * leap.x + shift.y * leap.y;
    if (is_shift ? !(along > 0.9 * hypot(shift.x, shift.y) * hypot(leap.x, leap.y))
                 : !(trend.growth > 1))
      return FALSE;
  }
  return TRUE;
}

static gboolean drifts_away(const Program *program, const OrbitPoint *points, int n_points) {
  const Trend trend = trend_of(points, n_points);
  const OrbitPoint end = points[n_points - 1];
  const Point outward = {(end.x - trend.middle.x) / 8, (end.y - trend.middle.y) / 8};
  /* The sides of a box that stands still move a little too, as the points happen to fall. */
  const Point shift = {fabs(trend.shift.x) > fabs(outward.x) / 8 ? trend.shift.x : 0,
                       fabs(trend.shift.y) > fabs(outward.y) / 8 ? trend.shift.y : 0};
  return (length(shift) > 0 && goes_on(program, end, shift, TRUE)) ||
         (trend.growth > 1.005 && length(outward) > 0 && goes_on(program, end, outward, FALSE));
}

gboolean drift_check(const Program *program, const OrbitPoint *points, int n_points,
                     GError **error) {
  return !drifts_away(program, points, n_points) ||
         fail(error, STIPPLE_ERROR_DIVERGES, _("the orbit diverges: it drifts off to infinity"));
}
