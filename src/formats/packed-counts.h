/* Counts as a checkpoint holds them. The layout is in data/docs/files.md. */
#pragma once

#include "engine/counts.h"

typedef void (*PackedSink)(gpointer data, gconstpointer bytes, gsize size);

void counts_pack(const Counts *counts, PackedSink put, gpointer data);

typedef struct {
  GBytes *bytes;
  int rows, n_channels;
  DepthKind depth;
  guint64 points; /* that were plotted: no cell has more */
} PackedCounts;

/* Adds them to `counts`, which holds the rows from `top` on, and has at least their channels. FALSE
 * if they are damaged. */
gboolean counts_unpack(const PackedCounts *packed, Counts *counts, int top);
