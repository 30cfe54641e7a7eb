/* Clifford Pickover's attractor. */
#include "systems/map.h"

enum { A, B, C, D };

SIMD_INLINE Points step(const Reals *k, Reals x, Reals y) {
  return (Points){simd_sin(k[A] * y) + k[C] * simd_cos(k[A] * x),
                  simd_sin(k[B] * x) + k[D] * simd_cos(k[B] * y)};
}

DEFINE_MAP_KERNEL(clifford)

#ifdef SIMD_BASELINE
static const Param params[] = {
    MAP_COEFFICIENT("a", "-1.4", -2.5, 2.5),
    MAP_COEFFICIENT("b", "1.6", -2.5, 2.5),
    MAP_COEFFICIENT("c", "1", -2, 2),
    MAP_COEFFICIENT("d", "0.7", -2, 2),
    MAP_START("0.1", "0.1"),
};

const System system_clifford = {
    .name = "clifford",
    .label = N_("Clifford"),
    .formula = "x′ = sin(a y) + c cos(a x)\ny′ = sin(b x) + d cos(b y)",
    MAP_MEMBERS(clifford),
};
#endif
