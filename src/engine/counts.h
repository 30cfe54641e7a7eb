/* How often each cell of a picture was hit. A cell is a pixel divided by the supersampling.
 *
 * Cells are stored in tiles of 8 by 8, so that a curve touches few cache lines whichever way it
 * runs. Each worker counts in a Tally of narrow counters, which mostly stays in its core's cache;
 * one that wraps carries into the shared 64-bit Counts. */
#pragma once

#include <glib.h>

enum {
  TILE_SIDE = 8,
  TILE_CELLS = TILE_SIDE * TILE_SIDE,
  TALLY_SPARE_CELLS = 64, /* after the last cell: where points out of view are counted */
  /* A tinted counter has its hits in the high bits and the sum of their tints, 0 to 255, below. */
  TINTED_HIT_SHIFT = 20,
  TALLY_MAX_CARRIES = 2048,
};

typedef struct {
  int width, rows;
  int tiles_across;
  gsize n_tiles;
  guint64 *hits;
  guint64 *tints;  /* sums of the hits' places in the palette; NULL if colored by density */
  guint8 *touched; /* for each tile, whether any of it was hit */
} Counts;

/* Aligned, so that no other core's data shares a cache line with it. */
typedef struct __attribute__((aligned(128))) {
  guint8 *plain;
  guint8 *high; /* how often each plain counter wrapped; or NULL */
  guint32 *tinted;
  guint32 carries[TALLY_MAX_CARRIES]; /* cells whose plain counter wrapped */
  int n_carries;
} Tally;

gsize counts_bytes(int width, int rows, gboolean tinted);
gsize tally_bytes(int width, int rows, gboolean tinted);

Counts *counts_new(int width, int rows, gboolean tinted, GError **error);
void counts_free(Counts *counts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Counts, counts_free)

/* `tints` is used only if the counts have them. */
void counts_read_row(const Counts *counts, int row, guint64 *hits, guint64 *tints);
void counts_add_row(Counts *counts, int row, const guint64 *hits, const guint64 *tints);

/* Safe while other workers do the same. */
void counts_carry(Counts *counts, guint32 cell, guint64 hits, guint64 tints);

Tally *tally_new(const Counts *counts, GError **error);
void tally_free(Tally *tally, const Counts *counts);
void tally_carry(Tally *tally, Counts *counts);

/* Moves all that the tallies hold into the counts. No worker may be counting. */
void counts_collect(Counts *counts, Tally *const *tallies, int n_tallies);
