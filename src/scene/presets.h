/* The gallery's named scenes. Scripts rely on the names. */
#pragma once

#include "scene/scene.h"

typedef struct {
  const char *name;
  const char *title;
  const char *sentence; /* on what it shows, or whose it is */
  const char *system;
  const char *settings;
} Preset;

/* Ends with a NULL name. */
extern const Preset presets[];

/* The names of those with which the gallery opens. Ends with NULL. */
extern const char *const preset_highlights[];

const Preset *preset_find(const char *name, GError **error);
Scene *preset_scene(const Preset *preset);

/* Whether the scene has the title of a preset of equations, and still those equations. With other
 * constants it is Duffing's oscillator all the same, and has no better name than that. */
gboolean title_names_equations(const Scene *scene);

/* A scene that stands for the system, even in a tiny picture. */
Scene *system_emblem(const System *system);
