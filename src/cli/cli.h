/* The command line. */
#pragma once

#include "cli/arguments.h"

/* What the command line asks of the window. */
typedef struct {
  Scene *scene;         /* or NULL for the last one */
  Animation *animation; /* that came with the scene; or NULL */
  char *file;           /* in place of a scene: a file for the window to open */
  gboolean slideshow;
} Launch;

/* Runs a subcommand, or else fills in `launch` and sets `wants_window`. */
ExitCode cli_run(char **argv, Launch *launch, gboolean *wants_window);

void launch_clear(Launch *launch);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Launch, launch_clear)
