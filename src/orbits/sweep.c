#include "orbits/sweep.h"

#include "base/progress.h"
#include "orbits/swarm.h"

enum { STEPS_BETWEEN_LOOKS = 128 };

void sweep_init(Sweep *sweep, const Program *program, CpuLevel level) {
  *sweep = (Sweep){.program = program,
                   .level = level,
                   .constants = g_aligned_alloc(program->n_constants, sizeof(LaneValues), 64)};
  for (int lane = 0; lane < LANES; lane++) {
    for (int i = 0; i < program->n_constants; i++)
      sweep->constants[i][lane] = program->constants[i];
    sweep_start(sweep, lane);
  }
}

void sweep_clear(Sweep *sweep) {
  g_aligned_free(sweep->constants);
}

void sweep_start(Sweep *sweep, int lane) {
  for (int axis = 0; axis < sweep->program->n_coordinates; axis++)
    sweep->chunk.coordinates[axis][CHUNK_POINTS + lane] =
        sweep->constants[sweep->program->start_constant + axis][lane];
}

static void take_steps(Sweep *sweep, int steps) {
  chunk_carry_over(&sweep->chunk, sweep->program, sweep->level);
  sweep->program->class->advance_apart(sweep->program, sweep->level, sweep->constants,
                                       &sweep->chunk, steps);
}

void sweep_advance(Sweep *sweep) {
  take_steps(sweep, CHUNK_STEPS);
}

const double *sweep_advance_heights(Sweep *sweep, int coordinate) {
  const Program *program = sweep->program;
  if (!program->class->advance_to_peaks) {
    sweep_advance(sweep);
    return sweep->chunk.coordinates[coordinate] + LANES;
  }
  chunk_carry_over(&sweep->chunk, program, sweep->level);
  program->class->advance_to_peaks(program, sweep->level, sweep->constants, &sweep->chunk,
                                   coordinate, sweep->peaks);
  return sweep->peaks;
}

static gboolean has_orbits(const Sweep *sweep) {
  for (int lane = 0; lane < LANES; lane++) {
    const OrbitPoint at = sweep_lane(sweep, lane);
    if (!orbit_point_escaped(&at))
      return TRUE;
  }
  return FALSE;
}

gboolean sweep_skip(Sweep *sweep, int steps) {
  for (; steps >= CHUNK_STEPS; steps -= CHUNK_STEPS) {
    if (steps % STEPS_BETWEEN_LOOKS < CHUNK_STEPS && (!has_orbits(sweep) || work_is_cancelled()))
      return FALSE;
    sweep_advance(sweep);
  }
  take_steps(sweep, steps);
  for (int axis = 0; axis < sweep->program->n_coordinates; axis++) {
    double *rows = sweep->chunk.coordinates[axis];
    memcpy(rows + CHUNK_POINTS, rows + (gsize)steps * LANES, sizeof(LaneValues));
  }
  return has_orbits(sweep);
}
