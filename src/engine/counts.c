#include "engine/counts.h"

#include "base/pages.h"
#include "base/parallel.h"

enum { TILES_PER_TASK = 1024 };

static gsize n_cells(int width, int rows) {
  const gsize across = (width + TILE_SIDE - 1) / TILE_SIDE,
              down = (rows + TILE_SIDE - 1) / TILE_SIDE;
  return across * down * TILE_CELLS;
}

gsize counts_bytes(int width, int rows, gboolean tinted) {
  const gsize cells = n_cells(width, rows);
  return cells * sizeof(guint64) * (tinted ? 2 : 1) + cells / TILE_CELLS;
}

/* Small counts stay in the caches, where cores that carry into them would fight over the lines. */
static gboolean has_high_bytes(int width, int rows) {
  return n_cells(width, rows) <= 1 << 22;
}

gsize tally_bytes(int width, int rows, gboolean tinted) {
  return (n_cells(width, rows) + TALLY_SPARE_CELLS) * (tinted ? sizeof(guint32)
                                                       : has_high_bytes(width, rows) ? 2
                                                                                     : 1);
}

Counts *counts_new(int width, int rows, gboolean tinted, GError **error) {
  guint64 *block = pages_new(counts_bytes(width, rows, tinted), error);
  if (!block)
    return NULL;
  const gsize cells = n_cells(width, rows);
  Counts *counts = g_new(Counts, 1);
  *counts = (Counts){.width = width,
                     .rows = rows,
                     .tiles_across = (width + TILE_SIDE - 1) / TILE_SIDE,
                     .n_tiles = cells / TILE_CELLS,
                     .hits = block,
                     .tints = tinted ? block + cells : NULL,
                     .touched = (guint8 *)(block + cells * (tinted ? 2 : 1))};
  return counts;
}

void counts_free(Counts *counts) {
  pages_free(counts->hits, counts_bytes(counts->width, counts->rows, counts->tints != NULL));
  g_free(counts);
}

static gsize cell_at(const Counts *counts, int row, int column) {
  const gsize tile = (gsize)(row / TILE_SIDE) * counts->tiles_across + column / TILE_SIDE;
  return tile * TILE_CELLS + (gsize)(row % TILE_SIDE) * TILE_SIDE + column % TILE_SIDE;
}

void counts_read_row(const Counts *counts, int row, guint64 *hits, guint64 *tints) {
  for (int column = 0; column < counts->width; column++) {
    const gsize cell = cell_at(counts, row, column);
    const gboolean touched = counts->touched[cell / TILE_CELLS];
    hits[column] = touched ? counts->hits[cell] : 0;
    if (counts->tints)
      tints[column] = touched ? counts->tints[cell] : 0;
  }
}

void counts_add_row(Counts *counts, int row, const guint64 *hits, const guint64 *tints) {
  for (int column = 0; column < counts->width; column++) {
    if (!hits[column])
      continue;
    const gsize cell = cell_at(counts, row, column);
    counts->touched[cell / TILE_CELLS] = TRUE;
    counts->hits[cell] += hits[column];
    if (counts->tints)
      counts->tints[cell] += tints[column];
  }
}

void counts_carry(Counts *counts, guint32 cell, guint64 hits, guint64 tints) {
  const gsize tile = cell / TILE_CELLS;
  if (tile >= counts->n_tiles)
    return;
  /* Reading first keeps the flag's cache line shared between the cores. */
  if (!__atomic_load_n(&counts->touched[tile], __ATOMIC_RELAXED))
    __atomic_store_n(&counts->touched[tile], TRUE, __ATOMIC_RELAXED);
  __atomic_fetch_add(&counts->hits[cell], hits, __ATOMIC_RELAXED);
  if (counts->tints)
    __atomic_fetch_add(&counts->tints[cell], tints, __ATOMIC_RELAXED);
}

Tally *tally_new(const Counts *counts, GError **error) {
  gpointer block =
      pages_new(tally_bytes(counts->width, counts->rows, counts->tints != NULL), error);
  if (!block)
    return NULL;
  Tally *tally = g_aligned_alloc0(1, sizeof(Tally), _Alignof(Tally));
  if (counts->tints)
    tally->tinted = block;
  else
    tally->plain = block;
  if (tally->plain && has_high_bytes(counts->width, counts->rows))
    tally->high = tally->plain + counts->n_tiles * TILE_CELLS + TALLY_SPARE_CELLS;
  return tally;
}

void tally_free(Tally *tally, const Counts *counts) {
  pages_free(counts->tints ? (gpointer)tally->tinted : (gpointer)tally->plain,
             tally_bytes(counts->width, counts->rows, counts->tints != NULL));
  g_aligned_free(tally);
}

static void carry_high(Tally *tally, Counts *counts) {
  for (int i = 0; i < tally->n_carries; i++)
    if (++tally->high[tally->carries[i]] == 0)
      counts_carry(counts, tally->carries[i], G_MAXUINT16 + 1, 0);
}

static void carry_shared(const Tally *tally, Counts *counts) {
  /* An atomic add waits out its cache miss alone; fetched ahead, the misses overlap. */
  enum { AHEAD = 24 };
  for (int i = -AHEAD; i < tally->n_carries; i++) {
    if (i + AHEAD < tally->n_carries)
      __builtin_prefetch(counts->hits + tally->carries[i + AHEAD], 1);
    if (i >= 0)
      counts_carry(counts, tally->carries[i], G_MAXUINT8 + 1, 0);
  }
}

void tally_carry(Tally *tally, Counts *counts) {
  if (tally->high)
    carry_high(tally, counts);
  else
    carry_shared(tally, counts);
  tally->n_carries = 0;
}

static gboolean collect_plain(guint8 *restrict from, guint64 *restrict hits, int shift) {
  guint8 any = 0;
  for (int i = 0; i < TILE_CELLS; i++)
    any |= from[i];
  if (!any)
    return FALSE;
  for (int i = 0; i < TILE_CELLS; i++)
    hits[i] += (guint64)from[i] << shift;
  memset(from, 0, TILE_CELLS);
  return TRUE;
}

static gboolean collect_tinted(guint32 *restrict from, guint64 *restrict hits,
                               guint64 *restrict tints) {
  guint32 any = 0;
  for (int i = 0; i < TILE_CELLS; i++)
    any |= from[i];
  if (!any)
    return FALSE;
  for (int i = 0; i < TILE_CELLS; i++) {
    hits[i] += from[i] >> TINTED_HIT_SHIFT;
    tints[i] += from[i] & ((1U << TINTED_HIT_SHIFT) - 1);
  }
  memset(from, 0, TILE_CELLS * sizeof(guint32));
  return TRUE;
}

typedef struct {
  Counts *counts;
  Tally *const *tallies;
  int n_tallies;
} Collection;

static gboolean collect_tiles(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  const Collection *collection = data;
  Counts *counts = collection->counts;
  const gsize end = MIN((task + 1) * TILES_PER_TASK, counts->n_tiles);
  for (gsize tile = task * TILES_PER_TASK; tile < end; tile++) {
    const gsize cell = tile * TILE_CELLS;
    for (int i = 0; i < collection->n_tallies; i++) {
      const Tally *tally = collection->tallies[i];
      if (counts->tints
              ? collect_tinted(tally->tinted + cell, counts->hits + cell, counts->tints + cell)
              : collect_plain(tally->plain + cell, counts->hits + cell, 0))
        counts->touched[tile] = TRUE;
      if (tally->high && collect_plain(tally->high + cell, counts->hits + cell, 8))
        counts->touched[tile] = TRUE;
    }
  }
  return TRUE;
}

void counts_collect(Counts *counts, Tally *const *tallies, int n_tallies) {
  for (int i = 0; i < n_tallies; i++)
    tally_carry(tallies[i], counts);
  Collection collection = {counts, tallies, n_tallies};
  parallel_for(counts->n_tiles / TILES_PER_TASK + 1, parallel_threads(), collect_tiles,
               &collection);
}
