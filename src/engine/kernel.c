#include "engine/kernel.h"

#include "base/simd.h"
#include "engine/orbit.h"

#define REALS(array, i) (*(Reals *)((array) + (i)))
#define LONGS(array, i) (*(Longs *)((array) + (i)))

/* xoshiro256+, by David Blackman and Sebastiano Vigna. */
typedef struct {
  Longs a, b, c, d;
} Generator;

SIMD_INLINE Longs generate(Generator *g) {
  const Longs result = g->a + g->d, shifted = g->b << 17;
  g->c ^= g->a;
  g->d ^= g->b;
  g->b ^= g->c;
  g->a ^= g->d;
  g->c ^= shifted;
  g->d = g->d << 45 | g->d >> 19;
  return result;
}

/* Things that an inner loop branches on. Where they are constants, the branches vanish. */
typedef struct {
  gboolean is_uniform, shares_matrix, is_spatial, has_few_maps, has_few_entries;
} Variant;

/* Works on the vector of points at `i`, with 32 random bits in the low half of each lane. */
typedef void (*RandomStep)(gconstpointer table, Chunk *chunk, int i, Longs random, Variant variant);

/* A point's random bits do not depend on the vector width, so all levels make the same picks. */
SIMD_INLINE void each_with_random(RandomStep step, gconstpointer restrict table,
                                  Chunk *restrict chunk, Variant variant) {
  for (int lane = 0; lane < RANDOM_LANES; lane += SIMD_WIDTH) {
    guint64(*state)[RANDOM_LANES] = chunk->generator;
    Generator g = {LONGS(state[0], lane), LONGS(state[1], lane), LONGS(state[2], lane),
                   LONGS(state[3], lane)};
    for (int i = lane; i < CHUNK_POINTS; i += 2 * RANDOM_LANES) {
      const Longs random = generate(&g);
      step(table, chunk, i, random, variant);
      step(table, chunk, i + RANDOM_LANES, random >> 32, variant);
    }
    LONGS(state[0], lane) = g.a;
    LONGS(state[1], lane) = g.b;
    LONGS(state[2], lane) = g.c;
    LONGS(state[3], lane) = g.d;
  }
}

/* The second half of alias_draw(), on vectors. */
SIMD_INLINE Longs resolve_alias(Longs entry, Longs scaled) {
  const Longs is_under = ((scaled & G_MAXUINT32) - (entry >> 32)) >> 32;
  return (entry ^ ((entry ^ entry >> 16) & is_under)) & G_MAXUINT16;
}

SIMD_INLINE Reals column(const PickTable *table, int row, int place, Longs pick, Variant variant) {
  if (variant.shares_matrix && place < 3)
    return simd_splat(table->columns[row][place][0]);
  return (Reals)simd_look_up((const SimdEntry *)table->columns[row][place], pick,
                             variant.has_few_maps);
}

SIMD_INLINE Reals affine_row(const PickTable *table, const Chunk *chunk, int i, int row, Longs pick,
                             Variant variant) {
  Reals next = column(table, row, 3, pick, variant) +
               column(table, row, 0, pick, variant) * REALS(chunk->x, i) +
               column(table, row, 1, pick, variant) * REALS(chunk->y, i);
  if (variant.is_spatial)
    next += column(table, row, 2, pick, variant) * REALS(chunk->z, i);
  return next;
}

SIMD_INLINE void step_affine(gconstpointer data, Chunk *chunk, int i, Longs random,
                             Variant variant) {
  const PickTable *table = data;
  const Longs scaled = simd_multiply_low(random, table->set.n_maps);
  Longs pick = scaled >> 32;
  if (!variant.is_uniform) {
    pick += simd_multiply_low(LONGS(chunk->picks, i + LANES), table->last_stride) +
            simd_multiply_low(LONGS(chunk->picks, i), table->second_stride);
    pick = resolve_alias(simd_look_up(table->entries, pick, variant.has_few_entries), scaled);
  }
  const Reals x = affine_row(table, chunk, i, 0, pick, variant),
              y = affine_row(table, chunk, i, 1, pick, variant);
  if (variant.is_spatial)
    REALS(chunk->z, i + LANES) = affine_row(table, chunk, i, 2, pick, variant);
  REALS(chunk->x, i + LANES) = x;
  REALS(chunk->y, i + LANES) = y;
  LONGS(chunk->picks, i + 2 * LANES) = pick;
}

static void advance_affine(const PickTable *restrict table, Chunk *restrict chunk) {
  const gboolean few_maps = table->set.n_maps <= SIMD_SHORT_TABLE,
                 few_entries = table->n_entries <= SIMD_SHORT_TABLE;
  const gboolean is_usual = few_maps || SIMD_SHORT_TABLE == 0;
  if (is_usual && table->shares_matrix && table->is_uniform)
    each_with_random(step_affine, table, chunk, (Variant){TRUE, TRUE, FALSE, TRUE});
  else if (is_usual && table->shares_matrix)
    each_with_random(step_affine, table, chunk, (Variant){FALSE, TRUE, FALSE, TRUE, few_entries});
  else if (is_usual && !table->set.is_spatial)
    each_with_random(step_affine, table, chunk, (Variant){FALSE, FALSE, FALSE, TRUE, few_entries});
  else
    each_with_random(step_affine, table, chunk,
                     (Variant){table->is_uniform, table->shares_matrix, table->set.is_spatial,
                               few_maps, few_entries});
}

/* The images of the vector of points at `i`, each under its own map. */
SIMD_INLINE void transform(const double *const maps[SIMD_WIDTH], const Chunk *chunk, int i,
                           gboolean is_spatial, double *x, double *y) {
  const double *const inputs[] = {chunk->x, chunk->y, chunk->z};
  const int n_inputs = is_spatial ? 3 : 2;
  Reals image[2], factors[2];
  simd_load_pairs(maps, 3, image);
#pragma GCC unroll 3
  for (int column = 0; column < n_inputs; column++) {
    simd_load_pairs(maps, column, factors);
    image[0] += factors[0] * REALS(inputs[column], i + LANES);
    image[1] += factors[1] * REALS(inputs[column], i + LANES);
  }
  REALS(x, i) = image[0];
  REALS(y, i) = image[1];
}

SIMD_INLINE void apply_words(const Zoom *restrict zoom, gboolean is_spatial, gboolean needs_jumps,
                             Chunk *restrict chunk) {
  const ZoomWord *words = zoom->words;
  for (int i = 0; i < CHUNK_POINTS; i += SIMD_WIDTH) {
    const double *places[SIMD_WIDTH], *steps[SIMD_WIDTH];
#pragma GCC unroll 8
    for (int lane = 0; lane < SIMD_WIDTH; lane++) {
      const ZoomWord *word = words + chunk->zoomed_picks[i + lane];
      places[lane] = (const double *)word->place;
      steps[lane] = (const double *)word->step;
      if (needs_jumps)
        chunk->zoomed_picks[i + lane] = zoom->picks[word - words];
    }
    transform(places, chunk, i, is_spatial, chunk->zoomed_x, chunk->zoomed_y);
    if (needs_jumps)
      transform(steps, chunk, i, is_spatial, chunk->jump_x, chunk->jump_y);
  }
}

SIMD_INLINE void draw_word(gconstpointer data, Chunk *chunk, int i, Longs random, Variant variant) {
  const Zoom *zoom = data;
  const Longs scaled = simd_multiply_low(random, zoom->n_words);
  const Longs slot = (scaled >> 32) +
                     simd_multiply_low(LONGS(chunk->picks, i + 2 * LANES), zoom->last_stride) +
                     simd_multiply_low(LONGS(chunk->picks, i + LANES), zoom->second_stride);
  LONGS(chunk->zoomed_picks, i) =
      resolve_alias(simd_look_up(zoom->entries, slot, variant.has_few_entries), scaled);
}

static void zoom_chunk(const Zoom *zoom, gboolean is_spatial, gboolean needs_jumps, Chunk *chunk) {
  each_with_random(draw_word, zoom, chunk,
                   (Variant){.has_few_entries = zoom->n_entries <= SIMD_SHORT_TABLE});
  if (is_spatial || needs_jumps)
    apply_words(zoom, is_spatial, needs_jumps, chunk);
  else
    apply_words(zoom, FALSE, FALSE, chunk);
}

static gboolean carry_over(Chunk *chunk, const PickTable *table) {
  Reals sum = {0};
  for (int i = 0; i < LANES; i += SIMD_WIDTH) {
    const Reals x = REALS(chunk->x, i) = REALS(chunk->x, CHUNK_POINTS + i);
    const Reals y = REALS(chunk->y, i) = REALS(chunk->y, CHUNK_POINTS + i);
    sum += simd_abs(x) + simd_abs(y);
  }
  for (int i = 0; table && table->set.is_spatial && i < LANES; i += SIMD_WIDTH)
    REALS(chunk->z, i) = REALS(chunk->z, CHUNK_POINTS + i);
  for (int i = 0; table && !table->is_uniform && i < 2 * LANES; i += SIMD_WIDTH)
    LONGS(chunk->picks, i) = LONGS(chunk->picks, CHUNK_POINTS + i);
  return simd_any_beyond(sum, ORBIT_ESCAPE);
}

SIMD_INLINE Words locate(const Grid *grid, const double *x, const double *y, Words spare,
                         gboolean is_rotated) {
  const Camera *c = &grid->camera;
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
  const guint32 within = TILE_SIDE - 1;
  const Words cell = (row & ~within) * grid->padded_width +
                     ((row & within) | (column & ~within)) * TILE_SIDE + (column & within);
  return (cell & inside) | (spare & ~inside);
}

SIMD_INLINE void count_tinted(guint32 *counters, guint32 cell, guint32 increment, Counts *counts) {
  if (G_UNLIKELY(__builtin_add_overflow(counters[cell], increment, &counters[cell]))) {
    counts_carry(counts, cell, 1U << (32 - TINTED_HIT_SHIFT), counters[cell]);
    counters[cell] = 0;
  }
}

/* Counting keeps the integer units busy and locating the vector units, so in one loop the two
 * take little longer than either. */
SIMD_INLINE void count_and_locate(const Grid *shared_grid, const double *x, const double *y,
                                  Chunk *chunk, Tally *tally, Counts *counts, gboolean is_tinted,
                                  gboolean is_rotated) {
  const Grid grid = *shared_grid;
  guint8 *plain = tally->plain;
  guint32 *tinted = tally->tinted, *carry = tally->carries + tally->n_carries;
  /* A spare cell for each lane, so that misses do not queue up on one counter. */
  Words spare = {0};
  for (guint32 i = 0; i < 2 * SIMD_WIDTH; i++)
    spare[i] = grid.spare + i;
  for (gsize first = 0; first < CHUNK_POINTS; first += (gsize)2 * SIMD_WIDTH) {
    const Words located = locate(&grid, x + first, y + first, spare, is_rotated);
    guint32 *cells = chunk->cells + first;
#pragma GCC unroll 16
    for (int i = 0; i < 2 * SIMD_WIDTH; i++) {
      const guint32 cell = cells[i];
      if (is_tinted)
        count_tinted(tinted, cell, chunk->increments[first + i], counts);
      else if (G_UNLIKELY(++plain[cell] == 0))
        *carry++ = cell;
    }
    *(Words *)cells = located;
  }
  tally->n_carries = (int)(carry - tally->carries);
}

static void plot(const Grid *grid, const double *x, const double *y, Chunk *chunk, Tally *tally,
                 Counts *counts) {
  const gboolean is_rotated = grid->camera.xy != 0 || grid->camera.yx != 0;
  if (tally->tinted)
    count_and_locate(grid, x, y, chunk, tally, counts, TRUE, is_rotated);
  else if (is_rotated)
    count_and_locate(grid, x, y, chunk, tally, counts, FALSE, TRUE);
  else
    count_and_locate(grid, x, y, chunk, tally, counts, FALSE, FALSE);
  if (tally->n_carries > TALLY_MAX_CARRIES - CHUNK_POINTS)
    tally_carry(tally, counts);
}

static void tint_by_pick(const guint64 *restrict picks, int n_maps, guint32 *restrict increments) {
  const guint32 spacing = (G_MAXUINT8 << 8 | G_MAXUINT8) / MAX(n_maps - 1, 1);
  for (int i = 0; i < CHUNK_POINTS; i++)
    increments[i] = 1U << TINTED_HIT_SHIFT | ((guint32)picks[i] * spacing) >> 8;
}

/* A point's predecessor is `lag` places before it. */
static void find_jumps(Chunk *chunk, int lag) {
  for (int i = 0; i < CHUNK_POINTS; i += SIMD_WIDTH) {
    REALS(chunk->jump_x, i) = REALS(chunk->x, i + LANES) - REALS(chunk->x, i + LANES - lag);
    REALS(chunk->jump_y, i) = REALS(chunk->y, i + LANES) - REALS(chunk->y, i + LANES - lag);
  }
}

SIMD_INLINE Reals speed_tint(const Chunk *chunk, int i, double slowest, double scale) {
  const Reals x = REALS(chunk->jump_x, i), y = REALS(chunk->jump_y, i);
  const Reals tint = (simd_sqrt(x * x + y * y) - slowest) * scale;
  return SIMD_FLOOR_BIAS + simd_select(tint > 0,
                                       simd_select(tint < G_MAXUINT8, tint, simd_splat(G_MAXUINT8)),
                                       simd_splat(0));
}

static void tint_by_speed(Range speeds, Chunk *chunk) {
  const double scale = (G_MAXUINT8 + 1) / MAX(speeds.high - speeds.low, 1e-9);
  for (int i = 0; i < CHUNK_POINTS; i += 2 * SIMD_WIDTH)
    *(Words *)(chunk->increments + i) =
        1U << TINTED_HIT_SHIFT |
        simd_biased_floor(speed_tint(chunk, i, speeds.low, scale),
                          speed_tint(chunk, i + SIMD_WIDTH, speeds.low, scale));
}

const Kernel SIMD_NAME(kernel) = {carry_over,   advance_affine, zoom_chunk,   plot,
                                  tint_by_pick, find_jumps,     tint_by_speed};
