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

/* What is left to do for the waiting points, after their chore. */
typedef enum { LEFT_NOTHING, LEFT_COUNTING, LEFT_FETCHING_AND_COUNTING } Left;

static Left left_of(const Chore *chore) {
  if (chore->kind == CHORE_COUNT)
    return chore->is_done ? LEFT_NOTHING : LEFT_COUNTING;
  return chore->is_done ? LEFT_COUNTING : LEFT_FETCHING_AND_COUNTING;
}

/* Near the chunk's end these are the first points of the next, whose cells are known by then. */
static int points_ahead_of(int first) {
  return (first + 64) % CHUNK_POINTS;
}

/* The grid and the camera are copies, which the compiler knows that no counter overlaps. */
SIMD_INLINE void add_hits_with(Tally *self, const Camera camera, const double *x, const double *y,
                               gboolean is_rotated) {
  const Grid grid = self->grid;
  const Words spare = spare_cells(&grid);
  Chore chore = self->chore;
  const Left left = left_of(&chore);
  for (int first = 0; first < CHUNK_POINTS; first += AT_A_TIME) {
    const Words located = locate(&grid, &camera, x + first, y + first, spare, is_rotated);
    if (left == LEFT_FETCHING_AND_COUNTING)
      chore_fetch(&chore, points_ahead_of(first), AT_A_TIME, 1);
    if (left != LEFT_NOTHING)
      chore_count(&chore, first, AT_A_TIME);
    WORDS(self->cells, first) = located;
  }
  self->chore.overflow = chore.overflow;
}

static void add_hits(Tally *self, const Camera *camera, const double *x, const double *y) {
  /* A constant in each call takes the branch out of the loop. */
  if (is_rotating(camera))
    add_hits_with(self, *camera, x, y, TRUE);
  else
    add_hits_with(self, *camera, x, y, FALSE);
}

static void add_nearest(Tally *tally, const Camera *shared, const double *x, const double *y) {
  const Camera camera = *shared;
  const Grid grid = tally->grid;
  const Words spare = spare_cells(&grid);
  const gboolean is_rotated = is_rotating(&camera);
  guint32 *packed = tally->words, *overflow = tally->chore.overflow;
  for (gsize first = 0; first < CHUNK_POINTS; first += AT_A_TIME) {
    const Words located = locate(&grid, &camera, x + first, y + first, spare, is_rotated);
#pragma GCC unroll 16
    for (gsize i = first; i < first + AT_A_TIME; i++) {
      const guint32 cell = tally->cells[i], blip = tally->increments[i];
      guint32 counter = packed[cell];
      __builtin_prefetch(&packed[tally->cells[(i + 48) % CHUNK_POINTS]], 1);
      if (G_UNLIKELY((blip | MAX_TINT) >= counter)) {
        /* At the same height the greater tint wins, so that the order makes no difference. */
        if (blip > (counter | MAX_TINT) || (guint8)blip > tally->nearest_tints[cell])
          tally->nearest_tints[cell] = (guint8)blip;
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
  tally->chore.overflow = overflow;
}

/* The hits have just overflowed to 0, so all that is left in the counter is the sum of tints. */
static __attribute__((cold, noinline)) void carry_packed(Tally *self, guint32 cell) {
  totals_carry(self->totals, CHANNEL_HITS, cell, PACKED_HITS_PER_CARRY);
  totals_carry(self->totals, CHANNEL_TINTS, cell, self->words[cell]);
  self->words[cell] = 0;
}

static __attribute__((cold, noinline)) void carry_bin(Tally *self, guint32 cell, guint8 tint) {
  const int bin = self->pieces->bin_of_tint[tint];
  if (bin != NO_BIN)
    totals_carry(self->totals, CHANNEL_BINS + bin / BINS_PER_CHANNEL, bin_cell(cell, bin),
                 G_MAXUINT16 + 1);
}

SIMD_INLINE guint16 *bin_of_point(const Tally *self, gsize point) {
  return self->bins_of_tint[(guint8)self->increments[point]] + bin_cell(self->cells[point], 0);
}

/* With two counters for each point, a large picture would spend most of its time waiting for
 * memory. So those of a later point are fetched meanwhile. */
SIMD_INLINE void count_in_bin(Tally *self, gsize point) {
  const gsize later = (point + 32) % CHUNK_POINTS;
  __builtin_prefetch(&self->words[self->cells[later]], 1);
  __builtin_prefetch(bin_of_point(self, later), 1);
  if (G_UNLIKELY(++*bin_of_point(self, point) == 0))
    carry_bin(self, self->cells[point], (guint8)self->increments[point]);
}

SIMD_INLINE void add_tinted_with(Tally *self, const Camera camera, const double *x, const double *y,
                                 gboolean has_bins) {
  const Grid grid = self->grid;
  const Words spare = spare_cells(&grid);
  const gboolean is_rotated = is_rotating(&camera);
  guint32 *packed = self->words;
  const Chore chore = self->chore;
  for (gsize first = 0; first < CHUNK_POINTS; first += AT_A_TIME) {
    const Words located = locate(&grid, &camera, x + first, y + first, spare, is_rotated);
    guint32 *cells = self->cells + first;
    if (!has_bins && !chore.is_done)
      chore_fetch(&chore, points_ahead_of((int)first), AT_A_TIME, sizeof(guint32));
#pragma GCC unroll 16
    for (int i = 0; i < AT_A_TIME; i++) {
      const guint32 cell = cells[i], increment = self->increments[first + i];
      if (G_UNLIKELY(__builtin_add_overflow(packed[cell], increment, &packed[cell])))
        carry_packed(self, cell);
      if (has_bins)
        count_in_bin(self, first + i);
    }
    *(Words *)cells = located;
  }
}

static void add_tinted(Tally *self, const Camera *camera, const double *x, const double *y) {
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

static gboolean has_block(const Tally *tally, gsize block) {
  Longs any = {0};
  for (const Digit *digit = tally->digits;
       digit < tally->digits + tally->n_digits && digit->channel == CHANNEL_HITS; digit++) {
    const gsize size = (gsize)BLOCK_CELLS * digit->counter_bytes;
    const guint8 *counters = (const guint8 *)digit->counters + block * size;
    for (gsize i = 0; i < size; i += sizeof any)
      any |= LONGS(counters, i);
  }
  return simd_any_set((Mask)any);
}

typedef guint64 Line
    __attribute__((vector_size(BLOCK_SIDE * sizeof(guint64)), aligned(8), may_alias));

#define READ_DIGIT(type)                                                                           \
  for (gsize line = 0; line < lines.n; line++) {                                                   \
    typedef type Counters __attribute__((vector_size(BLOCK_SIDE * sizeof(type)), may_alias));      \
    const Counters *counters =                                                                     \
        (const Counters *)((const type *)digit.counters + lines.first + line * lines.stride);      \
    ((Line *)values)[line] +=                                                                      \
        (__builtin_convertvector(*counters, Line) & digit.mask) >> digit.down << digit.up;         \
  }

static void read_digit(const Digit digit, CellLines lines, guint64 *values) {
  if (digit.counter_bytes == sizeof(guint8))
    READ_DIGIT(guint8)
  else if (digit.counter_bytes == sizeof(guint16))
    READ_DIGIT(guint16)
  else
    READ_DIGIT(guint32)
}

static void read_blips(const Tally *tally, CellLines lines, guint64 *restrict values) {
  for (gsize line = 0; line < lines.n; line++, values += BLOCK_SIDE) {
    const guint32 *words = tally->words + lines.first + line * lines.stride;
    const guint8 *tints = tally->nearest_tints + lines.first + line * lines.stride;
    for (int i = 0; i < BLOCK_SIDE; i++)
      values[i] = MAX(values[i], (words[i] & ~(guint32)MAX_TINT) | tints[i]);
  }
}

static void read_channel(const Tally *tally, Channel channel, CellLines lines, guint64 *values) {
  if (channel == CHANNEL_DEPTH && tally->nearest_tints)
    read_blips(tally, lines, values);
  for (int i = 0; i < tally->n_digits; i++)
    if (tally->digits[i].channel == channel)
      read_digit(tally->digits[i], lines, values);
}

const CountKernel SIMD_NAME(count_kernel) = {
    .add_hits = add_hits,
    .add_nearest = add_nearest,
    .add_tinted = add_tinted,
    .tint_by_pick = tint_by_pick,
    .tint_by_speed = tint_by_speed,
    .has_block = has_block,
    .read = read_channel,
};
