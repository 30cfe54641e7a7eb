#include "engine/kernel.h"

#include "base/simd.h"
#include "engine/orbit.h"

#define REALS(array, i) (*(Reals *)((array) + (i)))
#define LONGS(array, i) (*(Longs *)((array) + (i)))

/* The stream does not depend on the vector width, so all levels make the same picks. */
SIMD_INLINE void fill_random(Chunk *chunk) {
  for (int lane = 0; lane < RANDOM_LANES; lane += SIMD_WIDTH) {
    Longs a = LONGS(chunk->generator[0], lane), b = LONGS(chunk->generator[1], lane);
    Longs c = LONGS(chunk->generator[2], lane), d = LONGS(chunk->generator[3], lane);
    for (int i = lane; i < CHUNK_POINTS / 2; i += RANDOM_LANES) {
      LONGS(chunk->random, i) = a + d;
      const Longs shifted = b << 17;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = d << 45 | d >> 19;
    }
    LONGS(chunk->generator[0], lane) = a;
    LONGS(chunk->generator[1], lane) = b;
    LONGS(chunk->generator[2], lane) = c;
    LONGS(chunk->generator[3], lane) = d;
  }
}

/* The second half of alias_draw(), on vectors. */
SIMD_INLINE Longs resolve_alias(Longs entry, Longs scaled) {
  const Longs is_under = ((scaled & G_MAXUINT32) - (entry >> 32)) >> 32;
  return (entry ^ ((entry ^ entry >> 16) & is_under)) & G_MAXUINT16;
}

typedef enum { PICK_UNIFORM, PICK_WEIGHTED, PICK_RULED } PickStyle;

/* Each random word serves two points, a half for each. */
SIMD_INLINE void draw_picks(const PickTable *table, Chunk *chunk, PickStyle style,
                            gboolean is_short) {
  const guint32 n = table->set.n_maps, last_stride = table->last_stride;
  const guint32 second_stride = table->second_stride;
  const AliasEntry *entries = table->entries;
  for (int half = 0; half < 2; half++) {
    guint64 *picks = chunk->picks + half * CHUNK_POINTS / 2;
    for (int i = 0; i < CHUNK_POINTS / 2; i += SIMD_WIDTH) {
      const Longs scaled = simd_multiply_low(LONGS(chunk->random, i) >> (32 * half), n);
      Longs pick = scaled >> 32;
      if (style == PICK_RULED)
        pick += simd_multiply_low(LONGS(picks, i + LANES), last_stride) +
                simd_multiply_low(LONGS(picks, i), second_stride);
      if (style != PICK_UNIFORM)
        pick = resolve_alias(simd_look_up(entries, pick, is_short), scaled);
      LONGS(picks, i + 2 * LANES) = pick;
    }
  }
}

SIMD_INLINE Reals column(const PickTable *table, int row, int place, Longs pick,
                         gboolean is_short) {
  return (Reals)simd_look_up((const SimdEntry *)table->columns[row][place], pick, is_short);
}

SIMD_INLINE void apply_picks(const PickTable *restrict table, Chunk *restrict chunk,
                             gboolean is_short) {
  const Affine shared = table->set.maps[0];
  if (table->shares_matrix) {
    for (int i = 0; i < CHUNK_POINTS; i += SIMD_WIDTH) {
      const Longs pick = LONGS(chunk->picks, i + 2 * LANES);
      const Reals x = REALS(chunk->x, i), y = REALS(chunk->y, i);
      REALS(chunk->x, i + LANES) =
          column(table, 0, 3, pick, is_short) + shared.m[0][1] * y + shared.m[0][0] * x;
      REALS(chunk->y, i + LANES) =
          column(table, 1, 3, pick, is_short) + shared.m[1][0] * x + shared.m[1][1] * y;
    }
    return;
  }
  double *const axes[] = {chunk->x, chunk->y, chunk->z};
  const gboolean is_spatial = table->set.is_spatial;
  for (int i = 0; i < CHUNK_POINTS; i += SIMD_WIDTH) {
    const Longs pick = LONGS(chunk->picks, i + 2 * LANES);
    const Reals x = REALS(chunk->x, i), y = REALS(chunk->y, i);
    for (int row = 0; row < (is_spatial ? 3 : 2); row++) {
      Reals next = column(table, row, 3, pick, is_short) +
                   column(table, row, 0, pick, is_short) * x +
                   column(table, row, 1, pick, is_short) * y;
      if (is_spatial)
        next += column(table, row, 2, pick, is_short) * REALS(chunk->z, i);
      REALS(axes[row], i + LANES) = next;
    }
  }
}

static void advance_affine(const PickTable *table, Chunk *chunk) {
  const gboolean is_short = table->n_entries <= SIMD_SHORT_TABLE;
  fill_random(chunk);
  if (table->is_uniform)
    draw_picks(table, chunk, PICK_UNIFORM, FALSE);
  else if (table->last_stride == 0 && table->second_stride == 0)
    draw_picks(table, chunk, PICK_WEIGHTED, is_short);
  else
    draw_picks(table, chunk, PICK_RULED, is_short);
  if (table->set.n_maps <= SIMD_SHORT_TABLE)
    apply_picks(table, chunk, TRUE);
  else
    apply_picks(table, chunk, FALSE);
}

typedef double Pair __attribute__((vector_size(16), aligned(8), may_alias));

SIMD_INLINE Pair transform(const double columns[4][2], const Chunk *chunk, int i,
                           gboolean is_spatial) {
  const Pair *pairs = (const Pair *)columns;
  Pair image = pairs[3] + pairs[0] * chunk->x[i] + pairs[1] * chunk->y[i];
  if (is_spatial)
    image += pairs[2] * chunk->z[i];
  return image;
}

SIMD_INLINE void apply_words(const Zoom *restrict zoom, gboolean is_spatial, gboolean needs_jumps,
                             Chunk *restrict chunk) {
  for (int i = 0; i < CHUNK_POINTS; i++) {
    const ZoomWord *word = zoom->words + chunk->zoomed_picks[i];
    const Pair place = transform(word->place, chunk, i + LANES, is_spatial);
    chunk->zoomed_x[i] = place[0];
    chunk->zoomed_y[i] = place[1];
    if (needs_jumps) {
      const Pair jump = transform(word->step, chunk, i + LANES, is_spatial);
      chunk->jump_x[i] = jump[0];
      chunk->jump_y[i] = jump[1];
      chunk->zoomed_picks[i] = word->pick;
    }
  }
}

static void zoom_chunk(const Zoom *zoom, gboolean is_spatial, gboolean needs_jumps, Chunk *chunk) {
  fill_random(chunk);
  for (int half = 0; half < 2; half++) {
    const int first = half * CHUNK_POINTS / 2;
    for (int i = 0; i < CHUNK_POINTS / 2; i += SIMD_WIDTH) {
      const Longs scaled = simd_multiply_low(LONGS(chunk->random, i) >> (32 * half), zoom->n_words);
      const Longs slot =
          (scaled >> 32) +
          simd_multiply_low(LONGS(chunk->picks, first + i + 2 * LANES), zoom->last_stride) +
          simd_multiply_low(LONGS(chunk->picks, first + i + LANES), zoom->second_stride);
      LONGS(chunk->zoomed_picks, first + i) =
          resolve_alias(simd_look_up(zoom->entries, slot, FALSE), scaled);
    }
  }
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

static void locate(const Grid *grid, const double *x, const double *y, guint32 *cells) {
  const Grid g = *grid;
  const Camera c = g.camera;
  /* A spare cell for each lane, so that misses do not queue up on one counter. */
  Words spare = {0};
  for (guint32 i = 0; i < 2 * SIMD_WIDTH; i++)
    spare[i] = g.spare + i;
  for (int i = 0; i < CHUNK_POINTS; i += 2 * SIMD_WIDTH) {
    const Reals x0 = REALS(x, i) - c.center.x, x1 = REALS(x, i + SIMD_WIDTH) - c.center.x;
    const Reals y0 = REALS(y, i) - c.center.y, y1 = REALS(y, i + SIMD_WIDTH) - c.center.y;
    const Words column =
        simd_floor(c.half_width + c.xx * x0 + c.xy * y0, c.half_width + c.xx * x1 + c.xy * y1);
    const Words row =
        simd_floor(c.half_height + c.yx * x0 + c.yy * y0, c.half_height + c.yx * x1 + c.yy * y1) -
        g.top;
    const Words inside = (Words)((column < g.width) & (row < g.rows));
    const guint32 within = TILE_SIDE - 1;
    const Words cell = (row & ~within) * g.padded_width +
                       ((row & within) | (column & ~within)) * TILE_SIDE + (column & within);
    *(Words *)(cells + i) = (cell & inside) | (spare & ~inside);
  }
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
  return simd_select(tint > 0, simd_select(tint < G_MAXUINT8, tint, simd_splat(G_MAXUINT8)),
                     simd_splat(0));
}

static void tint_by_speed(Range speeds, Chunk *chunk) {
  const double scale = (G_MAXUINT8 + 1) / MAX(speeds.high - speeds.low, 1e-9);
  for (int i = 0; i < CHUNK_POINTS; i += 2 * SIMD_WIDTH)
    *(Words *)(chunk->increments + i) =
        1U << TINTED_HIT_SHIFT | simd_floor(speed_tint(chunk, i, speeds.low, scale),
                                            speed_tint(chunk, i + SIMD_WIDTH, speeds.low, scale));
}

static void count_plain(const guint32 *cells, Tally *tally, Counts *counts) {
  guint8 *restrict counters = tally->plain;
  guint32 *carry = tally->carries + tally->n_carries;
#pragma GCC unroll 8
  for (int i = 0; i < CHUNK_POINTS; i++)
    if (G_UNLIKELY(++counters[cells[i]] == 0))
      *carry++ = cells[i];
  tally->n_carries = (int)(carry - tally->carries);
  if (tally->n_carries > TALLY_MAX_CARRIES - CHUNK_POINTS)
    tally_carry(tally, counts);
}

static void count_tinted(const Chunk *chunk, Tally *tally, Counts *counts) {
  guint32 *restrict counters = tally->tinted;
#pragma GCC unroll 8
  for (int i = 0; i < CHUNK_POINTS; i++) {
    guint32 *counter = counters + chunk->cells[i];
    if (G_UNLIKELY(__builtin_add_overflow(*counter, chunk->increments[i], counter))) {
      counts_carry(counts, chunk->cells[i], 1U << (32 - TINTED_HIT_SHIFT), *counter);
      *counter = 0;
    }
  }
}

const Kernel SIMD_NAME(kernel) = {carry_over,    advance_affine, zoom_chunk,
                                  locate,        tint_by_pick,   find_jumps,
                                  tint_by_speed, count_plain,    count_tinted};
