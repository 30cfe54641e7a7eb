#include "editing/lamp.h"

enum { LAMP_RADIUS = 7, GRAB_PIXELS = 16, RAYS = 8 };

static double ring_radius(const Viewport *viewport) {
  return MAX(MIN(viewport->size.x, viewport->size.y) / 2 - GRAB_PIXELS - 4, 1);
}

gboolean lamp_pixel(const Viewport *viewport, Point *pixel) {
  const Scene *scene = viewport_scene(viewport);
  if (scene_shading(scene) != SHADING_SOLID)
    return FALSE;
  const double angle = scene_number(scene, SCENE_LIGHT_ANGLE) * G_PI / 180;
  const double distance =
      ring_radius(viewport) * cos(scene_number(scene, SCENE_LIGHT_HEIGHT) * G_PI / 180);
  const Point middle = viewport_middle(viewport);
  *pixel = (Point){middle.x + distance * cos(angle), middle.y - distance * sin(angle)};
  return TRUE;
}

gboolean lamp_is_at(const Viewport *viewport, Point pixel) {
  Point lamp;
  return lamp_pixel(viewport, &lamp) && point_distance(lamp, pixel) <= GRAB_PIXELS;
}

static double in_tenths_of_degrees(double angle) {
  return round(angle * 1800 / G_PI) / 10;
}

void lamp_move(const Viewport *viewport, Point pixel) {
  /* Moves in a row are one step of undo. */
  static const char gesture = 0;
  const Point middle = viewport_middle(viewport);
  const double share = MIN(point_distance(pixel, middle) / ring_radius(viewport), 1);
  g_autoptr(Scene) scene = scene_copy(viewport_scene(viewport));
  scene_set_number(scene, SCENE_LIGHT_ANGLE,
                   in_tenths_of_degrees(atan2(middle.y - pixel.y, pixel.x - middle.x)));
  scene_set_number(scene, SCENE_LIGHT_HEIGHT, in_tenths_of_degrees(acos(share)));
  document_commit(viewport->document, scene, &gesture);
}

static void trace_rays(cairo_t *cr, Point at) {
  for (int i = 0; i < RAYS; i++) {
    const Point way = {cos(2 * G_PI * i / RAYS), sin(2 * G_PI * i / RAYS)};
    cairo_move_to(cr, at.x + (LAMP_RADIUS + 4) * way.x, at.y + (LAMP_RADIUS + 4) * way.y);
    cairo_rel_line_to(cr, 3.5 * way.x, 3.5 * way.y);
  }
}

void lamp_draw(const Marks *marks, gboolean is_active) {
  const guint32 yellow = 0xffd84aff, backing = 0x1c1c22c0;
  Point at;
  if (!lamp_pixel(marks->viewport, &at))
    return;
  if (is_active)
    marks_disc(marks, viewport_middle(marks->viewport), ring_radius(marks->viewport), 0,
               color_faded(marks->ink, 0.25));
  marks_disc(marks, at, GRAB_PIXELS + 2, backing, color_faded(MARK_WHITE, 0.7));
  trace_rays(marks->cr, at);
  marks_stroke(marks, is_active ? MARK_WHITE : yellow, 2);
  marks_disc(marks, at, LAMP_RADIUS, is_active ? MARK_WHITE : yellow, 0);
}
