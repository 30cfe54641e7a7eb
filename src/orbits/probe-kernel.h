/* One round of a probe: ROUND_STEPS steps of a sweep, each orbit with a shadow close beside it. */
#pragma once

#include "orbits/sweep.h"

enum { ROUND_STEPS = 64, STEPS_PER_PULL = 2 };

typedef struct CHUNK_ALIGNED {
  /* These go on from round to round. The way from an orbit to its shadow has grown by
   * `growth` times 2 to the power of `doublings`. */
  LaneValues direction[MAX_COORDINATES];
  LaneValues growth;
  guint64 doublings[LANES];
  LaneValues counted_steps; /* growth after so many steps of the round is left out; a multiple of
                               STEPS_PER_PULL */

  /* These tell how each orbit came back to where it was at the round's start: the least distance as
   * a share of its size, and the first step that came near, or more than ROUND_STEPS. */
  LaneValues nearest, first_return;

  Chunk shadows;
} Round;

typedef struct {
  void (*run_round)(Sweep *sweep, Round *round);
} ProbeKernel;

CPU_DECLARE_BUILDS(ProbeKernel, probe_kernel);
