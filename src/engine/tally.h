/* One thread's own counters for a picture.
 *
 * Adding each point to the shared 64-bit Counts would be slow: they do not fit a core's cache, and
 * the threads would need atomic additions. So each thread counts in a tally of narrow counters. One
 * that overflows is carried into the Counts, as a digit is in a written sum, and what is left in
 * the tallies is collected when somebody wants to read the totals.
 *
 * Counting is one chunk behind: TallyClass.add counts the cells that its last call found, while it
 * finds the cells of the new points. The one job needs the core's integer units and the other its
 * vector units, so together they take little longer than either. */
#pragma once

#include "base/cpu.h"
#include "engine/counts.h"
#include "orbits/chunk.h"
#include "scene/view.h"

/* After the picture's last cell come spare ones. Points out of view are counted there and then
 * ignored, which saves the inner loop a branch. There are many, because additions to one counter
 * would wait for each other. */
enum { SPARE_CELLS = LANES };

/* The cells that points are counted in: all of the picture, or a band of its rows. */
typedef struct {
  guint32 width, top, rows;
  guint32 padded_width; /* in whole blocks */
  guint32 spare;        /* the index of the first spare cell, and so the number of the others */
} Grid;

typedef struct TallyClass TallyClass;

/* Each class of tally begins with this. Aligned, so that no other core's data shares a cache line
 * with it. */
typedef struct __attribute__((aligned(128))) {
  /* The points that are yet to be counted: their cells, and for a class with more channels than
   * the hits, what each adds to its counter. */
  guint32 cells[CHUNK_POINTS], increments[CHUNK_POINTS];
  guint32 waiting_depths[CHUNK_POINTS];
  const TallyClass *class;
  Counts *counts;
  Grid grid;
  guint32 *depths; /* for each cell, whatever the class, with DEPTH_MEAN */
} Tally;

struct TallyClass {
  int n_channels;
  /* The memory for counters of that many cells, spare ones aside. */
  gsize (*bytes)(const TallyClass *class, gsize cells);
  /* Allocates the tally and its counters. The caller fills in the Tally at its start. */
  Tally *(*allocate)(const TallyClass *class, gsize cells, GError **error);
  void (*free)(Tally *tally);
  /* Counts the waiting points, and lets the CHUNK_POINTS points at x and y wait in their place. */
  void (*add)(Tally *tally, CpuLevel level, const Camera *camera, const double *x, const double *y);
  /* Finishes any carrying that was put off. May be NULL. */
  void (*carry)(Tally *tally);
  /* Moves the counters of blocks `first` to before `end` into the Counts. */
  void (*collect)(Tally *tally, gsize first, gsize end);
};

extern const TallyClass hit_tally_class;     /* for the hits alone */
extern const TallyClass nearest_tally_class; /* for those and DEPTH_NEAREST */

/* For hits, tints and that many bins. */
const TallyClass *tint_tally_class(int n_bins);

/* Makes the waiting point `i` count for nothing. */
static inline void tally_discard(Tally *tally, int i) {
  tally->cells[i] = tally->grid.spare + i % SPARE_CELLS;
}
