#include "orbits/exponents.h"

#include "base/progress.h"
#include "orbits/growth.h"

#define UNROLLED static inline __attribute__((always_inline))

/* Tangent vectors, kept at right angles, as Benettin and others do it. */
typedef struct {
  double vectors[MAX_COORDINATES][MAX_COORDINATES];
  Growth growths[MAX_COORDINATES];
  int n_flattened[MAX_COORDINATES];
} Tangents;

UNROLLED double dot(const double *a, const double *b, int n) {
  double sum = a[0] * b[0];
  for (int i = 1; i < n; i++)
    sum += a[i] * b[i];
  return sum;
}

UNROLLED void carry_along(Tangents *self, const Matrix *slopes, int n) {
#pragma GCC unroll 4
  for (int i = 0; i < n; i++) {
    double image[MAX_COORDINATES];
    for (int row = 0; row < n; row++)
      image[row] = dot(slopes->of[row], self->vectors[i], n);
    const double whole = dot(image, image, n);
    for (int earlier = 0; earlier < i; earlier++) {
      const double along = dot(image, self->vectors[earlier], n);
      for (int row = 0; row < n; row++)
        image[row] -= along * self->vectors[earlier][row];
    }
    /* What is left of products that cancel is only their rounding. */
    const double square = dot(image, image, n), length = sqrt(square);
    const gboolean has_length = length > GROWTH_LEAST && square > 1e-29 * whole && isfinite(square);
    for (int row = 0; has_length && row < n; row++)
      self->vectors[i][row] = image[row] * (1 / length);
    growth_multiply(&self->growths[i], has_length ? length : GROWTH_LEAST);
    self->n_flattened[i] += !has_length;
  }
}

static void carry_along_all(Tangents *self, const Matrix *slopes, int n) {
  Tangents own = *self; /* a copy, which can stay in registers */
  for (const Matrix *step = slopes; step < slopes + LANES; step++) {
    if (n == 2)
      carry_along(&own, step, 2);
    else if (n == 3)
      carry_along(&own, step, 3);
    else
      carry_along(&own, step, MIN(n, MAX_COORDINATES));
  }
  *self = own;
}

static void insert(Exponents *exponents, double exponent) {
  int place = exponents->n++;
  for (; place > 0 && exponents->of[place - 1] < exponent; place--)
    exponents->of[place] = exponents->of[place - 1];
  exponents->of[place] = exponent;
  exponents->sum += exponent;
}

/* The first groups of points only turn the tangents the ways in which they grow fastest. */
Exponents exponents_measure(const Program *program, const OrbitPoint *points, int n_points) {
  const int n_groups = n_points / LANES, n_aligning = n_groups / 64, n_late = n_groups / 4;
  Tangents tangents = {
      {{0.6, 0.4, 0.5, 0.3}, {-0.4, 0.6, 0.3, 0.2}, {0.2, -0.5, 0.6, 0.4}, {0.3, 0.1, -0.4, 0.7}}};
  double before_late = 0;
  for (int group = 0; group < n_groups && !work_is_cancelled(); group++) {
    for (int i = 0; (group == 0 || group == n_aligning) && i < MAX_COORDINATES; i++)
      tangents.growths[i] = GROWTH_NONE;
    if (group == n_groups - n_late)
      before_late = growth_logarithm(tangents.growths[0]);
    Matrix slopes[LANES];
    program->class->slopes(program, points + (gsize)group * LANES, LANES, slopes);
    carry_along_all(&tangents, slopes, program->n_variables);
  }
  Exponents exponents = {.late = (growth_logarithm(tangents.growths[0]) - before_late) /
                                 (n_late * LANES)};
  for (int i = 0; i < program->n_variables; i++)
    insert(&exponents,
           i > 0 && tangents.n_flattened[i] > n_points / 2
               ? -INFINITY
               : growth_logarithm(tangents.growths[i]) / ((n_groups - n_aligning) * LANES));
  if (program->has_time)
    insert(&exponents, 0);
  return exponents;
}

double exponents_dimension(const Exponents *exponents) {
  double sum = 0;
  for (int i = 0; i < exponents->n; i++) {
    if (sum + exponents->of[i] < -1e-12)
      return i - sum / exponents->of[i];
    sum += exponents->of[i];
  }
  return exponents->n;
}

Stretching orbit_stretching(const Program *program, const OrbitPoint *points, int n) {
  Matrix product = {{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}};
  Growth scale = GROWTH_NONE;
  for (int first = 0; first < n; first += LANES) {
    Matrix slopes[LANES];
    const int taken = MIN(n - first, LANES);
    program->class->slopes(program, points + first, taken, slopes);
    for (int i = 0; i < taken; i++) {
      product = matrix_product(&slopes[i], &product, program->n_variables);
      growth_multiply(&scale, fmax(matrix_normalize(&product, program->n_variables), GROWTH_LEAST));
    }
  }
  return (Stretching){product, growth_logarithm(scale)};
}

double cycle_exponent(const Program *program, const OrbitPoint *points, int period) {
  const Stretching stretching = orbit_stretching(program, points, period);
  const double radius = matrix_log_radius(stretching.matrix, program->n_variables);
  return fmax((stretching.log_scale + radius) / period, log(GROWTH_LEAST));
}
