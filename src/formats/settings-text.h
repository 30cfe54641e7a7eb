/* Keys and values in a text: lines of key=value, and the lines that people copy, such as
 * "Clifford: a = 1.6, b = -0.6". They are read here and not by GKeyFile, which knows no line
 * numbers, no comments after a semicolon and no other letter case. */
#pragma once

#include "scene/settings.h"

/* Adds to `settings`; on failure, the lines before the bad one. `warnings` may be NULL. */
gboolean settings_read(const char *text, GArray *settings, GPtrArray *warnings, GError **error);

/* The same for a part of a text, which begins on that line. */
gboolean settings_read_part(const char *text, int line, GArray *settings, GPtrArray *warnings,
                            GError **error);
GArray *settings_from_text(const char *text, GError **error);

gboolean settings_name_a_system(const GArray *settings);
