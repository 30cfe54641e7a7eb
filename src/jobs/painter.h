/* The painted picture of a live run, and when it should be painted again. */
#pragma once

#include "render/picture.h"

/* What the window's last frame lacks. Each includes those before it. */
typedef enum {
  STALE_NOTHING, /* but perhaps the points counted since */
  STALE_STATUS,
  STALE_LOOK,
  STALE_PICTURE, /* it is of another run */
} Staleness;

typedef struct {
  Picture *picture; /* these two are NULL at first, and after a failure */
  cairo_surface_t *surface;
  guint64 position; /* of the run, when it was painted */
  Staleness staleness;
  gint64 next_paint; /* on the monotonic clock */
} Painter;

void painter_clear(Painter *painter);

static inline void painter_mark(Painter *painter, Staleness staleness) {
  painter->staleness = MAX(painter->staleness, staleness);
}

/* Whether the window has seen all there is of `run`. */
gboolean painter_is_current(const Painter *painter, const Run *run);

/* For a run that has just been set going, whose picture changes quickly. */
void painter_paint_soon(Painter *painter, gint64 now);

gboolean painter_paint(Painter *painter, Run *run, GError **error);

/* Paints what is stale or due. New points are painted before they are due if the run
 * `has_reached_target`, since it then has no use for the cores. */
gboolean painter_update(Painter *painter, Run *run, gboolean has_reached_target, GError **error);
