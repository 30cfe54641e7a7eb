/* A run's points in numbered batches, each a pure function of the scene and its number.
 *
 * Batch 0 is the lead orbit; every later one is LANES orbits, whose points are numbered one orbit
 * after the other. Any range of the numbered points can be counted, which makes counts exact and
 * the same however the work is divided. */
#pragma once

#include "engine/figure.h"
#include "engine/kernel.h"

/* All that workers read. */
typedef struct {
  Figure *figure;
  Zoom *zoom; /* or NULL */
  Grid grid;
  ColorBy color_by;
  CpuLevel level;
  guint64 lead_points;
  int orbit_steps; /* in batches after the first */
} Plan;

/* For `rows` rows of cells from `top`. Takes a reference to `figure`. */
void plan_init(Plan *plan, Figure *figure, const Scene *scene, const View *view, int top, int rows);
void plan_clear(Plan *plan);

guint64 plan_batch_start(const Plan *plan, guint64 batch);
guint64 plan_batch_of(const Plan *plan, guint64 point);

/* Counts those of the batch's points whose numbers are at least `from` and below `to`. */
void batch_count(const Plan *plan, guint64 batch, guint64 from, guint64 to, Tally *tally,
                 Counts *counts);

/* The last points of the orbit that plotted the point before `position`, oldest first, with the
 * place it came from if that is known. Returns how many, at most `most`; none under deep zoom. */
int batch_trail(const Plan *plan, guint64 position, OrbitPoint *trail, int most);
