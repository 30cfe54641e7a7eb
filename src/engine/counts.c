#include "engine/counts.h"

#include "engine/count-kernel.h"

static gsize cells_of(const CountsPlan *plan) {
  return block_padded(plan->width) * block_padded(plan->rows);
}

static TotalsPlan totals_plan(const CountsPlan *plan) {
  /* Bins and depths carry too, but together less than an eighth as often as any hits. */
  const guint64 carries = plan->most_hits / plan->class->hits_per_carry;
  return (TotalsPlan){cells_of(plan), plan->class->n_channels, plan->depth,
                      plan->most_hits ? carries + carries / 8 : G_MAXUINT64};
}

gsize counts_bytes(const CountsPlan *plan) {
  const TotalsPlan totals = totals_plan(plan);
  return totals_bytes(&totals) +
         plan->threads * tally_bytes(plan->class, plan->depth, cells_of(plan));
}

Counts *counts_new(const CountsPlan *plan, GError **error) {
  const TotalsPlan planned = totals_plan(plan);
  Totals *totals = totals_new(&planned, error);
  if (!totals)
    return NULL;
  g_autoptr(Counts) self = g_new(Counts, 1);
  *self = (Counts){.width = plan->width,
                   .rows = plan->rows,
                   .blocks_across = (int)(block_padded(plan->width) / BLOCK_SIDE),
                   .n_channels = plan->class->n_channels,
                   .depth = plan->depth,
                   .totals = totals,
                   .tallies = g_new(Tally *, plan->threads)};
  const Grid grid = {.width = plan->width,
                     .top = plan->top,
                     .rows = plan->rows,
                     .padded_width = block_padded(plan->width),
                     .spare = cells_of(plan)};
  while (self->n_tallies < plan->threads) {
    Tally *tally = tally_new(plan->class, plan->depth, &grid, totals, &self->pieces,
                             self->n_tallies == 0 ? error : NULL);
    if (!tally)
      break;
    self->tallies[self->n_tallies++] = tally;
  }
  return self->n_tallies > 0 ? g_steal_pointer(&self) : NULL;
}

void counts_free(Counts *counts) {
  for (int i = 0; i < counts->n_tallies; i++)
    tally_free(counts->tallies[i]);
  g_free(counts->tallies);
  totals_free(counts->totals);
  g_free(counts);
}

static void read_lines(const Counts *counts, Channel channel, CellLines lines, guint64 *values) {
  const CountKernel *kernel = count_kernel(cpu_level());
  totals_read(counts->totals, channel, lines, values);
  for (int i = 0; i < counts->n_tallies; i++)
    kernel->read(counts->tallies[i], channel, lines, values);
}

static gboolean has_block(const Counts *counts, gsize block) {
  const CountKernel *kernel = count_kernel(cpu_level());
  for (int i = 0; i < counts->n_tallies; i++)
    if (kernel->has_block(counts->tallies[i], block))
      return TRUE;
  return totals_has_block(counts->totals, block);
}

gboolean counts_read_block(const Counts *counts, gsize block, BlockCounts *read) {
  if (!has_block(counts, block))
    return FALSE;
  const CellLines lines = {block * BLOCK_CELLS, BLOCK_SIDE, BLOCK_SIDE};
  for (int channel = 0; channel < counts->n_channels; channel++)
    read_lines(counts, channel, lines, read->of[channel]);
  if (counts->depth != DEPTH_NONE)
    read_lines(counts, CHANNEL_DEPTH, lines, read->of[CHANNEL_DEPTH]);
  return TRUE;
}

static gsize cell_at(const Counts *counts, int row, int column) {
  const gsize block = (gsize)(row / BLOCK_SIDE) * counts->blocks_across + column / BLOCK_SIDE;
  return block * BLOCK_CELLS + (gsize)(row % BLOCK_SIDE) * BLOCK_SIDE + column % BLOCK_SIDE;
}

void counts_read_row(const Counts *counts, Channel channel, int row, guint64 *values) {
  enum { AT_ONCE = 64 * BLOCK_SIDE };
  const int width = channel_side(channel, counts->width);
  for (int column = 0; column < width; column += AT_ONCE) {
    guint64 whole_lines[AT_ONCE];
    const int n = MIN(AT_ONCE, width - column);
    read_lines(counts, channel,
               (CellLines){cell_at(counts, row, column), BLOCK_CELLS, block_padded(n) / BLOCK_SIDE},
               whole_lines);
    memcpy(values + column, whole_lines, n * sizeof *values);
  }
}

void counts_add_row(Counts *counts, Channel channel, int row, const guint64 *values) {
  for (int column = 0; column < channel_side(channel, counts->width); column++)
    if (values[column])
      totals_add(counts->totals, channel, cell_at(counts, row, column), values[column]);
}
