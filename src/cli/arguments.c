#include "cli/arguments.h"

#include "base/error.h"
#include "base/parallel.h"
#include "config.h"
#include "formats/color-list.h"
#include "formats/source.h"
#include "formula/restating.h"
#include "render/budget.h"
#include "scene/palette.h"
#include "scene/presets.h"
#include "systems/sprott.h"
#include "systems/typed.h"

#include <errno.h>
#include <stdio.h>

void scene_arguments_clear(SceneArguments *arguments) {
  g_strfreev(arguments->files);
  g_strfreev(arguments->assignments);
  g_clear_pointer(&arguments->settings, g_array_unref);
  g_clear_pointer(&arguments->checkpoint, checkpoint_free);
  g_clear_pointer(&arguments->animation, animation_free);
  char *texts[] = {arguments->system, arguments->preset,     arguments->entry,
                   arguments->size,   arguments->iterations, arguments->seed};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
    g_free(texts[i]);
}

gboolean arguments_parse(const Syntax *syntax, char **argv, SceneArguments *arguments,
                         GError **error) {
  const GOptionEntry common[] = {
      {"set", 0, 0, ARGUMENT_TEXTS, &arguments->assignments, N_("Set any key; may repeat"),
       N_("KEY=VALUE")},
      {G_OPTION_REMAINING, 0, 0, ARGUMENT_TEXTS, &arguments->files, NULL, NULL},
      {0}};
  const GOptionEntry scene[] = {
      {"system", 0, 0, ARGUMENT_TEXT, &arguments->system, N_("The system to draw"), N_("NAME")},
      {"preset", 0, 0, ARGUMENT_TEXT, &arguments->preset, N_("Begin with a scene from the gallery"),
       N_("NAME")},
      {"entry", 0, 0, ARGUMENT_TEXT, &arguments->entry, N_("The entry of an .ifs or .par file"),
       N_("NAME")},
      {"size", 0, 0, ARGUMENT_TEXT, &arguments->size, N_("The picture’s size in pixels"), "WxH"},
      {"iterations", 0, 0, ARGUMENT_TEXT, &arguments->iterations,
       N_("How many points to plot, or endless"), "N"},
      {"seed", 0, 0, ARGUMENT_TEXT, &arguments->seed, N_("The seed of the random choices"), "N"},
      {0}};
  g_autoptr(GOptionContext) context = g_option_context_new(syntax->usage);
  g_option_context_set_summary(context, _(syntax->summary));
  g_option_context_set_description(context, syntax->epilogue);
  if (syntax->entries)
    g_option_context_add_main_entries(context, syntax->entries, GETTEXT_PACKAGE);
  if (syntax->takes_scene)
    g_option_context_add_main_entries(context, scene, GETTEXT_PACKAGE);
  g_option_context_add_main_entries(context, common, GETTEXT_PACKAGE);
  g_auto(GStrv) copy = g_strdupv(argv);
  g_autoptr(GError) problem = NULL;
  if (!g_option_context_parse_strv(context, &copy, &problem))
    return fail_input(error, _("%s; --help shows what is allowed"), problem->message);
  if (syntax->takes_scene && !syntax->takes_many && arguments->files && arguments->files[0] &&
      arguments->files[1])
    return fail_input(error, _("“%s” is one file too many; --help shows what is allowed"),
                      arguments->files[1]);
  return TRUE;
}

gboolean arguments_name_a_scene(const SceneArguments *arguments) {
  return arguments->files || arguments->system || arguments->preset || arguments->entry ||
         arguments->size || arguments->iterations || arguments->seed || arguments->assignments;
}

static void print_warnings(const Source *source) {
  for (guint i = 0; i < source->warnings->len; i++)
    g_message(_("warning: %s"), (const char *)source->warnings->pdata[i]);
}

/* A link or a list of colors, in place of a file's name. */
static gboolean add_color_list(GArray *settings, const char *text, GError **error) {
  g_auto(PaletteFile) palette = {0};
  if (!palette_file_read_list(text, &palette, error))
    return FALSE;
  settings_add(settings, "palette", palette.colors, 0);
  return TRUE;
}

static gboolean add_assignment(GArray *settings, const char *assignment, GError **error) {
  g_autofree char *utf8 = g_utf8_validate(assignment, -1, NULL)
                              ? NULL
                              : g_locale_to_utf8(assignment, -1, NULL, NULL, NULL);
  g_auto(GStrv) sides = g_strsplit(utf8 ? utf8 : assignment, "=", 2);
  if (g_strv_length(sides) != 2) {
    g_autofree char *excerpt = error_excerpt(assignment);
    return fail_input(error, _("%s cannot be “%s”: use %s"), "--set", excerpt, _("KEY=VALUE"));
  }
  const gboolean is_own_palette =
      g_ascii_strcasecmp(g_strstrip(sides[0]), "palette") == 0 && !palette_find(sides[1]);
  const gboolean is_file = is_own_palette && g_file_test(sides[1], G_FILE_TEST_IS_REGULAR);
  if (is_own_palette && !is_file && strpbrk(sides[1], "/-(") &&
      g_utf8_validate(sides[1], -1, NULL) &&
      (strstr(sides[1], "://") || color_list_has_only_colors(sides[1])))
    return add_color_list(settings, sides[1], error);
  if (!is_file && !(is_own_palette && strpbrk(sides[1], "./"))) {
    settings_add(settings, sides[0], sides[1], 0);
    return TRUE;
  }
  g_autoptr(Source) source = source_open(strchr(assignment, '=') + 1, error);
  if (!source || !source_add_palette(source, settings, error))
    return FALSE;
  print_warnings(source);
  return TRUE;
}

GArray *arguments_settings(const SceneArguments *arguments, GError **error) {
  g_autoptr(GArray) settings = settings_new();
  const char *const named[][2] = {{"system", arguments->system},
                                  {"size", arguments->size},
                                  {"iterations", arguments->iterations},
                                  {"seed", arguments->seed}};
  for (size_t i = 0; i < G_N_ELEMENTS(named); i++)
    if (named[i][1])
      settings_add(settings, named[i][0], named[i][1], 0);
  for (char **assignment = arguments->assignments; assignment && *assignment; assignment++)
    if (!add_assignment(settings, *assignment, error))
      return NULL;
  return g_steal_pointer(&settings);
}

gboolean argument_is_code(const char *word) {
  size_t capitals = 0;
  for (const char *at = word; *at; at++)
    capitals += g_ascii_isupper(*at);
  return 2 * capitals > strlen(word) && sprott_looks_like_code(word) &&
         !g_file_test(word, G_FILE_TEST_EXISTS);
}

static Scene *scene_without_file(const SceneArguments *arguments, GError **error) {
  if (!arguments->preset)
    return scene_new(NULL);
  const Preset *preset = preset_find(arguments->preset, error);
  return preset ? preset_scene(preset) : NULL;
}

/* They are for the system of the options or the preset. */
static Scene *scene_with_values(const SceneArguments *arguments, Source *source, GError **error) {
  g_autoptr(Scene) current = scene_without_file(arguments, error);
  const Setting *system = settings_find(arguments->settings, "system");
  if (!current || (system && !scene_set(current, "system", system->text, error)))
    return NULL;
  return source_apply_values(source, current, !system && !arguments->preset, error);
}

static Scene *scene_of_entry(const SceneArguments *arguments, const Source *source,
                             GError **error) {
  const Entry *entry = source_entry(source, arguments->entry, error);
  if (entry && entry->warning)
    g_message(_("warning: %s: %s"), source->label, entry->warning);
  return entry ? scene_copy(entry->scene) : NULL;
}

static Scene *base_scene(SceneArguments *arguments, GError **error) {
  const char *path = arguments->files ? arguments->files[0] : NULL;
  const gboolean is_code = path && argument_is_code(path);
  g_autoptr(Source) source = path && !is_code ? source_open(path, error) : NULL;
  if (path && !is_code && !source)
    return NULL;
  const gboolean has_values = source && source->values && !arguments->entry;
  if (path ? arguments->preset && !has_values : arguments->entry != NULL) {
    g_set_error_literal(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                        path ? _("give a FILE or --preset, not both") : _("--entry needs a FILE"));
    return NULL;
  }
  if (!source) {
    g_autoptr(Scene) scene = scene_without_file(arguments, error);
    return scene && (!is_code || scene_set(scene, "code", path, error)) ? g_steal_pointer(&scene)
                                                                        : NULL;
  }
  print_warnings(source);
  arguments->checkpoint = g_steal_pointer(&source->checkpoint);
  arguments->animation = g_steal_pointer(&source->animation);
  Scene *scene = has_values ? scene_with_values(arguments, source, error)
                            : scene_of_entry(arguments, source, error);
  if (scene && source->is_informal)
    g_message("%s: %s", source->label, source->understood);
  return scene;
}

Scene *arguments_scene(SceneArguments *arguments, GError **error) {
  arguments->settings = arguments_settings(arguments, error);
  g_autoptr(Scene) scene = arguments->settings ? base_scene(arguments, error) : NULL;
  g_autofree char *known_doubt = scene ? scene_doubt(scene) : NULL;
  if (!scene || !scene_apply(scene, arguments->settings, NULL, error))
    return NULL;
  g_autofree char *doubt = scene_doubt(scene);
  if (doubt && !known_doubt)
    g_message(_("warning: %s"), doubt);
  return g_steal_pointer(&scene);
}

gboolean argument_number(const char *option, const char *text, ParamType type, Range range,
                         double *number, GError **error) {
  const Param param = {option, .type = type, .range = range};
  Value value = {*number};
  if (text && !param_parse(&param, text, &value, error))
    return FALSE;
  *number = value.number;
  return TRUE;
}

char *cli_format(const Scene *scene, int index) {
  if (scene_param(scene, index)->control != CONTROL_EQUATIONS)
    return g_strdelimit(scene_format(scene, index), "\n", ' ');
  g_autoptr(Formula) formula = typed_formula(scene_system_values(scene));
  return formula_on_one_line(formula);
}

gboolean argument_resources(const char *threads_text, const char *memory_text, gsize *memory,
                            GError **error) {
  double threads = 0, mebibytes = 0;
  if (!argument_number("--threads", threads_text, PARAM_WHOLE, (Range){1, PARALLEL_MAX_THREADS},
                       &threads, error) ||
      !argument_number("--memory", memory_text, PARAM_WHOLE, (Range){64, 1e6}, &mebibytes, error))
    return FALSE;
  parallel_set_threads((int)threads);
  *memory = (gsize)mebibytes << 20;
  parallel_set_threads(MIN(parallel_threads(), budget_most_threads(budget_memory(*memory))));
  return TRUE;
}

void cli_warn(const char *message) {
  g_autofree char *line = g_strdelimit(g_strdup(message), "\n\r", ' ');
  fprintf(stderr, "%sstipple: %s\n", isatty(STDERR_FILENO) ? "\r\033[K" : "", line);
}

ExitCode cli_finish(const GError *error) {
  if (error) {
    cli_warn(error->message);
    return g_error_matches(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT) ? EXIT_BAD_INPUT
                                                                      : EXIT_FAILED;
  }
  if (fflush(stdout) == 0 && !ferror(stdout))
    return EXIT_OK;
  g_message(_("cannot write %s: %s"), "stdout", g_strerror(errno));
  return EXIT_FAILED;
}
