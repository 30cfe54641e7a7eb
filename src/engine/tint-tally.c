/* A tally of hits and their tints, packed into one counter. */
#include "base/large-memory.h"
#include "engine/count-kernel.h"

static gsize bytes(gsize cells) {
  return (cells + SPARE_CELLS) * sizeof(guint32);
}

static Tally *allocate(gsize cells, GError **error) {
  guint32 *counters = large_alloc(bytes(cells), error);
  if (!counters)
    return NULL;
  TintTally *self = g_aligned_alloc0(1, sizeof(TintTally), _Alignof(TintTally));
  self->packed = counters;
  return &self->tally;
}

static void free_tally(Tally *tally) {
  large_free(((TintTally *)tally)->packed, bytes(tally->grid.spare));
  g_aligned_free(tally);
}

static void add(Tally *tally, CpuLevel level, const Camera *camera, const double *x,
                const double *y) {
  count_kernel(level)->add_tinted((TintTally *)tally, camera, x, y);
}

/* Returns whether the block held anything. */
static gboolean collect_block(guint32 *restrict from, guint64 *restrict hits,
                              guint64 *restrict tints) {
  guint32 any = 0;
  for (int i = 0; i < BLOCK_CELLS; i++)
    any |= from[i];
  if (!any)
    return FALSE;
  for (int i = 0; i < BLOCK_CELLS; i++) {
    hits[i] += from[i] >> PACKED_HIT_SHIFT;
    tints[i] += from[i] & (PACKED_HIT - 1);
  }
  memset(from, 0, BLOCK_CELLS * sizeof(guint32));
  return TRUE;
}

static void collect(Tally *tally, gsize first, gsize end) {
  Counts *counts = tally->counts;
  for (gsize block = first; block < end; block++) {
    const gsize cell = block * BLOCK_CELLS;
    if (collect_block(((TintTally *)tally)->packed + cell, counts->channels[CHANNEL_HITS] + cell,
                      counts->channels[CHANNEL_TINTS] + cell))
      counts->touched[block] = TRUE;
  }
}

const TallyClass tint_tally_class = {
    .n_channels = 2,
    .bytes = bytes,
    .allocate = allocate,
    .free = free_tally,
    .add = add,
    .collect = collect,
};
