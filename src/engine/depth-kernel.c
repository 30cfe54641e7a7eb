/* Built once for each CPU level. */
#include "engine/depth-kernel.h"

#include "base/simd.h"

enum { AT_A_TIME = 2 * SIMD_WIDTH, FETCHED_AHEAD = 48 };

/* From 0 at `low` to `most`. */
SIMD_INLINE Words measure(const double *depths, double low, double factor, double most) {
  return simd_round_to_words(simd_limit((REALS(depths, 0) - low) * factor, most),
                             simd_limit((REALS(depths, SIMD_WIDTH) - low) * factor, most));
}

static void note(const double *depths, const DepthScale *scale, gboolean has_tints, Tally *tally) {
  const double far = scale->nearness.low, per_tint = MAX_TINT / (scale->nearness.high - far);
  const double reach = scale->reach, per_height = MAX_HEIGHT / (2 * reach);
  const gboolean has_blips = tally->counts->depth == DEPTH_NEAREST;
  for (int i = 0; i < CHUNK_POINTS; i += AT_A_TIME) {
    Words words = WORDS(tally->increments, i) & (guint32)MAX_TINT;
    if (!has_blips || !has_tints)
      words = measure(depths + i, far, per_tint, MAX_TINT);
    if (has_blips)
      words |= (measure(depths + i, -reach, per_height, MAX_HEIGHT - 1) + 1) << BLIP_TINT_BITS;
    WORDS(tally->waiting_depths, i) = words;
  }
}

SIMD_INLINE void add_with(Tally *tally, gboolean has_blips) {
  guint32 *depths = tally->depths;
#pragma GCC unroll 8
  for (gsize i = 0; i < CHUNK_POINTS; i++) {
    const guint32 cell = tally->cells[i], own = tally->waiting_depths[i];
    __builtin_prefetch(&depths[tally->cells[(i + FETCHED_AHEAD) % CHUNK_POINTS]]);
    /* A nearer point soon becomes rare, and a cache line that is only read need not be written
     * back. */
    if (has_blips && own > depths[cell])
      depths[cell] = own;
    else if (!has_blips && G_UNLIKELY(__builtin_add_overflow(depths[cell], own, &depths[cell])))
      counts_add(tally->counts, CHANNEL_DEPTH, cell, (guint64)1 << 32);
  }
}

static void add(Tally *tally) {
  if (tally->counts->depth == DEPTH_NEAREST)
    add_with(tally, TRUE);
  else
    add_with(tally, FALSE);
}

static void collect(const Tally *tally, gsize block) {
  guint32 *restrict from = tally->depths + block * BLOCK_CELLS;
  guint64 *restrict to = tally->counts->channels[CHANNEL_DEPTH] + block * BLOCK_CELLS;
  if (tally->counts->depth == DEPTH_NEAREST) {
    for (int i = 0; i < BLOCK_CELLS; i++)
      to[i] = MAX(to[i], from[i]);
    return;
  }
  for (int i = 0; i < BLOCK_CELLS; i++)
    to[i] += from[i];
  memset(from, 0, BLOCK_CELLS * sizeof *from);
}

const DepthKernel SIMD_NAME(depth_kernel) = {.note = note, .add = add, .collect = collect};
