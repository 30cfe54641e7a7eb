/* A tally of hits alone, in one byte for each cell. */
#include "base/parallel.h"
#include "engine/count-kernel.h"

/* In a small picture each byte overflows often, and the threads would keep taking the same cache
 * lines of the Totals from each other. There a second byte makes carries 256 times rarer. */
static gboolean has_high_bytes(gsize cells) {
  return cells <= 1 << 22;
}

/* Then most counters come from main memory. To count one while stepping would hold the step up, so
 * the step only asks for them. The cores share their largest cache. */
static gboolean is_beyond_caches(gsize cells) {
  return cells > 1 << 20 && cells * parallel_threads() > 20 << 20;
}

static gsize cell_bytes(const TallyClass *class G_GNUC_UNUSED, gsize cells) {
  return has_high_bytes(cells) ? 2 : 1;
}

static void lay_out(Tally *tally, guint8 *memory) {
  tally->chore.kind = is_beyond_caches(tally->grid.spare) ? CHORE_FETCH : CHORE_COUNT;
  tally->chore.counters = memory;
  tally->chore.counter_bytes = 1;
  tally_add_digit(tally, (Digit){CHANNEL_HITS, memory, 1, G_MAXUINT8});
  if (!has_high_bytes(tally->grid.spare))
    return;
  tally->high_bytes = memory + tally_cells(tally);
  tally_add_digit(tally, (Digit){CHANNEL_HITS, tally->high_bytes, 1, G_MAXUINT8, .up = 8});
}

static void add(Tally *tally, CpuLevel level, const Camera *camera, const double *x,
                const double *y) {
  count_kernel(level)->add_hits(tally, camera, x, y);
}

const TallyClass hit_tally_class = {
    .n_channels = 1,
    .hits_per_carry = 1 << 8,
    .cell_bytes = cell_bytes,
    .lay_out = lay_out,
    .add = add,
};
