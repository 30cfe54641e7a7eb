/* From a scene straight to its Drawing, with no run. */
#pragma once

#include "base/progress.h"
#include "paint/drawing.h"
#include "scene/view.h"

typedef struct {
  const Scene *scene;
  const View *view; /* in place of the scene's own; or NULL */
  const DrawingOptions *options;
  const Progress *progress; /* or NULL */
  gsize memory;             /* the budget; or 0 for the default one */
  gsize writer_knot_bytes;  /* what writing the file will take for each knot */
} DrawingRequest;

/* Fails for a scene that has no geometry of its own. */
gboolean drawing_check(const Scene *scene, GError **error);

Drawing *drawing_of(const DrawingRequest *request, GError **error);

/* Whether a drawing shows the scene about as well as its picture does. It takes no time. */
gboolean drawing_suits(const Scene *scene);

/* The rest is for renderers. */
Bounds drawing_page(const Scene *scene);

/* As many as the budget bears, beside `taken` bytes and with `knot_bytes` for making each. */
guint drawing_most_knots(const DrawingRequest *request, gsize taken, gsize knot_bytes);
gboolean drawing_refuse_size(guint most_knots, GError **error);

Drawing *points_draw(const DrawingRequest *request, GError **error);
gboolean points_suit_drawing(const Scene *scene);
