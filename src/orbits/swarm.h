/* LANES orbits on a figure, advancing a chunk at a time. One that escapes is replaced. */
#pragma once

#include "orbits/figure.h"

typedef struct {
  Chunk chunk;
  const Figure *figure;
  CpuLevel level;
  Random random;
  int escapes; /* orbits replaced so far */
} Swarm;

/* Starts and warms up the orbits. Each `number` gives others, and the same ones every time. */
void swarm_start(Swarm *swarm, const Figure *figure, CpuLevel level, guint64 number);

/* Fills the chunk with the next CHUNK_STEPS steps. */
void swarm_advance(Swarm *swarm);
void swarm_advance_beside(Swarm *swarm, Chore *chore);

/* Where the orbit in `lane` is now. */
OrbitPoint swarm_lane(const Swarm *swarm, int lane);

/* `level`, unless the figure's orbits fly off at it: only the baseline has sines of angles as huge
 * as some formulas reach. */
CpuLevel swarm_sound_level(const Figure *figure, CpuLevel level);

/* Copies the chunk's last row of coordinates to the one before its own. Numbers that have all but
 * died away become 0, since some processors are a hundred times slower on the very least. */
void chunk_carry_over(Chunk *chunk, const Program *program, CpuLevel level);

typedef struct {
  /* Copies the chunk's last rows to those before its own. TRUE if an orbit may have escaped. */
  gboolean (*carry_over)(Chunk *chunk, const Program *program);
  void (*carry_over_flushed)(Chunk *chunk, int n_coordinates);
} SwarmKernel;

CPU_DECLARE_BUILDS(SwarmKernel, swarm_kernel);
