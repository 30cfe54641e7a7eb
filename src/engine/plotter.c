#include "engine/plotter.h"

#include "engine/projection-kernel.h"

/* A tally counts one chunk behind, so a batch begins with waiting points that count for nothing. */
void plotter_begin(Plotter *plotter, const BatchPlan *plan, const Projection *projection,
                   Tally *tally) {
  plotter->plan = plan;
  plotter->projection = projection;
  plotter->tally = tally;
  plotter->points.x = plotter->points.y = NULL;
  plotter->points.steps_per_jump = 1;
  tally_discard_all(tally);
}

static void add_to_tally(const Plotter *plotter) {
  tally_add(plotter->tally, plotter->plan->level, &plotter->projection->camera, plotter->points.x,
            plotter->points.y);
}

void plotter_plot(Plotter *plotter, Chunk *chunk, int lag) {
  const BatchPlan *plan = plotter->plan;
  plotter->projection->project(plotter->projection, chunk, lag, &plotter->points);
  add_to_tally(plotter);
  /* Only now, since until then the tally's increments were those of the chunk before. */
  if (plan->coloring->measure)
    plan->coloring->measure(&plan->tints, plan->level, &plotter->points, plotter->tally);
  const DepthKernel *kernel = depth_kernel(plan->level);
  if (plotter->tally->depths)
    kernel->find_nearness(plotter->points.depths, plan->depths, plotter->tally->waiting_depths);
  else if (plotter->projection->details & DETAIL_DEPTH)
    kernel->make_blips(plotter->points.depths, plan->depths, plan->coloring->measure != NULL,
                       plotter->tally->increments);
}

void plotter_plot_between(Plotter *plotter, const Chunk *chunk, double share) {
  double weights[PATH_POINTS - 1][PATH_POINTS];
  for (int i = 0; i < PATH_POINTS - 1; i++)
    path_weights(plotter->plan->figure->program, i + share, weights[i]);
  projection_kernel(plotter->plan->level)
      ->find_between(chunk, plotter->projection->n_axes, weights, &plotter->between);
  plotter_plot(plotter, &plotter->between, LANES);
}

void plotter_plot_lanes(Plotter *plotter, Chunk *chunk, guint64 group, int step) {
  if (program_is_flow(plotter->plan->figure->program)) {
    Random random = random_stream(group, RANDOM_ORBIT, step);
    plotter_plot_between(plotter, chunk, random_between(&random, 0, 1));
  } else {
    plotter_plot(plotter, chunk, LANES);
  }
}

void plotter_plot_places(Plotter *plotter, const double *x, const double *y) {
  plotter->points.x = x;
  plotter->points.y = y;
  add_to_tally(plotter);
}

void plotter_trim(const Plotter *plotter, const Numbering *numbering, int first_step,
                  Stretch stretch) {
  const guint32 spare = plotter->tally->grid.spare, per_lane = numbering->per_lane,
                n_lanes = numbering->n_lanes;
  for (guint32 row = 0; row < CHUNK_STEPS; row++) {
    const guint32 step = first_step + row;
    const guint32 wanted = step < numbering->n_steps ? stretch.to - stretch.from : 0;
    /* A number below `from` wraps around to a large one, so one comparison tests both ends. */
    const guint32 first = numbering->first + step * numbering->per_step - stretch.from;
    guint32 *cells = plotter->tally->cells + (gsize)row * LANES;
    for (guint32 lane = 0; lane < LANES; lane++)
      cells[lane] =
          (first + lane * per_lane < wanted) & (lane < n_lanes) ? cells[lane] : spare + lane;
  }
}

/* The points that this leaves waiting are the last chunk's again, and the next batch discards them.
 */
void plotter_end(const Plotter *plotter) {
  if (plotter->points.x)
    add_to_tally(plotter);
  tally_carry(plotter->tally);
}
