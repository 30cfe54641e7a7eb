/* The gallery's named scenes. Scripts rely on the names. */
#pragma once

#include "scene/scene.h"

typedef struct {
  const char *name;
  const char *title;
  const char *system;
  const char *settings;
} Preset;

/* Ends with a NULL name. */
extern const Preset presets[];

const Preset *preset_find(const char *name, GError **error);
Scene *preset_scene(const Preset *preset);
