#include "paint/density.h"

#include "base/parallel.h"
#include "engine/coloring.h"

#include <math.h>
#include <stdatomic.h>

enum { BLOCK_ROWS_PER_TASK = 8 };

DensityParts density_parts_of(const Scene *scene) {
  const int n_bins = pieces_of(scene).n_bins;
  const gboolean has_tints = tally_class_of(scene, n_bins)->n_channels > CHANNEL_TINTS;
  return (DensityParts){has_tints, has_tints ? n_bins : 0, scene_depth_kind(scene)};
}

/* These four are places in a row, in bytes. */
static gsize first_depth(int width) {
  return block_padded(width) * sizeof(guint16);
}

static gsize first_tint(int width, DepthKind depth) {
  return first_depth(width) + block_padded(width) * (depth == DEPTH_NEAREST ? sizeof(Blip)
                                                     : depth == DEPTH_MEAN  ? sizeof(guint16)
                                                                            : 0);
}

static gsize first_share(int width, DensityParts parts) {
  return first_tint(width, parts.depth) +
         (parts.has_tints ? block_padded(width) * sizeof(guint16) : 0);
}

static gsize row_bytes(int width, DensityParts parts) {
  return first_share(width, parts) + block_padded(width) * parts.n_bins;
}

gsize density_bytes(int width, int height, DensityParts parts) {
  return row_bytes(width, parts) * (height > 1 ? block_padded(height) : 1);
}

Density *density_new(int width, int height, DensityParts parts, gboolean on_disk, GError **error) {
  g_autoptr(Density) density = g_atomic_rc_box_new0(Density);
  density->width = width;
  density->height = height;
  density->parts = parts;
  return row_store_init(&density->rows, row_bytes(width, parts), block_padded(height), on_disk,
                        error)
             ? g_steal_pointer(&density)
             : NULL;
}

Density *density_ref(Density *density) {
  return g_atomic_rc_box_acquire(density);
}

static void density_clear(gpointer data) {
  row_store_clear(&((Density *)data)->rows);
}

void density_unref(Density *density) {
  g_atomic_rc_box_release_full(density, density_clear);
}

typedef struct {
  Density *density;
  const Counts *counts;
  int top;
  atomic_int failure; /* an errno */
} Reduction;

typedef struct {
  CensusPart census;
  guint64 hits;
} Totals;

/* Leaves the shares 0 where the cell's tint says all: it has only one piece, or its points are from
 * a checkpoint without bins. */
static void share_out(const Counts *counts, gsize cell, guint8 tint, guint8 *shares) {
  const int n_bins = counts->pieces.n_bins, own = counts->pieces.bin_of_tint[tint];
  const guint64 hits = counts->channels[CHANNEL_HITS][cell];
  guint64 bins[MAX_BINS], total = 0;
  for (int bin = 0; bin < n_bins; bin++)
    total += bins[bin] =
        counts->channels[CHANNEL_BINS + bin / BINS_PER_CHANNEL][bin_cell(cell, bin)];
  const gboolean is_pure = own < n_bins && counts->channels[CHANNEL_TINTS][cell] == hits * tint &&
                           bins[own] >= MIN(hits, total);
  if (is_pure || total == 0)
    return;
  const float scale = G_MAXUINT8 / (float)(gint64)total;
  for (int bin = 0; bin < n_bins; bin++)
    shares[bin] = (guint8)lrintf((float)(gint64)bins[bin] * scale);
}

static guint16 mean_of(guint64 sum, guint64 hits) {
  return (guint16)((double)(gint64)sum / (double)(gint64)hits * MEAN_STEPS + 0.25);
}

/* For the row of a block that begins at `cell`, and at column `x` of `tints`. */
static void reduce_colors(const Counts *counts, gsize cell, guint16 *tints, gsize x) {
  guint8 *shares = (guint8 *)(tints + block_padded(counts->width));
  for (const gsize end = x + BLOCK_SIDE; x < end; x++, cell++) {
    const guint64 hits = counts->channels[CHANNEL_HITS][cell];
    if (!hits)
      continue;
    tints[x] = mean_of(counts->channels[CHANNEL_TINTS][cell], hits);
    if (counts->pieces.n_bins > 0)
      share_out(counts, cell, (guint8)(tints[x] / MEAN_STEPS), shares + x * counts->pieces.n_bins);
  }
}

/* The same for the depths. */
static void reduce_depths(const Counts *counts, gsize cell, guint8 *depths, gsize x) {
  if (counts->depth == DEPTH_NEAREST) {
    memcpy(depths + x * sizeof(Blip), counts->blips + cell, BLOCK_SIDE * sizeof(Blip));
    return;
  }
  const guint64 *hits = counts->channels[CHANNEL_HITS] + cell,
                *sums = counts->channels[CHANNEL_DEPTH] + cell;
  for (int i = 0; i < BLOCK_SIDE; i++)
    if (hits[i])
      ((guint16 *)depths)[x + i] = mean_of(sums[i], hits[i]);
}

/* `rows` is zeroed. */
static void reduce_block_row(const Counts *counts, int block_row, DensityParts parts, guint8 *rows,
                             Totals *totals) {
  const gsize stride = row_bytes(counts->width, parts);
  guint64 sum = 0;
  for (gsize across = 0; across < (gsize)counts->blocks_across; across++) {
    const gsize block = (gsize)block_row * counts->blocks_across + across;
    for (gsize row = 0; counts->touched[block] && row < BLOCK_SIDE; row++) {
      const gsize cell = block * BLOCK_CELLS + row * BLOCK_SIDE;
      const guint64 *hits = counts->channels[CHANNEL_HITS] + cell;
      CountCode *codes = (CountCode *)(rows + row * stride) + across * BLOCK_SIDE;
      for (int i = 0; i < BLOCK_SIDE; i++) {
        codes[i] = code_of((float)(gint64)hits[i]);
        sum += hits[i];
      }
      census_count(&totals->census, codes, BLOCK_SIDE);
      if (parts.depth != DEPTH_NONE)
        reduce_depths(counts, cell, rows + row * stride + first_depth(counts->width),
                      across * BLOCK_SIDE);
      if (parts.has_tints)
        reduce_colors(counts, cell,
                      (guint16 *)(rows + row * stride + first_tint(counts->width, parts.depth)),
                      across * BLOCK_SIDE);
    }
  }
  totals->hits += sum;
}

static gboolean reduce_rows(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  Reduction *reduction = data;
  Density *density = reduction->density;
  const gsize size = row_bytes(density->width, density->parts) * BLOCK_SIDE;
  const int first = (int)task * BLOCK_ROWS_PER_TASK;
  const int end =
      MIN(first + BLOCK_ROWS_PER_TASK, (int)block_padded(reduction->counts->rows) / BLOCK_SIDE);
  g_autofree Totals *totals = g_new0(Totals, 1);
  g_assert(size > 0);
  for (int block_row = first; block_row < end; block_row++) {
    const gsize row = reduction->top + (gsize)block_row * BLOCK_SIDE;
    guint8 *place = row_store_place(&density->rows, row);
    g_autofree guint8 *scratch = place ? NULL : g_malloc0(size);
    reduce_block_row(reduction->counts, block_row, density->parts, place ? place : scratch, totals);
    const int failure = place ? 0 : row_store_write(&density->rows, row, BLOCK_SIDE, scratch);
    if (failure)
      reduction->failure = failure;
  }
  __atomic_fetch_add(&density->hits, totals->hits, __ATOMIC_RELAXED);
  census_add(&density->census, &totals->census);
  return reduction->failure == 0;
}

gboolean density_add(Density *density, const Counts *counts, int top, GError **error) {
  g_assert(top % BLOCK_SIDE == 0);
  Reduction reduction = {density, counts, top};
  parallel_for((counts->rows - 1) / (BLOCK_SIDE * BLOCK_ROWS_PER_TASK) + 1, parallel_threads(),
               reduce_rows, &reduction);
  return reduction.failure == 0 || row_store_fail(&density->rows, reduction.failure, error);
}

DensityCells density_cells(const Density *density, int row, int column, int n, guint8 *scratch) {
  const DensityParts parts = density->parts;
  const RowStore *rows = &density->rows;
  const int width = density->width;
  const gsize skipped = column * sizeof(guint16), size = n * sizeof(guint16);
  DensityCells cells = {row_store_part(rows, row, skipped, size, scratch)};
  if (parts.depth == DEPTH_MEAN)
    cells.nearness =
        row_store_part(rows, row, first_depth(width) + skipped, size, scratch + first_depth(n));
  if (parts.has_tints)
    cells.tints = row_store_part(rows, row, first_tint(width, parts.depth) + skipped, size,
                                 scratch + first_tint(n, parts.depth));
  if (parts.n_bins > 0)
    cells.shares =
        row_store_part(rows, row, first_share(width, parts) + (gsize)column * parts.n_bins,
                       (gsize)n * parts.n_bins, scratch + first_share(n, parts));
  return cells;
}

void density_read_blips(const Density *density, int row, int column, int n, Blip *blips) {
  row_store_read_part(&density->rows, row, first_depth(density->width) + column * sizeof(Blip),
                      n * sizeof(Blip), blips);
}
