/* The totals of a picture of points. With a supersampling of n, each pixel is n by n cells. A cell
 * has a whole number in each channel: how often it was hit, and whatever else its color needs.
 * Whole numbers give the same sum, or maximum, in any order, so threads, pauses and shards change
 * nothing.
 *
 * Cells are stored in blocks of 8 by 8, so that a curve touches few cache lines whichever way it
 * runs. Blocks follow each other row by row, and so do the cells in a block. */
#pragma once

#include "engine/pieces.h"

enum { BLOCK_SIDE = 8, BLOCK_CELLS = BLOCK_SIDE * BLOCK_SIDE };

typedef enum {
  CHANNEL_HITS,
  CHANNEL_TINTS, /* the sum of the hits' tints: their places in the palette, each 0 to MAX_TINT */
  /* The bins of pieces.h. Colors need less detail than brightness, so a square of 2 by 2 cells has
   * one set of bins: four of them to a channel, one in the place of each cell. */
  CHANNEL_BINS,
  CHANNEL_MORE_BINS,
  MAX_CHANNELS,
  /* Apart from those: for DEPTH_MEAN the sum of the hits' nearness, each 0 to MAX_TINT, and for
   * DEPTH_NEAREST the greatest of their Blips. */
  CHANNEL_DEPTH = MAX_CHANNELS,
} Channel;

/* A point's height, which rises toward the viewer from 1 to MAX_HEIGHT, and below that its tint. Of
 * two points, the nearer has the greater one. 0 is no point. */
typedef guint32 Blip;

enum { BLIP_TINT_BITS = 8, MAX_HEIGHT = (1 << 24) - 1 };

enum { BINS_PER_CHANNEL = 4 };

typedef struct {
  int width, rows;
  int blocks_across;
  gsize n_blocks;
  int n_channels;
  DepthKind depth;
  guint64 *channels[CHANNEL_DEPTH + 1];
  Blip *blips; /* stands in for the channel of DEPTH_NEAREST */
  /* For each block, whether any of it was hit. Most never are, and then nobody reads their memory,
   * so the system need not provide it. */
  guint8 *touched;
  Pieces pieces; /* for the channels of bins */
} Counts;

/* That many cells, rounded up to whole blocks. */
static inline gsize block_padded(int cells) {
  return ((gsize)cells + BLOCK_SIDE - 1) / BLOCK_SIDE * BLOCK_SIDE;
}

/* Where a bin of the square around `cell` is, within the bin's channel. */
static inline gsize bin_cell(gsize cell, int bin) {
  return (cell & ~(gsize)(BLOCK_SIDE | 1)) + (bin & 1) + (bin & 2 ? BLOCK_SIDE : 0);
}

/* A channel's cells along a side of that many. Those of bins make whole squares. */
static inline int channel_side(int channel, int cells) {
  return channel == CHANNEL_BINS || channel == CHANNEL_MORE_BINS ? cells + cells % 2 : cells;
}

gsize counts_bytes(int width, int rows, int n_channels, DepthKind depth);

Counts *counts_new(int width, int rows, int n_channels, DepthKind depth, GError **error);
void counts_free(Counts *counts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Counts, counts_free)

void counts_read_row(const Counts *counts, Channel channel, int row, guint64 *values);
/* Of Blips, it keeps the greater. */
void counts_add_row(Counts *counts, Channel channel, int row, const guint64 *values);

/* Safe while other threads do the same. A cell past the last one is ignored: it is one of a
 * tally's spare cells, where points out of view are counted. */
void counts_add(Counts *counts, Channel channel, guint32 cell, guint64 value);
