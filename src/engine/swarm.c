#include "engine/swarm.h"

const Kernel *kernel_for_level(CpuLevel level) {
  static const Kernel *const builds[N_CPU_LEVELS] = CPU_BUILDS(kernel);
  return builds[level];
}

/* Into the chunk's last rows, from where the next advance takes it. */
static void start_lane(Swarm *swarm, int lane) {
  const OrbitPoint start = figure_draw_start(swarm->figure, &swarm->random);
  Chunk *chunk = &swarm->chunk;
  chunk->x[CHUNK_POINTS + lane] = start.x;
  chunk->y[CHUNK_POINTS + lane] = start.y;
  chunk->z[CHUNK_POINTS + lane] = start.z;
  chunk->picks[CHUNK_POINTS + lane] = start.second;
  chunk->picks[CHUNK_POINTS + LANES + lane] = start.last;
}

void swarm_start(Swarm *swarm, const Figure *figure, CpuLevel level, guint64 number) {
  swarm->figure = figure;
  swarm->level = level;
  swarm->kernel = kernel_for_level(level);
  swarm->random = random_stream(figure->seed, RANDOM_BATCH, number);
  swarm->escapes = 0;
  for (int i = 0; i < 4 * RANDOM_LANES; i++)
    swarm->chunk.generator[i % 4][i / 4] = random_next(&swarm->random);
  for (int lane = 0; lane < LANES; lane++)
    start_lane(swarm, lane);
  for (int step = 0; step < figure->warm_up; step += CHUNK_STEPS)
    swarm_advance(swarm);
}

static void replace_escaped(Swarm *swarm) {
  for (int lane = 0; lane < LANES; lane++) {
    const OrbitPoint at = {swarm->chunk.x[CHUNK_POINTS + lane],
                           swarm->chunk.y[CHUNK_POINTS + lane]};
    if (orbit_point_escaped(&at)) {
      start_lane(swarm, lane);
      swarm->escapes++;
    }
  }
}

void swarm_advance(Swarm *swarm) {
  const Dynamics *dynamics = &swarm->figure->dynamics;
  Chunk *chunk = &swarm->chunk;
  if (swarm->kernel->carry_over(chunk, dynamics->picks)) {
    replace_escaped(swarm);
    swarm->kernel->carry_over(chunk, dynamics->picks);
  }
  if (dynamics->picks)
    swarm->kernel->advance_affine(dynamics->picks, chunk);
  else
    dynamics->system->kernels[swarm->level]->advance(dynamics->k, chunk->x, chunk->y, CHUNK_STEPS);
}
