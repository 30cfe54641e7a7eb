#include "engine/batch-kinds.h"
#include "engine/plotter.h"
#include "orbits/sweep.h"
#include "scene/coefficients.h"
#include "scene/diagram.h"

enum { LEAST_PLOTTED = 1024, MOST_PLOTTED = 8192 };

/* Where in their columns a batch's orbits are. Steps of the golden ratio spread any number of
 * batches evenly. The very edges are left out, where rounding could give the next column. */
static double place_in_column(const BatchPlan *plan, guint64 number) {
  Random random = random_stream(plan->figure->seed, RANDOM_BATCH, 0);
  const guint64 turn = random_next(&random) + number * 0x9e3779b97f4a7c15U;
  return 0.001 + 0.998 * (double)(turn >> 11) * 0x1p-53;
}

/* `across` receives the lanes' values, in each of a chunk's rows. */
static void start_columns(Sweep *sweep, const Columns *columns, double first, double *across) {
  const double width = (columns->ends.high - columns->ends.low) / columns->n;
  for (int lane = 0; lane < LANES; lane++) {
    sweep->constants[columns->constant][lane] = columns->ends.low + (first + lane) * width;
    sweep_start(sweep, lane);
  }
  for (int i = 0; i < CHUNK_POINTS; i++)
    across[i] = sweep->constants[columns->constant][i % LANES];
}

static void count(const BatchPlan *plan, guint64 number, Stretch stretch, Tally *tally) {
  const Columns *columns = &plan->columns;
  const guint32 n = columns->n;
  const double place = place_in_column(plan, number);
  double across[CHUNK_POINTS] CHUNK_ALIGNED;
  Plotter plotter;
  g_auto(Sweep) sweep;
  sweep_init(&sweep, plan->figure->program, plan->level);
  plotter_begin(&plotter, plan, plan->projection, tally);
  /* Whole chunks, so that they fall alike wherever the run was paused. */
  const guint32 first_step = stretch.from / n / CHUNK_STEPS * CHUNK_STEPS;
  for (guint32 first = 0; first < MIN(n, stretch.to) && !work_is_cancelled(); first += LANES) {
    const Numbering numbering = {.first = first,
                                 .per_lane = 1,
                                 .per_step = n,
                                 .n_lanes = n - first,
                                 .n_steps = plan->orbit_steps};
    start_columns(&sweep, columns, first + place, across);
    if (!sweep_skip(&sweep, plan->figure->warm_up) || !sweep_skip(&sweep, (int)first_step))
      continue;
    for (guint32 step = first_step; step * n < stretch.to; step += CHUNK_STEPS) {
      plotter_plot_places(&plotter, across, sweep_advance_heights(&sweep, columns->coordinate));
      if (step * n < stretch.from || (step + CHUNK_STEPS) * n > stretch.to || first + LANES > n)
        plotter_trim(&plotter, &numbering, (int)step, stretch);
    }
  }
  plotter_end(&plotter);
}

void plan_columns(BatchPlan *plan, const Scene *scene) {
  static const BatchClass class = {.count = count};
  const Bounds box = diagram_box(scene);
  plan->class = &class;
  plan->columns = (Columns){.constant = coefficient_constant(diagram_param(scene, AXIS_ACROSS)),
                            .coordinate = diagram_coordinate(scene),
                            .ends = {box.left, box.right},
                            .n = scene_cells_across(scene)};
  plan->n_orbits = plan->columns.n;
  plan->orbit_steps = CLAMP(plan->figure->warm_up / 2, LEAST_PLOTTED, MOST_PLOTTED);
}
