/* What the commands share: the SCENE options, and how results and messages are printed. */
#pragma once

#include "formats/checkpoint.h"
#include "motion/animation.h"
#include "scene/settings.h"

typedef enum { EXIT_OK, EXIT_FAILED, EXIT_BAD_INPUT } ExitCode;

/* Arguments are kept as bytes, so that UTF-8 titles survive the C locale. */
#define ARGUMENT_TEXT G_OPTION_ARG_FILENAME
#define ARGUMENT_TEXTS G_OPTION_ARG_FILENAME_ARRAY

typedef struct {
  char **files;
  char *system, *preset, *entry, *size, *iterations, *seed;
  char **assignments;

  /* What arguments_scene() has found. */
  GArray *settings;       /* those of the options */
  Checkpoint *checkpoint; /* the FILE, if it is one */
  Animation *animation;   /* in the FILE; or NULL */
} SceneArguments;

void scene_arguments_clear(SceneArguments *arguments);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SceneArguments, scene_arguments_clear)

typedef struct {
  const char *usage;   /* after "stipple" */
  const char *summary; /* untranslated, as are the entries */
  const GOptionEntry *entries;
  const char *epilogue;
  gboolean takes_scene; /* else only files and --set */
  gboolean takes_many;  /* FILEs, although it takes a scene */
} Syntax;

/* `argv[0]` is the command. Prints the help and exits if asked to. */
gboolean arguments_parse(const Syntax *syntax, char **argv, SceneArguments *arguments,
                         GError **error);

/* Whether a FILE is one of Sprott's codes. In lower case it is more likely a mistyped name. */
gboolean argument_is_code(const char *word);

gboolean arguments_name_a_scene(const SceneArguments *arguments);
GArray *arguments_settings(const SceneArguments *arguments, GError **error);
Scene *arguments_scene(SceneArguments *arguments, GError **error);

/* Leaves `number` alone if `text` is NULL. */
gboolean argument_number(const char *option, const char *text, ParamType type, Range range,
                         double *number, GError **error);

/* Applies --threads, and gives --memory in bytes: 0 if its text is NULL. */
gboolean argument_resources(const char *threads_text, const char *memory_text, gsize *memory,
                            GError **error);

/* One line on stderr. */
void cli_warn(const char *message);

/* Prints the error, if any, and gives the exit code for it. */
ExitCode cli_finish(const GError *error);

/* The value on one line, as --set takes it. */
char *cli_format(const Scene *scene, int index);
