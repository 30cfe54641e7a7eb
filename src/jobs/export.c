#include "jobs/export.h"

#include "base/error.h"
#include "base/number.h"
#include "formats/file-lock.h"
#include "formats/npy-file.h"
#include "formats/source.h"
#include "jobs/resume.h"
#include "render/renderer.h"

static const gint64 slice_microseconds = 100000;

double export_seconds(const Scene *scene, const Budget *budget, double rate) {
  const double png_seconds_per_pixel = 3e-8; /* measured roughly */
  const Renderer *renderer = renderer_of(scene);
  return png_seconds_per_pixel * scene_width(scene) * scene_height(scene) +
         (renderer->seconds ? renderer->seconds(scene, budget, rate) : 0);
}

typedef struct {
  const Export *export;
  Progress progress; /* the export's, which `stop` cancels unless it ends an endless run */
  Targets targets;
  Budget budget;
  RunUse use; /* that it was planned for */
  Picture *picture;
  Scene *scene; /* as far as it was run */
  FileLock *lock;
  Checkpoint *saved;       /* what is in the checkpoint's file; or NULL */
  const Checkpoint *start; /* that, or the export's, or NULL: what the bands go on from */
  double position;         /* the mean of all rows, with the later bands at 0 */
  gboolean is_saved;       /* that file has all those points */
  GError *unsaved;         /* why not. It should not cost the pictures, so it is told last */
} Job;

static void job_clear(Job *job) {
  targets_clear(&job->targets);
  g_clear_pointer(&job->picture, picture_unref);
  g_clear_pointer(&job->scene, scene_free);
  g_clear_pointer(&job->saved, checkpoint_free);
  g_clear_pointer(&job->lock, file_lock_release);
  g_clear_error(&job->unsaved);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

static gboolean job_open(Job *job, const Scene *scene, const Export *export, GError **error) {
  *job = (Job){export,
               export->progress,
               {.options = &export->files, .progress = &job->progress},
               .scene = scene_copy(scene)};
  job->progress.stop = export->stop;
  return targets_open(&job->targets, export->paths, scene, budget_memory(export->memory), error);
}

static gboolean job_plan(Job *job, RunUse use, GError **error) {
  job->use = use;
  return budget_plan(job->scene, budget_memory(job->export->memory), use, &job->budget, error);
}

/* A saved run is better off in one piece, since it can then be looked at whenever it stops. */
static gboolean choose_bands(Job *job, GError **error) {
  if (scene_is_endless(job->scene) && !job->export->shards)
    return job_plan(job, RUNS_IN_ONE_PIECE, error);
  if (!job->lock && !job->start && !job->export->shards && !job->targets.has_vectors)
    return job_plan(job, RUNS_DISPOSABLE, error);
  const Checkpoint *start = job->start;
  const gboolean has_bins = start && start->counts.n_channels > CHANNEL_BINS;
  return (job->lock && (!start || checkpoint_is_even(start)) &&
          job_plan(job, RUNS_IN_ONE_PIECE, NULL) && !(has_bins && job->budget.lacks_bins)) ||
         job_plan(job, RUNS_IN_BANDS, error);
}

static gboolean is_whole(const Run *run) {
  return run->array.band_rows == run->array.rows;
}

/* The other bands are copied from the last file, so the new one must take its place. */
static gboolean save(Job *job, Run *run, GError **error) {
  const char *path = job->export->checkpoint;
  if (is_whole(run))
    return checkpoint_write(run, path, error);
  Checkpoint *saved = checkpoint_write_band(run, job->start, path, error)
                          ? source_open_checkpoint(path, error)
                          : NULL;
  if (!saved)
    return FALSE;
  g_clear_pointer(&job->saved, checkpoint_free);
  job->start = job->saved = saved;
  return TRUE;
}

static double share_done(const Run *run) {
  return (run->array.top + run->array.band_rows * ((double)run->position / (double)run_goal(run))) /
         run->array.rows;
}

static gboolean compute_band(Job *job, Run *run, GError **error) {
  const Export *export = job->export;
  const guint64 goal = run_goal(run);
  const gint64 interval = (gint64)(export->checkpoint_seconds * G_USEC_PER_SEC);
  gint64 next_save = g_get_monotonic_time() + interval;
  while (run->position < goal && !(export->stop && *export->stop)) {
    if (!progress_update(&export->progress, STAGE_COMPUTING, share_done(run), error))
      return FALSE;
    run_advance(run, goal, g_get_monotonic_time() + slice_microseconds, export->stop);
    const gint64 began = g_get_monotonic_time();
    if (!job->lock || began < next_save || run->position == goal)
      continue;
    /* A checkpoint that fails is reported, and the run goes on: the disk may have room later. */
    g_autoptr(GError) problem = NULL;
    if (!save(job, run, &problem))
      g_message("%s", problem->message);
    /* That of a poster may take longer to write than the interval lasts. */
    const gint64 now = g_get_monotonic_time();
    next_save = now + MAX(interval, is_whole(run) ? 0 : 5 * (now - began));
  }
  return TRUE;
}

/* The one with the most points, of the checkpoint's file and the export's start; or NULL. */
static const Checkpoint *choose_start(const Job *job) {
  const Checkpoint *const choices[] = {job->saved, job->export->start}, *best = NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(choices); i++)
    if (choices[i] && resume_is_possible(choices[i], job->scene, job->export->shard) &&
        (!best || choices[i]->position > best->position))
      best = choices[i];
  g_autofree char *warning =
      best && best->position < scene_iterations(job->scene) ? checkpoint_level_warning(best) : NULL;
  if (warning)
    g_message(_("warning: %s"), warning);
  if (!best && job->export->start)
    g_message(_("note: the checkpoint’s counts do not suit these options, so the run starts anew"));
  return best;
}

static gboolean claim_checkpoint(Job *job, GError **error) {
  const Export *export = job->export;
  job->lock = file_lock_take(export->checkpoint, error);
  return job->lock &&
         resume_load(export->checkpoint, job->scene, export->shard, &job->saved, error);
}

/* Saves the run if it is to be saved and `has_news`. Fails if it has been cut short. */
static gboolean end_band(Job *job, Run *run, gboolean has_news, GError **error) {
  const gboolean is_endless = scene_is_endless(run->scene);
  const gboolean is_cut_short =
      run->position < run_goal(run) && !is_endless && !job->export->shards;
  job->position = is_whole(run) ? (double)run->position : share_done(run) * (double)run_goal(run);
  if (is_endless && !job->export->shards)
    job->progress.stop = NULL;
  g_autoptr(GError) problem = NULL;
  if (job->lock && has_news && !save(job, run, &problem) && !job->unsaved)
    job->unsaved = g_steal_pointer(&problem);
  job->is_saved = job->lock && !job->unsaved;
  if (is_cut_short && job->unsaved) {
    g_propagate_error(error, g_steal_pointer(&job->unsaved));
    return FALSE;
  }
  if (is_cut_short)
    return progress_update(&job->progress, STAGE_COMPUTING, 1, error);
  run_note_position(run, job->scene);
  return targets_each_npy(&job->targets, npy_write_band, run, error) &&
         (!job->picture || picture_add_run(job->picture, run, error));
}

static Run *begin_band(Job *job, const Scene *scene, const RunOptions *options, GError **error) {
  if (job->export->shards)
    return progress_update(&job->progress, STAGE_COMPUTING,
                           (double)options->top / scene_cells_down(scene), error)
               ? shards_merge(job->export->shards, scene, options, error)
               : NULL;
  Run *run = job->start ? checkpoint_resume(job->start, scene, options, error)
                        : run_new(scene, options, error);
  if (run && is_whole(run)) {
    /* Its packed counts take memory too. */
    job->start = NULL;
    g_clear_pointer(&job->saved, checkpoint_free);
  }
  if (run && run->lacks_bins)
    g_message(_("warning: %s"),
              _("within this memory budget the colors of overlapping pieces are not mixed, but "
                "averaged along the palette: raise --memory"));
  return run;
}

static gboolean compute_bands(Job *job, const Scene *scene, Figure *figure, GError **error) {
  const Export *export = job->export;
  RunOptions options = {.figure = figure,
                        .shard = export->shard,
                        .memory = job->budget.run_memory,
                        .is_disposable = job->use == RUNS_DISPOSABLE};
  for (; options.top < scene_cells_down(scene); options.top += options.rows) {
    options.rows = MIN(job->budget.band_rows, scene_cells_down(scene) - options.top);
    if (job->start && !scene_is_endless(scene))
      options.rows = MIN(options.rows, checkpoint_even_rows(job->start, options.top));
    g_autoptr(Run) run = begin_band(job, scene, &options, error);
    if (!run || !targets_each_npy(&job->targets, npy_reserve, run, error))
      return FALSE;
    const guint64 before = run->position;
    if (!export->shards && !compute_band(job, run, error))
      return FALSE;
    /* The last save also brings the file's look up to date. */
    const gboolean has_news =
        run->position != before || run_is_last_band(run) || !job->start || job->start != job->saved;
    if (!end_band(job, run, has_news, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean compute(Job *job, const Scene *scene, GError **error) {
  const gboolean saves = job->export->checkpoint && renderer_of(scene)->can_resume;
  g_autoptr(Figure) figure = NULL;
  if (!renderer_survey(scene, &figure, error) || (saves && !claim_checkpoint(job, error)))
    return FALSE;
  job->start = choose_start(job);
  if (!choose_bands(job, error))
    return FALSE;
  if (job->targets.needs_picture)
    job->picture = picture_new(scene, job->budget.on_disk, error);
  return (!job->targets.needs_picture || job->picture) && compute_bands(job, scene, figure, error);
}

/* Passes `ok` on. If it was the export's `stop` that failed the job, the error says what is left.
 */
static gboolean explain_stop(const Job *job, gboolean ok, GError **error) {
  if (ok || !error || !job->export->stop || !*job->export->stop ||
      !g_error_matches(*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return ok;
  g_clear_error(error);
  if (!scene_has(job->scene, TRAIT_POINTS))
    return fail(error, STIPPLE_ERROR_FAILED, _("stopped; nothing was written"));
  g_autofree char *points = number_format_count(job->position);
  return fail(error, STIPPLE_ERROR_FAILED,
              job->is_saved
                  ? _("stopped at %s points, which are saved; the same command carries on")
                  : _("stopped at %s points; nothing was written"),
              points);
}

gboolean export_scene(const Scene *scene, const Export *export, Picture **painted, GError **error) {
  g_auto(Job) job = {0};
  PROGRESS_SCOPE(&job.progress);
  if (!job_open(&job, scene, export, error) || !targets_draw(&job.targets, scene, NULL, error) ||
      ((job.targets.needs_counts || export->checkpoint) && !compute(&job, scene, error)))
    return explain_stop(&job, FALSE, error);
  if (painted && job.picture)
    *painted = picture_ref(job.picture);
  if (!targets_finish(&job.targets, job.scene, job.picture, job.budget.run_memory, error))
    return explain_stop(&job, FALSE, error);
  if (!job.unsaved)
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&job.unsaved));
  return FALSE;
}

gboolean export_picture(const Picture *picture, const Export *export, GError **error) {
  g_auto(Job) job = {0};
  PROGRESS_SCOPE(&job.progress);
  if (!job_open(&job, picture->scene, export, error))
    return FALSE;
  if (job.targets.has_npy)
    return fail_input(error, _("a painted picture has no counts left for an .npy file"));
  job_plan(&job, RUNS_IN_BANDS, NULL);
  return targets_draw(&job.targets, job.scene, &picture->view, error) &&
         targets_finish(&job.targets, job.scene, picture, job.budget.run_memory, error);
}
