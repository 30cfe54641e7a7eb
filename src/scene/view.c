#include "scene/view.h"

#include "base/number.h"

Camera camera_new(const View *view, double width, double height) {
  const double scale = MIN(width, height) / view->span, angle = view->rotation * G_PI / 180;
  const double c = scale * cos(angle), s = scale * sin(angle);
  return (Camera){view->center,       c,         -s * view->stretch, -s,
                  -c * view->stretch, width / 2, height / 2};
}

Point camera_to_pixel(const Camera *camera, Point world) {
  const double x = world.x - camera->center.x, y = world.y - camera->center.y;
  return (Point){camera->half_width + camera->xx * x + camera->xy * y,
                 camera->half_height + camera->yx * x + camera->yy * y};
}

Point camera_to_world(const Camera *camera, Point pixel) {
  const double u = pixel.x - camera->half_width, v = pixel.y - camera->half_height;
  const double determinant = camera->xx * camera->yy - camera->xy * camera->yx;
  return (Point){camera->center.x + (camera->yy * u - camera->xy * v) / determinant,
                 camera->center.y + (camera->xx * v - camera->yx * u) / determinant};
}

/* The points' bounds along the picture's axes, in world units. */
static Bounds seen_bounds(const Camera *unit, const Vector *points, int n_points) {
  Bounds bounds = BOUNDS_EMPTY;
  for (int i = 0; i < n_points; i++)
    bounds_add(&bounds, (Point){unit->xx * points[i].x + unit->xy * points[i].y,
                                unit->yx * points[i].x + unit->yy * points[i].y});
  return bounds;
}

static double filling_stretch(const Vector *points, int n_points, double aspect, double rotation) {
  const Camera plain = {.xx = 1, .yy = 1};
  const Bounds bounds = seen_bounds(&plain, points, n_points);
  const double width = bounds.right - bounds.left, height = bounds.top - bounds.bottom;
  /* A dot or a level line has no shape to fill the picture with. */
  if (MIN(width, height) <= 1e-6 * MAX(width, height) || width + height < 1e-9)
    return 1;
  /* On its side, the figure's width has to fit the picture's height. */
  return width / height / pow(aspect, cos(rotation * G_PI / 90));
}

View view_resolve(const Scene *scene, const Vector *points, int n_points, double room) {
  const gboolean fills = scene_is_keyword(scene, SCENE_STRETCH);
  View view = {{scene_number(scene, SCENE_CENTER_X), scene_number(scene, SCENE_CENTER_Y)},
               scene_number(scene, SCENE_SPAN),
               fills ? 1 : scene_number(scene, SCENE_STRETCH),
               scene_rotation(scene)};
  if (!scene_is_keyword(scene, SCENE_SPAN))
    return view;

  const Point inner = scene_inner_size(scene);
  if (fills)
    view.stretch = filling_stretch(points, n_points, inner.x / inner.y, view.rotation);
  view.center = (Point){0, 0};
  view.span = 1;
  const Camera unit = camera_new(&view, 1, 1);
  const Bounds seen = seen_bounds(&unit, points, n_points);
  view.center = camera_to_world(
      &unit, (Point){0.5 + (seen.left + seen.right) / 2, 0.5 + (seen.bottom + seen.top) / 2});
  const double needed = MIN(scene_width(scene), scene_height(scene)) *
                        MAX((seen.right - seen.left) / inner.x, (seen.top - seen.bottom) / inner.y);
  if (needed > 1e-9 * (1 + hypot(view.center.x, view.center.y)))
    view.span = needed / (1 - 2 * room);
  return view;
}

View view_of_box(const Bounds *box, double width, double height) {
  const double per_column = (box->right - box->left) / width,
               per_row = (box->top - box->bottom) / height;
  return (View){.center = {(box->left + box->right) / 2, (box->bottom + box->top) / 2},
                .span = per_column * MIN(width, height),
                .stretch = per_column / per_row};
}

Bounds view_box(const View *view, double width, double height) {
  const double per_column = view->span / MIN(width, height);
  const Point half = {per_column * width / 2, per_column / view->stretch * height / 2};
  return (Bounds){view->center.x - half.x, view->center.x + half.x, view->center.y - half.y,
                  view->center.y + half.y};
}

void view_store(const View *view, Scene *scene) {
  scene_set_number(scene, SCENE_SPAN, view->span);
  scene_set_number(scene, SCENE_CENTER_X, view->center.x);
  scene_set_number(scene, SCENE_CENTER_Y, view->center.y);
  scene_set_number(scene, SCENE_STRETCH, view->stretch);
}

/* Digits far below a pixel would only clutter the sidebar. */
static View tidied(View view) {
  view.center.x = number_round(view.center.x, view.span * 1e-6);
  view.center.y = number_round(view.center.y, view.span * 1e-6 / fabs(view.stretch));
  return view;
}

View view_zoom(const View *view, double width, double height, Point pixel, double factor,
               double whole_span) {
  /* At the least span, neighboring doubles at the center are about a pixel apart. */
  const double reach = MAX(fabs(view->center.x), fabs(view->center.y * view->stretch));
  const double least =
      MAX(MAX(reach, whole_span / 2) * 0x1p-42, scene_common_params[SCENE_SPAN].range.low);
  const double span =
      CLAMP(view->span / factor, MIN(least, view->span), MAX(whole_span * 1e3, view->span));
  if (fabs(span / view->span - 1) < 1e-5)
    return *view;
  View zoomed = *view;
  zoomed.span = number_round(span, span * 1e-5);
  const double kept = 1 - zoomed.span / view->span;
  const Camera camera = camera_new(view, width, height);
  zoomed.center = camera_to_world(&camera, (Point){width / 2 + (pixel.x - width / 2) * kept,
                                                   height / 2 + (pixel.y - height / 2) * kept});
  return tidied(zoomed);
}

View view_pan(const View *view, double width, double height, Point shift) {
  const Camera camera = camera_new(view, width, height);
  View panned = *view;
  panned.center = camera_to_world(&camera, (Point){width / 2 - shift.x, height / 2 - shift.y});
  return tidied(panned);
}
