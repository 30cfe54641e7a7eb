/* Built once for each CPU level. */
#include "base/simd.h"
#include "orbits/swarm.h"

static gboolean carry_over(Chunk *chunk, const Program *program) {
  Reals sum = {0};
  for (int i = 0; i < LANES; i += SIMD_WIDTH) {
    const Reals x = REALS(chunk->x, i) = REALS(chunk->x, CHUNK_POINTS + i);
    const Reals y = REALS(chunk->y, i) = REALS(chunk->y, CHUNK_POINTS + i);
    sum += simd_abs(x) + simd_abs(y);
  }
  for (int axis = 2; axis < program->n_coordinates; axis++)
    for (int i = 0; i < LANES; i += SIMD_WIDTH)
      REALS(chunk->coordinates[axis], i) = REALS(chunk->coordinates[axis], CHUNK_POINTS + i);
  for (int i = 0; program->reads_picks && i < 2 * LANES; i += SIMD_WIDTH)
    LONGS(chunk->picks, i) = LONGS(chunk->picks, CHUNK_POINTS + i);
  return simd_any_beyond(sum, ORBIT_ESCAPE);
}

static void carry_over_flushed(Chunk *chunk, int n_coordinates) {
  for (int axis = 0; axis < n_coordinates; axis++) {
    for (int i = 0; i < LANES; i += SIMD_WIDTH) {
      const Reals value = REALS(chunk->coordinates[axis], CHUNK_POINTS + i);
      REALS(chunk->coordinates[axis], i) = simd_select(simd_abs(value) < 1e-100, (Reals){0}, value);
    }
  }
}

const SwarmKernel SIMD_NAME(swarm_kernel) = {.carry_over = carry_over,
                                             .carry_over_flushed = carry_over_flushed};
