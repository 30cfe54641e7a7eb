/* The fractal dream attractor. */
#include "systems/map.h"

enum { A, B, C, D };

SIMD_INLINE Points step(const Reals *k, Reals x, Reals y) {
  return (Points){simd_sin(k[B] * y) + k[C] * simd_sin(k[B] * x),
                  simd_sin(k[A] * x) + k[D] * simd_sin(k[A] * y)};
}

DEFINE_MAP_KERNEL(fractal_dream)

#ifdef SIMD_BASELINE
static const Param params[] = {
    MAP_COEFFICIENT("a", "-0.966918", -3, 3),
    MAP_COEFFICIENT("b", "2.879879", -3, 3),
    MAP_COEFFICIENT("c", "0.765145", -3, 3),
    MAP_COEFFICIENT("d", "0.744728", -3, 3),
    MAP_START("0.1", "0.1"),
};

const System system_fractal_dream = {
    .name = "fractal-dream",
    .label = N_("Fractal dream"),
    .other_names = "latoocarfian kingsdream",
    .formula = "x′ = sin(b y) + c sin(b x)\ny′ = sin(a x) + d sin(a y)",
    MAP_MEMBERS(fractal_dream),
};
#endif
