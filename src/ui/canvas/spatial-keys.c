#include "ui/canvas/spatial-keys.h"

#include "base/number.h"
#include "editing/lamp.h"
#include "editing/turning.h"

/* What one press of a key does. */
static const double turn_degrees = 5, lamp_share = 0.05, perspective_step = 0.1;

static void look_from(const Canvas *canvas, SeenFrom side) {
  const Viewport viewport = canvas_viewport(canvas);
  turning_look_from(&viewport, side);
}

static void look_from_front(const Canvas *canvas) {
  look_from(canvas, SEEN_FROM_FRONT);
}

static void look_from_side(const Canvas *canvas) {
  look_from(canvas, SEEN_FROM_SIDE);
}

static void look_from_top(const Canvas *canvas) {
  look_from(canvas, SEEN_FROM_TOP);
}

void canvas_add_space_actions(Canvas *canvas, const WindowContext *context) {
  static const WindowAction actions[] = {{"from-front", G_CALLBACK(look_from_front)},
                                         {"from-side", G_CALLBACK(look_from_side)},
                                         {"from-top", G_CALLBACK(look_from_top)},
                                         {0}};
  context_add_actions(context, actions, canvas);
}

static gboolean move_lamp(const Viewport *viewport, Point arrow) {
  const double step = lamp_share * MIN(viewport->size.x, viewport->size.y);
  Point at;
  if (!lamp_pixel(viewport, &at))
    return FALSE;
  lamp_move(viewport, (Point){at.x + step * arrow.x, at.y + step * arrow.y});
  return TRUE;
}

static void change_perspective(const Viewport *viewport, double change) {
  const double perspective = scene_number(viewport_scene(viewport), SCENE_PERSPECTIVE) + change;
  turning_set(viewport, SCENE_PERSPECTIVE, number_round(perspective, 0.01), &perspective_step);
}

gboolean canvas_press_spatial_key(Canvas *canvas, guint key, Point arrow, GdkModifierType state) {
  const Viewport viewport = canvas_viewport(canvas);
  const gboolean is_arrow = arrow.x != 0 || arrow.y != 0;
  const guint digit = gdk_keyval_to_unicode(key) - '1';
  if (!scene_has(viewport_scene(&viewport), TRAIT_SPACE) || state & GDK_ALT_MASK)
    return FALSE;
  if (state & GDK_CONTROL_MASK)
    return is_arrow && move_lamp(&viewport, arrow);
  if (is_arrow && state & GDK_SHIFT_MASK)
    viewport_pan(&viewport, (Point){-arrow.x * CANVAS_PAN_PIXELS, -arrow.y * CANVAS_PAN_PIXELS});
  else if (is_arrow)
    turning_step(&viewport, (Point){arrow.x * turn_degrees, arrow.y * turn_degrees});
  else if (digit < N_SEEN_FROM)
    turning_look_from(&viewport, digit);
  else if (key == GDK_KEY_p || key == GDK_KEY_P)
    change_perspective(&viewport, key == GDK_KEY_p ? perspective_step : -perspective_step);
  else
    return FALSE;
  canvas_hide_hint(canvas);
  return TRUE;
}
