#include "paint/density.h"

#include "base/parallel.h"

#include <math.h>
#include <stdatomic.h>

enum { BLOCK_ROWS_PER_TASK = 8 };

int density_color_bytes(const Scene *scene) {
  return scene_color_by(scene) == COLOR_BY_DENSITY ? 0 : 1 + pieces_of(scene).n_bins;
}

static gsize row_bytes(int width, int color_bytes) {
  return block_padded(width) * (sizeof(guint16) + color_bytes);
}

gsize density_bytes(int width, int height, int color_bytes) {
  return row_bytes(width, color_bytes) * (height > 1 ? block_padded(height) : 1);
}

Density *density_new(int width, int height, int color_bytes, gboolean on_disk, GError **error) {
  g_autoptr(Density) density = g_atomic_rc_box_new0(Density);
  density->width = width;
  density->height = height;
  density->color_bytes = color_bytes;
  return row_store_init(&density->rows, row_bytes(width, color_bytes), block_padded(height),
                        on_disk, error)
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

/* `rows` is zeroed. */
static void reduce_block_row(const Counts *counts, int block_row, int color_bytes, guint8 *rows,
                             Totals *totals) {
  const gsize stride = row_bytes(counts->width, color_bytes);
  const gsize first_tint = block_padded(counts->width) * sizeof(guint16);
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
      if (color_bytes > 0)
        reduce_colors(counts, cell, rows + row * stride + first_tint, across * BLOCK_SIDE);
    }
  }
  totals->hits += sum;
}

static gboolean reduce_rows(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  Reduction *reduction = data;
  Density *density = reduction->density;
  const gsize size = row_bytes(density->width, density->color_bytes) * BLOCK_SIDE;
  const int first = (int)task * BLOCK_ROWS_PER_TASK;
  const int end =
      MIN(first + BLOCK_ROWS_PER_TASK, (int)block_padded(reduction->counts->rows) / BLOCK_SIDE);
  g_autofree Totals *totals = g_new0(Totals, 1);
  g_assert(size > 0);
  for (int block_row = first; block_row < end; block_row++) {
    const gsize row = reduction->top + (gsize)block_row * BLOCK_SIDE;
    guint8 *place = row_store_place(&density->rows, row);
    g_autofree guint8 *scratch = place ? NULL : g_malloc0(size);
    reduce_block_row(reduction->counts, block_row, density->color_bytes, place ? place : scratch,
                     totals);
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
  const guint8 *tints = bytes + width * sizeof(guint16);
  return (DensityRow){(const guint16 *)bytes, tints,
                      density->color_bytes > 1 ? tints + width : NULL};
}

guint64 density_occupied_cells(const Density *density) {
  guint64 cells = 0;
  for (int code = 1; code < DENSITY_CODES; code++)
    cells += density->histogram[code];
  return cells;
}
