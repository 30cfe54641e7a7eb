/* Kensuke Ikeda's map of light in a ring cavity. */
#include "systems/map.h"

enum { U };

SIMD_INLINE Points step(const Reals *k, Reals x, Reals y) {
  const Reals t = 0.4 - 6 / (1 + x * x + y * y);
  const Reals cos_t = simd_cos(t), sin_t = simd_sin(t);
  return (Points){1 + k[U] * (x * cos_t - y * sin_t), k[U] * (x * sin_t + y * cos_t)};
}

DEFINE_MAP_KERNEL(ikeda)

#ifdef SIMD_BASELINE
static const Param params[] = {
    MAP_COEFFICIENT("u", "0.9", 0.6, 1),
    MAP_START("0.1", "0.1"),
};

const System system_ikeda = {
    .name = "ikeda",
    .label = N_("Ikeda"),
    .formula =
        "x′ = 1 + u (x cos t − y sin t)\ny′ = u (x sin t + y cos t)\nt = 0.4 − 6 / (1 + x² + y²)",
    MAP_MEMBERS(ikeda),
};
#endif
