/* Periods and Lyapunov exponents of a map of the plane. */
#include "orbits/map-program.h"

static double separation(const OrbitPoint *a, const OrbitPoint *b) {
  return fabs(a->x - b->x) + fabs(a->y - b->y);
}

/* The least lag at which the orbit's end repeats, or 0. */
static int find_period(const OrbitPoint *points, int n) {
  const OrbitPoint *last = points + n - 1;
  const double tolerance = 1e-9 * (1 + fabs(last->x) + fabs(last->y));
  for (int lag = 1; lag <= n / 4; lag++) {
    const int span = MIN(MAX(2 * lag, 256), n - lag);
    int matched = 0;
    while (matched < span && separation(last - matched, last - matched - lag) < tolerance)
      matched++;
    if (matched == span)
      return lag;
  }
  return 0;
}

/* The Jacobians at a group of points, by forward differences: one call of the kernel steps each
 * point and its two nudged copies. */
enum { GROUP = LANES / 3 };

typedef struct {
  double xx, xy, yx, yy;
} Jacobian;

static void find_jacobians(const Map *map, const OrbitPoint *points, Jacobian *out) {
  double x[2 * LANES] = {0}, y[2 * LANES] = {0};
  for (int i = 0; i < GROUP; i++) {
    const double nudge = 3e-8 * (0.1 + fabs(points[i].x) + fabs(points[i].y));
    for (int copy = 0; copy < 3; copy++) {
      x[i + copy * GROUP] = points[i].x + (copy == 1 ? nudge : 0);
      y[i + copy * GROUP] = points[i].y + (copy == 2 ? nudge : 0);
    }
  }
  map->kernels[CPU_BASELINE]->advance(map->constants, x, y, 1);
  const double *next_x = x + LANES, *next_y = y + LANES;
  for (int i = 0, right = GROUP, up = 2 * GROUP; i < GROUP; i++, right++, up++) {
    const double per_x = 1 / (x[right] - x[i]), per_y = 1 / (y[up] - y[i]);
    out[i] = (Jacobian){(next_x[right] - next_x[i]) * per_x, (next_x[up] - next_x[i]) * per_y,
                        (next_y[right] - next_y[i]) * per_x, (next_y[up] - next_y[i]) * per_y};
  }
}

/* The mean logarithmic growth, in a step, of a tangent vector's length and of area: the largest
 * exponent, and the sum of both. The first groups only turn the vector the way it grows fastest. */
static void find_growth(const Map *map, const OrbitPoint *points, int n, double *length,
                        double *area) {
  const double least = 1e-14, most = 1e14; /* a group's product stays within a double's range */
  const int n_groups = n / GROUP, n_aligning = n_groups / 64;
  Point tangent = {0.6, 0.4};
  *length = *area = 0;
  for (int group = 0; group < n_groups; group++) {
    Jacobian jacobians[GROUP];
    find_jacobians(map, points + (gsize)group * GROUP, jacobians);
    double length_factor = 1, area_factor = 1;
    for (const Jacobian *j = jacobians; j < jacobians + GROUP; j++) {
      const Point next = {j->xx * tangent.x + j->xy * tangent.y,
                          j->yx * tangent.x + j->yy * tangent.y};
      const double growth = fabs(next.x) + fabs(next.y),
                   change = fabs(j->xx * j->yy - j->xy * j->yx);
      if (growth > least && growth < most)
        tangent = (Point){next.x / growth, next.y / growth};
      length_factor *= growth > least ? MIN(growth, most) : least;
      area_factor *= change > least ? MIN(change, most) : least;
    }
    if (group >= n_aligning) {
      *length += log(length_factor) / ((n_groups - n_aligning) * GROUP);
      *area += log(area_factor) / ((n_groups - n_aligning) * GROUP);
    }
  }
}

Verdict map_judge(const Map *map, const OrbitPoint *points, int n_points) {
  Verdict verdict = {.period = find_period(points, n_points)};
  /* The orbit may have reached its cycle late, and earlier steps would spoil the exponent. */
  const int used = verdict.period ? MIN(n_points, MAX(4 * verdict.period, 8192)) : n_points;
  double area = 0;
  find_growth(map, points + n_points - used, used, &verdict.lyapunov, &area);
  /* Even without chaos, shear lengthens a tangent vector in proportion to the n steps. That looks
   * like an exponent of log(n) / n, which chaos has to exceed clearly. */
  const double threshold = MAX(1e-3, 3 * log(n_points) / n_points);
  if (verdict.period) {
    verdict.behavior = verdict.period == 1 ? BEHAVIOR_FIXED_POINT : BEHAVIOR_CYCLE;
  } else if (verdict.lyapunov > threshold) {
    verdict.behavior = BEHAVIOR_CHAOTIC;
    verdict.dimension = area >= 0 ? 2 : 1 + verdict.lyapunov / (verdict.lyapunov - area);
  } else {
    verdict.behavior = BEHAVIOR_QUASIPERIODIC;
    verdict.dimension = 1;
  }
  return verdict;
}
