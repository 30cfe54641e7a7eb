/* The user's favorites: a folder of scene files, which windows may share without a lock. */
#pragma once

#include "scene/scene.h"

typedef struct {
  char *path;
  Scene *scene;
} Favorite;

/* Of Favorite, newest first. A file that cannot be read is passed over and left alone. */
GArray *favorites_load(void);

gboolean favorites_add(const Scene *scene, GError **error);
