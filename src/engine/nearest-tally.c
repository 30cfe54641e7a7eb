/* A tally of hits, and of the nearest point in each cell. */
#include "base/large-memory.h"
#include "engine/count-kernel.h"

static gsize bytes(const TallyClass *class G_GNUC_UNUSED, gsize cells) {
  return (cells + SPARE_CELLS) * (sizeof(guint32) + sizeof(guint8));
}

static Tally *allocate(const TallyClass *class, gsize cells, GError **error) {
  guint32 *counters = large_alloc(bytes(class, cells), error);
  if (!counters)
    return NULL;
  NearestTally *self = g_aligned_alloc0(1, sizeof(NearestTally), _Alignof(NearestTally));
  self->packed = counters;
  self->tints = (guint8 *)(counters + cells + SPARE_CELLS);
  return &self->hits.tally;
}

static void free_tally(Tally *tally) {
  large_free(((NearestTally *)tally)->packed, bytes(tally->class, tally->grid.spare));
  g_aligned_free(tally);
}

static void add(Tally *tally, CpuLevel level, const Camera *camera, const double *x,
                const double *y) {
  NearestTally *self = (NearestTally *)tally;
  count_kernel(level)->add_nearest(self, camera, x, y);
  if (self->hits.n_overflows > MAX_OVERFLOWS - CHUNK_POINTS)
    hit_tally_carry(tally);
}

/* Returns whether the block held anything. The heights stay, since they spare the tally the work
 * for all that comes behind them. */
static gboolean collect_block(guint32 *restrict packed, const guint8 *restrict tints,
                              guint64 *restrict hits, Blip *restrict blips) {
  guint32 any = 0;
  for (int i = 0; i < BLOCK_CELLS; i++)
    any |= packed[i];
  if (!any)
    return FALSE;
  for (int i = 0; i < BLOCK_CELLS; i++) {
    hits[i] += packed[i] & MAX_TINT;
    packed[i] &= ~(guint32)MAX_TINT;
    blips[i] = MAX(blips[i], packed[i] | tints[i]);
  }
  return TRUE;
}

static void collect(Tally *tally, gsize first, gsize end) {
  const NearestTally *self = (NearestTally *)tally;
  Counts *counts = tally->counts;
  for (gsize block = first; block < end; block++) {
    const gsize cell = block * BLOCK_CELLS;
    if (collect_block(self->packed + cell, self->tints + cell,
                      counts->channels[CHANNEL_HITS] + cell, counts->blips + cell))
      counts->touched[block] = TRUE;
  }
}

const TallyClass nearest_tally_class = {
    .n_channels = 1,
    .bytes = bytes,
    .allocate = allocate,
    .free = free_tally,
    .add = add,
    .carry = hit_tally_carry,
    .collect = collect,
};
