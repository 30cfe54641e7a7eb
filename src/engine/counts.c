#include "engine/counts.h"

#include "base/large-memory.h"

static gsize channel_bytes(gsize cells, int n_channels, DepthKind depth) {
  return cells * sizeof(guint64) * (n_channels + (depth == DEPTH_MEAN)) +
         (depth == DEPTH_NEAREST ? cells * sizeof(Blip) : 0);
}

gsize counts_bytes(int width, int rows, int n_channels, DepthKind depth) {
  const gsize cells = block_padded(width) * block_padded(rows);
  return channel_bytes(cells, n_channels, depth) + cells / BLOCK_CELLS;
}

Counts *counts_new(int width, int rows, int n_channels, DepthKind depth, GError **error) {
  guint64 *memory = large_alloc(counts_bytes(width, rows, n_channels, depth), error);
  if (!memory)
    return NULL;
  const gsize cells = block_padded(width) * block_padded(rows);
  Counts *counts = g_new(Counts, 1);
  *counts = (Counts){.width = width,
                     .rows = rows,
                     .blocks_across = (int)(block_padded(width) / BLOCK_SIDE),
                     .n_blocks = cells / BLOCK_CELLS,
                     .n_channels = n_channels,
                     .depth = depth,
                     .touched = (guint8 *)memory + channel_bytes(cells, n_channels, depth)};
  for (int i = 0; i < n_channels; i++)
    counts->channels[i] = memory + cells * i;
  if (depth == DEPTH_MEAN)
    counts->channels[CHANNEL_DEPTH] = memory + cells * n_channels;
  else if (depth == DEPTH_NEAREST)
    counts->blips = (Blip *)(memory + cells * n_channels);
  return counts;
}

void counts_free(Counts *counts) {
  large_free(counts->channels[0],
             counts_bytes(counts->width, counts->rows, counts->n_channels, counts->depth));
  g_free(counts);
}

static gsize cell_at(const Counts *counts, int row, int column) {
  const gsize block = (gsize)(row / BLOCK_SIDE) * counts->blocks_across + column / BLOCK_SIDE;
  return block * BLOCK_CELLS + (gsize)(row % BLOCK_SIDE) * BLOCK_SIDE + column % BLOCK_SIDE;
}

static gboolean has_blips(const Counts *counts, Channel channel) {
  return channel == CHANNEL_DEPTH && counts->depth == DEPTH_NEAREST;
}

void counts_read_row(const Counts *counts, Channel channel, int row, guint64 *values) {
  for (int column = 0; column < channel_side(channel, counts->width); column++) {
    const gsize cell = cell_at(counts, row, column);
    values[column] = !counts->touched[cell / BLOCK_CELLS] ? 0
                     : has_blips(counts, channel)         ? counts->blips[cell]
                                                          : counts->channels[channel][cell];
  }
}

void counts_add_row(Counts *counts, Channel channel, int row, const guint64 *values) {
  for (int column = 0; column < channel_side(channel, counts->width); column++) {
    if (!values[column])
      continue;
    const gsize cell = cell_at(counts, row, column);
    counts->touched[cell / BLOCK_CELLS] = TRUE;
    if (has_blips(counts, channel))
      counts->blips[cell] = MAX(counts->blips[cell], (Blip)values[column]);
    else
      counts->channels[channel][cell] += values[column];
  }
}

void counts_add(Counts *counts, Channel channel, guint32 cell, guint64 value) {
  const gsize block = cell / BLOCK_CELLS;
  if (block >= counts->n_blocks)
    return;
  /* Writing a flag that is already set would take its cache line away from the other cores. */
  if (!__atomic_load_n(&counts->touched[block], __ATOMIC_RELAXED))
    __atomic_store_n(&counts->touched[block], TRUE, __ATOMIC_RELAXED);
  __atomic_fetch_add(&counts->channels[channel][cell], value, __ATOMIC_RELAXED);
}
