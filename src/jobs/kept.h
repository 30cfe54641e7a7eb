/* What the user keeps: folders of scene files, which windows may share without a lock. */
#pragma once

#include "scene/scene.h"

#include <gio/gio.h>

typedef enum {
  KEPT_FAVORITES,
  KEPT_PALETTES, /* each is a default scene in those colors */
} KeptKind;

typedef struct {
  char *path;
  Scene *scene;
} Kept;

/* Of Kept, newest first. A file that cannot be read is passed over and left alone. */
GArray *kept_load(KeptKind kind);

/* The same on a thread. The result is NULL if it was cancelled. */
void kept_load_async(KeptKind kind, GCancellable *cancellable, GAsyncReadyCallback done,
                     gpointer data);
GArray *kept_load_finish(GAsyncResult *result);

/* The one with that scene, or NULL. */
Kept *kept_find(const GArray *kept, const Scene *scene);

/* A text that differs if anything about them does. */
char *kept_summarize(const GArray *kept);

/* Does nothing if it is there already. */
gboolean kept_add(KeptKind kind, const Scene *scene, GError **error);
