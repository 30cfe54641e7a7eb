/* The .stipple format: a key file that holds every value of a scene. */
#pragma once

#include "formats/settings-text.h"

enum { SCENE_FORMAT = 2 };

char *scene_to_text(const Scene *scene);

/* From the result of text_decode(). Adds messages to `warnings`. */
Scene *scene_from_text(const char *text, GPtrArray *warnings, GError **error);

gboolean fail_no_scene(GError **error);
