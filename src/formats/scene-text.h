/* The .stipple format: a key file that holds every value of a scene. */
#pragma once

#include "scene/settings.h"

enum { SCENE_FORMAT = 1 };

char *scene_to_text(const Scene *scene);

/* From the result of text_decode(). Adds messages to `warnings`. */
Scene *scene_from_text(const char *text, GPtrArray *warnings, GError **error);

/* The key=value lines of `text`. Read here and not by GKeyFile, which knows no line numbers, no
 * comments after a semicolon and no other letter case. */
GArray *settings_from_text(const char *text, GError **error);
