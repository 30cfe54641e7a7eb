/* The engine's inner loops, built once for each CPU level. They work on a chunk: a few steps of
 * LANES orbits, small enough to stay in the first-level cache. */
#pragma once

#include "engine/counts.h"
#include "engine/zoom.h"

enum { CHUNK_STEPS = 8, CHUNK_POINTS = CHUNK_STEPS * LANES, RANDOM_LANES = 8 };

#define CHUNK_ALIGNED __attribute__((aligned(64)))

/* Rows of LANES values, one row a step. The leading rows carry over from the chunk before. */
typedef struct {
  double x[LANES + CHUNK_POINTS] CHUNK_ALIGNED;
  double y[LANES + CHUNK_POINTS];
  double z[LANES + CHUNK_POINTS];
  guint64 picks[2 * LANES + CHUNK_POINTS];
  guint64 generator[4][RANDOM_LANES];
  /* Where deep zoom takes the points, with their last jump and pick. */
  double zoomed_x[CHUNK_POINTS], zoomed_y[CHUNK_POINTS];
  double jump_x[CHUNK_POINTS], jump_y[CHUNK_POINTS];
  guint64 zoomed_picks[CHUNK_POINTS];
  guint32 cells[CHUNK_POINTS];
  guint32 increments[CHUNK_POINTS]; /* for tinted counters */
} Chunk;

/* The cells that points are counted in: all of the picture, or a band of its rows. */
typedef struct {
  Camera camera; /* in cells */
  guint32 width, top, rows;
  guint32 padded_width;
  guint32 spare; /* the first cell for points out of view */
} Grid;

typedef struct {
  /* Copies the last rows to the leading ones. TRUE if an orbit may have escaped. */
  gboolean (*carry_over)(Chunk *chunk, const PickTable *table);
  void (*advance_affine)(const PickTable *table, Chunk *chunk);
  void (*zoom)(const Zoom *zoom, gboolean is_spatial, gboolean needs_jumps, Chunk *chunk);
  /* Counts the chunk's cells and increments, and replaces the cells with those of the points. */
  void (*plot)(const Grid *grid, const double *x, const double *y, Chunk *chunk, Tally *tally,
               Counts *counts);
  void (*tint_by_pick)(const guint64 *picks, int n_maps, guint32 *increments);
  void (*find_jumps)(Chunk *chunk, int lag);
  void (*tint_by_speed)(Range speeds, Chunk *chunk);
} Kernel;

CPU_DECLARE_BUILDS(Kernel, kernel);
