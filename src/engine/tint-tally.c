/* A tally of hits and their tints, and perhaps of bins.
 *
 * Each cell has a word: the hits in its high 12 bits and the sum of their tints in the low 20, so
 * that one addition counts both. The sum cannot overflow before the hits do. Bins have 16 bits, one
 * channel after the other. */
#include "engine/count-kernel.h"

static int bin_channels(const TallyClass *class) {
  return class->n_channels - CHANNEL_BINS;
}

static gsize cell_bytes(const TallyClass *class, gsize cells G_GNUC_UNUSED) {
  return sizeof(guint32) + bin_channels(class) * sizeof(guint16);
}

static guint16 *bins_of(const Tally *tally, int nth_channel) {
  return tally->bins + nth_channel * tally_cells(tally);
}

static void lay_out(Tally *tally, guint8 *memory) {
  tally->words = (guint32 *)memory;
  tally->bins = (guint16 *)(tally->words + tally_cells(tally));
  /* With bins a point has two counters, which the tally fetches itself. */
  tally->chore.kind = bin_channels(tally->class) > 0 ? CHORE_NONE : CHORE_FETCH;
  tally->chore.counters = memory;
  tally->chore.counter_bytes = sizeof(guint32);
  tally_add_digit(
      tally, (Digit){CHANNEL_HITS, memory, sizeof(guint32), G_MAXUINT32, .down = PACKED_HIT_SHIFT});
  tally_add_digit(tally, (Digit){CHANNEL_TINTS, memory, sizeof(guint32), PACKED_HIT - 1});
  for (int i = 0; i < bin_channels(tally->class); i++)
    tally_add_digit(tally,
                    (Digit){CHANNEL_BINS + i, bins_of(tally, i), sizeof(guint16), G_MAXUINT16});
}

/* Finds each tint's bin in the first square. */
static void place_bins(Tally *tally) {
  for (int tint = 0; tint <= MAX_TINT; tint++) {
    /* Only a point that counts for nothing can have the tint of no piece. */
    const int of_piece = tally->pieces->bin_of_tint[tint];
    const int bin = of_piece == NO_BIN ? 0 : of_piece;
    tally->bins_of_tint[tint] = bins_of(tally, bin / BINS_PER_CHANNEL) + bin_cell(0, bin);
  }
}

static void add(Tally *tally, CpuLevel level, const Camera *camera, const double *x,
                const double *y) {
  if (!tally->bins_of_tint[0] && bin_channels(tally->class) > 0)
    place_bins(tally);
  count_kernel(level)->add_tinted(tally, camera, x, y);
}

const TallyClass *tint_tally_class(int n_bins) {
#define WITH_CHANNELS(n)                                                                           \
  {                                                                                                \
    .n_channels = (n), .hits_per_carry = PACKED_HITS_PER_CARRY, .cell_bytes = cell_bytes,          \
    .lay_out = lay_out, .add = add                                                                 \
  }
  static const TallyClass classes[] = {
      WITH_CHANNELS(CHANNEL_BINS), WITH_CHANNELS(CHANNEL_MORE_BINS), WITH_CHANNELS(MAX_CHANNELS)};
  return &classes[(n_bins + BINS_PER_CHANNEL - 1) / BINS_PER_CHANNEL];
}
