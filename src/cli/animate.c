#include "base/error.h"
#include "base/number.h"
#include "cli/commands.h"
#include "cli/stop.h"
#include "jobs/film-export.h"
#include "motion/loops.h"
#include "motion/vary.h"

#include <stdio.h>
#include <unistd.h>

typedef struct {
  char **paths, **ranges;
  char *values[N_ANIMATION_PARAMS];
  gboolean loops, grows;
  char *frames, *memory, *threads;
} Options;

static void options_clear(Options *options) {
  g_strfreev(options->paths);
  g_strfreev(options->ranges);
  for (AnimationParam i = 0; i < N_ANIMATION_PARAMS; i++)
    g_free(options->values[i]);
  g_free(options->frames);
  g_free(options->memory);
  g_free(options->threads);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

static gboolean parse(char **argv, SceneArguments *arguments, Options *options, GError **error) {
  char **values = options->values;
  const GOptionEntry entries[] = {
      {"output", 'o', 0, ARGUMENT_TEXTS, &options->paths,
       N_("A .mp4, .webm, .gif or .stipple file, or NAME-%04d.png"), N_("FILE")},
      {"vary", 0, 0, ARGUMENT_TEXTS, &options->ranges,
       N_("Take a key from one value to another; may repeat"), N_("KEY=FROM:TO")},
      {"motion", 0, 0, ARGUMENT_TEXT, &values[ANIMATION_MOTION],
       N_("A ready loop: drift, turn, grow or dive"), N_("KIND")},
      {"grow", 0, 0, G_OPTION_ARG_NONE, &options->grows,
       N_("Begin with one point, and end with all"), NULL},
      {"loop", 0, 0, G_OPTION_ARG_NONE, &options->loops, N_("Come back to the first frame"), NULL},
      {"ease", 0, 0, ARGUMENT_TEXT, &values[ANIMATION_EASE], N_("smooth (the default) or linear"),
       N_("KIND")},
      {"seconds", 0, 0, ARGUMENT_TEXT, &values[ANIMATION_SECONDS], N_("How long it lasts (8)"),
       "N"},
      {"fps", 0, 0, ARGUMENT_TEXT, &values[ANIMATION_FPS], N_("Frames a second (30)"), "N"},
      {"blur", 0, 0, ARGUMENT_TEXT, &values[ANIMATION_BLUR],
       N_("Motion blur: the share of a frame’s time, from 0 to 1"), "N"},
      {"windows", 0, 0, ARGUMENT_TEXT, &values[ANIMATION_WINDOWS],
       N_("bridge (the default) or show narrow periodic windows"), N_("KIND")},
      {"frames", 0, 0, ARGUMENT_TEXT, &options->frames,
       N_("Make only these frames, counted from 1"), N_("FIRST-LAST")},
      {"memory", 0, 0, ARGUMENT_TEXT, &options->memory, N_("The memory budget in MiB (2048)"), "N"},
      {"threads", 0, 0, ARGUMENT_TEXT, &options->threads,
       N_("How many threads to use (one for each core)"), "N"},
      {0}};
  const Syntax syntax = {
      "animate [FILE…] -o OUT",
      N_("Make a video or its frames. Each FILE is a keyframe, or one holds them all."), entries,
      .takes_scene = TRUE, .takes_many = TRUE};
  if (!arguments_parse(&syntax, argv, arguments, error))
    return FALSE;
  if (!options->paths)
    return fail_input(
        error, _("there is no output: give -o FILE, ending in .mp4, .webm, .gif, %s or .stipple"),
        "-%04d.png");
  return !options->paths[1] || fail_input(error, _("an animation goes to one output at a time"));
}

static gboolean parse_frames(const char *text, FilmExport *export, GError **error) {
  g_auto(GStrv) ends = g_strsplit(text, "-", 3);
  const guint n = g_strv_length(ends);
  double first = 0, last = 0;
  if ((n == 1 || n == 2) && number_parse_whole(ends[0], &first) &&
      number_parse_whole(ends[n - 1], &last) && first >= 1 && first <= last && last <= G_MAXINT) {
    export->first = (int)first;
    export->last = (int)last;
    return TRUE;
  }
  g_autofree char *excerpt = error_excerpt(text);
  return fail_input(error, _("%s cannot be “%s”: use %s"), "--frames", excerpt,
                    _("FIRST-LAST, counted from 1"));
}

static gboolean read_export(const Options *options, FilmExport *export, GError **error) {
  *export = (FilmExport){options->paths[0]};
  FilmKind kind = FILM_SCENE;
  return film_find_kind(export->path, &kind, error) &&
         argument_resources(options->threads, options->memory, &export->memory, error) &&
         (!options->frames || parse_frames(options->frames, export, error));
}

/* `file` is NULL for the scene of the options alone. `found` receives its animation, or NULL. */
static Scene *read_scene(const SceneArguments *all, const char *file, Animation **found,
                         GError **error) {
  SceneArguments one = *all;
  one.files = file ? (char *[]){(char *)file, NULL} : NULL;
  g_autoptr(Scene) scene = arguments_scene(&one, error);
  g_autoptr(GArray) settings = one.settings;
  G_GNUC_UNUSED g_autoptr(Checkpoint) checkpoint = one.checkpoint;
  g_autoptr(Animation) animation = one.animation;
  for (int i = 0; scene && animation && i < animation_length(animation); i++)
    if (!scene_apply(animation_keyframe(animation, i)->scene, settings, NULL, error))
      return NULL;
  *found = g_steal_pointer(&animation);
  return g_steal_pointer(&scene);
}

/* `scene` receives that of the first FILE, whose page all frames have. */
static Animation *read_files(const SceneArguments *arguments, Scene **scene, GError **error) {
  const guint n = arguments->files ? g_strv_length(arguments->files) : 0;
  g_autoptr(Animation) animation = animation_new();
  for (guint i = 0; i < MAX(n, 1); i++) {
    const char *file = arguments->files ? arguments->files[i] : NULL;
    g_autoptr(Animation) found = NULL;
    g_autoptr(Scene) own = read_scene(arguments, file, &found, error);
    if (!own)
      return NULL;
    if (i == 0)
      *scene = scene_copy(own);
    if (found && n == 1)
      return g_steal_pointer(&found);
    if (found)
      g_message(_("note: of %s, only the scene is a keyframe here"), file);
    if (i == ANIMATION_MOST_KEYFRAMES) {
      g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                  _("an animation can have at most %d keyframes"), ANIMATION_MOST_KEYFRAMES);
      return NULL;
    }
    animation_insert(animation, own, 0);
  }
  animation_space_evenly(animation);
  return g_steal_pointer(&animation);
}

static gboolean apply_options(Animation *animation, const Options *options, GError **error) {
  for (AnimationParam i = 0; i < N_ANIMATION_PARAMS; i++)
    if (options->values[i] && !animation_parse(animation, i, options->values[i], "--", error))
      return FALSE;
  if (options->loops)
    animation_set(animation, ANIMATION_LOOP, TRUE);
  if (options->grows)
    animation_set(animation, ANIMATION_GROW, TRUE);
  return TRUE;
}

static Animation *read_animation(const SceneArguments *arguments, const Options *options,
                                 Scene **scene, GError **error) {
  g_autoptr(Animation) animation = read_files(arguments, scene, error);
  if (!animation || !apply_options(animation, options, error))
    return NULL;
  const gboolean is_ready = animation_motion(animation) != MOTION_KEYFRAMES;
  if (is_ready && arguments->files && arguments->files[1]) {
    g_set_error_literal(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                        _("--motion makes a loop of one scene, so give one FILE"));
    return NULL;
  }
  if (is_ready ? animation_length(animation) == 1 : animation_length(animation) == 0) {
    g_array_set_size(animation->keyframes, 0);
    if (!is_ready)
      animation_insert(animation, *scene, 0);
  }
  if (!options->ranges)
    return g_steal_pointer(&animation);
  g_autoptr(Animation) varied = loop_unfold(animation, *scene, NULL, error);
  if (!varied || !animation_vary(varied, (const char *const *)options->ranges, error))
    return NULL;
  scene_free(*scene);
  *scene = scene_copy(animation_keyframe(varied, 0)->scene);
  return g_steal_pointer(&varied);
}

static void show_progress(gpointer data, Stage stage, double share) {
  gint64 *began = data;
  *began = *began ? *began : g_get_monotonic_time();
  const double seconds = (double)(g_get_monotonic_time() - *began) / G_USEC_PER_SEC;
  if (seconds < 0.3 || share == 0)
    return;
  g_autofree char *left = number_format_duration(seconds * (1 - share) / share);
  fputs("\r\033[K", stderr);
  if (stage == STAGE_WRITING)
    fputs(_("Encoding the last frames"), stderr);
  else
    fprintf(stderr, _("%.0f%%, %s left"), floor(100 * share), left);
}

gboolean command_animate(char **argv, GError **error) {
  g_auto(SceneArguments) arguments = {0};
  g_auto(Options) options = {0};
  g_autoptr(Scene) scene = NULL;
  FilmExport export;
  g_autoptr(Animation) animation =
      parse(argv, &arguments, &options, error) && read_export(&options, &export, error)
          ? read_animation(&arguments, &options, &scene, error)
          : NULL;
  if (!animation)
    return FALSE;
  if (animation_motion(animation) == MOTION_KEYFRAMES && animation_length(animation) == 1 &&
      animation->values[ANIMATION_GROW] == 0)
    g_message(_("warning: %s"),
              _("nothing moves: give several FILEs, or --vary, --grow or --motion"));
  gint64 began = 0;
  export.progress =
      (Progress){NULL, isatty(STDERR_FILENO) ? show_progress : NULL, &began, stop_on_signals()};
  const gboolean ok = export_film(scene, animation, &export, error);
  if (export.progress.report)
    fputs("\r\033[K", stderr);
  return ok;
}
