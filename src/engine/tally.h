/* One thread's own counters for a picture.
 *
 * Adding each point to shared 64-bit totals would be slow: they do not fit a core's cache, and the
 * threads would need atomic additions. So each thread counts in a tally of narrow counters. One
 * that overflows is carried into the Totals, as a digit is in a written sum.
 *
 * Counting is one chunk behind. The cells of a chunk's points wait in the tally while the next
 * chunk is stepped, which has them as its Chore. */
#pragma once

#include "base/cpu.h"
#include "engine/totals.h"
#include "orbits/chore.h"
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

/* A part of a channel's counts: for each cell, (counter & mask) >> down << up. */
typedef struct {
  Channel channel;
  gconstpointer counters;
  int counter_bytes;
  guint32 mask;
  int down, up;
} Digit;

enum { MAX_DIGITS = 5, MAX_OVERFLOWS = 2048 };

typedef struct TallyClass TallyClass;
typedef struct Journal Journal;

/* Aligned, so that no other core's data shares a cache line with it. */
typedef struct __attribute__((aligned(128))) {
  /* The points that are yet to be counted: their cells, and for a class with more channels than
   * the hits, what each adds to its counter. */
  guint32 cells[CHUNK_POINTS], increments[CHUNK_POINTS];
  guint32 waiting_depths[CHUNK_POINTS];
  Chore chore;
  /* Up to the chore's `overflow`: the cells whose byte of hits is yet to be carried. */
  guint32 overflows[MAX_OVERFLOWS];

  const TallyClass *class;
  Totals *totals;
  const Pieces *pieces;
  Journal *journal; /* while there is one, it takes the points in place of the counters */
  Grid grid;
  guint8 *memory;
  gsize bytes;
  /* The class says which of these there are, and what they hold. */
  guint32 *words;
  guint8 *high_bytes, *nearest_tints;
  guint16 *bins, *bins_of_tint[MAX_TINT + 1];
  guint32 *depths; /* for each cell, whatever the class, with DEPTH_MEAN */
  Digit digits[MAX_DIGITS];
  int n_digits;
} Tally;

struct TallyClass {
  int n_channels;
  guint64 hits_per_carry; /* at least */
  /* What the counters of one cell take, in a picture of so many. */
  gsize (*cell_bytes)(const TallyClass *class, gsize cells);
  /* Divides that zeroed memory among the counters, and describes them: the digits and the chore. */
  void (*lay_out)(Tally *tally, guint8 *memory);
  /* Counts the waiting points, and lets the CHUNK_POINTS points at x and y wait in their place. */
  void (*add)(Tally *tally, CpuLevel level, const Camera *camera, const double *x, const double *y);
};

extern const TallyClass hit_tally_class;     /* for the hits alone */
extern const TallyClass nearest_tally_class; /* for those and DEPTH_NEAREST */

/* For hits, tints and that many bins. */
const TallyClass *tint_tally_class(int n_bins);

gsize tally_bytes(const TallyClass *class, DepthKind depth, gsize cells);

/* `totals` and `pieces` must outlive it. */
Tally *tally_new(const TallyClass *class, DepthKind depth, const Grid *grid, Totals *totals,
                 const Pieces *pieces, GError **error);
void tally_free(Tally *tally);

/* As TallyClass.add, and for the waiting depths too. */
void tally_add(Tally *tally, CpuLevel level, const Camera *camera, const double *x,
               const double *y);

/* Finishes the carrying that was put off. Only then can the counts be read. */
void tally_carry(Tally *tally);

/* For the classes: how many counters an array has, and one more digit. */
static inline gsize tally_cells(const Tally *tally) {
  return (gsize)tally->grid.spare + SPARE_CELLS;
}

static inline void tally_add_digit(Tally *tally, Digit digit) {
  tally->digits[tally->n_digits++] = digit;
}

/* Makes the waiting point `i` count for nothing. */
static inline void tally_discard(Tally *tally, int i) {
  tally->cells[i] = tally->grid.spare + i % SPARE_CELLS;
}

/* The same for all the waiting points, which the next step may then have as its chore. */
static inline void tally_discard_all(Tally *tally) {
  tally->chore.is_done = FALSE;
  for (int i = 0; i < CHUNK_POINTS; i++) {
    tally_discard(tally, i);
    tally->increments[i] = 0;
  }
}
