#include "cli/cli.h"

#include "base/error.h"
#include "cli/commands.h"
#include "config.h"
#include "formats/source.h"

#include <signal.h>
#include <stdio.h>

static const struct {
  const char *name;
  gboolean (*run)(char **argv, GError **error);
  const char *purpose;
} commands[] = {
    {"render", command_render, N_("draw a scene into .png, .svg, .pdf, .npy or .stipple files")},
    {"animate", command_animate, N_("make a video, or its frames, from keyframes")},
    {"info", command_info, N_("print a scene’s values, extent and behavior")},
    {"points", command_points, N_("print one orbit as CSV")},
    {"search", command_search, N_("find good scenes")},
    {"list", command_list, N_("list systems and presets, a system’s keys or a file’s entries")},
    {"merge", command_merge, N_("add up the shards of a run")},
};

static char *describe_commands(void) {
  GString *text =
      g_string_new(_("Commands, which need no display and each have their own --help:"));
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
    g_string_append_printf(text, "\n  stipple %-8s %s", commands[i].name, _(commands[i].purpose));
  return g_string_free(g_string_append_c(text, '\n'), FALSE);
}

static gboolean check_not_a_typo(const char *word, GError **error) {
  if (strpbrk(word, "./") || g_file_test(word, G_FILE_TEST_EXISTS) || argument_is_code(word))
    return TRUE;
  g_autofree char *excerpt = error_excerpt(word);
  return fail_input(error, _("“%s” is neither a file nor one of the commands %s"), excerpt,
                    "render, info, points, search, list, merge, animate");
}

static gboolean parse_launch(char **argv, Launch *launch, gboolean *wants_window, GError **error) {
  gboolean version = FALSE;
  const GOptionEntry entries[] = {
      {"slideshow", 0, 0, G_OPTION_ARG_NONE, &launch->slideshow,
       N_("Begin with the fullscreen slideshow"), NULL},
      {"version", 0, 0, G_OPTION_ARG_NONE, &version, N_("Print the version"), NULL},
      {0}};
  g_autofree char *epilogue = describe_commands();
  const Syntax syntax = {"[FILE]",
                         N_("Draw fractals point by point. Without a command, open the window."),
                         entries, epilogue, TRUE};
  g_auto(SceneArguments) arguments = {0};
  if ((argv[1] && argv[1][0] != '-' && !check_not_a_typo(argv[1], error)) ||
      !arguments_parse(&syntax, argv, &arguments, error))
    return FALSE;
  if (version) {
    puts("stipple " PACKAGE_VERSION);
    return TRUE;
  }
  /* A file alone is the window's to open: it may hold entries to choose from, a run or colors. */
  g_auto(GStrv) files = g_steal_pointer(&arguments.files);
  if (files && !arguments_name_a_scene(&arguments) &&
      g_file_test(files[0], G_FILE_TEST_IS_REGULAR)) {
    launch->file = g_strdup(files[0]);
    g_autoptr(Source) source = source_open(launch->file, error);
    /* Started from a file manager, the window is the only place where a message is seen. */
    if (!source && (g_getenv("GIO_LAUNCHED_DESKTOP_FILE") || g_getenv("DESKTOP_STARTUP_ID")))
      g_clear_error(error);
  } else {
    arguments.files = g_steal_pointer(&files);
    launch->scene = arguments_name_a_scene(&arguments) ? arguments_scene(&arguments, error) : NULL;
    launch->animation = g_steal_pointer(&arguments.animation);
  }
  *wants_window = *error == NULL;
  return *wants_window;
}

static void print_message(const char *domain G_GNUC_UNUSED, GLogLevelFlags level G_GNUC_UNUSED,
                          const char *message, gpointer data G_GNUC_UNUSED) {
  cli_warn(message);
}

ExitCode cli_run(char **argv, Launch *launch, gboolean *wants_window) {
  g_autoptr(GError) error = NULL;
  g_log_set_handler(NULL, G_LOG_LEVEL_MESSAGE, print_message, NULL);
  /* A file size limit is then an error like a full disk, and not the end of the run. */
  signal(SIGXFSZ, SIG_IGN);
  const char *level = g_getenv("STIPPLE_CPU");
  if (level && *level && !cpu_force_level(level, &error)) {
    g_prefix_error(&error, "STIPPLE_CPU: ");
    return cli_finish(error);
  }
  for (size_t i = 0; argv[1] && i < G_N_ELEMENTS(commands); i++) {
    if (strcmp(argv[1], commands[i].name) == 0) {
      commands[i].run(argv + 1, &error);
      return cli_finish(error);
    }
  }
  parse_launch(argv, launch, wants_window, &error);
  return cli_finish(error);
}

void launch_clear(Launch *launch) {
  g_clear_pointer(&launch->scene, scene_free);
  g_clear_pointer(&launch->animation, animation_free);
  g_clear_pointer(&launch->file, g_free);
}
