/* Barry Martin's hopalong map. It preserves area, so an orbit wanders on and on. */
#include "systems/map.h"

enum { A, B, C, START };

SIMD_INLINE Points step(const Reals *k, Reals x, Reals y) {
  const Reals root = simd_sqrt(simd_abs(k[B] * x - k[C]));
  return (Points){y - simd_times_sign(root, x), k[A] - x};
}

DEFINE_MAP_KERNEL(hopalong)

#ifdef SIMD_BASELINE
static gboolean wanders(const Value *values G_GNUC_UNUSED) {
  return TRUE;
}

static void follow(Value *values, const Value *before, int changed G_GNUC_UNUSED,
                   guint64 seed G_GNUC_UNUSED) {
  start_follow_orbits(values + START, before + START);
}

static const Param params[] = {
    MAP_COEFFICIENT("a", "-7.93", -10, 10),
    MAP_COEFFICIENT("b", "-0.685", -3, 3),
    MAP_COEFFICIENT("c", "-7.17", -10, 10),
    MAP_WANDERING_START("0", "0", NULL),
};

const System system_hopalong = {
    .name = "hopalong",
    .label = N_("Hopalong"),
    .formula = "x′ = y − sgn(x) √|b x − c|\ny′ = a − x",
    .wanders = wanders,
    .follow = follow,
    MAP_MEMBERS(hopalong),
};
#endif
