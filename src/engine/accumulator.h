/* The stage that adds points up: the Counts of a picture or of a band of it, and a tally for each
 * thread that works on it. */
#pragma once

#include "engine/tally.h"

typedef struct {
  Counts *counts; /* read them through accumulator_counts() */
  Tally **tallies;
  int n_tallies;
  gboolean has_uncollected; /* whoever counts in a tally sets this */
} Accumulator;

gsize accumulator_bytes(const TallyClass *class, DepthKind depth, int width, int rows, int threads);

/* For `rows` rows of cells from row `top`. If memory runs out after the first tally, it has fewer
 * than `threads`. */
Accumulator *accumulator_new(const TallyClass *class, DepthKind depth, int width, int top, int rows,
                             int threads, GError **error);
void accumulator_free(Accumulator *accumulator);

/* The totals, with all that the tallies hold moved into them. No thread may be counting. */
Counts *accumulator_counts(Accumulator *accumulator);
