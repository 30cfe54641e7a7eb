/* LANES orbits of one program, each with constants of its own. The program needs `advance_apart`.
 */
#pragma once

#include "orbits/program.h"

typedef struct {
  Chunk chunk; /* its last row is where the orbits are */
  double peaks[CHUNK_POINTS];
  const Program *program;
  CpuLevel level;
  LaneValues *constants;
} Sweep;

/* All lanes get the program's own constants, and its start. */
void sweep_init(Sweep *sweep, const Program *program, CpuLevel level);
void sweep_clear(Sweep *sweep);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sweep, sweep_clear)

/* Puts the lane's orbit at the start point that its constants give. */
void sweep_start(Sweep *sweep, int lane);

/* Fills the chunk with the next CHUNK_STEPS steps. */
void sweep_advance(Sweep *sweep);

/* The same, and gives CHUNK_POINTS heights for a bifurcation diagram: that coordinate, or a flow's
 * maxima of it with NaN between them. */
const double *sweep_advance_heights(Sweep *sweep, int coordinate);

/* Takes that many steps. FALSE if all orbits have escaped by then. */
gboolean sweep_skip(Sweep *sweep, int steps);

static inline OrbitPoint sweep_lane(const Sweep *sweep, int lane) {
  return chunk_point(&sweep->chunk, CHUNK_POINTS + lane);
}
