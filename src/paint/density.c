#include "paint/density.h"

#include "base/parallel.h"
#include "engine/coloring.h"

#include <math.h>
#include <stdatomic.h>

enum { BLOCK_ROWS_PER_TASK = 8 };

DensityParts density_parts_of(const Scene *scene) {
  const int n_bins = pieces_of(scene).n_bins;
  const gboolean has_tints = tally_class_of(scene, n_bins)->n_channels > CHANNEL_TINTS;
  return (DensityParts){has_tints ? 1 + n_bins : 0, scene_depth_kind(scene)};
}

/* These three are places in a row, in bytes. */
static gsize first_depth(int width) {
  return block_padded(width) * sizeof(guint16);
}

static gsize first_tint(int width, DepthKind depth) {
  return first_depth(width) +
         block_padded(width) * (depth == DEPTH_NEAREST ? sizeof(Blip) : depth == DEPTH_MEAN);
}

static gsize row_bytes(int width, DensityParts parts) {
  return first_tint(width, parts.depth) + block_padded(width) * parts.color_bytes;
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

/* A float's exponent and the first seven bits of its mantissa, read as one whole number, rise like
 * its logarithm. A count of 1 gives 1, and 0 gives a negative number, which is masked to 0. */
static guint16 encode(guint64 count) {
  const union {
    float real;
    gint32 bits;
  } number = {(float)(gint64)count};
  const int code = (number.bits >> 16) - 127 * DENSITY_CODES_PER_OCTAVE + 1;
  return (guint16)(code & ~(code >> 31));
}

double density_code_count(int code) {
  const int step = (code - 1) % DENSITY_CODES_PER_OCTAVE;
  return ldexp(1 + (double)step / DENSITY_CODES_PER_OCTAVE, (code - 1) / DENSITY_CODES_PER_OCTAVE);
}

typedef struct {
  Density *density;
  const Counts *counts;
  int top;
  atomic_int failure; /* an errno */
} Reduction;

/* Neighboring cells mostly have the same code, and additions to one counter wait for each other.
 * So even and odd cells have a histogram each. */
typedef struct {
  guint32 histograms[2][DENSITY_CODES];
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

/* For the row of a block that begins at `cell`, and at column `x` of `colors`. */
static void reduce_colors(const Counts *counts, gsize cell, guint8 *colors, gsize x) {
  guint8 *shares = colors + block_padded(counts->width);
  for (const gsize end = x + BLOCK_SIDE; x < end; x++, cell++) {
    const guint64 hits = counts->channels[CHANNEL_HITS][cell];
    if (!hits)
      continue;
    colors[x] = (guint8)((counts->channels[CHANNEL_TINTS][cell] + hits / 2) / hits);
    if (counts->pieces.n_bins > 0)
      share_out(counts, cell, colors[x], shares + x * counts->pieces.n_bins);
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
      depths[x + i] = (guint8)((sums[i] + hits[i] / 2) / hits[i]);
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
      guint16 *codes = (guint16 *)(rows + row * stride) + across * BLOCK_SIDE;
      for (int i = 0; i < BLOCK_SIDE; i++) {
        codes[i] = encode(hits[i]);
        totals->histograms[i % 2][codes[i]]++;
        sum += hits[i];
      }
      if (parts.depth != DEPTH_NONE)
        reduce_depths(counts, cell, rows + row * stride + first_depth(counts->width),
                      across * BLOCK_SIDE);
      if (parts.color_bytes > 0)
        reduce_colors(counts, cell, rows + row * stride + first_tint(counts->width, parts.depth),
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
  for (int code = 1; code < DENSITY_CODES; code++) {
    const guint32 cells = totals->histograms[0][code] + totals->histograms[1][code];
    if (cells)
      __atomic_fetch_add(&density->histogram[code], cells, __ATOMIC_RELAXED);
  }
  return reduction->failure == 0;
}

gboolean density_add(Density *density, const Counts *counts, int top, GError **error) {
  g_assert(top % BLOCK_SIDE == 0);
  Reduction reduction = {density, counts, top};
  parallel_for((counts->rows - 1) / (BLOCK_SIDE * BLOCK_ROWS_PER_TASK) + 1, parallel_threads(),
               reduce_rows, &reduction);
  return reduction.failure == 0 || row_store_fail(&density->rows, reduction.failure, error);
}

DensityRow density_row(const Density *density, int row, guint8 *scratch) {
  const guint8 *bytes = row_store_read(&density->rows, row, scratch);
  const gsize width = block_padded(density->width);
  const guint8 *tints = bytes + first_tint(density->width, density->parts.depth);
  return (DensityRow){
      .codes = (const guint16 *)bytes,
      .nearness = density->parts.depth == DEPTH_MEAN ? bytes + first_depth(density->width) : NULL,
      .tints = tints,
      .shares = density->parts.color_bytes > 1 ? tints + width : NULL};
}

void density_read_blips(const Density *density, int row, int column, int n, Blip *blips) {
  row_store_read_part(&density->rows, row, first_depth(density->width) + column * sizeof(Blip),
                      n * sizeof(Blip), blips);
}

guint64 density_occupied_cells(const Density *density) {
  guint64 cells = 0;
  for (int code = 1; code < DENSITY_CODES; code++)
    cells += density->histogram[code];
  return cells;
}
