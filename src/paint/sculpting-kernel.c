/* Built once for each CPU level. */
#include "paint/sculpting-kernel.h"

#include "base/simd-floats.h"

G_STATIC_ASSERT(SCULPTING_RUN % (2 * SIMD_FLOATS) == 0);

SIMD_INLINE Floats size_of(Floats value) {
  return (Floats)((Flags)value & G_MAXINT32);
}

static int find_lone(const float *heights, gsize first, int n, gsize stride, guint32 *lone) {
  const float steepest = 6;
  int found = 0;
  for (gsize i = first; i < first + n; i += SIMD_FLOATS) {
    const Floats own = FLOATS(heights, i);
    if (!simd_any_set((Mask)(own > HEIGHT_NONE)))
      continue;
    Flags beside = {0},
          around = {0}; /* those that are not far below; a comparison that holds is -1 */
#pragma GCC unroll 25
    for (int k = 0; k < 25; k++) {
      const int x = k % 5 - 2, y = k / 5 - 2;
      const gboolean is_beside = abs(x) < 2 && abs(y) < 2;
      const Flags is_near = FLOATS(heights + i, y * (gssize)stride + x) >=
                            own - (is_beside ? steepest : 2 * steepest);
      around -= is_near;
      if (is_beside)
        beside -= is_near;
    }
    /* Both count the place itself. On a line there are two more beside it, and four around it. */
    const Flags is_lone = (beside < 3) | (around < 5);
    for (gsize lane = 0; simd_any_set((Mask)is_lone) && lane < MIN(SIMD_FLOATS, first + n - i);
         lane++)
      if (is_lone[lane])
        lone[found++] = (guint32)(i + lane);
  }
  return found;
}

static void lay_balls(const Blip *restrict from, int n, const BallCell *ball, int n_cells,
                      Blip *restrict to) {
  for (int i = 0; i < n; i += 2 * SIMD_FLOATS) {
    Words first = {0}, second = {0};
    for (const BallCell *cell = ball; cell < ball + n_cells; cell++) {
      first = simd_max_words(first, WORDS(from + i, cell->offset) + cell->rise);
      second = simd_max_words(second, WORDS(from + i + SIMD_FLOATS, cell->offset) + cell->rise);
    }
    /* A ball on no point stays below every real one. */
    WORDS(to, i) = first & (Words)(first >= LEAST_SCULPTED);
    WORDS(to, i + SIMD_FLOATS) = second & (Words)(second >= LEAST_SCULPTED);
  }
}

static void fill_pits(const Blip *from, int n, gsize stride, int step, Blip depth, Blip *to) {
  const int slant = (5 * step + 3) / 7;
  const gssize down = (gssize)stride * slant,
               ways[] = {step, (gssize)stride * step, down + slant, down - slant};
  for (int i = 0; i < n; i += SIMD_FLOATS) {
    const Words own = WORDS(from, i);
    Words bridges = {0}, highest = {0}, lowest = ~highest;
    for (gsize way = 0; way < G_N_ELEMENTS(ways); way++) {
      const Words one = WORDS(from + i, ways[way]), other = WORDS(from + i, -ways[way]);
      const Words spans = (Words)(one > own + depth) & (Words)(other > own + depth);
      const Words middle = ((one / 2 + other / 2) & ~(Blip)MAX_TINT) | (one & MAX_TINT);
      bridges -= spans;
      highest = simd_max_words(highest, middle & spans);
      lowest = ~simd_max_words(~lowest, ~middle & spans);
    }
    const Words is_pit = (Words)(bridges >= 3) & (Words)(highest - lowest < depth);
    WORDS(to, i) = (highest & is_pit) | (own & ~is_pit);
  }
}

static void smooth(const float *from, int n, gsize stride, int step, float tolerance, float *to) {
  const gssize down = (gssize)stride * step, ways[] = {step, down, down + step, down - step};
  const float per_tolerance = 1 / tolerance;
  for (int i = 0; i < n; i += SIMD_FLOATS) {
    const Floats own = FLOATS(from, i);
    Floats sum = {0}, weights = sum + 0.5F;
    for (gsize way = 0; way < G_N_ELEMENTS(ways); way++) {
      const Floats off =
          0.5F * ((FLOATS(from, i + ways[way]) - own) + (FLOATS(from, i - ways[way]) - own));
      const Floats share = 1 - size_of(off) * per_tolerance;
      const Floats weight = floats_select(share > 0, share, (Floats){0});
      sum += weight * off;
      weights += weight;
    }
    FLOATS(to, i) = own + sum / weights;
  }
}

/* Across an edge, only the side with the lesser step belongs to this surface. */
SIMD_INLINE Floats slope(Floats before, Floats own, Floats after) {
  const float edge = 2, steepest = 1e3F;
  const Floats in = own - before, out = after - own;
  const Floats lesser = floats_select(size_of(in) < size_of(out), in, out);
  return floats_select(size_of(in - out) < edge, 0.5F * (in + out),
                       floats_select(size_of(lesser) < steepest, lesser, (Floats){0}));
}

static void find_normals(const float *heights, int n, gsize stride, float *restrict x,
                         float *restrict y) {
  for (int i = 0; i < n; i += SIMD_FLOATS) {
    const Floats own = FLOATS(heights, i);
    FLOATS(x, i) = slope(FLOATS(heights, i + 1), own, FLOATS(heights, i - 1));
    FLOATS(y, i) = slope(FLOATS(heights - stride, i), own, FLOATS(heights + stride, i));
  }
  for (int i = 0; i < n; i++) {
    const float scale = 1 / sqrtf(1 + x[i] * x[i] + y[i] * y[i]);
    x[i] *= scale;
    y[i] *= scale;
  }
}

static void blur(const float *heights, const float *values, int n, gsize stride, float *to) {
  static const float shares[] = {0.5F, 1, 1, 1, 0.5F};
  const float per_step = 1 / 12.0F;
  for (int i = 0; i < n; i += SIMD_FLOATS) {
    Floats sum = {0}, weights = {0};
    FLOATS(to, i) = sum;
    if (!simd_any_set((Mask)(FLOATS(heights, i) > HEIGHT_NONE / 2)))
      continue;
    for (int y = 0; y < 5; y++) {
      for (int x = 0; x < 5; x++) {
        const gssize at = i + (y - 2) * (gssize)stride + x - 2;
        const Floats likeness = 1 - size_of(FLOATS(heights, at) - FLOATS(heights, i)) * per_step;
        const Floats weight =
            floats_select(likeness > 0, likeness * (shares[x] * shares[y]), (Floats){0});
        sum += weight * FLOATS(values, at);
        weights += weight;
      }
    }
    FLOATS(to, i) = sum / weights;
  }
}

const SculptingKernel SIMD_NAME(sculpting_kernel) = {.find_lone = find_lone,
                                                     .lay_balls = lay_balls,
                                                     .fill_pits = fill_pits,
                                                     .smooth = smooth,
                                                     .find_normals = find_normals,
                                                     .blur = blur};
