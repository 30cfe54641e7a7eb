#include "jobs/export.h"

#include "base/error.h"
#include "base/number.h"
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
  GArray *targets;
  gboolean needs_picture, needs_counts;
  Budget budget;
  Picture *picture;
  Scene *scene; /* as far as it was run */
} Job;

static void target_clear(gpointer data) {
  g_clear_pointer(&((Target *)data)->output, output_free);
}

static void job_clear(Job *job) {
  g_clear_pointer(&job->targets, g_array_unref);
  g_clear_pointer(&job->picture, picture_unref);
  g_clear_pointer(&job->scene, scene_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

/* The files are opened first, so that a wrong folder is known before hours of work. */
static gboolean job_open(Job *job, const Scene *scene, const Export *export, GError **error) {
  *job = (Job){export, g_array_new(FALSE, TRUE, sizeof(Target)), .scene = scene_copy(scene)};
  g_array_set_clear_func(job->targets, target_clear);
  for (const char *const *path = export->paths; path && *path; path++) {
    Target target = {0};
    if (!export_kind(*path, &target.kind, error))
      return FALSE;
    g_array_append_val(job->targets, target);
    job->needs_picture |= target.kind == EXPORT_PNG || target.kind == EXPORT_SVG;
    job->needs_counts |= target.kind != EXPORT_SCENE;
  }
  for (guint i = 0; export->paths && export->paths[i]; i++) {
    Target *target = &g_array_index(job->targets, Target, i);
    target->output = output_open(export->paths[i], error);
    if (!target->output)
      return FALSE;
  }
  return TRUE;
}

static gboolean job_plan(Job *job, gboolean needs_one_piece, GError **error) {
  const gsize memory = job->export->memory ? job->export->memory : budget_default_memory();
  return budget_plan(job->scene, memory, needs_one_piece, &job->budget, error);
}

static gboolean job_prepare_picture(Job *job, GError **error) {
  if (job->needs_picture)
    job->picture = picture_new(job->scene, job->budget.on_disk, error);
  return !job->needs_picture || job->picture;
}

static gboolean job_add_band(Job *job, Run *run, GError **error) {
  for (guint i = 0; i < job->targets->len; i++) {
    const Target *target = &g_array_index(job->targets, Target, i);
    if (target->kind == EXPORT_NPY)
      npy_write_band(target->output, run);
  }
  run_note_position(run, job->scene);
  return !job->picture || picture_add_run(job->picture, run, error);
}

static gboolean write_target(const Job *job, const Target *target, const Picture *picture,
                             GError **error) {
  const Export *export = job->export;
  if (target->kind == EXPORT_SCENE) {
    g_autofree char *text = scene_to_text(job->scene);
    output_print(target->output, text);
  }
  return progress_update(&export->progress, STAGE_WRITING, 0, error) &&
         (target->kind != EXPORT_PNG ||
          png_file_write(target->output, picture, export->dpi, &export->progress, error)) &&
         (target->kind != EXPORT_SVG ||
          svg_file_write(target->output, picture, export->svg, &export->progress, error)) &&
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
  if (!progress_update(&job->export->progress, STAGE_WRITING, 1, error))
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

static gboolean fail_stopped(const Run *run, const Export *export, GError **error) {
  g_autofree char *points = number_format_count((double)run->position);
  if (export->checkpoint)
    return fail(error, STIPPLE_ERROR_FAILED,
                _("stopped at %s points, which are saved; the same command carries on"), points);
  return fail(error, STIPPLE_ERROR_FAILED, _("stopped at %s points; nothing was written"), points);
}

static gboolean compute_band(const Job *job, Run *run, int band, GError **error) {
  const Export *export = job->export;
  const guint64 goal = run_goal(run);
  const gboolean saves = export->checkpoint && renderer_of(run->scene)->can_resume;
  const gint64 interval = (gint64)(export->checkpoint_seconds * G_USEC_PER_SEC);
  gint64 next_save = g_get_monotonic_time() + interval;
  while (run->position < goal && !(export->stop && *export->stop)) {
    const double share = (band + (double)run->position / (double)goal) / job->budget.bands;
    if (!progress_update(&export->progress, STAGE_COMPUTING, share, error))
      return FALSE;
    run_advance(run, goal, g_get_monotonic_time() + slice_microseconds, export->stop);
    if (!saves || g_get_monotonic_time() < next_save || run->position == goal)
      continue;
    /* A checkpoint that fails is reported, and the run goes on: the disk may have room later. */
    g_autoptr(GError) problem = NULL;
    if (!checkpoint_write(run, export->checkpoint, &problem))
      g_message("%s", problem->message);
    next_save = g_get_monotonic_time() + interval;
  }
  return TRUE;
}

/* `unsaved` receives a failure to write the last checkpoint, which should not cost the pictures. */
static gboolean compute(Job *job, const Scene *scene, GError **unsaved, GError **error) {
  const Export *export = job->export;
  const gboolean is_endless = scene_is_endless(scene);
  const gboolean saves = export->checkpoint && renderer_of(scene)->can_resume;
  g_autoptr(Figure) figure = NULL;
  if (!renderer_survey(scene, &figure, error) || !job_plan(job, is_endless || saves, error) ||
      !job_prepare_picture(job, error))
    return FALSE;
  for (int band = 0; band < job->budget.bands; band++) {
    const int top = band * job->budget.band_rows;
    const RunOptions options = {.figure = figure,
                                .top = top,
                                .rows = MIN(job->budget.band_rows, scene_cells_down(scene) - top),
                                .shard = export->shard,
                                .memory = job->budget.run_memory};
    g_autoptr(Run) run = saves ? resume_or_start(export->checkpoint, scene, &options, error)
                               : run_new(scene, &options, error);
    if (!run || !compute_band(job, run, band, error))
      return FALSE;
    const gboolean is_cut_short = run->position < run_goal(run) && !is_endless;
    if (saves && !checkpoint_write(run, export->checkpoint, is_cut_short ? error : unsaved) &&
        is_cut_short)
      return FALSE;
    if (is_cut_short)
      return fail_stopped(run, export, error);
    if (!job_add_band(job, run, error))
      return FALSE;
  }
  return TRUE;
}

gboolean export_scene(const Scene *scene, const Export *export, Picture **painted, GError **error) {
  g_auto(Job) job = {0};
  g_autoptr(GError) unsaved = NULL;
  if (!job_open(&job, scene, export, error) ||
      ((job.needs_counts || export->checkpoint) && !compute(&job, scene, &unsaved, error)))
    return FALSE;
  if (painted && job.picture)
    *painted = picture_ref(job.picture);
  if (!job_write(&job, job.picture, error))
    return FALSE;
  if (!unsaved)
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&unsaved));
  return FALSE;
}

gboolean export_run(Run *run, const Export *export, GError **error) {
  g_auto(Job) job = {0};
  if (!job_open(&job, run->scene, export, error))
    return FALSE;
  /* The counts exist already, so a tight budget is no reason to refuse. */
  if (!job_plan(&job, TRUE, NULL))
    job.budget.on_disk = TRUE;
  return job_prepare_picture(&job, error) && job_add_band(&job, run, error) &&
         job_write(&job, job.picture, error);
}

gboolean export_picture(const Picture *picture, const Export *export, GError **error) {
  g_auto(Job) job = {0};
  if (!job_open(&job, picture->scene, export, error))
    return FALSE;
  for (guint i = 0; i < job.targets->len; i++)
    if (g_array_index(job.targets, Target, i).kind == EXPORT_NPY)
      return fail_input(error, _("a painted picture has no counts left for an .npy file"));
  return job_write(&job, picture, error);
}
