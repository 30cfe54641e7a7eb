/* The stage that adds points up. The counts of a picture, or of a band of it, are the sum of a
 * tally for each thread and of the Totals that those carry into. They are added whenever they are
 * read, so no memory is spent on the sum. No thread may be counting meanwhile. */
#pragma once

#include "engine/tally.h"

typedef struct {
  const TallyClass *class;
  DepthKind depth;
  int width, top, rows; /* in cells */
  int threads;
  /* The most hits that it will get, if all come through its tallies; else 0. With few of them, the
   * Totals need less room. */
  guint64 most_hits;
} CountsPlan;

typedef struct {
  int width, rows;
  int blocks_across;
  int n_channels;
  DepthKind depth;
  Pieces pieces; /* for the channels of bins */
  Totals *totals;
  Tally **tallies;
  int n_tallies;
} Counts;

/* The most that they can come to take. */
gsize counts_bytes(const CountsPlan *plan);

/* If memory runs out after the first tally, it has fewer than the plan's threads. */
Counts *counts_new(const CountsPlan *plan, GError **error);
void counts_free(Counts *counts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Counts, counts_free)

typedef struct {
  guint64 of[CHANNEL_DEPTH + 1][BLOCK_CELLS];
} BlockCounts;

/* Fills in the channels that there are. FALSE, with nothing filled in, if none of it was hit. */
gboolean counts_read_block(const Counts *counts, gsize block, BlockCounts *read);

void counts_read_row(const Counts *counts, Channel channel, int row, guint64 *values);

/* Of Blips, it keeps the greater. Not for a plan with `most_hits`. */
void counts_add_row(Counts *counts, Channel channel, int row, const guint64 *values);
