#include "base/error.h"
#include "base/parallel.h"
#include "engine/journal.h"
#include "render/points/points.h"

typedef struct {
  PointRun *self;
  guint64 first_batch, target;
  gint64 deadline;
  const atomic_bool *interrupt;
  Journal **journals; /* one for each tally, in a round of slow batches */
} Advance;

static gboolean goes_on(const Advance *advance) {
  return !(advance->interrupt && *advance->interrupt) &&
         g_get_monotonic_time() < advance->deadline && !work_is_cancelled();
}

/* The run's `item`-th batch from the advance's first. */
static void count_into(const Advance *advance, guint64 item, guint64 tally) {
  const PointRun *self = advance->self;
  batch_count(&self->plan, advance->first_batch + item * self->run.shard.count, self->run.position,
              advance->target, self->counts->tallies[tally]);
}

static gboolean count_batch(gpointer data, guint64 item, int worker) {
  count_into(data, item, worker);
  return goes_on(data);
}

/* This and count_slow_batches() give how many of the `n` batches are counted. A batch that is cut
 * short spoils the counts, which only a disposable run can afford. */
static guint64 count_batches(Advance *advance, guint64 n) {
  PROGRESS_SCOPE(advance->self->run.is_disposable ? current_progress : NULL);
  const guint64 done = parallel_for(n, advance->self->counts->n_tallies, count_batch, advance);
  return work_is_cancelled() ? 0 : done;
}

static gboolean record_batch(gpointer data, guint64 item, int worker G_GNUC_UNUSED) {
  count_into(data, item, item);
  return TRUE;
}

static gboolean replay_batch(gpointer data, guint64 item, int worker G_GNUC_UNUSED) {
  const Advance *advance = data;
  const BatchPlan *plan = &advance->self->plan;
  journal_replay(advance->journals[item], plan->level, &plan->projection->camera);
  return TRUE;
}

/* One batch for each tally. FALSE if the journals could not be written. */
static gboolean count_through_journals(Advance *advance, int n, guint64 *done) {
  g_autofree Journal **journals = advance->journals = g_new0(Journal *, n);
  gboolean are_whole = TRUE;
  for (int i = 0; i < n && are_whole; i++)
    are_whole = (journals[i] = journal_begin(advance->self->counts->tallies[i])) != NULL;
  if (are_whole)
    parallel_for(n, n, record_batch, advance);
  for (int i = 0; i < n && are_whole; i++)
    are_whole = journal_finish(journals[i]);
  const gboolean is_cancelled = work_is_cancelled();
  *done = are_whole && !is_cancelled ? parallel_for(n, n, replay_batch, advance) : 0;
  for (int i = 0; i < n; i++)
    g_clear_pointer(&journals[i], journal_free);
  return are_whole || is_cancelled;
}

static guint64 count_slow_batches(Advance *advance, guint64 n) {
  PointRun *self = advance->self;
  const Progress progress = work_with_interrupt(advance->interrupt, 0);
  PROGRESS_SCOPE(&progress);
  guint64 total = 0;
  do {
    guint64 done = 0;
    self->uses_journals = count_through_journals(
        advance, (int)MIN(n - total, (guint64)self->counts->n_tallies), &done);
    if (!self->uses_journals)
      return total + count_batches(advance, n - total);
    total += done;
    advance->first_batch += done * self->run.shard.count;
  } while (total < n && goes_on(advance));
  return total;
}

static void advance(Run *run, guint64 target, gint64 deadline, const atomic_bool *interrupt) {
  PointRun *self = (PointRun *)run;
  /* A shard takes every stride-th batch, and `first` is its next one. */
  const guint64 stride = run->shard.count, current = batch_of(&self->plan, run->position);
  const guint64 first = current + (run->shard.index + stride - current % stride) % stride;
  const guint64 last = batch_of(&self->plan, target - 1);
  const guint64 n = first > last ? 0 : (last - first) / stride + 1;
  const guint64 done = (self->uses_journals && n > 0 ? count_slow_batches : count_batches)(
      &(Advance){self, first, target, deadline, interrupt}, n);
  if (done > 0 || n == 0)
    run->position = MIN(target, batch_start(&self->plan, first + done * stride));
}

static Counts *counts(Run *run) {
  return ((PointRun *)run)->counts;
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
  g_clear_pointer(&self->counts, counts_free);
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

/* As many as there are, and as there is memory for. */
static gboolean choose_threads(CountsPlan *plan, gsize memory, GError **error) {
  plan->threads = parallel_threads();
  while (plan->threads > 1 && !points_fit(plan, memory))
    plan->threads--;
  if (points_fit(plan, memory))
    return TRUE;
  g_autofree char *needed = g_format_size_full(counts_bytes(plan), G_FORMAT_SIZE_IEC_UNITS);
  g_autofree char *allowed = g_format_size_full(memory, G_FORMAT_SIZE_IEC_UNITS);
  g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_FAILED,
              _("counting this picture in one piece takes %s, and the memory budget is %s"), needed,
              allowed);
  return FALSE;
}

Run *point_run_new_planned(const Scene *scene, const RunOptions *options, PlanBatches plan_batches,
                           GError **error) {
  CountsPlan planned = points_counts_plan(scene, options->is_disposable);
  planned.top = options->top;
  planned.rows = options->rows ? options->rows : planned.rows;
  const gsize memory = options->memory ? options->memory : budget_memory(0);
  const gboolean lacks_bins = points_drop_bins(scene, &planned, memory);
  if (!choose_threads(&planned, memory, error))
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
                          .band_rows = planned.rows};
  run->bounds = figure_seen_bounds(self->plan.figure, &self->plan.lens);
  run->body = self->plan.figure->body;
  run->verdict = self->plan.figure->verdict;
  run->is_deep_zoom = self->plan.zoom != NULL;
  run->lacks_bins = lacks_bins;
  self->uses_journals = !run->is_disposable && batch_is_slow(&self->plan);
  self->counts = counts_new(&planned, error);
  if (!self->counts)
    return NULL;
  if (!lacks_bins)
    self->counts->pieces = pieces_of(scene);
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
