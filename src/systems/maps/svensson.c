/* Johnny Svensson's attractor. */
#include "systems/map.h"

enum { A, B, C, D };

SIMD_INLINE Points step(const Reals *k, Reals x, Reals y) {
  return (Points){k[D] * simd_sin(k[A] * x) - simd_sin(k[B] * y),
                  k[C] * simd_cos(k[A] * x) + simd_cos(k[B] * y)};
}

DEFINE_MAP_KERNEL(svensson)

#ifdef SIMD_BASELINE
static void invent(Value *values, gboolean in_space G_GNUC_UNUSED, Random *random) {
  /* With both c and d large, it is always the same ring. */
  values[random_chance(random, 0.5) ? C : D].number = (random_below(random, 241) - 120) / 100.0;
  if (fabs(values[D].number) > 2.5)
    values[D].number = (random_below(random, 501) - 250) / 100.0;
}

static const Param params[] = {
    MAP_COEFFICIENT("a", "1.5", -3, 3),
    MAP_COEFFICIENT("b", "-1.8", -3, 3),
    MAP_COEFFICIENT("c", "1.6", -3, 3),
    MAP_COEFFICIENT("d", "0.9", -7, 7),
    MAP_START("0.1", "0.1"),
};

const System system_svensson = {
    .name = "svensson",
    .label = N_("Svensson"),
    .formula = "x′ = d sin(a x) − sin(b y)\ny′ = c cos(a x) + cos(b y)",
    .fills_picture = TRUE,
    .invent = invent,
    MAP_MEMBERS(svensson),
};
#endif
