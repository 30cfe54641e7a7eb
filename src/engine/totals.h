/* The 64-bit part of a picture's counts: what the tallies have carried, and what a checkpoint has
 * brought. Most cells never need it. So neighboring cells form groups, and a group gets its room
 * when the first of them does. */
#pragma once

#include "engine/cells.h"

typedef struct {
  gsize cells;
  int n_channels;
  DepthKind depth;
  guint64 most_carries; /* to groups that have none yet; G_MAXUINT64 if there is no telling */
} TotalsPlan;

typedef struct Totals Totals;

/* The most that they can come to take. */
gsize totals_bytes(const TotalsPlan *plan);

Totals *totals_new(const TotalsPlan *plan, GError **error);
void totals_free(Totals *totals);

/* Safe while other threads do the same. A cell past the last one is ignored: it is one of a tally's
 * spare cells, where points out of view are counted. */
void totals_carry(Totals *totals, Channel channel, guint32 cell, guint64 value);

/* The same for the hits of `n` cells. */
void totals_carry_hits(Totals *totals, const guint32 *cells, int n, guint64 hits);

/* For one thread at a time. Of Blips, it keeps the greater. */
void totals_add(Totals *totals, Channel channel, gsize cell, guint64 value);

gboolean totals_has_block(const Totals *totals, gsize block);

/* Sets BLOCK_SIDE `values` for each line. */
void totals_read(const Totals *totals, Channel channel, CellLines lines, guint64 *values);
