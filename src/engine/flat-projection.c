#include "engine/projection-kernel.h"

static void project(const Projection *projection, Chunk *chunk, int lag, Projected *projected) {
  /* A chunk begins with rows of the chunk before: one of coordinates, and two of picks. */
  projected->x = chunk->x + LANES;
  projected->y = chunk->y + LANES;
  projected->picks = chunk->picks + (gsize)2 * LANES;
  if (projection->details & DETAIL_JUMP)
    projection_kernel(projection->level)->find_jumps(chunk, lag, projected);
}

static void free_projection(Projection *projection) {
  g_free(projection);
}

Projection *flat_projection_new(const Camera *camera, CpuLevel level, Details details) {
  Projection *projection = g_new(Projection, 1);
  *projection = (Projection){.camera = *camera,
                             .n_axes = 2,
                             .level = level,
                             .details = details,
                             .project = project,
                             .free = free_projection};
  return projection;
}
