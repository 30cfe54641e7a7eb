/* Sprott's cubic, quartic and quintic maps of the plane. */
#include "systems/map.h"
#include "systems/sprott.h"

/* Sprott's order is the powers of x, then for each of them, downward, its products with y. */
SIMD_INLINE Reals polynomial(const Reals *a, int degree, Reals x, Reals y) {
  Reals sum = a[degree];
  int first = degree + 1;
#pragma GCC unroll 5
  for (int y_terms = 1; y_terms <= degree; first += y_terms++) {
    Reals factor = a[first + y_terms - 1];
#pragma GCC unroll 5
    for (int i = y_terms - 2; i >= 0; i--)
      factor = factor * y + a[first + i];
    sum = sum * x + (factor * y + a[degree - y_terms]);
  }
  return sum;
}

SIMD_INLINE Points step_of_degree(const Reals *a, int degree, Reals x, Reals y) {
  return (Points){polynomial(a, degree, x, y), polynomial(a + sprott_terms(degree), degree, x, y)};
}

SIMD_INLINE Points step(const Reals *k, Reals x, Reals y) {
  const double degree = simd_first(k[POLYNOMIAL_DEGREE]);
  const Reals *a = k + POLYNOMIAL_A0;
  return degree == 3   ? step_of_degree(a, 3, x, y)
         : degree == 4 ? step_of_degree(a, 4, x, y)
                       : step_of_degree(a, 5, x, y);
}

DEFINE_MAP_KERNEL(polynomial)

#ifdef SIMD_BASELINE
static int degree_of(const Value *values) {
  return (int)values[POLYNOMIAL_DEGREE].number;
}

static gboolean is_in_use(const Value *values, int index) {
  return index >= POLYNOMIAL_A0 && index < POLYNOMIAL_A0 + 2 * sprott_terms(degree_of(values));
}

static char *label_param(const Value *values, int index) {
  return is_in_use(values, index)
             ? sprott_coefficient_label(degree_of(values), index - POLYNOMIAL_A0)
             : NULL;
}

static void follow(Value *values, const Value *before, int changed, guint64 seed G_GNUC_UNUSED) {
  if (changed != POLYNOMIAL_DEGREE)
    return;
  SprottMap map = {.degree = degree_of(before)};
  for (int i = 0; i < SPROTT_MAX_COEFFICIENTS; i++)
    map.coefficients[i] = before[POLYNOMIAL_A0 + i].number;
  map = sprott_with_degree(&map, degree_of(values));
  sprott_store(&map, values);
}

static void invent(Value *values, gboolean in_space G_GNUC_UNUSED, Random *random) {
  SprottMap map = {.degree = 3 + random_below(random, 3)};
  for (int i = 0; i < 2 * sprott_terms(map.degree); i++)
    map.coefficients[i] = (random_below(random, 25) - 12) / 10.0;
  sprott_store(&map, values);
}

static char *write_equations(const Value *values) {
  return sprott_equations((char)('E' + degree_of(values) - 2));
}

#define A(number, initial) MAP_SPROTT_COEFFICIENT(number, initial, is_in_use)

static const Param params[] = {
    {SPROTT_CODE_MEMBERS},
    {"degree", N_("Degree"), N_("The highest power: cubic, quartic or quintic"), "3",
     .type = PARAM_WHOLE, .range = {3, 5}, .slider = {3, 5}, .renumbers = TRUE},
    // clang-format off
    A(0, "-0.4"), A(1, "0.5"), A(2, "0.3"), A(3, "-0.6"), A(4, "0.9"), A(5, "0.7"),
    A(6, "-0.7"), A(7, "-0.4"), A(8, "-0.9"), A(9, "-0.6"), A(10, "-1"), A(11, "0.6"),
    A(12, "1.1"), A(13, "0"), A(14, "-0.7"), A(15, "0.3"), A(16, "-0.2"), A(17, "-0.4"),
    A(18, "-0.9"), A(19, "-0.3"), A(20, "0"), A(21, "0"), A(22, "0"), A(23, "0"),
    A(24, "0"), A(25, "0"), A(26, "0"), A(27, "0"), A(28, "0"), A(29, "0"),
    A(30, "0"), A(31, "0"), A(32, "0"), A(33, "0"), A(34, "0"), A(35, "0"),
    A(36, "0"), A(37, "0"), A(38, "0"), A(39, "0"), A(40, "0"), A(41, "0"),
    // clang-format on
    MAP_START("0.05", "0.05"),
};

const System system_polynomial = {
    .name = "polynomial",
    .label = N_("Polynomial attractor"),
    .formula = "x′ = a0 + a1 x + a2 x² + a3 x³ + …\ny′ = … + … x + … x² + … x³ + …",
    .fills_picture = TRUE,
    .is_quick = TRUE,
    .follow = follow,
    .invent = invent,
    .label_param = label_param,
    .write_equations = write_equations,
    MAP_MEMBERS(polynomial),
};
#endif
