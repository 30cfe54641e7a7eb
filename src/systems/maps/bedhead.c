/* The bedhead attractor. */
#include "systems/map.h"

enum { A, B };

SIMD_INLINE Points step(const double *k, Reals x, Reals y) {
  return (Points){y * simd_sin(x * y / k[B]) + simd_cos(k[A] * x - y), x + simd_sin(y) / k[B]};
}

DEFINE_MAP_KERNEL(bedhead)

#ifdef SIMD_BASELINE
static const Param params[] = {
    MAP_COEFFICIENT("a", "-0.64", -1, 1),
    MAP_COEFFICIENT("b", "0.76", -1, 1),
    MAP_START("1", "1"),
};

const System system_bedhead = {
    .name = "bedhead",
    .label = N_("Bedhead"),
    .formula = "x′ = y sin(x y / b) + cos(a x − y)\ny′ = x + sin(y) / b",
    MAP_MEMBERS(bedhead),
};
#endif
