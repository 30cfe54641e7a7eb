/* Small pictures, made one after another in the background. */
#pragma once

#include "render/picture.h"

#include <gio/gio.h>

typedef struct {
  const Scene *scene;
  int width, height;
  double strength; /* above 0, a variation of the scene is searched for and drawn */
  guint64 seed;
} ThumbnailOrder;

/* The first two may be NULL: there was no variation, or the scene has no figure. */
typedef struct {
  Scene *scene;
  cairo_surface_t *surface;
  View view; /* of the surface */
} Thumbnail;

typedef void (*ThumbnailReady)(gpointer data, const Thumbnail *thumbnail);

/* `ready` is called in the main context, unless the order is cancelled first. */
void thumbnail_order(const ThumbnailOrder *order, GCancellable *cancellable, ThumbnailReady ready,
                     gpointer data);
