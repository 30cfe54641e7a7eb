/* Built once for each CPU level. */
#include "engine/projection-kernel.h"

#include "orbits/lane-random.h"

static void find_jumps(const Chunk *chunk, int lag, Projected *projected) {
  for (int i = 0; i < CHUNK_POINTS; i += SIMD_WIDTH) {
    REALS(projected->jump_x, i) = REALS(chunk->x, i + LANES) - REALS(chunk->x, i + LANES - lag);
    REALS(projected->jump_y, i) = REALS(chunk->y, i + LANES) - REALS(chunk->y, i + LANES - lag);
  }
}

static void find_between(const Chunk *restrict chunk, double weights[restrict][PATH_POINTS],
                         Chunk *restrict between) {
  for (int axis = 0; axis < 2; axis++) {
    for (int lane = 0; lane < LANES; lane += SIMD_WIDTH) {
      const double *from = chunk->coordinates[axis] + lane;
      double *to = between->coordinates[axis] + lane;
#pragma GCC unroll 8
      for (int step = 0; step < CHUNK_STEPS; step++) {
        const gsize first = path_first_point(step, CHUNK_STEPS + 1);
        const double *weight = weights[step - first];
        Reals sum = weight[0] * REALS(from, first * LANES);
        for (gsize i = 1; i < PATH_POINTS; i++)
          sum += weight[i] * REALS(from, (first + i) * LANES);
        REALS(to, (gsize)(step + 1) * LANES) = sum;
      }
      /* So that the first point has a jump too. */
      REALS(to, 0) = REALS(to, LANES) - (REALS(from, LANES) - REALS(from, 0));
    }
  }
}

typedef struct {
  const Zoom *zoom;
  guint64 *outcomes; /* for each point */
} Drawing;

SIMD_INLINE void draw_outcome(gconstpointer data, Chunk *chunk, int i, Longs random) {
  const Drawing *drawing = data;
  const Zoom *zoom = drawing->zoom;
  const Longs scaled = simd_multiply_low(random, zoom->n_outcomes);
  const Longs slot = (scaled >> 32) +
                     simd_multiply_low(LONGS(chunk->picks, i + 2 * LANES), zoom->last_stride) +
                     simd_multiply_low(LONGS(chunk->picks, i + LANES), zoom->second_last_stride);
  LONGS(drawing->outcomes, i) =
      resolve_alias(simd_look_up(zoom->entries, slot, zoom->n_entries <= SIMD_SHORT_TABLE), scaled);
}

/* The images of the vector of points at `i`, each under its own map, laid out as in ZoomMaps. */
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

/* On entry, `storage.picks` holds the outcome drawn for each point. If details are wanted, each is
 * replaced with the last pick of that outcome's sequence. */
SIMD_INLINE void apply_outcomes(const Zoom *restrict zoom, gboolean is_spatial,
                                gboolean has_details, const Chunk *restrict chunk,
                                Projected *restrict projected) {
  const ZoomMaps *maps = zoom->maps;
  for (int i = 0; i < CHUNK_POINTS; i += SIMD_WIDTH) {
    const double *places[SIMD_WIDTH], *jumps[SIMD_WIDTH];
#pragma GCC unroll 8
    for (int lane = 0; lane < SIMD_WIDTH; lane++) {
      const guint64 outcome = projected->storage.picks[i + lane];
      places[lane] = (const double *)maps[outcome].place;
      jumps[lane] = (const double *)maps[outcome].jump;
      if (has_details)
        projected->storage.picks[i + lane] = zoom->last_picks[outcome];
    }
    transform(places, chunk, i, is_spatial, projected->storage.x, projected->storage.y);
    if (has_details)
      transform(jumps, chunk, i, is_spatial, projected->jump_x, projected->jump_y);
  }
}

static void zoom_chunk(const Zoom *shared, Chunk *chunk, Projected *projected) {
  const Zoom zoom = *shared; /* a copy, which the compiler knows that no store changes */
  const gboolean has_details = zoom.projection.details != DETAIL_NONE;
  each_with_random(draw_outcome, &(Drawing){&zoom, projected->storage.picks}, chunk);
  /* Constants in the common case take the branches out of its loop. */
  if (zoom.is_spatial || has_details)
    apply_outcomes(&zoom, zoom.is_spatial, has_details, chunk, projected);
  else
    apply_outcomes(&zoom, FALSE, FALSE, chunk, projected);
}

const ProjectionKernel SIMD_NAME(projection_kernel) = {
    .find_jumps = find_jumps, .find_between = find_between, .zoom = zoom_chunk};
