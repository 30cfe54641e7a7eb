#include "paint/density.h"

#include "base/error.h"
#include "base/folders.h"
#include "base/large-memory.h"
#include "base/parallel.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <math.h>
#include <stdatomic.h>

enum { BLOCK_ROWS_PER_TASK = 8 };

static gsize row_bytes(int width, gboolean is_tinted) {
  return block_padded(width) * (sizeof(guint16) + (is_tinted ? 1 : 0));
}

gsize density_bytes(int width, int height, gboolean is_tinted) {
  return row_bytes(width, is_tinted) * (height > 1 ? block_padded(height) : 1);
}

static gboolean fail_file(const Density *density, int code, GError **error) {
  g_autofree char *size =
      g_format_size(density_bytes(density->width, density->height, density->is_tinted));
  return fail(
      error, STIPPLE_ERROR_FAILED,
      _("a picture this large needs a temporary file of %s in %s (set TMPDIR to move it): %s"),
      size, temporary_folder(), g_strerror(code));
}

static gboolean open_file(Density *density, gsize size, GError **error) {
  density->file = open_scratch_file();
  if (density->file < 0)
    return fail_file(density, errno, error);
  const int code = posix_fallocate(density->file, 0, (off_t)size);
  return code == 0 || fail_file(density, code, error);
}

static gsize memory_size(const Density *density) {
  return row_bytes(density->width, density->is_tinted) * block_padded(density->height);
}

Density *density_new(int width, int height, gboolean is_tinted, gboolean on_disk, GError **error) {
  g_autoptr(Density) density = g_atomic_rc_box_new0(Density);
  density->width = width;
  density->height = height;
  density->is_tinted = is_tinted;
  density->file = -1;
  if (on_disk)
    return open_file(density, memory_size(density), error) ? g_steal_pointer(&density) : NULL;
  density->rows = large_alloc(memory_size(density), error);
  return density->rows ? g_steal_pointer(&density) : NULL;
}

Density *density_ref(Density *density) {
  return g_atomic_rc_box_acquire(density);
}

static void density_clear(gpointer data) {
  Density *density = data;
  large_free(density->rows, memory_size(density));
  if (density->file >= 0)
    close(density->file);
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

static gboolean has_tints(const Counts *counts) {
  return counts->n_channels > CHANNEL_TINTS;
}

static void reduce_block_row(const Counts *counts, int block_row, guint8 *rows, Totals *totals) {
  const gsize stride = row_bytes(counts->width, has_tints(counts));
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
      guint8 *tints = rows + row * stride + first_tint + across * BLOCK_SIDE;
      for (int i = 0; has_tints(counts) && i < BLOCK_SIDE; i++)
        tints[i] =
            hits[i] ? (guint8)((counts->channels[CHANNEL_TINTS][cell + i] + hits[i] / 2) / hits[i])
                    : 0;
    }
  }
  totals->hits += sum;
}

static gboolean reduce_rows(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  Reduction *reduction = data;
  Density *density = reduction->density;
  const gsize size = row_bytes(density->width, density->is_tinted) * BLOCK_SIDE;
  const int first = (int)task * BLOCK_ROWS_PER_TASK;
  const int end =
      MIN(first + BLOCK_ROWS_PER_TASK, (int)block_padded(reduction->counts->rows) / BLOCK_SIDE);
  g_autofree Totals *totals = g_new0(Totals, 1);
  g_assert(size > 0);
  for (int block_row = first; block_row < end; block_row++) {
    const gsize offset = (reduction->top / BLOCK_SIDE + block_row) * size;
    g_autofree guint8 *scratch = density->rows ? NULL : g_malloc0(size);
    reduce_block_row(reduction->counts, block_row, density->rows ? density->rows + offset : scratch,
                     totals);
    const ssize_t written =
        scratch ? pwrite(density->file, scratch, size, (off_t)offset) : (ssize_t)size;
    if (written != (ssize_t)size)
      reduction->failure = written < 0 ? errno : ENOSPC;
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
  return reduction.failure == 0 || fail_file(density, reduction.failure, error);
}

DensityRow density_row(const Density *density, int row, guint8 *scratch) {
  const gsize size = row_bytes(density->width, density->is_tinted), offset = row * size;
  const guint8 *bytes = density->rows ? density->rows + offset : scratch;
  if (!density->rows && pread(density->file, scratch, size, (off_t)offset) != (ssize_t)size)
    g_error("the temporary file cannot be read back: %s", g_strerror(errno));
  return (DensityRow){(const guint16 *)bytes,
                      bytes + block_padded(density->width) * sizeof(guint16)};
}

guint64 density_occupied_cells(const Density *density) {
  guint64 cells = 0;
  for (int code = 1; code < DENSITY_CODES; code++)
    cells += density->histogram[code];
  return cells;
}
