#include "orbits/map-parting.h"

#include "orbits/growth.h"

/* One call of the kernel steps a group of points, and two nudged copies of each. */
enum { GROUP = LANES / 3 };

static void find_differences(const Map *map, const OrbitPoint *points, Jacobian *out) {
  double x[2 * LANES] = {0}, y[2 * LANES] = {0};
  for (int i = 0; i < GROUP; i++) {
    const double nudge = 3e-8 * (0.1 + fabs(points[i].x) + fabs(points[i].y));
    for (int copy = 0; copy < 3; copy++) {
      x[i + copy * GROUP] = points[i].x + (copy == 1 ? nudge : 0);
      y[i + copy * GROUP] = points[i].y + (copy == 2 ? nudge : 0);
    }
  }
  map->kernels[CPU_BASELINE]->advance(map->constants, x, y, 1, NULL);
  const double *next_x = x + LANES, *next_y = y + LANES;
  for (int i = 0, right = GROUP, up = 2 * GROUP; i < GROUP; i++, right++, up++) {
    const double per_x = 1 / (x[right] - x[i]), per_y = 1 / (y[up] - y[i]);
    out[i] = (Jacobian){(next_x[right] - next_x[i]) * per_x, (next_x[up] - next_x[i]) * per_y,
                        (next_y[right] - next_y[i]) * per_x, (next_y[up] - next_y[i]) * per_y};
  }
}

/* Follows a tangent vector. The first groups only turn it the way it grows fastest. */
double map_parting(const Map *map, const OrbitPoint *points, int n_points) {
  const int n_groups = n_points / GROUP, n_aligning = n_groups / 64;
  Point tangent = {0.6, 0.4};
  Growth length = GROWTH_NONE;
  for (int group = 0; group < n_groups; group++) {
    if (group == n_aligning)
      length = GROWTH_NONE;
    Jacobian jacobians[GROUP];
    find_differences(map, points + (gsize)group * GROUP, jacobians);
    for (const Jacobian *j = jacobians; j < jacobians + GROUP; j++) {
      const Point next = {j->xx * tangent.x + j->xy * tangent.y,
                          j->yx * tangent.x + j->yy * tangent.y};
      const double growth = fabs(next.x) + fabs(next.y);
      const gboolean has_length = growth > GROWTH_LEAST && isfinite(growth);
      if (has_length)
        tangent = (Point){next.x / growth, next.y / growth};
      growth_multiply(&length, has_length ? growth : GROWTH_LEAST);
    }
  }
  return growth_logarithm(length) / ((n_groups - n_aligning) * GROUP);
}
