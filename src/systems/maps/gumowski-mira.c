/* The map of Igor Gumowski and Christian Mira. With a = 0 it preserves area and wanders. */
#include "systems/map.h"

enum { A, B, MU, START };

SIMD_INLINE Reals g(Reals mu, Reals x) {
  return mu * x + 2 * (1 - mu) * x * x / (1 + x * x);
}

SIMD_INLINE Points step(const Reals *k, Reals x, Reals y) {
  const Reals next_x = y + k[A] * (1 - k[B] * y * y) * y + g(k[MU], x);
  return (Points){next_x, g(k[MU], next_x) - x};
}

DEFINE_MAP_KERNEL(gumowski_mira)

#ifdef SIMD_BASELINE
static gboolean wanders(const Value *values) {
  return values[A].number == 0;
}

static gboolean has_length(const Value *values, int index) {
  return wanders(values) || start_length_applies(values, index);
}

static void follow(Value *values, const Value *before, int changed G_GNUC_UNUSED,
                   guint64 seed G_GNUC_UNUSED) {
  start_follow_orbits(values + START, before + START);
}

static const Param params[] = {
    MAP_COEFFICIENT("a", "0.012", 0, 0.02),
    MAP_COEFFICIENT("b", "0.08", 0, 0.2),
    MAP_COEFFICIENT("mu", "-0.473", -1, 0.5),
    MAP_WANDERING_START("0", "0.5", has_length),
};

const System system_gumowski_mira = {
    .name = "gumowski-mira",
    .label = N_("Gumowski–Mira"),
    .formula =
        "x′ = y + a (1 − b y²) y + G(x)\ny′ = −x + G(x′)\nG(x) = mu x + 2 (1 − mu) x² / (1 + x²)",
    .wanders = wanders,
    .follow = follow,
    MAP_MEMBERS(gumowski_mira),
};
#endif
