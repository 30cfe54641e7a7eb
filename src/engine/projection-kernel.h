/* The inner loops of the projections. */
#pragma once

#include "engine/zoom.h"
#include "orbits/path.h"

typedef struct {
  /* Fills in the jumps. A point's predecessor is `lag` places before it. */
  void (*find_jumps)(const Chunk *chunk, int lag, Projected *projected);
  /* Fills in x and y of `between` with a point of each step of a flow. The weights are those for a
   * step that begins at the first, the second and the third of its four points. */
  void (*find_between)(const Chunk *chunk, double weights[][PATH_POINTS], Chunk *between);
  /* Applies a random sequence to each point, and fills in the storage and, if wanted, the jumps. */
  void (*zoom)(const Zoom *zoom, Chunk *chunk, Projected *projected);
} ProjectionKernel;

CPU_DECLARE_BUILDS(ProjectionKernel, projection_kernel);

static inline const ProjectionKernel *projection_kernel(CpuLevel level) {
  static const ProjectionKernel *const builds[N_CPU_LEVELS] = CPU_BUILDS(projection_kernel);
  return builds[level];
}
