/* A tally of hits alone, in one-byte counters. */
#include "base/large-memory.h"
#include "engine/count-kernel.h"

/* In a small picture each byte overflows often, and the threads would keep taking the same cache
 * lines of the Counts from each other. There a second byte makes carries 256 times rarer. */
static gboolean has_high_bytes(gsize cells) {
  return cells <= 1 << 22;
}

static gsize bytes(const TallyClass *class G_GNUC_UNUSED, gsize cells) {
  return (cells + SPARE_CELLS) * (has_high_bytes(cells) ? 2 : 1);
}

static Tally *allocate(const TallyClass *class, gsize cells, GError **error) {
  guint8 *counters = large_alloc(bytes(class, cells), error);
  if (!counters)
    return NULL;
  HitTally *self = g_aligned_alloc0(1, sizeof(HitTally), _Alignof(HitTally));
  self->low = counters;
  self->high = has_high_bytes(cells) ? counters + cells + SPARE_CELLS : NULL;
  return &self->tally;
}

static void free_tally(Tally *tally) {
  large_free(((HitTally *)tally)->low, bytes(tally->class, tally->grid.spare));
  g_aligned_free(tally);
}

static void carry_into_high_bytes(HitTally *self) {
  for (int i = 0; i < self->n_overflows; i++)
    if (++self->high[self->overflows[i]] == 0)
      counts_add(self->tally.counts, CHANNEL_HITS, self->overflows[i], 1 << 16);
}

static void carry_into_counts(const HitTally *self) {
  /* An atomic addition stalls the core until its cell has come from memory. Asking for the cells
   * ahead of time lets those waits overlap, which is why overflows are gathered in a list. */
  enum { AHEAD = 24 };
  Counts *counts = self->tally.counts;
  for (int i = -AHEAD; i < self->n_overflows; i++) {
    if (i + AHEAD < self->n_overflows)
      __builtin_prefetch(counts->channels[CHANNEL_HITS] + self->overflows[i + AHEAD], 1);
    if (i >= 0)
      counts_add(counts, CHANNEL_HITS, self->overflows[i], 1 << 8);
  }
}

void hit_tally_carry(Tally *tally) {
  HitTally *self = (HitTally *)tally;
  if (self->high)
    carry_into_high_bytes(self);
  else
    carry_into_counts(self);
  self->n_overflows = 0;
}

static void add(Tally *tally, CpuLevel level, const Camera *camera, const double *x,
                const double *y) {
  HitTally *self = (HitTally *)tally;
  count_kernel(level)->add_hits(self, camera, x, y);
  if (self->n_overflows > MAX_OVERFLOWS - CHUNK_POINTS)
    hit_tally_carry(tally);
}

/* Returns whether the block held anything. */
static gboolean collect_block(guint8 *restrict from, guint64 *restrict hits, int shift) {
  guint8 any = 0;
  for (int i = 0; i < BLOCK_CELLS; i++)
    any |= from[i];
  if (!any)
    return FALSE;
  for (int i = 0; i < BLOCK_CELLS; i++)
    hits[i] += (guint64)from[i] << shift;
  memset(from, 0, BLOCK_CELLS);
  return TRUE;
}

static void collect(Tally *tally, gsize first, gsize end) {
  const HitTally *self = (HitTally *)tally;
  Counts *counts = tally->counts;
  for (gsize block = first; block < end; block++) {
    const gsize cell = block * BLOCK_CELLS;
    guint64 *hits = counts->channels[CHANNEL_HITS] + cell;
    if (collect_block(self->low + cell, hits, 0))
      counts->touched[block] = TRUE;
    if (self->high && collect_block(self->high + cell, hits, 8))
      counts->touched[block] = TRUE;
  }
}

const TallyClass hit_tally_class = {
    .n_channels = 1,
    .bytes = bytes,
    .allocate = allocate,
    .free = free_tally,
    .add = add,
    .carry = hit_tally_carry,
    .collect = collect,
};
