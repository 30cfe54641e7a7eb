/* The inner loops of the projections. */
#pragma once

#include "engine/zoom.h"
#include "orbits/path.h"

typedef struct {
  Projection projection;
  Vector rows[3]; /* of the matrix that takes a point into the viewer's axes */
  Vector center;  /* these two are the Lens's */
  double convergence;
} SpaceProjection;

typedef struct {
  /* Fills in the jumps. A point's predecessor is `lag` places before it. */
  void (*find_jumps)(const Chunk *chunk, int lag, Projected *projected);
  /* Fills in the storage's places, and what the details ask for. */
  void (*look_through)(const SpaceProjection *space, const Chunk *chunk, int lag,
                       Projected *projected);
  /* Fills in the first `n_axes` of `between` with a point of each step of a flow. The weights are
   * those for a step that begins at the first, the second and the third of its four points. */
  void (*find_between)(const Chunk *chunk, int n_axes, double weights[][PATH_POINTS],
                       Chunk *between);
  /* Applies a random sequence to each point, and fills in the storage and, if wanted, the jumps and
   * the depths. */
  void (*zoom)(const Zoom *zoom, Chunk *chunk, Projected *projected);
} ProjectionKernel;

CPU_DECLARE_BUILDS(ProjectionKernel, projection_kernel);

static inline const ProjectionKernel *projection_kernel(CpuLevel level) {
  static const ProjectionKernel *const builds[N_CPU_LEVELS] = CPU_BUILDS(projection_kernel);
  return builds[level];
}
