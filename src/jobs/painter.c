#include "jobs/painter.h"

static const gint64 shortest_wait = 60 * G_TIME_SPAN_MILLISECOND,
                    usual_longest_wait = 2 * G_TIME_SPAN_SECOND;

void painter_clear(Painter *painter) {
  g_clear_pointer(&painter->picture, picture_unref);
  g_clear_pointer(&painter->surface, cairo_surface_destroy);
}

gboolean painter_is_current(const Painter *painter, const Run *run) {
  return painter->staleness == STALE_NOTHING && painter->position == run->position;
}

void painter_paint_soon(Painter *painter, gint64 now) {
  painter->next_paint = now + shortest_wait;
}

/* Takes `picture`, which is NULL after a failure. */
static gboolean show(Painter *painter, Picture *picture, GError **error) {
  painter_clear(painter);
  painter->picture = picture;
  painter->surface = picture ? picture_paint(picture, error) : NULL;
  return painter->surface != NULL;
}

gboolean painter_paint(Painter *painter, Run *run, GError **error) {
  /* A picture of a window's size is soon painted, and the old one is gone meanwhile. */
  PROGRESS_SCOPE(NULL);
  const gint64 began = g_get_monotonic_time();
  painter->position = run->position;
  if (!show(painter, picture_of_run(run, error), error))
    return FALSE;
  /* The picture changes less and less, and painting takes the cores from the run. So the wait is as
   * long as the run is old, within limits. A slow painting raises the upper one to 40 times its own
   * length. */
  const gint64 now = g_get_monotonic_time(), age = (gint64)(run->seconds * G_USEC_PER_SEC);
  painter->next_paint =
      now + CLAMP(age, shortest_wait, MAX(usual_longest_wait, 40 * (now - began)));
  return TRUE;
}

gboolean painter_update(Painter *painter, Run *run, gboolean has_reached_target, GError **error) {
  const gboolean is_due = run->position != painter->position &&
                          (has_reached_target || g_get_monotonic_time() >= painter->next_paint);
  if (is_due || painter->staleness == STALE_PICTURE)
    return painter_paint(painter, run, error);
  PROGRESS_SCOPE(NULL);
  return painter->staleness != STALE_LOOK ||
         show(painter, picture_restyle(painter->picture, run->scene), error);
}
