#include "engine/run.h"

#include "base/error.h"
#include "base/parallel.h"

gsize run_bytes(const Scene *scene, int rows, int threads) {
  const int width = scene_width(scene) * scene_supersample(scene);
  const gboolean tinted = scene_color_by(scene) != COLOR_BY_DENSITY;
  return counts_bytes(width, rows, tinted) + threads * tally_bytes(width, rows, tinted);
}

View automaton_view(const Scene *scene, int rows) {
  const double columns = scene_system_values(scene)[AUTOMATON_COLUMNS].number;
  const Point corners[] = {{0, 0}, {columns, -rows}};
  if (!scene_is_keyword(scene, SCENE_SPAN) ||
      !value_is_keyword(&scene_system_values(scene)[AUTOMATON_ROWS]) ||
      scene_number(scene, SCENE_STRETCH) != 1)
    return view_resolve(scene, corners, 2, 0);
  /* The tiles are square to within half a row, and that half should not show as a border. */
  g_autoptr(Scene) filled = scene_copy(scene);
  filled->values[SCENE_STRETCH].number = NAN;
  return view_resolve(filled, corners, 2, 0);
}

static gboolean init_cells(Run *run, const RunOptions *options, GError **error) {
  const Scene *scene = run->scene;
  const Value *values = scene_system_values(scene);
  const int rows = automaton_rows(values, scene_width(scene), scene_height(scene));
  run->cells = cells_new(values, scene_seed(scene), rows, error);
  run->view = options->view ? *options->view : automaton_view(scene, rows);
  return run->cells != NULL;
}

static gboolean init_counts(Run *run, const RunOptions *options, GError **error) {
  const Scene *scene = run->scene;
  const int samples = scene_supersample(scene), width = scene_width(scene) * samples;
  const int rows = options->rows ? options->rows : scene_height(scene) * samples;
  const gsize memory = options->memory ? options->memory : RUN_DEFAULT_MEMORY;
  int threads = parallel_threads();
  while (threads > 1 && run_bytes(scene, rows, threads) > memory)
    threads--;
  /* Cells are numbered in 32 bits. */
  if (run_bytes(scene, rows, threads) > memory || (gint64)width * rows > G_MAXINT32) {
    g_autofree char *needed =
        g_format_size_full(run_bytes(scene, rows, 1), G_FORMAT_SIZE_IEC_UNITS);
    g_autofree char *allowed = g_format_size_full(memory, G_FORMAT_SIZE_IEC_UNITS);
    return fail(error, STIPPLE_ERROR_FAILED,
                _("counting this picture in one piece takes %s, and the memory budget is %s"),
                needed, allowed);
  }

  g_autoptr(Figure) figure =
      options->figure ? figure_ref(options->figure) : figure_new(scene, error);
  if (!figure)
    return FALSE;
  run->view = options->view ? *options->view : figure_view(figure, scene);
  plan_init(&run->plan, figure, scene, &run->view, options->top, rows);
  run->counts = counts_new(width, rows, run->plan.color_by != COLOR_BY_DENSITY, error);
  if (!run->counts)
    return FALSE;
  run->tallies = g_new0(Tally *, threads);
  for (; run->n_tallies < threads; run->n_tallies++) {
    run->tallies[run->n_tallies] = tally_new(run->counts, run->n_tallies == 0 ? error : NULL);
    if (!run->tallies[run->n_tallies])
      break;
  }
  return run->n_tallies > 0;
}

Run *run_new(const Scene *scene, const RunOptions *options, GError **error) {
  static const RunOptions defaults = {0};
  options = options ? options : &defaults;
  g_autoptr(Run) run = g_new0(Run, 1);
  run->scene = scene_copy(scene);
  run->shard = options->shard.count ? options->shard : (Shard){0, 1};
  const gboolean ready = scene->system->kind == SYSTEM_AUTOMATON ? init_cells(run, options, error)
                                                                 : init_counts(run, options, error);
  return ready ? g_steal_pointer(&run) : NULL;
}

void run_free(Run *run) {
  for (int i = 0; i < run->n_tallies; i++)
    tally_free(run->tallies[i], run->counts);
  g_free(run->tallies);
  g_clear_pointer(&run->counts, counts_free);
  g_clear_pointer(&run->cells, cells_unref);
  plan_clear(&run->plan);
  scene_free(run->scene);
  g_free(run);
}

void run_set_scene(Run *run, const Scene *scene) {
  Scene *copy = scene_copy(scene);
  scene_free(run->scene);
  run->scene = copy;
}

guint64 run_goal(const Run *run) {
  return run->cells ? (guint64)run->cells->rows : scene_iterations(run->scene);
}

typedef struct {
  Run *run;
  guint64 first_batch, target;
  gint64 deadline;
  const atomic_bool *interrupt;
} Advance;

static gboolean count_batch(gpointer data, guint64 item, int worker) {
  const Advance *advance = data;
  Run *run = advance->run;
  batch_count(&run->plan, advance->first_batch + item * run->shard.count, run->position,
              advance->target, run->tallies[worker], run->counts);
  return !(advance->interrupt && *advance->interrupt) && g_get_monotonic_time() < advance->deadline;
}

void run_advance(Run *run, guint64 target, gint64 deadline, const atomic_bool *interrupt) {
  if (target <= run->position)
    return;
  if (run->cells) {
    run->position = MIN(target, run_goal(run));
    return;
  }
  const gint64 began = g_get_monotonic_time();
  const guint64 stride = run->shard.count, current = plan_batch_of(&run->plan, run->position);
  const guint64 first = current + (run->shard.index + stride - current % stride) % stride;
  const guint64 last = plan_batch_of(&run->plan, target - 1);
  Advance advance = {run, first, target, deadline, interrupt};
  const guint64 done = parallel_for(first > last ? 0 : (last - first) / stride + 1, run->n_tallies,
                                    count_batch, &advance);
  run->position = MIN(target, plan_batch_start(&run->plan, first + done * stride));
  run->has_uncollected = TRUE;
  run->seconds += (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
}

void run_finish(Run *run) {
  run_advance(run, run_goal(run), G_MAXINT64, NULL);
}

Counts *run_counts(Run *run) {
  if (run->has_uncollected)
    counts_collect(run->counts, run->tallies, run->n_tallies);
  run->has_uncollected = FALSE;
  return run->counts;
}

View run_whole_view(const Run *run) {
  if (scene_is_keyword(run->scene, SCENE_SPAN))
    return run->view;
  g_autoptr(Scene) whole = scene_copy(run->scene);
  whole->values[SCENE_SPAN].number = NAN;
  whole->values[SCENE_STRETCH].number = run->view.stretch;
  return run->cells ? automaton_view(whole, run->cells->rows)
                    : figure_view(run->plan.figure, whole);
}
