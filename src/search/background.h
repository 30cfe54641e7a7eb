/* Surprise, off the main thread. */
#pragma once

#include "scene/scene.h"

#include <gio/gio.h>

/* With `chooses_look`, the find also gets a look at random. */
void surprise_find(const Scene *base, gboolean chooses_look, GCancellable *cancellable,
                   GAsyncReadyCallback found, gpointer data);

/* NULL if it was cancelled; then `data` may be gone. */
Scene *surprise_finish(GAsyncResult *result);
