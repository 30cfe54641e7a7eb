#include "orbits/program.h"

void program_free(Program *program) {
  program->class->free(program);
}

Verdict program_judge(const Program *program, const OrbitPoint *points, int n_points) {
  return program->class->judge ? program->class->judge(program, points, n_points)
                               : (Verdict){.behavior = BEHAVIOR_NONE};
}

Orbit orbit_start(const Program *program, guint64 seed) {
  Orbit orbit = {.at = program->start, .random = random_stream(seed, RANDOM_ORBIT, 0)};
  if (program->class->invent_past)
    program->class->invent_past(program, &orbit);
  return orbit;
}
