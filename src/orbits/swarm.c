#include "orbits/swarm.h"

#include "base/progress.h"

static const SwarmKernel *const kernels[N_CPU_LEVELS] = CPU_BUILDS(swarm_kernel);

void chunk_carry_over(Chunk *chunk, const Program *program, CpuLevel level) {
  kernels[level]->carry_over_flushed(chunk, program->n_coordinates);
}

/* Into the chunk's last rows, from where the next advance takes it. */
static void start_lane(Swarm *swarm, int lane) {
  const OrbitPoint start = figure_draw_start(swarm->figure, &swarm->random);
  chunk_put_point(&swarm->chunk, CHUNK_POINTS + lane, &start);
  swarm->chunk.picks[CHUNK_POINTS + lane] = start.second_last;
}

void swarm_start(Swarm *swarm, const Figure *figure, CpuLevel level, guint64 number) {
  swarm->figure = figure;
  swarm->level = level;
  swarm->random = random_stream(figure->seed, RANDOM_BATCH, number);
  swarm->escapes = 0;
  for (int i = 0; i < 4 * RANDOM_LANES; i++)
    swarm->chunk.generator[i % 4][i / 4] = random_next(&swarm->random);
  for (int lane = 0; lane < LANES; lane++)
    start_lane(swarm, lane);
  for (int step = 0; step < figure->warm_up && !work_is_cancelled(); step += CHUNK_STEPS)
    swarm_advance(swarm);
}

OrbitPoint swarm_lane(const Swarm *swarm, int lane) {
  OrbitPoint point = chunk_point(&swarm->chunk, CHUNK_POINTS + lane);
  point.last = (guint8)swarm->chunk.picks[CHUNK_POINTS + LANES + lane];
  point.second_last = (guint8)swarm->chunk.picks[CHUNK_POINTS + lane];
  return point;
}

static void replace_escaped(Swarm *swarm) {
  for (int lane = 0; lane < LANES; lane++) {
    const OrbitPoint at = swarm_lane(swarm, lane);
    if (orbit_point_escaped(&at)) {
      start_lane(swarm, lane);
      swarm->escapes++;
    }
  }
}

void swarm_advance_beside(Swarm *swarm, Chore *chore) {
  const Program *program = swarm->figure->program;
  if (kernels[swarm->level]->carry_over(&swarm->chunk, program)) {
    replace_escaped(swarm);
    kernels[swarm->level]->carry_over(&swarm->chunk, program);
  }
  program->class->advance(program, swarm->level, &swarm->chunk, chore);
}

void swarm_advance(Swarm *swarm) {
  swarm_advance_beside(swarm, NULL);
}

CpuLevel swarm_sound_level(const Figure *figure, CpuLevel level) {
  enum { LEAST_SUSPECT_EXPONENT = 20, CHUNKS = 256 };
  if (verdict_step_exponent(&figure->verdict) < LEAST_SUSPECT_EXPONENT)
    return level;
  Swarm swarm;
  swarm_start(&swarm, figure, level, 0);
  for (int i = 0; i < CHUNKS; i++)
    swarm_advance(&swarm);
  return swarm.escapes > 0 ? CPU_BASELINE : level;
}
