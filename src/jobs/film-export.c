#include "jobs/film-export.h"

#include "base/error.h"
#include "config.h"
#include "formats/animation-text.h"
#include "formats/ffmpeg.h"
#include "formats/file-lock.h"
#include "formats/png-file.h"
#include "formats/source.h"
#include "motion/loops.h"
#include "motion/studio.h"
#include "paint/surface.h"
#include "render/budget.h"

enum { MOST_DIGITS = 20 };

const char *film_ending(FilmKind kind) {
  static const char *const endings[] = {"mp4", "webm", "gif", "png", "stipple"};
  return endings[kind];
}

/* The last %d or %0Nd in the file's own name; or NULL. */
static const char *find_place(const char *path, int *digits, const char **rest) {
  for (const char *at = strchr(path, '\0'); at-- > path && *at != '/';) {
    const size_t length = strspn(at + 1, "0123456789");
    if (*at != '%' || at[1 + length] != 'd' || length > 3)
      continue;
    *digits = (int)MIN(g_ascii_strtoull(at + 1, NULL, 10), MOST_DIGITS);
    *rest = at + length + 2;
    return at;
  }
  return NULL;
}

static gboolean has_place(const char *path) {
  return find_place(path, &(int){0}, &(const char *){NULL}) != NULL;
}

char *film_frame_path(const char *pattern, int number) {
  int digits = 0;
  const char *rest = NULL, *place = find_place(pattern, &digits, &rest);
  return g_strdup_printf("%.*s%0*d%s", (int)(place - pattern), pattern, digits, number, rest);
}

char *film_frames_pattern(const char *path) {
  return has_place(path)
             ? g_strdup(path)
             : g_strdup_printf("%.*s-%%04d.png", (int)(strlen(path) - strlen(".png")), path);
}

gboolean film_find_kind(const char *path, FilmKind *kind, GError **error) {
  const char *dot = strrchr(path, '.');
  g_autofree char *name = g_filename_display_name(path);
  for (*kind = FILM_MP4; dot && *kind <= FILM_SCENE; (*kind)++)
    if (g_ascii_strcasecmp(dot + 1, film_ending(*kind)) == 0)
      return *kind != FILM_FRAMES || has_place(path) ||
             fail_input(error, _("“%s” has no place for the frame’s number: name it like %s"), name,
                        "NAME-%04d.png");
  return fail_input(error,
                    _("the format of “%s” is unknown: end it in .mp4, .webm, .gif, %s or .stipple"),
                    name, "-%04d.png");
}

gboolean film_is_transparent(const Scene *scene, const Animation *animation) {
  const gboolean has_keyframes = animation_motion(animation) == MOTION_KEYFRAMES;
  gboolean is_transparent = !has_keyframes && scene_is_keyword(scene, SCENE_BACKGROUND);
  for (int i = 0; has_keyframes && i < animation_length(animation); i++)
    is_transparent |= scene_is_keyword(animation_keyframe(animation, i)->scene, SCENE_BACKGROUND);
  return is_transparent;
}

static VideoFormat format_of(const Scene *scene, const Animation *animation, FilmKind kind) {
  return (VideoFormat){(VideoKind)kind, scene_width(scene), scene_height(scene),
                       animation->values[ANIMATION_FPS], film_is_transparent(scene, animation)};
}

gboolean film_export_check(const Scene *scene, const Animation *animation, FilmKind kind,
                           GError **error) {
  const char *obstacle = loop_obstacle(scene, animation_motion(animation));
  if (obstacle)
    return fail_input(error, "%s", obstacle);
  const gboolean has_keyframes = animation_motion(animation) == MOTION_KEYFRAMES;
  gboolean is_endless = !has_keyframes && scene_is_endless(scene);
  for (int i = 0; has_keyframes && i < animation_length(animation); i++)
    is_endless |= scene_is_endless(animation_keyframe(animation, i)->scene);
  if (is_endless && kind != FILM_SCENE)
    return fail_input(error, _("a frame cannot be endless: give a number of iterations"));
  if (kind >= FILM_FRAMES)
    return TRUE;
  VideoFormat format = format_of(scene, animation, kind);
  return video_format_settle(&format, error) &&
         (ffmpeg_is_installed() || fail(error, STIPPLE_ERROR_FAILED,
                                        _("a video needs the program ffmpeg, which is not "
                                          "installed; numbered PNG frames, as in %s, do not"),
                                        "NAME-%04d.png"));
}

typedef struct {
  const FilmExport *export;
  Progress quiet;        /* it only cancels */
  int first, last, next; /* from 0 */
  char *fingerprint;
  FileLock *lock; /* of the PNG files */
  Output *output;
  VideoFile *video; /* NULL for PNG files */
  Film *film;
  Studio *studio;
} FilmJob;

static void film_job_clear(FilmJob *job) {
  g_clear_pointer(&job->video, video_file_free);
  g_clear_pointer(&job->output, output_free);
  g_clear_pointer(&job->studio, studio_free);
  g_clear_pointer(&job->film, film_free);
  g_clear_pointer(&job->lock, file_lock_release);
  g_free(job->fingerprint);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FilmJob, film_job_clear)

static char *mark_of(const FilmJob *job, int frame) {
  return g_strdup_printf("%d %s", frame + 1, job->fingerprint);
}

static gboolean is_written(const FilmJob *job, int frame) {
  g_autofree char *path = film_frame_path(job->export->path, frame + 1),
                  *mark = mark_of(job, frame);
  g_autoptr(GMappedFile) file =
      g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_mapped_file_new(path, FALSE, NULL) : NULL;
  g_autoptr(GBytes) bytes = file ? g_mapped_file_get_bytes(file) : NULL;
  return bytes && png_file_has_mark(bytes, mark);
}

static gboolean write_frame(const FilmJob *job, int frame, GError **error) {
  g_autofree char *path = film_frame_path(job->export->path, frame + 1),
                  *mark = mark_of(job, frame);
  g_autoptr(Output) output = output_open(path, &job->quiet, error);
  g_autoptr(Picture) picture = output ? studio_frame(job->studio, frame, error) : NULL;
  return picture && png_file_write_frame(output, picture, mark, &job->quiet, error) &&
         output_commit(output, error);
}

static gboolean write_frames(FilmJob *job, GError **error) {
  g_autoptr(GArray) missing = g_array_new(FALSE, FALSE, sizeof(int));
  for (int frame = job->first; frame <= job->last; frame++)
    if (!is_written(job, frame))
      g_array_append_val(missing, frame);
  const int n_kept = job->last - job->first + 1 - (int)missing->len;
  if (n_kept > 0)
    g_message(
        ngettext("note: %d frame is there already", "note: %d frames are there already", n_kept),
        n_kept);
  g_autofree char *beyond =
      film_frame_path(job->export->path, animation_n_frames(job->film->animation) + 1);
  if (g_file_test(beyond, G_FILE_TEST_EXISTS))
    g_message(_("warning: %s is past this animation’s end, and stays as it is"), beyond);
  for (guint i = 0; i < missing->len; i++) {
    job->next = g_array_index(missing, int, i);
    if (!progress_update(&job->export->progress, STAGE_COMPUTING, (double)i / missing->len,
                         error) ||
        !write_frame(job, job->next, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean write_video(FilmJob *job, const VideoFormat *format, const char *text,
                            GError **error) {
  job->video = video_file_begin(job->output, format, text, &job->quiet, error);
  if (!job->video)
    return FALSE;
  for (; job->next <= job->last; job->next++) {
    const double share = (double)(job->next - job->first) / (job->last - job->first + 1);
    if (!progress_update(&job->export->progress, STAGE_COMPUTING, share, error))
      return FALSE;
    g_autoptr(Picture) picture = studio_frame(job->studio, job->next, error);
    if (!picture || !video_file_add(job->video, picture, error))
      return FALSE;
  }
  return progress_update(&job->export->progress, STAGE_WRITING, 1, error) &&
         video_file_finish(job->video, error) && output_commit(job->output, error);
}

/* `held` is what the film takes beside the frame that is being made. */
static gboolean plan_keyframe(const Scene *scene, gsize budgeted, gsize held, gsize *run_memory,
                              GError **error) {
  /* Frames are painted in few rows at a time, and leave this much of BUDGET_OVERHEAD unused. */
  const gsize spare_overhead = (gsize)24 << 20;
  Budget alone, frame;
  if (!budget_plan(scene, budgeted, RUNS_IN_BANDS, &alone, error))
    return FALSE;
  if (alone.bands > 1 || alone.on_disk ||
      MAX(scene_width(scene), scene_height(scene)) > CAIRO_MOST_SIDE ||
      !budget_plan(scene, budgeted, RUNS_DISPOSABLE, &frame, NULL) ||
      frame.peak + held > budgeted + spare_overhead)
    return fail_input(error, _("frames of this size do not fit the memory budget: lower size or "
                               "supersample, or raise --memory"));
  if (alone.run_memory > 0)
    *run_memory = MIN(*run_memory, alone.run_memory);
  return TRUE;
}

static gboolean plan_memory(const Animation *keyframes, gsize asked, gboolean is_video,
                            gsize *memory, GError **error) {
  const Scene *page = animation_keyframe(keyframes, 0)->scene;
  const gsize pixels = (gsize)scene_width(page) * scene_height(page);
  const gsize held = studio_bytes(keyframes) + (is_video ? pixels * sizeof(guint32) : 0);
  *memory = budget_memory(asked);
  for (int i = 0; i < animation_length(keyframes); i++)
    if (!plan_keyframe(animation_keyframe(keyframes, i)->scene, budget_memory(asked), held, memory,
                       error))
      return FALSE;
  return TRUE;
}

/* Several runs may make parts of one animation at once, but two animations would mix their frames.
 * The lock is that of a number so long that %d and %04d spell it alike. */
static gboolean claim_frames(FilmJob *job, GError **error) {
  g_autofree char *path = film_frame_path(job->export->path, G_MAXINT);
  g_autofree char *name = g_filename_display_name(job->export->path);
  job->lock = file_lock_share(path, job->fingerprint);
  return job->lock ||
         fail_input(
             error,
             _("another run is writing a different animation to %s: give each a name of its own"),
             name);
}

static gboolean prepare(FilmJob *job, const Scene *page, const Animation *animation, FilmKind kind,
                        GError **error) {
  g_autoptr(Animation) keyframes = loop_unfold(animation, page, &job->quiet, error);
  if (!keyframes)
    return FALSE;
  for (int i = 0; i < animation_length(keyframes); i++)
    scene_copy_page(animation_keyframe(keyframes, i)->scene, page);
  g_autofree char *text = animation_to_text(animation_keyframe(keyframes, 0)->scene, keyframes);
  job->fingerprint = g_compute_hmac_for_string(G_CHECKSUM_SHA256, (const guchar *)PACKAGE_VERSION,
                                               strlen(PACKAGE_VERSION), text, -1);
  gsize memory = 0;
  if (!plan_memory(keyframes, job->export->memory, kind != FILM_FRAMES, &memory, error) ||
      (kind == FILM_FRAMES && !claim_frames(job, error)) ||
      !(job->film = film_new(keyframes, FALSE, &job->quiet, error)))
    return FALSE;
  job->studio = studio_new(job->film, memory, &job->quiet);
  const Trouble *worst = troubles_worst(job->film->troubles);
  if (worst && !worst->escapes && animation->values[ANIMATION_WINDOWS] == WINDOWS_BRIDGE)
    g_message(_("note: from %.1f s to %.1f s the figure is only a few dots"), worst->seconds.low,
              worst->seconds.high);
  return film_check(job->film, error);
}

static gboolean run_job(FilmJob *job, const Scene *scene, const Animation *animation, FilmKind kind,
                        GError **error) {
  g_autoptr(Scene) page = scene_copy(scene);
  VideoFormat format = format_of(scene, animation, kind);
  if (kind != FILM_FRAMES) {
    if (!video_format_settle(&format, error) || !video_format_find_encoder(&format, error))
      return FALSE;
    scene_set_size(page, format.width, format.height);
  }
  /* A wrong folder should be known before any work. */
  g_autofree char *path = kind == FILM_FRAMES ? film_frame_path(job->export->path, job->first + 1)
                                              : g_strdup(job->export->path);
  job->output = output_open(path, &job->quiet, error);
  if (!job->output || !prepare(job, page, animation, kind, error))
    return FALSE;
  if (format.width != scene_width(scene) || format.height != scene_height(scene))
    g_message(_("note: H.264 needs even sides, so the video is %dx%d"), format.width,
              format.height);
  if (kind == FILM_MP4 && film_is_transparent(scene, animation))
    g_message(_("note: MP4 cannot be transparent, so the video gets a background; WebM, GIF and "
                "PNG frames can"));
  if (kind != FILM_FRAMES && job->export->memory)
    g_message(
        _("note: ffmpeg takes memory of its own, beside the budget; PNG frames do without it"));
  g_autofree char *text = animation_to_text(scene, animation);
  return kind == FILM_FRAMES ? write_frames(job, error) : write_video(job, &format, text, error);
}

gboolean export_film(const Scene *scene, const Animation *animation, const FilmExport *export,
                     GError **error) {
  FilmKind kind = FILM_SCENE;
  if (!film_find_kind(export->path, &kind, error) ||
      !film_export_check(scene, animation, kind, error))
    return FALSE;
  const int n = animation_n_frames(animation);
  if (export->last > n)
    return fail_input(error, _("there is no frame %d: the animation has %d"), export->last, n);
  if (kind == FILM_SCENE)
    return source_save(scene, animation, export->path, error);
  g_auto(FilmJob) job = {export,
                         {export->progress.cancellable, .stop = export->progress.stop},
                         .first = MAX(export->first, 1) - 1,
                         .last = (export->last ? export->last : n) - 1};
  job.next = job.first;
  PROGRESS_SCOPE(&job.quiet);
  g_autoptr(GError) problem = NULL;
  if (run_job(&job, scene, animation, kind, &problem))
    return TRUE;
  if (!export->progress.stop || !g_error_matches(problem, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
    g_propagate_error(error, g_steal_pointer(&problem));
    return FALSE;
  }
  return kind == FILM_FRAMES
             ? fail(error, STIPPLE_ERROR_FAILED,
                    _("stopped at frame %d of %d; the same command carries on"), job.next + 1, n)
             : fail(error, STIPPLE_ERROR_FAILED, _("stopped; nothing was written"));
}
