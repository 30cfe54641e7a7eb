/* Takes the chunks of one batch through a projection and into a tally. */
#pragma once

#include "engine/batch.h"

typedef struct {
  Projected points;
  Chunk between; /* for a flow */
  const BatchPlan *plan;
  const Projection *projection;
  Tally *tally;
} Plotter;

void plotter_begin(Plotter *plotter, const BatchPlan *plan, const Projection *projection,
                   Tally *tally);

/* Counts the chunk before, and leaves this one's points waiting in the tally. Each of them is `lag`
 * places after its predecessor. */
void plotter_plot(Plotter *plotter, Chunk *chunk, int lag);

/* The same for a chunk of LANES orbits, which begins at `step` of the `group`-th such. A flow is
 * plotted at some moment within each step, so that its steps leave no beads. */
void plotter_plot_lanes(Plotter *plotter, Chunk *chunk, guint64 group, int step);

/* The same for a flow, at that share of each step. */
void plotter_plot_between(Plotter *plotter, const Chunk *chunk, double share);

/* The same for CHUNK_POINTS points that need no projection and have no color. */
void plotter_plot_places(Plotter *plotter, const double *x, const double *y);

/* How points are numbered within their batch: `first + lane * per_lane + step * per_step`. */
typedef struct {
  guint32 first, per_lane, per_step;
  guint32 n_lanes, n_steps; /* any beyond these have no number */
} Numbering;

/* Discards the waiting points but those with numbers in the stretch. Their first row is that step,
 * which may be negative. */
void plotter_trim(const Plotter *plotter, const Numbering *numbering, int first_step,
                  Stretch stretch);

/* Counts the last chunk, and leaves the tally fit to be read. */
void plotter_end(const Plotter *plotter);
