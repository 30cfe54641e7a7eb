#include "orbits/map-exponents.h"

/* Points are taken in groups, and the factors of a group are multiplied before one logarithm is
 * taken. For differences, one call of the kernel steps each point and two nudged copies. */
enum { GROUP = LANES / 3 };

/* A step that shrinks every vector to nothing counts as this, so that exponents stay finite. */
static const double least_growth = 1e-14;

typedef void (*FindJacobians)(const Map *map, const OrbitPoint *points, Jacobian *out);

static void find_slopes(const Map *map, const OrbitPoint *points, Jacobian *out) {
  map->slopes(map->constants, points, GROUP, out);
}

static void find_differences(const Map *map, const OrbitPoint *points, Jacobian *out) {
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

/* A product of many factors, which would overflow. */
typedef struct {
  double logarithm, factor;
} Product;

static void multiply(Product *product, double factor) {
  product->factor *= factor;
  if (!(product->factor > 1e-100 && product->factor < 1e100))
    *product = (Product){product->logarithm + log(product->factor), 1};
}

static double logarithm(Product product) {
  return product.logarithm + log(product.factor);
}

/* What is left of two products that cancel is only their rounding. */
static double area_factor(const Jacobian *j) {
  const double first = j->xx * j->yy, second = j->xy * j->yx;
  return fabs(first - second) > 1e-15 * fabs(first) ? fabs(first - second) : 0;
}

/* Follows a tangent vector. The first groups only turn it the way it grows fastest. */
static Exponents follow_tangent(const Map *map, FindJacobians find, const OrbitPoint *points,
                                int n) {
  const int n_groups = n / GROUP, n_aligning = n_groups / 64, n_late = n_groups / 4;
  Point tangent = {0.6, 0.4};
  Product length = {0, 1}, area = {0, 1};
  double before_late = 0;
  int n_flattening = 0;
  for (int group = 0; group < n_groups; group++) {
    if (group == n_aligning)
      length = area = (Product){0, 1};
    if (group == n_groups - n_late)
      before_late = logarithm(length);
    Jacobian jacobians[GROUP];
    find(map, points + (gsize)group * GROUP, jacobians);
    for (const Jacobian *j = jacobians; j < jacobians + GROUP; j++) {
      const Point next = {j->xx * tangent.x + j->xy * tangent.y,
                          j->yx * tangent.x + j->yy * tangent.y};
      const double growth = fabs(next.x) + fabs(next.y), change = area_factor(j);
      const gboolean has_length = growth > least_growth && isfinite(growth);
      if (has_length)
        tangent = (Point){next.x / growth, next.y / growth};
      multiply(&length, has_length ? growth : least_growth);
      multiply(&area, change > 0 ? change : least_growth);
      n_flattening += change == 0;
    }
  }
  const double steps = (n_groups - n_aligning) * GROUP;
  return (Exponents){.largest = logarithm(length) / steps,
                     .late = (logarithm(length) - before_late) / (n_late * GROUP),
                     .sum = n_flattening > n / 2 ? -INFINITY : logarithm(area) / steps};
}

Exponents map_exponents(const Map *map, const OrbitPoint *points, int n_points) {
  return follow_tangent(map, find_slopes, points, n_points);
}

double map_parting(const Map *map, const OrbitPoint *points, int n_points) {
  return follow_tangent(map, find_differences, points, n_points).largest;
}

Stretching map_stretching(const Map *map, const OrbitPoint *points, int n) {
  Jacobian m = {1, 0, 0, 1};
  Product scale = {0, 1};
  for (int i = 0; i < n; i++) {
    Jacobian j;
    map->slopes(map->constants, points + i, 1, &j);
    m = (Jacobian){j.xx * m.xx + j.xy * m.yx, j.xx * m.xy + j.xy * m.yy, j.yx * m.xx + j.yy * m.yx,
                   j.yx * m.xy + j.yy * m.yy};
    const double size = fmax(fabs(m.xx) + fabs(m.xy) + fabs(m.yx) + fabs(m.yy), least_growth);
    m = (Jacobian){m.xx / size, m.xy / size, m.yx / size, m.yy / size};
    multiply(&scale, size);
  }
  return (Stretching){m, logarithm(scale)};
}

double map_cycle_exponent(const Map *map, const OrbitPoint *points, int period) {
  const Stretching stretching = map_stretching(map, points, period);
  const Jacobian *m = &stretching.matrix;
  /* The larger eigenvalue, in size. */
  const double mean = (m->xx + m->yy) / 2, determinant = m->xx * m->yy - m->xy * m->yx;
  const double spread = mean * mean - determinant;
  const double largest = spread < 0 ? sqrt(determinant) : fabs(mean) + sqrt(spread);
  return fmax((stretching.log_scale + log(largest)) / period, log(least_growth));
}
