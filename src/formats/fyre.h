/* The settings that Fyre stores in its PNG files. */
#pragma once

#include "scene/scene.h"

/* Adds to `warnings` each setting that we do not honor. */
Scene *fyre_read(const char *text, GPtrArray *warnings, GError **error);
