/* The .stipple format: a key file that holds every value of a scene. */
#pragma once

#include "formats/settings-text.h"

enum { SCENE_FORMAT = 2 };

char *scene_to_text(const Scene *scene);

/* The same for the scene that an animation comes after, whose sliders must keep their ranges. */
char *animated_scene_to_text(const Scene *scene);

/* The same values, all under one heading. */
void scene_add_to_key_file(const Scene *keyframe, GKeyFile *file, const char *heading);

/* From the result of text_decode(). Adds messages to `warnings`. */
Scene *scene_from_text(const char *text, GPtrArray *warnings, GError **error);

/* Turns off all that refines tones and edges, unless the settings name it: as in format 1, and in
 * Fyre. */
void settings_add_plain_look(GArray *settings);

gboolean fail_no_scene(GError **error);
