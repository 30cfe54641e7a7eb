/* The bedhead attractor. */
#include "systems/map.h"

enum { A, B };

SIMD_INLINE Points step(const Reals *k, Reals x, Reals y) {
  return (Points){y * simd_sin(x * y / k[B]) + simd_cos(k[A] * x - y), x + simd_sin(y) / k[B]};
}

DEFINE_MAP_KERNEL(bedhead)

#ifdef SIMD_BASELINE
static void invent(Value *values, gboolean in_space G_GNUC_UNUSED, Random *random) {
  /* A small b makes only haze. */
  values[B].number = copysign(600 + random_below(random, 1400), values[B].number) / 1000;
}

static const Param params[] = {
    MAP_COEFFICIENT("a", "-1.283", -2, 2),
    MAP_COEFFICIENT("b", "-1.317", -2, 2),
    MAP_START("1", "1"),
};

const System system_bedhead = {
    .name = "bedhead",
    .label = N_("Bedhead"),
    .formula = "x′ = y sin(x y / b) + cos(a x − y)\ny′ = x + sin(y) / b",
    .invent = invent,
    MAP_MEMBERS(bedhead),
};
#endif
