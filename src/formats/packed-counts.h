/* Counts as a checkpoint holds them. The layout is in data/docs/files.md. */
#pragma once

#include "engine/counts.h"

typedef struct {
  GBytes *bytes;
  int rows, n_channels;
  DepthKind depth;
  guint64 points; /* that were plotted: no cell has more */
} PackedCounts;

typedef void (*PackedSink)(gpointer data, gconstpointer bytes, gsize size);

/* Passes bytes on a part at a time, so that those of a large file take little memory. */
void packed_copy(gconstpointer bytes, gsize size, PackedSink put, gpointer data);

/* `counts` holds the rows from `top` on, of `rows` in all. The rest are those of `others`, which
 * has been unpacked without fault and has no more channels; or empty, if that is NULL. */
void counts_pack(const Counts *counts, int top, int rows, const PackedCounts *others,
                 PackedSink put, gpointer data);

/* Where a band ended, so that the next need not read all that lies before it. Zeroed at first. */
typedef struct {
  int row;
  gsize offsets[CHANNEL_DEPTH + 1];
} Bookmark;

/* Adds them to `counts`, which holds the rows from `top` on, and has at least their channels. FALSE
 * if they are damaged. `bookmark` may be NULL. */
gboolean counts_unpack(const PackedCounts *packed, Counts *counts, int top, Bookmark *bookmark);
