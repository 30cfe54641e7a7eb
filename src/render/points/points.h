/* The renderer that plots the points of orbits. It strings the stages together:
 * Program, Projection, Accumulator, Developer. */
#pragma once

#include "engine/accumulator.h"
#include "engine/batch.h"
#include "paint/developer.h"
#include "render/renderer.h"

typedef struct {
  Run run;
  BatchPlan plan;
  Accumulator *accumulator;
} PointRun;

typedef struct {
  Picture picture;
  Density *density;
  Developer *developer; /* NULL until the last band is in */
} PointPicture;

extern const Renderer point_renderer;

/* Memory for a run of `rows` rows of cells on `threads` threads. */
gsize point_run_bytes(const Scene *scene, const TallyClass *class, int rows, int threads);

/* Whether such a run fits into `memory`, and its cells can be numbered in 32 bits. */
gboolean point_run_fits(const Scene *scene, const TallyClass *class, int rows, int threads,
                        gsize memory);

/* The tally for all that the scene's colors need, unless `rows` rows fit into `memory` only without
 * bins. */
const TallyClass *point_run_tally(const Scene *scene, int rows, gsize memory);

/* Members of the Renderer that have files of their own. */
Run *point_run_new(const Scene *scene, const RunOptions *options, GError **error);
Picture *point_picture_new(const Scene *scene, gboolean on_disk, GError **error);
gboolean points_are_good(const Scene *scene, const Demands *demands);
