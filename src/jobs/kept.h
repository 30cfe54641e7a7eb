/* What the user keeps: folders of scene files, which windows may share without a lock. */
#pragma once

#include "motion/animation.h"
#include "scene/scene.h"

#include <gio/gio.h>

typedef enum {
  KEPT_FAVORITES,
  KEPT_PALETTES, /* each is a default scene in those colors */
} KeptKind;

typedef struct {
  char *path;
  Scene *scene;         /* NULL if the file cannot be read */
  Animation *animation; /* or NULL */
  char *problem;        /* why the file cannot be read, or not whole; else NULL */
} Kept;

/* Of Kept, newest first. A file that cannot be read is among them, and is left alone. */
GArray *kept_load(KeptKind kind);

/* The same on a thread. The result is NULL if it was cancelled. */
void kept_load_async(KeptKind kind, GCancellable *cancellable, GAsyncReadyCallback done,
                     gpointer data);
GArray *kept_load_finish(GAsyncResult *result);

/* The one with that scene and that animation, which may be NULL; or NULL. */
Kept *kept_find(const GArray *kept, const Scene *scene, const Animation *animation);

/* A text that differs if anything about them does. */
char *kept_summarize(const GArray *kept);

/* Does nothing if it is there already. */
gboolean kept_add(KeptKind kind, const Scene *scene, const Animation *animation, GError **error);
