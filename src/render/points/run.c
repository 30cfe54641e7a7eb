#include "base/error.h"
#include "base/parallel.h"
#include "render/points/points.h"

gsize point_run_bytes(const Scene *scene, const TallyClass *class, int rows, int threads) {
  return accumulator_bytes(class, scene_depth_kind(scene), scene_cells_across(scene), rows,
                           threads);
}

gboolean point_run_fits(const Scene *scene, const TallyClass *class, int rows, int threads,
                        gsize memory) {
  return point_run_bytes(scene, class, rows, threads) <= memory &&
         (gint64)scene_cells_across(scene) * rows <= G_MAXINT32;
}

const TallyClass *point_run_tally(const Scene *scene, int rows, gsize memory) {
  const TallyClass *whole = tally_class_of(scene, pieces_of(scene).n_bins);
  return point_run_fits(scene, whole, rows, 1, memory) ? whole : tally_class_of(scene, 0);
}

typedef struct {
  PointRun *self;
  guint64 first_batch, target;
  gint64 deadline;
  const atomic_bool *interrupt;
} Advance;

static gboolean count_batch(gpointer data, guint64 item, int worker) {
  const Advance *advance = data;
  const PointRun *self = advance->self;
  batch_count(&self->plan, advance->first_batch + item * self->run.shard.count, self->run.position,
              advance->target, self->accumulator->tallies[worker]);
  return !(advance->interrupt && *advance->interrupt) && g_get_monotonic_time() < advance->deadline;
}

static void advance(Run *run, guint64 target, gint64 deadline, const atomic_bool *interrupt) {
  PointRun *self = (PointRun *)run;
  /* A shard takes every stride-th batch, and `first` is its next one. */
  const guint64 stride = run->shard.count, current = batch_of(&self->plan, run->position);
  const guint64 first = current + (run->shard.index + stride - current % stride) % stride;
  const guint64 last = batch_of(&self->plan, target - 1);
  const guint64 done =
      parallel_for(first > last ? 0 : (last - first) / stride + 1, self->accumulator->n_tallies,
                   count_batch, &(Advance){self, first, target, deadline, interrupt});
  run->position = MIN(target, batch_start(&self->plan, first + done * stride));
  self->accumulator->has_uncollected = TRUE;
}

static Counts *counts(Run *run) {
  return accumulator_counts(((PointRun *)run)->accumulator);
}

static void read_row(Run *run, int row, gpointer items) {
  counts_read_row(counts(run), CHANNEL_HITS, row, items);
}

static View view_for(const Run *run, const Scene *scene) {
  return figure_view(((const PointRun *)run)->plan.figure, scene);
}

static int trail(const Run *run, OrbitPoint *points, int most) {
  return batch_trail(&((const PointRun *)run)->plan, run->position, points, most);
}

static Vector pivot(const Run *run) {
  const BatchPlan *plan = &((const PointRun *)run)->plan;
  return figure_pivot(plan->figure, &plan->lens, &plan->projection->camera);
}

static void move(Run *run, const Scene *scene, Figure *figure) {
  BatchPlan *plan = &((PointRun *)run)->plan;
  const View view = figure_view(figure, scene);
  batch_plan_clear(plan);
  batch_plan_init(plan, figure, scene, &view, run->level);
}

static void clear(Run *run) {
  PointRun *self = (PointRun *)run;
  g_clear_pointer(&self->accumulator, accumulator_free);
  batch_plan_clear(&self->plan);
}

static const RunClass run_class = {
    .advance = advance,
    .read_row = read_row,
    .view_for = view_for,
    .clear = clear,
    .counts = counts,
    .trail = trail,
    .pivot = pivot,
    .move = move,
};

/* As many as there are, and as there is memory for. 0 after a failure. */
static int choose_threads(const Scene *scene, const TallyClass *class, int rows, gsize memory,
                          GError **error) {
  int threads = parallel_threads();
  while (threads > 0 && !point_run_fits(scene, class, rows, threads, memory))
    threads--;
  if (threads > 0)
    return threads;
  g_autofree char *needed =
      g_format_size_full(point_run_bytes(scene, class, rows, 1), G_FORMAT_SIZE_IEC_UNITS);
  g_autofree char *allowed = g_format_size_full(memory, G_FORMAT_SIZE_IEC_UNITS);
  g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_FAILED,
              _("counting this picture in one piece takes %s, and the memory budget is %s"), needed,
              allowed);
  return 0;
}

Run *point_run_new_planned(const Scene *scene, const RunOptions *options, PlanBatches plan_batches,
                           GError **error) {
  const int rows = options->rows ? options->rows : scene_cells_down(scene);
  const gsize memory = options->memory ? options->memory : budget_memory(0);
  const TallyClass *class = point_run_tally(scene, rows, memory);
  const int threads = choose_threads(scene, class, rows, memory, error);
  if (threads == 0)
    return NULL;
  g_autoptr(Run) run = run_allocate(sizeof(PointRun), &run_class, scene, options);
  PointRun *self = (PointRun *)run;
  if (!plan_batches(self, options, error))
    return NULL;
  run->array = (RunArray){.type = 'u',
                          .item_bytes = sizeof(guint64),
                          .columns = scene_cells_across(scene),
                          .rows = scene_cells_down(scene),
                          .top = options->top,
                          .band_rows = rows};
  run->bounds = figure_seen_bounds(self->plan.figure, &self->plan.lens);
  run->body = self->plan.figure->body;
  run->verdict = self->plan.figure->verdict;
  run->is_deep_zoom = self->plan.zoom != NULL;
  self->accumulator = accumulator_new(class, scene_depth_kind(scene), run->array.columns,
                                      options->top, rows, threads, error);
  if (!self->accumulator)
    return NULL;
  const Pieces pieces = pieces_of(scene);
  run->lacks_bins = pieces.n_bins > 0 && class->n_channels == CHANNEL_BINS;
  if (!run->lacks_bins)
    self->accumulator->counts->pieces = pieces;
  return g_steal_pointer(&run);
}

static gboolean plan_figure(PointRun *self, const RunOptions *options, GError **error) {
  Run *run = &self->run;
  g_autoptr(Figure) figure = options->figure ? figure_ref(options->figure) : NULL;
  if (!renderer_survey(run->scene, &figure, error))
    return FALSE;
  run->view = options->view ? *options->view : figure_view(figure, run->scene);
  batch_plan_init(&self->plan, figure, run->scene, &run->view, run->level);
  return TRUE;
}

Run *point_run_new(const Scene *scene, const RunOptions *options, GError **error) {
  return point_run_new_planned(scene, options, plan_figure, error);
}
