/* The renderer that plots the points of orbits. It strings the stages together:
 * Program, Projection, Counts, Developer. */
#pragma once

#include "engine/batch.h"
#include "engine/counts.h"
#include "paint/developer.h"
#include "render/renderer.h"

typedef struct {
  Run run;
  BatchPlan plan;
  Counts *counts;
  gboolean uses_journals; /* its batches are slow, and it must outlast their cancelling */
} PointRun;

typedef struct {
  Picture picture;
  Density *density;
  Developer *developer; /* NULL until the last band is in, and for a solid */
  RowStore *room;       /* on the disk, held for the developer until then; or NULL */
} PointPicture;

enum { QUICK_POINTS = 1000000 };

/* The second draws a column of settled orbits for each value of a coefficient. */
extern const Renderer point_renderer, bifurcation_renderer;

/* For all the picture's rows and colors, on one thread. */
CountsPlan points_counts_plan(const Scene *scene, gboolean is_disposable);

/* Whether such counts fit into `memory`, and their cells can be numbered in 32 bits. */
gboolean points_fit(const CountsPlan *plan, gsize memory);

/* Takes the bins out of the plan, unless it fits with them. Returns whether it had any to lose. */
gboolean points_drop_bins(const Scene *scene, CountsPlan *plan, gsize memory);

/* A run whose `plan` and view are set by `plan_batches`. */
typedef gboolean (*PlanBatches)(PointRun *run, const RunOptions *options, GError **error);
Run *point_run_new_planned(const Scene *scene, const RunOptions *options, PlanBatches plan_batches,
                           GError **error);

/* A copy of `scene` with few cells, for a draft. */
Scene *points_coarse_scene(const Scene *scene, int most_pixels);

/* For `shading=solid`. The caller gives it its density. */
PointPicture *solid_picture_allocate(const Scene *scene);

/* What the two kinds of picture share. */
gboolean point_picture_add_band(PointPicture *self, Run *run, GError **error);
gboolean point_picture_misses_figure(const Picture *picture, gboolean is_final);

/* Members of the Renderers that have files of their own, or that they share. */
gboolean points_plan(const Scene *scene, gsize memory, RunUse use, Budget *budget, GError **error);
double points_seconds(const Scene *scene, const Budget *budget, double rate);
double points_grown(double goal, double share);
char *points_describe_position(guint64 position, guint64 goal);
gboolean points_inspect(Scene *scene, Findings *findings, GError **error);
Run *point_run_new(const Scene *scene, const RunOptions *options, GError **error);
Picture *point_picture_new(const Scene *scene, gboolean on_disk, GError **error);
gboolean points_are_good(const Scene *scene, const Demands *demands);
