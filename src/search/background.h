/* Searches, off the main thread. */
#pragma once

#include "scene/scene.h"

#include <gio/gio.h>

/* With `chooses_look`, the find also gets a look at random. */
void surprise_find(const Scene *base, gboolean chooses_look, GCancellable *cancellable,
                   GAsyncReadyCallback found, gpointer data);

void nearest_chaos_find(const Scene *base, GCancellable *cancellable, GAsyncReadyCallback found,
                        gpointer data);

/* Whether it was cancelled; then `data` may be gone. */
gboolean search_was_cancelled(GAsyncResult *result);

/* NULL if it was cancelled, or found nothing. */
Scene *search_finish(GAsyncResult *result);
