/* A run's points in numbered batches, each a pure function of the scene and its number. A batch
 * takes its points through the stages: the program, a projection, and a tally.
 *
 * Batch 0 is the lead orbit; every later one is LANES orbits, whose points are numbered one orbit
 * after the other. Any range of the numbered points can be counted, which makes counts exact and
 * the same however the work is divided. */
#pragma once

#include "engine/coloring.h"

/* What all the batches of a run have in common. Threads only read it. */
typedef struct {
  Figure *figure;
  Projection *projection;
  Projection *zoom; /* stands in for `projection` after the lead orbit; or NULL */
  const Coloring *coloring;
  CpuLevel level;
  guint64 lead_points;
  int orbit_steps; /* in batches after the first */
} BatchPlan;

/* Takes a reference to `figure`. */
void batch_plan_init(BatchPlan *plan, Figure *figure, const Scene *scene, const View *view,
                     CpuLevel level);
void batch_plan_clear(BatchPlan *plan);

/* The number of a batch's first point, and the batch that holds a point. */
guint64 batch_start(const BatchPlan *plan, guint64 batch);
guint64 batch_of(const BatchPlan *plan, guint64 point);

/* Counts those points of batch `number` whose numbers are at least `from` and below `to`. */
void batch_count(const BatchPlan *plan, guint64 number, guint64 from, guint64 to, Tally *tally);

/* The last points of the orbit that plotted the point before `position`, oldest first, with the
 * place it came from if that is known. Returns how many, at most `most`. Under deep zoom only the
 * lead orbit has a trail, since later points are not plotted where their orbits are. */
int batch_trail(const BatchPlan *plan, guint64 position, OrbitPoint *trail, int most);
