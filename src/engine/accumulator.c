#include "engine/accumulator.h"

#include "base/parallel.h"

enum { BLOCKS_PER_TASK = 1024 };

gsize accumulator_bytes(const TallyClass *class, int width, int rows, int threads) {
  return counts_bytes(width, rows, class->n_channels) +
         threads * class->bytes(class, block_padded(width) * block_padded(rows));
}

Accumulator *accumulator_new(const TallyClass *class, int width, int top, int rows, int threads,
                             GError **error) {
  Counts *counts = counts_new(width, rows, class->n_channels, error);
  if (!counts)
    return NULL;
  const gsize cells = counts->n_blocks * BLOCK_CELLS;
  Accumulator *self = g_new(Accumulator, 1);
  *self = (Accumulator){.counts = counts, .tallies = g_new(Tally *, threads)};
  while (self->n_tallies < threads) {
    Tally *tally = class->allocate(class, cells, self->n_tallies == 0 ? error : NULL);
    if (!tally)
      break;
    tally->class = class;
    tally->counts = counts;
    tally->grid = (Grid){.width = width,
                         .top = top,
                         .rows = rows,
                         .padded_width = block_padded(width),
                         .spare = cells};
    self->tallies[self->n_tallies++] = tally;
  }
  if (self->n_tallies == 0)
    g_clear_pointer(&self, accumulator_free);
  return self;
}

void accumulator_free(Accumulator *accumulator) {
  for (int i = 0; i < accumulator->n_tallies; i++)
    accumulator->tallies[i]->class->free(accumulator->tallies[i]);
  g_free(accumulator->tallies);
  counts_free(accumulator->counts);
  g_free(accumulator);
}

static gboolean collect_blocks(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  const Accumulator *self = data;
  const gsize first = task * BLOCKS_PER_TASK,
              end = MIN(first + BLOCKS_PER_TASK, self->counts->n_blocks);
  for (int i = 0; i < self->n_tallies; i++)
    self->tallies[i]->class->collect(self->tallies[i], first, end);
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
