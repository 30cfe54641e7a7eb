#include "paint/density.h"

#include "base/parallel.h"
#include "base/progress.h"
#include "engine/coloring.h"
#include "paint/plate-kernel.h"

#include <math.h>
#include <stdatomic.h>

enum { BLOCK_ROWS_PER_TASK = 8 };

/* Rows that go to the disk pass through memory so many columns at a time. */
enum { BUFFERED_COLUMNS = 4096 };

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
} Summary;

/* Leaves the shares 0 where the cell's tint says all: it has only one piece, or its points are from
 * a checkpoint without bins. */
static void share_out(const Pieces *pieces, const BlockCounts *block, gsize cell, guint8 tint,
                      guint8 *shares) {
  const int n_bins = pieces->n_bins, own = pieces->bin_of_tint[tint];
  const guint64 hits = block->of[CHANNEL_HITS][cell];
  guint64 bins[MAX_BINS], total = 0;
  for (int bin = 0; bin < n_bins; bin++)
    total += bins[bin] = block->of[CHANNEL_BINS + bin / BINS_PER_CHANNEL][bin_cell(cell, bin)];
  const gboolean is_pure = own < n_bins && block->of[CHANNEL_TINTS][cell] == hits * tint &&
                           bins[own] >= MIN(hits, total);
  if (is_pure || total == 0)
    return;
  const float scale = G_MAXUINT8 / (float)(gint64)total;
  for (int bin = 0; bin < n_bins; bin++)
    shares[bin] = (guint8)lrintf((float)(gint64)bins[bin] * scale);
}

/* For the line of a block that begins at `cell`, and at column `x` of `tints`. */
static void share_line_out(const Counts *counts, const BlockCounts *block, gsize cell,
                           guint16 *tints, int width, gsize x) {
  const int n_bins = counts->pieces.n_bins;
  guint8 *shares = (guint8 *)(tints + block_padded(width));
  for (const gsize end = x + BLOCK_SIDE; n_bins > 0 && x < end; x++, cell++)
    if (block->of[CHANNEL_HITS][cell])
      share_out(&counts->pieces, block, cell, (guint8)(tints[x] / MEAN_STEPS), shares + x * n_bins);
}

/* `rows` is zeroed and `width` cells wide, and the block begins at its column `x`. */
static void reduce_block(const Counts *counts, const BlockCounts *block, DensityParts parts,
                         guint8 *rows, int width, gsize x, Summary *summary) {
  const PlateKernel *kernel = plate_kernel();
  const gsize stride = row_bytes(width, parts);
  const guint64 *hits = block->of[CHANNEL_HITS];
  CountCode codes[BLOCK_CELLS];
  guint16 tints[BLOCK_CELLS], nearness[BLOCK_CELLS];
  summary->hits += kernel->encode_hits(hits, codes, BLOCK_CELLS);
  census_count(&summary->census, codes, BLOCK_CELLS);
  if (parts.has_tints)
    kernel->find_means(block->of[CHANNEL_TINTS], hits, tints, BLOCK_CELLS);
  if (parts.depth == DEPTH_MEAN)
    kernel->find_means(block->of[CHANNEL_DEPTH], hits, nearness, BLOCK_CELLS);
  for (gsize cell = 0; cell < BLOCK_CELLS; cell += BLOCK_SIDE, rows += stride) {
    guint8 *depths = rows + first_depth(width);
    guint16 *row_tints = (guint16 *)(rows + first_tint(width, parts.depth));
    memcpy((CountCode *)rows + x, codes + cell, BLOCK_SIDE * sizeof *codes);
    if (parts.depth == DEPTH_MEAN)
      memcpy((guint16 *)depths + x, nearness + cell, BLOCK_SIDE * sizeof *nearness);
    for (gsize i = 0; parts.depth == DEPTH_NEAREST && i < BLOCK_SIDE; i++)
      ((Blip *)depths)[x + i] = (Blip)block->of[CHANNEL_DEPTH][cell + i];
    if (!parts.has_tints)
      continue;
    memcpy(row_tints + x, tints + cell, BLOCK_SIDE * sizeof *tints);
    share_line_out(counts, block, cell, row_tints, width, x);
  }
}

/* The `width` columns from `left` on, into zeroed `rows` of that width. */
static void reduce_block_row(const Reduction *reduction, int block_row, int left, int width,
                             guint8 *rows, Summary *summary) {
  const Counts *counts = reduction->counts;
  const gsize first = (gsize)block_row * counts->blocks_across + left / BLOCK_SIDE;
  BlockCounts block;
  for (gsize x = 0; x < (gsize)width; x += BLOCK_SIDE)
    if (counts_read_block(counts, first + x / BLOCK_SIDE, &block))
      reduce_block(counts, &block, reduction->density->parts, rows, width, x, summary);
}

/* A row has up to four arrays, one after the other. These are their starts, and the row's end. */
enum { N_ROW_ARRAYS = 4 };

static gsize array_start(int array, int width, DensityParts parts) {
  return (gsize[N_ROW_ARRAYS + 1]){0, first_depth(width), first_tint(width, parts.depth),
                                   first_share(width, parts), row_bytes(width, parts)}[array];
}

/* `rows` is as reduce_block_row() leaves it. Returns an errno, or 0. */
static int write_columns(const Density *density, gsize top, int left, int width,
                         const guint8 *rows) {
  const DensityParts parts = density->parts;
  int failure = 0;
  for (int array = 0; array < N_ROW_ARRAYS; array++) {
    const gsize start = array_start(array, width, parts),
                size = array_start(array + 1, width, parts) - start;
    const gsize offset =
        array_start(array, density->width, parts) + size / block_padded(width) * left;
    for (gsize y = 0; size > 0 && !failure && y < BLOCK_SIDE; y++)
      failure = row_store_write_part(&density->rows, top + y, offset, size,
                                     rows + y * row_bytes(width, parts) + start);
  }
  return failure;
}

static void reduce_to_disk(Reduction *reduction, int block_row, gsize top, Summary *summary) {
  const Density *density = reduction->density;
  for (int left = 0; left < density->width; left += BUFFERED_COLUMNS) {
    const int width = MIN(BUFFERED_COLUMNS, density->width - left);
    g_autofree guint8 *rows = g_malloc0(density_bytes(width, BLOCK_SIDE, density->parts));
    reduce_block_row(reduction, block_row, left, width, rows, summary);
    const int failure = write_columns(density, top, left, width, rows);
    if (failure)
      reduction->failure = failure;
  }
}

static gboolean reduce_rows(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  Reduction *reduction = data;
  Density *density = reduction->density;
  const int first = (int)task * BLOCK_ROWS_PER_TASK;
  const int end =
      MIN(first + BLOCK_ROWS_PER_TASK, (int)block_padded(reduction->counts->rows) / BLOCK_SIDE);
  g_autofree Summary *summary = g_new0(Summary, 1);
  for (int block_row = first; block_row < end; block_row++) {
    const gsize row = reduction->top + (gsize)block_row * BLOCK_SIDE;
    guint8 *place = row_store_place(&density->rows, row);
    if (place)
      reduce_block_row(reduction, block_row, 0, density->width, place, summary);
    else
      reduce_to_disk(reduction, block_row, row, summary);
  }
  __atomic_fetch_add(&density->hits, summary->hits, __ATOMIC_RELAXED);
  census_add(&density->census, &summary->census);
  return reduction->failure == 0 && !work_is_cancelled();
}

gboolean density_add(Density *density, const Counts *counts, int top, GError **error) {
  g_assert(top % BLOCK_SIDE == 0);
  Reduction reduction = {density, counts, top};
  parallel_for((counts->rows - 1) / (BLOCK_SIDE * BLOCK_ROWS_PER_TASK) + 1, parallel_threads(),
               reduce_rows, &reduction);
  return work_check(error) &&
         (reduction.failure == 0 || row_store_fail(&density->rows, reduction.failure, error));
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
