/* Runs Code. */
#pragma once

#include "formula/code.h"
#include "orbits/program.h"

/* Code with its numbers. Immutable, so threads can share one. */
typedef struct {
  const Code *code;
  double *numbers;
} Machine;

Machine machine_new(const Code *code, const double *constants, double time_step);
void machine_clear(Machine *machine);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Machine, machine_clear)

/* One operation, rounded alike on every processor. */
double machine_apply(Op op, const double operands[MOST_OPERANDS]);

/* For code whose results are the next coordinates. These are as the ProgramClass hooks, and
 * `constants` is NULL unless the code has rows for them. */
int machine_trace(const Machine *machine, OrbitPoint *at, int steps, OrbitPoint *points);
void machine_advance(const Machine *machine, CpuLevel level, const LaneValues *constants,
                     Chunk *chunk, int steps, Chore *chore);

/* For any code: a row of each of its results, from a row of each coordinate. */
void machine_evaluate(const Machine *machine, CpuLevel level, const LaneValues *constants,
                      const double *const coordinates[MAX_COORDINATES], LaneValues *results);
