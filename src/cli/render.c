/* `render` and `merge`. */
#include "cli/commands.h"

#include "base/error.h"
#include "base/number.h"
#include "cli/stop.h"
#include "jobs/export.h"
#include "render/renderer.h"

#include <stdio.h>
#include <sys/stat.h>

typedef struct {
  char **paths;
  char *svg, *dpi, *memory, *threads, *checkpoint, *interval, *shard;
  char *depth, *levels, *detail, *pen;
} Options;

static void options_clear(Options *options) {
  g_strfreev(options->paths);
  char *texts[] = {options->svg,        options->dpi,      options->memory, options->threads,
                   options->checkpoint, options->interval, options->shard,  options->depth,
                   options->levels,     options->detail,   options->pen};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
    g_free(texts[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

static gboolean parse_shard(const char *text, Shard *shard, GError **error) {
  g_auto(GStrv) parts = g_strsplit(text, "/", 3);
  double index = 0, count = 0;
  if (g_strv_length(parts) == 2 && number_parse_whole(parts[0], &index) &&
      number_parse_whole(parts[1], &count) && index >= 1 && index <= count && count <= 1e6) {
    *shard = (Shard){(int)index - 1, (int)count};
    return TRUE;
  }
  g_autofree char *excerpt = error_excerpt(text);
  return fail_input(error, _("%s cannot be “%s”: use %s"), "--shard", excerpt,
                    _("I/N with I from 1 to N, and N up to a million"));
}

static gboolean is_same_file(const char *a, const char *b) {
  struct stat first, second;
  if (stat(a, &first) == 0 && stat(b, &second) == 0)
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
  g_autofree char *whole_a = g_canonicalize_filename(a, NULL),
                  *whole_b = g_canonicalize_filename(b, NULL);
  return strcmp(whole_a, whole_b) == 0;
}

static gboolean check_not_an_output(const char *checkpoint, const Export *export, GError **error) {
  g_autofree char *name = g_filename_display_name(checkpoint);
  for (const char *const *path = export->paths; path && *path; path++)
    if (is_same_file(checkpoint, *path))
      return fail_input(error, _("the checkpoint %s and -o must be different files"), name);
  return TRUE;
}

/* In pixels, or with “mm” after it on the page. */
static gboolean read_length(const char *option, const char *text, double dpi, double *pixels,
                            GError **error) {
  const gboolean is_printed = text && g_str_has_suffix(text, "mm");
  g_autofree char *number = text ? g_strndup(text, strlen(text) - (is_printed ? 2 : 0)) : NULL;
  if (!argument_number(option, number, PARAM_REAL, (Range){0.01, 1e5}, pixels, error))
    return FALSE;
  *pixels *= is_printed ? (dpi > 0 ? dpi : VECTOR_USUAL_DPI) / 25.4 : 1;
  return TRUE;
}

static gboolean read_file_options(const Options *options, FileOptions *files, GError **error) {
  static const ParamChoice contents[] = {{"auto"}, {"shapes"}, {"bitmap"}, {"outlines"}, {0}},
                           depths[] = {{"8"}, {"16"}, {0}};
  static const Param svg = {"--svg", .type = PARAM_CHOICE, .choices = contents},
                     depth = {"--depth", .type = PARAM_CHOICE, .choices = depths};
  Value content = {VECTOR_SHAPES}, is_deep = {FALSE};
  double levels = 0;
  if (!argument_number("--dpi", options->dpi, PARAM_REAL, (Range){1, 1e5}, &files->dpi, error) ||
      (options->svg && !param_parse(&svg, options->svg, &content, error)) ||
      (options->depth && !param_parse(&depth, options->depth, &is_deep, error)) ||
      !argument_number("--levels", options->levels, PARAM_WHOLE, (Range){1, 1000}, &levels,
                       error) ||
      !read_length("--detail", options->detail, files->dpi, &files->drawing.detail, error) ||
      !read_length("--pen", options->pen, files->dpi, &files->drawing.pen, error))
    return FALSE;
  files->content = (VectorContent)content.number;
  files->is_deep = is_deep.number != 0;
  files->drawing.levels = (int)levels;
  return files->content == VECTOR_OUTLINES ||
         !(options->levels || options->detail || options->pen) ||
         fail_input(error, _("--levels, --detail and --pen are for --svg outlines"));
}

static gboolean read_options(const Options *options, Export *export, GError **error) {
  *export = (Export){(const char *const *)options->paths, .checkpoint = options->checkpoint,
                     .checkpoint_seconds = 30};
  if (!argument_resources(options->threads, options->memory, &export->memory, error) ||
      !read_file_options(options, &export->files, error) ||
      !argument_number("--checkpoint-every", options->interval, PARAM_REAL, (Range){0.1, 1e6},
                       &export->checkpoint_seconds, error) ||
      (options->shard && !parse_shard(options->shard, &export->shard, error)))
    return FALSE;
  if (options->shard && !options->checkpoint)
    return fail_input(error,
                      _("--shard needs --checkpoint FILE, which “stipple merge” then reads"));
  if (options->checkpoint && !check_not_an_output(options->checkpoint, export, error))
    return FALSE;
  return options->paths || options->checkpoint ||
         fail_input(
             error,
             _("there is no output: give -o FILE, ending in .png, .svg, .pdf, .npy or .stipple"));
}

static gboolean parse(const Syntax *syntax, char **argv, SceneArguments *arguments,
                      Options *options, Export *export, GError **error) {
  GOptionEntry entries[] = {
      {"output", 'o', 0, ARGUMENT_TEXTS, &options->paths,
       N_("A .png, .svg, .pdf, .npy or .stipple file; may repeat"), N_("FILE")},
      {"svg", 0, 0, ARGUMENT_TEXT, &options->svg,
       N_("outlines, auto (shapes, up to 20 MB), shapes or bitmap"), N_("KIND")},
      {"levels", 0, 0, ARGUMENT_TEXT, &options->levels,
       N_("Outlines: levels of polygons within polygons"), "N"},
      {"detail", 0, 0, ARGUMENT_TEXT, &options->detail,
       N_("Outlines: the size of the finest polygons, in pixels or mm"), N_("LENGTH")},
      {"pen", 0, 0, ARGUMENT_TEXT, &options->pen,
       N_("Outlines: lines this wide, in pixels or mm, and no filling"), N_("LENGTH")},
      {"depth", 0, 0, ARGUMENT_TEXT, &options->depth,
       N_("Bits for each channel of a PNG file: 8 or 16"), "N"},
      {"dpi", 0, 0, ARGUMENT_TEXT, &options->dpi,
       N_("The print resolution of PNG, SVG and PDF files"), "N"},
      {"memory", 0, 0, ARGUMENT_TEXT, &options->memory, N_("The memory budget in MiB (2048)"), "N"},
      {"threads", 0, 0, ARGUMENT_TEXT, &options->threads,
       N_("How many threads to use (one for each core)"), "N"},
      {"checkpoint", 0, 0, ARGUMENT_TEXT, &options->checkpoint,
       N_("Save the run here, and resume from it"), N_("FILE")},
      {"checkpoint-every", 0, 0, ARGUMENT_TEXT, &options->interval,
       N_("Seconds between checkpoints (30)"), "N"},
      {"shard", 0, 0, ARGUMENT_TEXT, &options->shard, N_("Do part I of N of the work"), "I/N"},
      {0}};
  /* `merge` has none of those from --checkpoint on. */
  for (GOptionEntry *entry = entries; !syntax->takes_scene && entry->long_name; entry++)
    if (entry->arg_data == &options->checkpoint)
      *entry = (GOptionEntry){0};
  Syntax complete = *syntax;
  complete.entries = entries;
  return arguments_parse(&complete, argv, arguments, error) && read_options(options, export, error);
}

typedef struct {
  double points; /* in all; 0 for a picture that has none */
  gboolean is_endless;
  gint64 began;
  double first_share;
} Meter;

static void show_progress(gpointer data, Stage stage, double share) {
  Meter *meter = data;
  if (!meter->began) {
    meter->began = g_get_monotonic_time();
    meter->first_share = share;
  }
  const double seconds = (double)(g_get_monotonic_time() - meter->began) / G_USEC_PER_SEC;
  if (seconds < 0.3)
    return;
  const double pace = (share - meter->first_share) / seconds;
  g_autofree char *points = number_format_count(share * meter->points);
  g_autofree char *rate = number_format_count(pace * meter->points);
  g_autofree char *left = number_format_duration((1 - share) / MAX(pace, 1e-15));
  fputs("\r\033[K", stderr);
  if (stage == STAGE_WRITING)
    fprintf(stderr, _("Writing, %.0f%%"), 100 * share);
  else if (meter->points == 0)
    fprintf(stderr, _("%.0f%%, %s left"), floor(100 * share), left);
  else if (meter->is_endless)
    fprintf(stderr, _("%s points, %s/s; Ctrl-C writes the picture"), points, rate);
  else
    fprintf(stderr, _("%.0f%%, %s points, %s/s, %s left"), floor(100 * share), points, rate, left);
}

static gboolean explain(gboolean ok, const Export *export, GError **error) {
  if (!ok && g_error_matches(*error, STIPPLE_ERROR, STIPPLE_ERROR_SVG_LARGE)) {
    g_autofree char *cause = (*error)->message;
    (*error)->message =
        g_strdup_printf(export->files.content == VECTOR_SHAPES
                            ? _("%s: --svg outlines writes the figure’s own geometry, --svg bitmap "
                                "embeds a bitmap instead, and --svg shapes allows up to 1 GB")
                            : _("%s: --svg bitmap embeds a bitmap instead"),
                        cause);
  }
  return ok;
}

/* A picture of a few dots looks like a failure, so it is explained. */
static void note_dots(const Picture *picture) {
  if (!picture_is_only_dots(picture))
    return;
  g_autofree char *verdict = verdict_describe(&picture->verdict);
  g_message(_("note: %s: the picture is only dots; --set skip=0 shows how the orbit gets there, "
              "and --set orbits=many draws the ways of many orbits"),
            verdict);
}

static void warn_if_empty(const Picture *picture) {
  const char *why = picture->class->explain_blank ? picture->class->explain_blank(picture) : NULL;
  if (scene_is_diagram(picture->scene) && why)
    g_message(_("warning: %s"), why);
  else if (picture->share_in_view == 0)
    g_message(_("warning: %s"),
              scene_is_diagram(picture->scene)
                  ? _("the diagram is empty; --set up-from=auto --set up-to=auto frames the orbits")
                  : _("the view is empty; --set span=auto frames the figure"));
}

gboolean command_render(char **argv, GError **error) {
  const Syntax syntax = {"render [FILE] -o OUT", N_("Draw a scene into files."),
                         .takes_scene = TRUE};
  g_auto(SceneArguments) arguments = {0};
  g_auto(Options) options = {0};
  Export export;
  g_autoptr(Scene) scene = parse(&syntax, argv, &arguments, &options, &export, error)
                               ? arguments_scene(&arguments, error)
                               : NULL;
  if (!scene)
    return FALSE;
  const Renderer *renderer = renderer_of(scene);
  if (!renderer->can_resume && (options.shard || !options.paths))
    return fail_input(error, "%s", _(renderer->refusals.shards));
  if (!renderer->can_resume && options.checkpoint)
    g_message(_("warning: %s"), _(renderer->refusals.checkpoint));
  if (options.shard && scene_is_keyword(scene, SCENE_ITERATIONS))
    return fail_input(error, _("--shard needs a number of iterations, the same for every shard"));

  /* With nowhere to save more points, an endless run that is given as FILE has had its end. */
  if (arguments.checkpoint && scene_is_endless(scene) && !options.checkpoint &&
      !settings_find(arguments.settings, "iterations"))
    scene_set_number(scene, SCENE_ITERATIONS, (double)arguments.checkpoint->position);

  Meter meter = {scene_has(scene, TRAIT_POINTS) ? (double)scene_iterations(scene) : 0,
                 scene_is_keyword(scene, SCENE_ITERATIONS)};
  if (isatty(STDERR_FILENO))
    export.progress = (Progress){NULL, show_progress, &meter};
  export.start = arguments.checkpoint;
  export.files.animation = arguments.animation;
  export.stop = stop_on_signals();
  g_autoptr(Picture) picture = NULL;
  const gboolean ok = export_scene(scene, &export, &picture, error);
  if (export.progress.report)
    fputs("\r\033[K", stderr);
  if (ok && export.shard.count > 1 && options.paths)
    g_message(_("warning: %s"),
              _("the outputs hold only this shard’s points; “stipple merge” gives all"));
  else if (ok && picture)
    warn_if_empty(picture);
  if (ok && picture)
    note_dots(picture);
  return explain(ok, &export, error);
}

gboolean command_merge(char **argv, GError **error) {
  const Syntax syntax = {"merge CHECKPOINT… -o OUT",
                         N_("Add up the shards of a run. --set may change its look.")};
  g_auto(SceneArguments) arguments = {0};
  g_auto(Options) options = {0};
  Export export;
  if (!parse(&syntax, argv, &arguments, &options, &export, error))
    return FALSE;
  if (!arguments.files)
    return fail_input(error, _("give the checkpoint of every shard"));
  for (char **file = arguments.files; *file; file++)
    if (!check_not_an_output(*file, &export, error))
      return FALSE;
  g_autoptr(GArray) settings = arguments_settings(&arguments, error);
  g_autoptr(Shards) shards =
      settings ? shards_open((const char *const *)arguments.files, error) : NULL;
  g_autoptr(Scene) scene = shards ? scene_copy(shards_scene(shards)) : NULL;
  if (!scene || !scene_apply(scene, settings, NULL, error))
    return FALSE;
  const char *key = NULL;
  if (scene_compare(scene, shards_scene(shards), &key) < EFFECT_PAINT)
    return fail_input(error, _("“%s” cannot change in a merge: only the look can"), key);
  export.shards = shards;
  export.stop = stop_on_signals();
  return explain(export_scene(scene, &export, NULL, error), &export, error);
}
