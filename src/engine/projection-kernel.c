/* Built once for each CPU level. */
#include "engine/projection-kernel.h"

#include "orbits/lane-random.h"

static void find_jumps(const Chunk *chunk, int lag, Projected *projected) {
  for (int i = 0; i < CHUNK_POINTS; i += SIMD_WIDTH) {
    REALS(projected->jump_x, i) = REALS(chunk->x, i + LANES) - REALS(chunk->x, i + LANES - lag);
    REALS(projected->jump_y, i) = REALS(chunk->y, i + LANES) - REALS(chunk->y, i + LANES - lag);
  }
}

SIMD_INLINE Reals along(Vector row, Reals x, Reals y, Reals z) {
  return row.x * x + row.y * y + row.z * z;
}

/* By how much perspective magnifies at that depth; NaN at the eye and behind it. */
SIMD_INLINE Reals magnification(double convergence, Reals depth) {
  const Reals distance = 1 - convergence * depth;
  return simd_select(distance > LENS_NEAREST, 1 / distance, simd_splat(NAN));
}

/* As lens_project() does. */
SIMD_INLINE void place_points(const SpaceProjection *space, const Chunk *restrict chunk,
                              gboolean has_depth, gboolean converges,
                              Projected *restrict projected) {
  const Vector center = space->center;
  for (int i = 0; i < CHUNK_POINTS; i += SIMD_WIDTH) {
    const Reals x = REALS(chunk->x, i + LANES), y = REALS(chunk->y, i + LANES),
                z = REALS(chunk->z, i + LANES);
    Reals right = along(space->rows[0], x, y, z), up = along(space->rows[1], x, y, z),
          depth = along(space->rows[2], x, y, z) - center.z;
    if (converges) {
      const Reals factor = magnification(space->convergence, depth);
      right = center.x + (right - center.x) * factor;
      up = center.y + (up - center.y) * factor;
      depth *= factor;
    }
    REALS(projected->storage.x, i) = right;
    REALS(projected->storage.y, i) = up;
    if (has_depth)
      REALS(projected->depths, i) = depth;
  }
}

SIMD_INLINE void find_jumps_in_space(const SpaceProjection *space, const Chunk *restrict chunk,
                                     int lag, Projected *restrict projected) {
  const gboolean is_true = (space->projection.details & DETAIL_TRUE_JUMP) != 0;
  for (int i = 0, at = LANES; i < CHUNK_POINTS; i += SIMD_WIDTH, at += SIMD_WIDTH) {
    const Reals x = REALS(chunk->x, at) - REALS(chunk->x, at - lag),
                y = REALS(chunk->y, at) - REALS(chunk->y, at - lag),
                z = REALS(chunk->z, at) - REALS(chunk->z, at - lag);
    REALS(projected->jump_x, i) =
        is_true ? simd_sqrt(x * x + z * z) : along(space->rows[0], x, y, z);
    REALS(projected->jump_y, i) = is_true ? y : along(space->rows[1], x, y, z);
  }
}

static void look_through(const SpaceProjection *shared, const Chunk *chunk, int lag,
                         Projected *projected) {
  const SpaceProjection space =
      *shared; /* a copy, which the compiler knows that no store changes */
  /* Constants in each call take the branches out of the loop. */
  if (space.convergence > 0)
    place_points(&space, chunk, TRUE, TRUE, projected);
  else if (space.projection.details & DETAIL_DEPTH)
    place_points(&space, chunk, TRUE, FALSE, projected);
  else
    place_points(&space, chunk, FALSE, FALSE, projected);
  if (space.projection.details & DETAIL_JUMP)
    find_jumps_in_space(&space, chunk, lag, projected);
}

static void find_between(const Chunk *restrict chunk, int n_axes,
                         double weights[restrict][PATH_POINTS], Chunk *restrict between) {
  for (int axis = 0; axis < n_axes; axis++) {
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

/* Before the outcomes are replaced. */
static void find_zoomed_depths(const Zoom *restrict zoom, const Chunk *restrict chunk,
                               Projected *restrict projected) {
  for (int i = 0; i < CHUNK_POINTS; i++) {
    const double *row = zoom->depth_rows[projected->storage.picks[i]];
    projected->depths[i] = row[0] * chunk->x[i + LANES] + row[1] * chunk->y[i + LANES] +
                           row[2] * chunk->z[i + LANES] + row[3];
  }
}

static void magnify(double convergence, Projected *projected) {
  for (int i = 0; i < CHUNK_POINTS; i += SIMD_WIDTH) {
    const Reals factor = magnification(convergence, REALS(projected->depths, i));
    REALS(projected->storage.x, i) *= factor;
    REALS(projected->storage.y, i) *= factor;
    REALS(projected->depths, i) *= factor;
  }
}

static void zoom_chunk(const Zoom *shared, Chunk *chunk, Projected *projected) {
  const Zoom zoom = *shared; /* a copy, which the compiler knows that no store changes */
  const gboolean has_details = (zoom.projection.details & (DETAIL_PICK | DETAIL_JUMP)) != 0;
  each_with_random(draw_outcome, &(Drawing){&zoom, projected->storage.picks}, chunk, NULL);
  if (zoom.depth_rows)
    find_zoomed_depths(&zoom, chunk, projected);
  /* Constants in the common case take the branches out of its loop. */
  if (zoom.is_spatial || has_details)
    apply_outcomes(&zoom, zoom.is_spatial, has_details, chunk, projected);
  else
    apply_outcomes(&zoom, FALSE, FALSE, chunk, projected);
  if (zoom.convergence > 0)
    magnify(zoom.convergence, projected);
}

const ProjectionKernel SIMD_NAME(projection_kernel) = {.find_jumps = find_jumps,
                                                       .look_through = look_through,
                                                       .find_between = find_between,
                                                       .zoom = zoom_chunk};
