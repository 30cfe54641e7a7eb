/* LANES orbits on a figure, advancing a chunk at a time. */
#pragma once

#include "engine/figure.h"
#include "engine/kernel.h"

typedef struct {
  Chunk chunk;
  const Figure *figure;
  const Kernel *kernel;
  CpuLevel level;
  Random random;
  int escapes; /* orbits replaced so far */
} Swarm;

const Kernel *kernel_for_level(CpuLevel level);

/* The orbits of batch `number`, warmed up. */
void swarm_start(Swarm *swarm, const Figure *figure, CpuLevel level, guint64 number);

/* Fills the chunk with the next CHUNK_STEPS steps. */
void swarm_advance(Swarm *swarm);
