/* The subcommands. None needs a display. `argv[0]` is the command's own name. */
#pragma once

#include "cli/arguments.h"

gboolean command_render(char **argv, GError **error);
gboolean command_animate(char **argv, GError **error);
gboolean command_merge(char **argv, GError **error);
gboolean command_info(char **argv, GError **error);
gboolean command_points(char **argv, GError **error);
gboolean command_search(char **argv, GError **error);
gboolean command_list(char **argv, GError **error);
