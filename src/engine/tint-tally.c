/* A tally of hits and their tints, packed into one counter, and perhaps of bins. */
#include "base/large-memory.h"
#include "engine/count-kernel.h"

static int bin_channels(const TallyClass *class) {
  return class->n_channels - CHANNEL_BINS;
}

static gsize bytes(const TallyClass *class, gsize cells) {
  return (cells + SPARE_CELLS) * (sizeof(guint32) + bin_channels(class) * sizeof(guint16));
}

static Tally *allocate(const TallyClass *class, gsize cells, GError **error) {
  guint32 *counters = large_alloc(bytes(class, cells), error);
  if (!counters)
    return NULL;
  TintTally *self = g_aligned_alloc0(1, sizeof(TintTally), _Alignof(TintTally));
  self->packed = counters;
  self->bins = (guint16 *)(counters + cells + SPARE_CELLS);
  return &self->tally;
}

static void free_tally(Tally *tally) {
  large_free(((TintTally *)tally)->packed, bytes(tally->class, tally->grid.spare));
  g_aligned_free(tally);
}

static guint16 *bins_of(const Tally *tally, int nth_channel) {
  return ((const TintTally *)tally)->bins + nth_channel * ((gsize)tally->grid.spare + SPARE_CELLS);
}

static void place_bins(TintTally *self) {
  for (int tint = 0; tint <= MAX_TINT; tint++) {
    /* Only a point that counts for nothing can have the tint of no piece. */
    const int of_piece = self->tally.counts->pieces.bin_of_tint[tint];
    const int bin = of_piece == NO_BIN ? 0 : of_piece;
    self->bins_of_tint[tint] = bins_of(&self->tally, bin / BINS_PER_CHANNEL) + bin_cell(0, bin);
  }
}

static void add(Tally *tally, CpuLevel level, const Camera *camera, const double *x,
                const double *y) {
  TintTally *self = (TintTally *)tally;
  if (!self->bins_of_tint[0] && bin_channels(tally->class) > 0)
    place_bins(self);
  count_kernel(level)->add_tinted(self, camera, x, y);
}

static void collect_bins(guint16 *restrict from, guint64 *restrict bins) {
  for (int i = 0; i < BLOCK_CELLS; i++)
    bins[i] += from[i];
  memset(from, 0, BLOCK_CELLS * sizeof *from);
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
    for (int i = 0; counts->touched[block] && i < bin_channels(tally->class); i++)
      collect_bins(bins_of(tally, i) + cell, counts->channels[CHANNEL_BINS + i] + cell);
  }
}

const TallyClass *tint_tally_class(int n_bins) {
#define WITH_CHANNELS(n)                                                                           \
  {                                                                                                \
    .n_channels = (n), .bytes = bytes, .allocate = allocate, .free = free_tally, .add = add,       \
    .collect = collect                                                                             \
  }
  static const TallyClass classes[] = {
      WITH_CHANNELS(CHANNEL_BINS), WITH_CHANNELS(CHANNEL_MORE_BINS), WITH_CHANNELS(MAX_CHANNELS)};
  return &classes[(n_bins + BINS_PER_CHANNEL - 1) / BINS_PER_CHANNEL];
}
