/* A tally of hits, and of the nearest point in each cell.
 *
 * Each cell has a word: the height of its nearest point, and the hits where a Blip has the tint.
 * The tints are apart, so most points touch one cache line. The increments are Blips. */
#include "engine/count-kernel.h"

static gsize cell_bytes(const TallyClass *class G_GNUC_UNUSED, gsize cells G_GNUC_UNUSED) {
  return sizeof(guint32) + sizeof(guint8);
}

static void lay_out(Tally *tally, guint8 *memory) {
  tally->words = (guint32 *)memory;
  tally->nearest_tints = (guint8 *)(tally->words + tally_cells(tally));
  tally_add_digit(tally, (Digit){CHANNEL_HITS, memory, sizeof(guint32), MAX_TINT});
}

static void add(Tally *tally, CpuLevel level, const Camera *camera, const double *x,
                const double *y) {
  count_kernel(level)->add_nearest(tally, camera, x, y);
}

const TallyClass nearest_tally_class = {
    .n_channels = 1,
    .hits_per_carry = MAX_TINT + 1,
    .cell_bytes = cell_bytes,
    .lay_out = lay_out,
    .add = add,
};
