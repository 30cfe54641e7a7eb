/* The user's favorites: a folder of scene files, which windows may share without a lock. */
#pragma once

#include "scene/scene.h"

#include <gio/gio.h>

typedef struct {
  char *path;
  Scene *scene;
} Favorite;

/* Of Favorite, newest first. A file that cannot be read is passed over and left alone. */
GArray *favorites_load(void);

/* The same on a thread. The result is NULL if it was cancelled. */
void favorites_load_async(GCancellable *cancellable, GAsyncReadyCallback done, gpointer data);
GArray *favorites_load_finish(GAsyncResult *result);

gboolean favorites_contain(const GArray *favorites, const Scene *scene);

/* Does nothing if it is one already. */
gboolean favorites_add(const Scene *scene, GError **error);
