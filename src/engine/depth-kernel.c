/* Built once for each CPU level. */
#include "engine/depth-kernel.h"

#include "base/simd.h"

enum { AT_A_TIME = 2 * SIMD_WIDTH };

/* From 0 at `low` to `most`. */
SIMD_INLINE Words measure(const double *depths, double low, double factor, double most) {
  return simd_round_to_words(simd_limit((REALS(depths, 0) - low) * factor, most),
                             simd_limit((REALS(depths, SIMD_WIDTH) - low) * factor, most));
}

SIMD_INLINE Words nearness(const double *depths, Range range) {
  return measure(depths, range.low, MAX_TINT / (range.high - range.low), MAX_TINT);
}

static void find_nearness(const double *depths, DepthScale scale, guint32 *to) {
  for (int i = 0; i < CHUNK_POINTS; i += AT_A_TIME)
    WORDS(to, i) = nearness(depths + i, scale.nearness);
}

static void make_blips(const double *depths, DepthScale scale, gboolean has_tints,
                       guint32 *increments) {
  for (int i = 0; i < CHUNK_POINTS; i += AT_A_TIME) {
    Words tints = WORDS(increments, i) & (guint32)MAX_TINT;
    if (!has_tints)
      tints = nearness(depths + i, scale.nearness);
    const Words heights =
        1 + measure(depths + i, -scale.reach, MAX_HEIGHT / (2 * scale.reach), MAX_HEIGHT - 1);
    WORDS(increments, i) = heights << BLIP_TINT_BITS | tints;
  }
}

static void add_nearness(const Tally *tally) {
  guint32 *sums = tally->depths;
#pragma GCC unroll 8
  for (gsize i = 0; i < CHUNK_POINTS; i++) {
    const guint32 cell = tally->cells[i];
    if (G_UNLIKELY(__builtin_add_overflow(sums[cell], tally->waiting_depths[i], &sums[cell])))
      totals_carry(tally->totals, CHANNEL_DEPTH, cell, (guint64)1 << 32);
  }
}

const DepthKernel SIMD_NAME(depth_kernel) = {
    .find_nearness = find_nearness, .make_blips = make_blips, .add_nearness = add_nearness};
