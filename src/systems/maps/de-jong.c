/* Peter de Jong's attractor. */
#include "systems/map.h"

enum { A, B, C, D };

SIMD_INLINE Points step(const Reals *k, Reals x, Reals y) {
  return (Points){simd_sin(k[A] * y) - simd_cos(k[B] * x), simd_sin(k[C] * x) - simd_cos(k[D] * y)};
}

DEFINE_MAP_KERNEL(de_jong)

#ifdef SIMD_BASELINE
static const Param params[] = {
    MAP_COEFFICIENT("a", "1.4", -3, 3),
    MAP_COEFFICIENT("b", "-2.3", -3, 3),
    MAP_COEFFICIENT("c", "2.4", -3, 3),
    MAP_COEFFICIENT("d", "-2.1", -3, 3),
    MAP_START("0.1", "0.1"),
};

const System system_de_jong = {
    .name = "de-jong",
    .label = N_("De Jong"),
    .other_names = "peterdejong",
    .formula = "x′ = sin(a y) − cos(b x)\ny′ = sin(c x) − cos(d y)",
    MAP_MEMBERS(de_jong),
};
#endif
