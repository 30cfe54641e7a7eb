/* What is counted, and where. With a supersampling of n, each pixel is n by n cells. A cell has a
 * whole number in each channel: how often it was hit, and whatever else its color needs. Whole
 * numbers give the same sum, or maximum, in any order, so threads, pauses and shards change
 * nothing.
 *
 * Cells are numbered in blocks of 8 by 8, so that a curve touches few cache lines whichever way it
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

/* Some lines of cells, a line being the BLOCK_SIDE cells of a block's row. */
typedef struct {
  gsize first;  /* the number of the first cell */
  gsize stride; /* in cells, from one line to the next */
  gsize n;
} CellLines;
