#include "jobs/export.h"

#include "base/error.h"
#include "base/number.h"
#include "formats/file-lock.h"
#include "formats/npy-file.h"
#include "formats/png-file.h"
#include "formats/scene-text.h"
#include "jobs/resume.h"
#include "render/renderer.h"

static const gint64 slice_microseconds = 100000;

static gboolean export_kind(const char *path, ExportKind *kind, GError **error) {
  static const char *const endings[] = {".png", ".svg", ".npy", ".stipple"};
  const char *dot = strrchr(path, '.');
  for (*kind = EXPORT_PNG; dot && *kind <= EXPORT_SCENE; (*kind)++)
    if (g_ascii_strcasecmp(dot, endings[*kind]) == 0)
      return TRUE;
  g_autofree char *name = g_filename_display_name(path);
  return fail_input(
      error, _("the format of “%s” is unknown: end it in .png, .svg, .npy or .stipple"), name);
}

double export_seconds(const Scene *scene, const Budget *budget, double rate) {
  const double png_seconds_per_pixel = 6e-8; /* measured roughly */
  const Renderer *renderer = renderer_of(scene);
  return png_seconds_per_pixel * scene_width(scene) * scene_height(scene) +
         (renderer->seconds ? renderer->seconds(scene, budget, rate) : 0);
}

typedef struct {
  ExportKind kind;
  Output *output;
} Target;

typedef struct {
  const Export *export;
  Progress progress; /* the export's, which `stop` cancels unless it ends an endless run */
  GArray *targets;
  gboolean needs_picture, needs_counts;
  Budget budget;
  Picture *picture;
  Scene *scene; /* as far as it was run */
  FileLock *lock;
  Checkpoint *saved; /* what was in the checkpoint's file; or NULL */
  guint64 position;  /* of the last band */
  gboolean is_saved; /* that file has all those points */
} Job;

static void target_clear(gpointer data) {
  g_clear_pointer(&((Target *)data)->output, output_free);
}

static void job_clear(Job *job) {
  g_clear_pointer(&job->targets, g_array_unref);
  g_clear_pointer(&job->picture, picture_unref);
  g_clear_pointer(&job->scene, scene_free);
  g_clear_pointer(&job->saved, checkpoint_free);
  g_clear_pointer(&job->lock, file_lock_release);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

/* The files are opened first, so that a wrong folder is known before hours of work. */
static gboolean job_open(Job *job, const Scene *scene, const Export *export, GError **error) {
  *job = (Job){export, export->progress, g_array_new(FALSE, TRUE, sizeof(Target)),
               .scene = scene_copy(scene)};
  job->progress.stop = export->stop;
  g_array_set_clear_func(job->targets, target_clear);
  for (const char *const *path = export->paths; path && *path; path++) {
    Target target = {0};
    if (!export_kind(*path, &target.kind, error) ||
        (target.kind == EXPORT_SVG && !svg_file_check(scene, export->svg, error)))
      return FALSE;
    g_array_append_val(job->targets, target);
    job->needs_picture |= target.kind == EXPORT_PNG || target.kind == EXPORT_SVG;
    job->needs_counts |= target.kind != EXPORT_SCENE;
  }
  for (guint i = 0; export->paths && export->paths[i]; i++) {
    Target *target = &g_array_index(job->targets, Target, i);
    target->output = output_open(export->paths[i], &job->progress, error);
    if (!target->output)
      return FALSE;
  }
  return TRUE;
}

static gboolean job_plan(Job *job, gboolean needs_one_piece, GError **error) {
  return budget_plan(job->scene, budget_memory(job->export->memory), needs_one_piece, &job->budget,
                     error);
}

static gboolean job_prepare_picture(Job *job, GError **error) {
  if (job->needs_picture)
    job->picture = picture_new(job->scene, job->budget.on_disk, error);
  return !job->needs_picture || job->picture;
}

static gboolean job_each_npy(const Job *job, gboolean (*action)(Output *, Run *, GError **),
                             Run *run, GError **error) {
  for (guint i = 0; i < job->targets->len; i++) {
    const Target *target = &g_array_index(job->targets, Target, i);
    if (target->kind == EXPORT_NPY && !action(target->output, run, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean job_add_band(Job *job, Run *run, GError **error) {
  run_note_position(run, job->scene);
  if (!job_each_npy(job, npy_write_band, run, error))
    return FALSE;
  return !job->picture || picture_add_run(job->picture, run, error);
}

static gboolean write_target(const Job *job, const Target *target, const Picture *picture,
                             GError **error) {
  const Export *export = job->export;
  if (target->kind == EXPORT_SCENE) {
    g_autofree char *text = scene_to_text(job->scene);
    output_print(target->output, text);
  }
  const SvgOptions svg = {export->svg, export->dpi, job->budget.run_memory};
  return progress_update(&job->progress, STAGE_WRITING, 0, error) &&
         (target->kind != EXPORT_PNG ||
          png_file_write(target->output, picture, export->dpi, &job->progress, error)) &&
         (target->kind != EXPORT_SVG ||
          svg_file_write(target->output, picture, &svg, &job->progress, error)) &&
         output_finish(target->output, error);
}

static gboolean job_write(Job *job, const Picture *picture, GError **error) {
  g_autoptr(GError) too_large = NULL;
  for (guint i = 0; i < job->targets->len; i++) {
    Target *target = &g_array_index(job->targets, Target, i);
    g_autoptr(GError) problem = NULL;
    if (write_target(job, target, picture, &problem))
      continue;
    if (!g_error_matches(problem, STIPPLE_ERROR, STIPPLE_ERROR_SVG_LARGE)) {
      g_propagate_error(error, g_steal_pointer(&problem));
      return FALSE;
    }
    target_clear(target);
    g_clear_error(&too_large);
    too_large = g_steal_pointer(&problem);
  }
  if (!progress_update(&job->progress, STAGE_WRITING, 1, error))
    return FALSE;
  for (guint i = 0; i < job->targets->len; i++) {
    Output *output = g_array_index(job->targets, Target, i).output;
    if (output && !output_commit(output, error))
      return FALSE;
  }
  if (!too_large)
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&too_large));
  return FALSE;
}

static gboolean compute_band(const Job *job, Run *run, int band, GError **error) {
  const Export *export = job->export;
  const guint64 goal = run_goal(run);
  const gint64 interval = (gint64)(export->checkpoint_seconds * G_USEC_PER_SEC);
  gint64 next_save = g_get_monotonic_time() + interval;
  while (run->position < goal && !(export->stop && *export->stop)) {
    const double share = (band + (double)run->position / (double)goal) / job->budget.bands;
    if (!progress_update(&export->progress, STAGE_COMPUTING, share, error))
      return FALSE;
    run_advance(run, goal, g_get_monotonic_time() + slice_microseconds, export->stop);
    if (!job->lock || g_get_monotonic_time() < next_save || run->position == goal)
      continue;
    /* A checkpoint that fails is reported, and the run goes on: the disk may have room later. */
    g_autoptr(GError) problem = NULL;
    if (!checkpoint_write(run, export->checkpoint, &problem))
      g_message("%s", problem->message);
    next_save = g_get_monotonic_time() + interval;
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

/* Saves the run if it is to be saved. A failure to write the last checkpoint should not cost the
 * pictures, so that goes to `unsaved`. */
static gboolean end_band(Job *job, Run *run, GError **unsaved, GError **error) {
  const gboolean is_endless = scene_is_endless(run->scene);
  const gboolean is_cut_short = run->position < run_goal(run) && !is_endless;
  job->position = run->position;
  if (is_endless)
    job->progress.stop = NULL;
  job->is_saved =
      job->lock && checkpoint_write(run, job->export->checkpoint, is_cut_short ? error : unsaved);
  if (!is_cut_short)
    return job_add_band(job, run, error);
  if (job->lock && !job->is_saved)
    return FALSE;
  return progress_update(&job->progress, STAGE_COMPUTING, 1, error);
}

static gboolean compute(Job *job, const Scene *scene, GError **unsaved, GError **error) {
  const Export *export = job->export;
  const gboolean saves = export->checkpoint && renderer_of(scene)->can_resume;
  g_autoptr(Figure) figure = NULL;
  if (!renderer_survey(scene, &figure, error) ||
      !job_plan(job, scene_is_endless(scene) || saves, error) ||
      (saves && !claim_checkpoint(job, error)) || !job_prepare_picture(job, error))
    return FALSE;
  const Checkpoint *start = choose_start(job);
  for (int band = 0; band < job->budget.bands; band++) {
    const int top = band * job->budget.band_rows;
    const RunOptions options = {.figure = figure,
                                .top = top,
                                .rows = MIN(job->budget.band_rows, scene_cells_down(scene) - top),
                                .shard = export->shard,
                                .memory = job->budget.run_memory};
    g_autoptr(Run) run =
        start ? checkpoint_resume(start, scene, &options, error) : run_new(scene, &options, error);
    /* Its packed counts take memory too, and a run that is saved has only one band. */
    g_clear_pointer(&job->saved, checkpoint_free);
    if (run && run->lacks_bins)
      g_message(_("warning: %s"),
                _("within this memory budget the colors of overlapping pieces are not mixed, but "
                  "averaged along the palette: raise --memory"));
    if (!run || !job_each_npy(job, npy_reserve, run, error) ||
        !compute_band(job, run, band, error) || !end_band(job, run, unsaved, error))
      return FALSE;
  }
  return TRUE;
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
  g_autofree char *points = number_format_count((double)job->position);
  return fail(error, STIPPLE_ERROR_FAILED,
              job->is_saved
                  ? _("stopped at %s points, which are saved; the same command carries on")
                  : _("stopped at %s points; nothing was written"),
              points);
}

gboolean export_scene(const Scene *scene, const Export *export, Picture **painted, GError **error) {
  g_auto(Job) job = {0};
  g_autoptr(GError) unsaved = NULL;
  if (!job_open(&job, scene, export, error) ||
      ((job.needs_counts || export->checkpoint) && !compute(&job, scene, &unsaved, error)))
    return explain_stop(&job, FALSE, error);
  if (painted && job.picture)
    *painted = picture_ref(job.picture);
  if (!job_write(&job, job.picture, error))
    return explain_stop(&job, FALSE, error);
  if (!unsaved)
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&unsaved));
  return FALSE;
}

static gboolean job_add_whole_run(Job *job, Run *run, GError **error) {
  /* The counts exist already, so a tight budget is no reason to refuse. */
  if (!job_plan(job, TRUE, NULL))
    job->budget.on_disk = TRUE;
  job->position = run->position;
  return job_prepare_picture(job, error) && job_each_npy(job, npy_reserve, run, error) &&
         job_add_band(job, run, error);
}

gboolean export_run(Run *run, const Export *export, GError **error) {
  g_auto(Job) job = {0};
  const gboolean is_taken =
      job_open(&job, run->scene, export, error) && job_add_whole_run(&job, run, error);
  run_free(run);
  return explain_stop(&job, is_taken && job_write(&job, job.picture, error), error);
}

gboolean export_picture(const Picture *picture, const Export *export, GError **error) {
  g_auto(Job) job = {0};
  if (!job_open(&job, picture->scene, export, error))
    return FALSE;
  for (guint i = 0; i < job.targets->len; i++)
    if (g_array_index(job.targets, Target, i).kind == EXPORT_NPY)
      return fail_input(error, _("a painted picture has no counts left for an .npy file"));
  job_plan(&job, FALSE, NULL);
  return job_write(&job, picture, error);
}
