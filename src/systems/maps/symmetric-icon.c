/* The symmetric icons of Michael Field and Martin Golubitsky. */
#include "systems/map.h"

enum { DEGREE, LAMBDA, ALPHA, BETA, GAMMA, OMEGA };

SIMD_INLINE Points times(Points a, Points b) {
  return (Points){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

SIMD_INLINE Points step(const Reals *k, Reals x, Reals y) {
  const Points z = {x, y};
  Points power = z; /* z to the (degree - 1) */
  for (int i = 2; i < (int)simd_first(k[DEGREE]); i++)
    power = times(power, z);
  const Reals real = k[LAMBDA] + k[ALPHA] * (x * x + y * y) + k[BETA] * times(power, z).x;
  const Points turned = times((Points){real, k[OMEGA]}, z);
  return (Points){turned.x + k[GAMMA] * power.x, turned.y - k[GAMMA] * power.y};
}

DEFINE_MAP_KERNEL(symmetric_icon)

#ifdef SIMD_BASELINE
static void invent(Value *values, gboolean in_space G_GNUC_UNUSED, Random *random) {
  /* Only where alpha opposes lambda does the orbit fold back. */
  values[ALPHA].number = copysign(values[ALPHA].number, -values[LAMBDA].number) + 0.0;
  values[DEGREE].number = 3 + random_below(random, 7);
  if (random_chance(random, 0.5))
    values[OMEGA].number = 0;
}

/* u and v with a number are the parts of that power of z, which is found by squaring. */
static char *write_equations(const Value *values) {
  const int last = (int)values[DEGREE].number - 1;
  GString *text = g_string_new(NULL);
  g_string_printf(text,
                  "x' = p x - omega y + gamma u%d\ny' = p y + omega x - gamma v%d\n"
                  "p = lambda + alpha (x^2 + y^2) + beta (x u%d - y v%d)\nu1 = x, v1 = y",
                  last, last, last, last);
  for (int bit = (int)g_bit_storage(last) - 2, n = 1; bit >= 0; bit--) {
    g_string_append_printf(text, "\nu%d = u%d^2 - v%d^2, v%d = 2 u%d v%d", 2 * n, n, n, 2 * n, n,
                           n);
    n *= 2;
    if (last >> bit & 1)
      g_string_append_printf(text, "\nu%d = x u%d - y v%d, v%d = x v%d + y u%d", n + 1, n, n, n + 1,
                             n, n);
    n += last >> bit & 1;
  }
  return g_string_free(text, FALSE);
}

static const Param params[] = {
    {"degree", N_("Degree"), N_("How many times the figure repeats around its center"), "5",
     .type = PARAM_WHOLE, .range = {2, 64}, .slider = {3, 24}},
    MAP_COEFFICIENT("lambda", "-2.34", -3, 3),
    MAP_COEFFICIENT("alpha", "2", -6, 6),
    MAP_COEFFICIENT("beta", "0.2", -2, 2),
    MAP_COEFFICIENT("gamma", "0.1", -1, 1),
    MAP_COEFFICIENT("omega", "0", -0.3, 0.3),
    /* An orbit that starts on a mirror line never leaves it. */
    MAP_START("0.01", "0.003"),
};

const System system_symmetric_icon = {
    .name = "symmetric-icon",
    .label = N_("Symmetric icon"),
    .other_names = "icon",
    .formula = "z′ = (lambda + alpha |z|² + beta Re zⁿ + i omega) z + gamma conj(z)ⁿ⁻¹\nn = degree",
    .invent = invent,
    .write_equations = write_equations,
    MAP_MEMBERS(symmetric_icon),
};
#endif
