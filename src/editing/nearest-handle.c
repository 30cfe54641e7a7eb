#include "editing/nearest-handle.h"

int nearest_handle(const Editor *editor, const Viewport *viewport, Point pixel,
                   gboolean (*is_shown)(const Viewport *viewport, int handle)) {
  const Camera camera = viewport_camera(viewport);
  int nearest = -1;
  double least = GRAB_PIXELS;
  for (int i = editor->n_handles(viewport_scene(viewport)); i-- > 0;) {
    const double distance =
        point_distance(camera_to_pixel(&camera, editor->place(viewport, i)), pixel);
    if (distance <= least && is_shown(viewport, i)) {
      least = distance;
      nearest = i;
    }
  }
  return nearest;
}
