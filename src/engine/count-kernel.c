/* Built once for each CPU level. */
#include "engine/count-kernel.h"

#include "base/simd.h"

enum { AT_A_TIME = 2 * SIMD_WIDTH }; /* the lanes of a vector of Words */

G_STATIC_ASSERT((int)AT_A_TIME <= (int)SPARE_CELLS);

/* The numbers of the cells that AT_A_TIME points land in, or `spare` for those out of view. */
SIMD_INLINE Words locate(const Grid *grid, const Camera *c, const double *x, const double *y,
                         Words spare, gboolean is_rotated) {
  Reals across[2], down[2];
  for (gsize i = 0; i < 2; i++) {
    const Reals dx = REALS(x, i * SIMD_WIDTH) - c->center.x,
                dy = REALS(y, i * SIMD_WIDTH) - c->center.y;
    across[i] = c->xx * dx + (c->half_width + SIMD_FLOOR_BIAS);
    down[i] = c->yy * dy + (c->half_height + SIMD_FLOOR_BIAS - grid->top);
    if (is_rotated) {
      across[i] += c->xy * dy;
      down[i] += c->yx * dx;
    }
  }
  const Words column = simd_biased_floor(across[0], across[1]),
              row = simd_biased_floor(down[0], down[1]);
  const Words inside = (Words)((column < grid->width) & (row < grid->rows));
  /* cell_at() of counts.c, with masks in place of divisions. */
  const guint32 within = BLOCK_SIDE - 1;
  const Words cell = (row & ~within) * grid->padded_width +
                     ((row & within) | (column & ~within)) * BLOCK_SIDE + (column & within);
  return (cell & inside) | (spare & ~inside);
}

SIMD_INLINE Words spare_cells(const Grid *grid) {
  Words spare = {0};
  for (guint32 i = 0; i < AT_A_TIME; i++)
    spare[i] = grid->spare + i;
  return spare;
}

static gboolean is_rotating(const Camera *camera) {
  return camera->xy != 0 || camera->yx != 0;
}

/* The grid and the camera are copies, which the compiler knows that no counter overlaps. */
SIMD_INLINE void add_hits_with(HitTally *self, const Camera camera, const double *x,
                               const double *y, gboolean is_rotated) {
  const Grid grid = self->tally.grid;
  const Words spare = spare_cells(&grid);
  guint8 *low = self->low;
  guint32 *overflow = self->overflows + self->n_overflows;
  for (gsize first = 0; first < CHUNK_POINTS; first += AT_A_TIME) {
    const Words located = locate(&grid, &camera, x + first, y + first, spare, is_rotated);
    guint32 *cells = self->tally.cells + first;
#pragma GCC unroll 16
    for (int i = 0; i < AT_A_TIME; i++) {
      const guint32 cell = cells[i];
      if (G_UNLIKELY(++low[cell] == 0))
        *overflow++ = cell;
    }
    *(Words *)cells = located;
  }
  self->n_overflows = (int)(overflow - self->overflows);
}

static void add_hits(HitTally *self, const Camera *camera, const double *x, const double *y) {
  /* A constant in each call takes the branch out of the loop. */
  if (is_rotating(camera))
    add_hits_with(self, *camera, x, y, TRUE);
  else
    add_hits_with(self, *camera, x, y, FALSE);
}

static void add_nearest(NearestTally *self, const Camera *shared, const double *x,
                        const double *y) {
  const Camera camera = *shared;
  Tally *tally = &self->hits.tally;
  const Grid grid = tally->grid;
  const Words spare = spare_cells(&grid);
  const gboolean is_rotated = is_rotating(&camera);
  guint32 *packed = self->packed, *overflow = self->hits.overflows + self->hits.n_overflows;
  for (gsize first = 0; first < CHUNK_POINTS; first += AT_A_TIME) {
    const Words located = locate(&grid, &camera, x + first, y + first, spare, is_rotated);
#pragma GCC unroll 16
    for (gsize i = first; i < first + AT_A_TIME; i++) {
      const guint32 cell = tally->cells[i], blip = tally->increments[i];
      guint32 counter = packed[cell];
      __builtin_prefetch(&packed[tally->cells[(i + 48) % CHUNK_POINTS]], 1);
      if (G_UNLIKELY((blip | MAX_TINT) >= counter)) {
        /* At the same height the greater tint wins, so that the order makes no difference. */
        if (blip > (counter | MAX_TINT) || (guint8)blip > self->tints[cell])
          self->tints[cell] = (guint8)blip;
        counter = (blip & ~(guint32)MAX_TINT) | (counter & MAX_TINT);
      }
      if (G_UNLIKELY((guint8)++counter == 0)) {
        counter -= MAX_TINT + 1;
        *overflow++ = cell;
      }
      packed[cell] = counter;
    }
    WORDS(tally->cells, first) = located;
  }
  self->hits.n_overflows = (int)(overflow - self->hits.overflows);
}

/* The hits have just overflowed to 0, so all that is left in the counter is the sum of tints. */
static __attribute__((cold, noinline)) void carry_packed(TintTally *self, guint32 cell) {
  counts_add(self->tally.counts, CHANNEL_HITS, cell, 1U << (32 - PACKED_HIT_SHIFT));
  counts_add(self->tally.counts, CHANNEL_TINTS, cell, self->packed[cell]);
  self->packed[cell] = 0;
}

static __attribute__((cold, noinline)) void carry_bin(TintTally *self, guint32 cell, guint8 tint) {
  const int bin = self->tally.counts->pieces.bin_of_tint[tint];
  if (bin != NO_BIN)
    counts_add(self->tally.counts, CHANNEL_BINS + bin / BINS_PER_CHANNEL, bin_cell(cell, bin),
               G_MAXUINT16 + 1);
}

SIMD_INLINE guint16 *bin_of_point(const TintTally *self, gsize point) {
  return self->bins_of_tint[(guint8)self->tally.increments[point]] +
         bin_cell(self->tally.cells[point], 0);
}

/* With two counters for each point, a large picture would spend most of its time waiting for
 * memory. So those of a later point are fetched meanwhile. */
SIMD_INLINE void count_in_bin(TintTally *self, gsize point) {
  const gsize later = (point + 32) % CHUNK_POINTS;
  __builtin_prefetch(&self->packed[self->tally.cells[later]], 1);
  __builtin_prefetch(bin_of_point(self, later), 1);
  if (G_UNLIKELY(++*bin_of_point(self, point) == 0))
    carry_bin(self, self->tally.cells[point], (guint8)self->tally.increments[point]);
}

SIMD_INLINE void add_tinted_with(TintTally *self, const Camera camera, const double *x,
                                 const double *y, gboolean has_bins) {
  const Grid grid = self->tally.grid;
  const Words spare = spare_cells(&grid);
  const gboolean is_rotated = is_rotating(&camera);
  guint32 *packed = self->packed;
  for (gsize first = 0; first < CHUNK_POINTS; first += AT_A_TIME) {
    const Words located = locate(&grid, &camera, x + first, y + first, spare, is_rotated);
    guint32 *cells = self->tally.cells + first;
#pragma GCC unroll 16
    for (int i = 0; i < AT_A_TIME; i++) {
      const guint32 cell = cells[i], increment = self->tally.increments[first + i];
      if (G_UNLIKELY(__builtin_add_overflow(packed[cell], increment, &packed[cell])))
        carry_packed(self, cell);
      if (has_bins)
        count_in_bin(self, first + i);
    }
    *(Words *)cells = located;
  }
}

static void add_tinted(TintTally *self, const Camera *camera, const double *x, const double *y) {
  if (self->bins_of_tint[0])
    add_tinted_with(self, *camera, x, y, TRUE);
  else
    add_tinted_with(self, *camera, x, y, FALSE);
}

static void tint_by_pick(const guint64 *restrict picks, int n_picks, guint32 *restrict increments) {
  const guint32 spacing = tint_spacing(n_picks);
  for (int i = 0; i < CHUNK_POINTS; i++)
    increments[i] = PACKED_HIT | ((guint32)picks[i] * spacing) >> 8;
}

/* Clamped, and ready for simd_biased_floor(). */
SIMD_INLINE Reals speed_tint(Reals x, Reals y, double slowest, double scale) {
  const Reals tint = (simd_sqrt(x * x + y * y) - slowest) * scale;
  return SIMD_FLOOR_BIAS + simd_select(tint > 0,
                                       simd_select(tint < MAX_TINT, tint, simd_splat(MAX_TINT)),
                                       simd_splat(0));
}

static void tint_by_speed(const double *jump_x, const double *jump_y, Range speeds,
                          guint32 *increments) {
  const double scale = (MAX_TINT + 1) / MAX(speeds.high - speeds.low, 1e-9);
  for (int i = 0, j = SIMD_WIDTH; i < CHUNK_POINTS; i += AT_A_TIME, j += AT_A_TIME)
    *(Words *)(increments + i) =
        (guint32)PACKED_HIT |
        simd_biased_floor(speed_tint(REALS(jump_x, i), REALS(jump_y, i), speeds.low, scale),
                          speed_tint(REALS(jump_x, j), REALS(jump_y, j), speeds.low, scale));
}

const CountKernel SIMD_NAME(count_kernel) = {
    .add_hits = add_hits,
    .add_nearest = add_nearest,
    .add_tinted = add_tinted,
    .tint_by_pick = tint_by_pick,
    .tint_by_speed = tint_by_speed,
};
