/* Fitting the counts of points, and what is painted from them, into a memory budget. */
#include "base/error.h"
#include "base/parallel.h"
#include "paint/relief.h"
#include "render/points/points.h"

CountsPlan points_counts_plan(const Scene *scene, gboolean is_disposable) {
  /* The first points of a flow are stretches of a line, with many hits each. */
  const guint64 line_hits = scene_is_flow(scene) ? FLOW_MOST_LINE_HITS : 0;
  return (CountsPlan){.class = tally_class_of(scene, pieces_of(scene).n_bins),
                      .depth = scene_depth_kind(scene),
                      .width = scene_cells_across(scene),
                      .rows = scene_cells_down(scene),
                      .threads = 1,
                      .most_hits = is_disposable && !scene_is_endless(scene)
                                       ? scene_iterations(scene) + line_hits
                                       : 0};
}

gboolean points_fit(const CountsPlan *plan, gsize memory) {
  return counts_bytes(plan) <= memory && (gint64)plan->width * plan->rows <= G_MAXINT32;
}

gboolean points_drop_bins(const Scene *scene, CountsPlan *plan, gsize memory) {
  const TallyClass *whole = plan->class;
  if (!points_fit(plan, memory))
    plan->class = tally_class_of(scene, 0);
  return plan->class != whole;
}

static gboolean fits_with(CountsPlan plan, int rows, int threads, gsize memory) {
  plan.rows = rows;
  plan.threads = threads;
  return points_fit(&plan, memory);
}

/* Sets `on_disk` and `run_memory`, and returns what is kept in memory for painting in the end. */
static gsize place_density(const Scene *scene, const CountsPlan *plan, RunUse use, gsize usable,
                           Budget *budget) {
  const gsize density = density_bytes(plan->width, plan->rows, density_parts_of(scene));
  const gsize kept =
      density + (scene_shading(scene) == SHADING_SOLID ? relief_bytes(plan->width, plan->rows)
                                                       : developer_bytes(scene));
  /* Disposable counts are gone before the rest is made from the density. */
  if (use == RUNS_DISPOSABLE && density <= usable / 3 && kept <= usable &&
      fits_with(*plan, BLOCK_SIDE, 1, usable - density)) {
    budget->run_memory = usable - density;
    return kept;
  }
  budget->on_disk =
      kept > usable / 4 || (use == RUNS_IN_ONE_PIECE &&
                            !fits_with(*plan, plan->rows, parallel_threads(), usable - kept));
  budget->run_memory = usable - (budget->on_disk ? 0 : kept);
  return budget->on_disk ? 0 : kept;
}

/* In as few equal bands as fit with all threads, or else as thin as can be. */
static int choose_band_rows(const CountsPlan *plan, gsize memory) {
  const int block_rows = (plan->rows + BLOCK_SIDE - 1) / BLOCK_SIDE;
  for (int bands = 1;; bands++) {
    const int rows = MIN(plan->rows, (block_rows + bands - 1) / bands * BLOCK_SIDE);
    if (rows <= BLOCK_SIDE || fits_with(*plan, rows, parallel_threads(), memory))
      return rows;
  }
}

gboolean points_plan(const Scene *scene, gsize memory, RunUse use, Budget *budget, GError **error) {
  const gboolean is_one_piece = use == RUNS_IN_ONE_PIECE;
  const gsize usable = memory - MIN(memory, BUDGET_OVERHEAD);
  CountsPlan plan = points_counts_plan(scene, use == RUNS_DISPOSABLE);
  if (is_one_piece && !points_fit(&plan, G_MAXSIZE))
    return fail_input(error, _("an endless run can have at most 2^31 samples: give a number of "
                               "iterations, or lower size or supersample"));
  *budget = (Budget){.lacks_bins = is_one_piece && points_drop_bins(scene, &plan, usable)};
  const gsize kept = place_density(scene, &plan, use, usable, budget);
  budget->band_rows = is_one_piece ? plan.rows : choose_band_rows(&plan, budget->run_memory);
  budget->bands = (plan.rows + budget->band_rows - 1) / budget->band_rows;

  plan.rows = budget->band_rows;
  if (!points_fit(&plan, budget->run_memory))
    return budget_refuse(counts_bytes(&plan), memory, is_one_piece, error);
  plan.threads = parallel_threads();
  budget->peak =
      MIN(memory, MAX(memory - budget->run_memory + counts_bytes(&plan), BUDGET_OVERHEAD + kept));
  return TRUE;
}

/* Measured roughly: a cell costs 4 ns, and counting slows once the counters outgrow the cache. */
double points_seconds(const Scene *scene, const Budget *budget, double rate) {
  const double cells = (double)scene_cells_across(scene) * scene_cells_down(scene);
  const double slowdown = sqrt(CLAMP(cells / budget->bands / 3e7, 1, 9));
  return cells * 4e-9 + (double)scene_iterations(scene) * budget->bands * slowdown / rate;
}
