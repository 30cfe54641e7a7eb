#include "engine/projection-kernel.h"

static void project(const Projection *projection, Chunk *chunk, int lag, Projected *projected) {
  projected->x = projected->storage.x;
  projected->y = projected->storage.y;
  projected->picks = chunk->picks + (gsize)2 * LANES;
  projection_kernel(projection->level)
      ->look_through((const SpaceProjection *)projection, chunk, lag, projected);
}

static void free_projection(Projection *projection) {
  g_free(projection);
}

Projection *space_projection_new(const Camera *camera, const Lens *lens, CpuLevel level,
                                 Details details) {
  SpaceProjection *self = g_new(SpaceProjection, 1);
  *self = (SpaceProjection){{.camera = *camera,
                             .n_axes = 3,
                             .level = level,
                             .details = details,
                             .project = project,
                             .free = free_projection},
                            .center = lens->center,
                            .convergence = lens->convergence};
  for (int i = 0; i < 3; i++)
    self->rows[i] = vector_scaled(lens->axes[i], lens->factors);
  return &self->projection;
}
