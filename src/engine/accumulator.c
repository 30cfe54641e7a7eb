#include "engine/accumulator.h"

#include "base/large-memory.h"
#include "base/parallel.h"

enum { BLOCKS_PER_TASK = 1024 };

static gsize depth_bytes(DepthKind depth, gsize cells) {
  return depth == DEPTH_MEAN ? (cells + SPARE_CELLS) * sizeof(guint32) : 0;
}

gsize accumulator_bytes(const TallyClass *class, DepthKind depth, int width, int rows,
                        int threads) {
  const gsize cells = block_padded(width) * block_padded(rows);
  return counts_bytes(width, rows, class->n_channels, depth) +
         threads * (class->bytes(class, cells) + depth_bytes(depth, cells));
}

static void tally_free(Tally *tally) {
  large_free(tally->depths, depth_bytes(tally->counts->depth, tally->grid.spare));
  tally->class->free(tally);
}

static Tally *tally_new(const TallyClass *class, Counts *counts, int top, GError **error) {
  const gsize cells = counts->n_blocks * BLOCK_CELLS;
  Tally *tally = class->allocate(class, cells, error);
  if (!tally)
    return NULL;
  tally->class = class;
  tally->counts = counts;
  tally->grid = (Grid){.width = counts->width,
                       .top = top,
                       .rows = counts->rows,
                       .padded_width = block_padded(counts->width),
                       .spare = cells};
  if (counts->depth != DEPTH_MEAN)
    return tally;
  tally->depths = large_alloc(depth_bytes(counts->depth, cells), error);
  if (!tally->depths)
    g_clear_pointer(&tally, tally_free);
  return tally;
}

Accumulator *accumulator_new(const TallyClass *class, DepthKind depth, int width, int top, int rows,
                             int threads, GError **error) {
  Counts *counts = counts_new(width, rows, class->n_channels, depth, error);
  if (!counts)
    return NULL;
  Accumulator *self = g_new(Accumulator, 1);
  *self = (Accumulator){.counts = counts, .tallies = g_new(Tally *, threads)};
  while (self->n_tallies < threads) {
    Tally *tally = tally_new(class, counts, top, self->n_tallies == 0 ? error : NULL);
    if (!tally)
      break;
    self->tallies[self->n_tallies++] = tally;
  }
  if (self->n_tallies == 0)
    g_clear_pointer(&self, accumulator_free);
  return self;
}

void accumulator_free(Accumulator *accumulator) {
  for (int i = 0; i < accumulator->n_tallies; i++)
    tally_free(accumulator->tallies[i]);
  g_free(accumulator->tallies);
  counts_free(accumulator->counts);
  g_free(accumulator);
}

static void collect_depths(const Tally *tally, gsize block) {
  guint32 *restrict from = tally->depths + block * BLOCK_CELLS;
  guint64 *restrict to = tally->counts->channels[CHANNEL_DEPTH] + block * BLOCK_CELLS;
  for (int i = 0; i < BLOCK_CELLS; i++)
    to[i] += from[i];
  memset(from, 0, BLOCK_CELLS * sizeof *from);
}

static gboolean collect_blocks(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  const Accumulator *self = data;
  const gsize first = task * BLOCKS_PER_TASK,
              end = MIN(first + BLOCKS_PER_TASK, self->counts->n_blocks);
  for (int i = 0; i < self->n_tallies; i++)
    self->tallies[i]->class->collect(self->tallies[i], first, end);
  for (gsize block = first; self->counts->depth == DEPTH_MEAN && block < end; block++)
    for (int i = 0; self->counts->touched[block] && i < self->n_tallies; i++)
      collect_depths(self->tallies[i], block);
  return TRUE;
}

Counts *accumulator_counts(Accumulator *accumulator) {
  if (!accumulator->has_uncollected)
    return accumulator->counts;
  for (int i = 0; i < accumulator->n_tallies; i++)
    if (accumulator->tallies[i]->class->carry)
      accumulator->tallies[i]->class->carry(accumulator->tallies[i]);
  parallel_for(accumulator->counts->n_blocks / BLOCKS_PER_TASK + 1, parallel_threads(),
               collect_blocks, accumulator);
  accumulator->has_uncollected = FALSE;
  return accumulator->counts;
}
