/* Changing a scene by key and text, as files, --set and the sidebar all do. */
#pragma once

#include "scene/scene.h"

typedef struct {
  char *key;
  char *text;
  int line;             /* in a file, from 1; else 0 */
  gboolean has_capital; /* the key had one as it was typed */
} Setting;

/* An array of Setting. */
GArray *settings_new(void);
void settings_add(GArray *settings, const char *key, const char *text, int line);
void settings_add_number(GArray *settings, const char *key, double number);

/* With another key, unless that is NULL. */
void settings_add_copy(GArray *settings, const Setting *setting, const char *key);

/* The last setting of `key`, or NULL. */
const Setting *settings_find(const GArray *settings, const char *key);

/* A copy in which each key is the one that it means for that scene. */
GArray *settings_meant(const GArray *settings, const Scene *scene);

/* Sets the values, and brings those not named in step with them: a palette brings its colors, a
 * code or equations their system. Unknown keys go to `warnings`, or are errors if that is NULL. On
 * failure the scene is unchanged; else pointers to its values and parameters do not last. */
gboolean scene_apply(Scene *scene, const GArray *settings, GPtrArray *warnings, GError **error);

gboolean scene_set(Scene *scene, const char *key, const char *text, GError **error);

/* For settings written in the program: "key=value|key=value". They must be valid. A bar that no
 * key follows is part of a value. */
void scene_set_all(Scene *scene, const char *assignments);
