#include "scene/page.h"

#include "scene/diagram.h"

static double shorter_side(const Scene *scene) {
  return MIN(scene_width(scene), scene_height(scene));
}

static void fit_figure_view(Scene *scene, const Scene *canvas, Fitting fitting) {
  const Point room = fitting == FITTING_CROP ? (Point){scene_width(scene), scene_height(scene)}
                                             : scene_inner_size(scene);
  const double across = room.x / scene_width(canvas), down = room.y / scene_height(canvas);
  const double scale = fitting == FITTING_CROP ? MAX(across, down) : MIN(across, down);
  /* An automatic span is NaN, and multiplying leaves it so. */
  scene_set_number(scene, SCENE_SPAN,
                   scene_number(canvas, SCENE_SPAN) *
                       (shorter_side(scene) / shorter_side(canvas) / scale));
}

static void fit_diagram(Scene *scene, const Scene *canvas, Fitting fitting, const Bounds *box) {
  const Point size = {scene_width(scene), scene_height(scene)}, inner = scene_inner_size(scene);
  const double widening = size.x / size.y * scene_height(canvas) / scene_width(canvas);
  const Point share = fitting == FITTING_CROP ? (Point){MIN(widening, 1), MIN(1 / widening, 1)}
                                              : (Point){size.x / inner.x, size.y / inner.y};
  /* Edges that are auto can then stay so. */
  if (fabs(share.x - 1) + fabs(share.y - 1) < 1e-9)
    return;
  const Point middle = {(box->left + box->right) / 2, (box->bottom + box->top) / 2};
  const Point half = {(box->right - middle.x) * share.x, (box->top - middle.y) * share.y};
  diagram_set_box(
      scene, &(Bounds){middle.x - half.x, middle.x + half.x, middle.y - half.y, middle.y + half.y});
}

static void scale_points(Scene *scene, const Scene *canvas, Quality quality) {
  static const double points_per_pixel[] = {
      [QUALITY_LIKE_CANVAS] = 1, [QUALITY_FINE] = 4, [QUALITY_FINEST] = 16};
  if (quality == QUALITY_SAME_POINTS)
    scene_set_number(scene, SCENE_POINT_SIZE,
                     scene_number(scene, SCENE_POINT_SIZE) * shorter_side(scene) /
                         shorter_side(canvas));
  else
    scene_set_number(scene, SCENE_ITERATIONS,
                     scene_number(scene, SCENE_ITERATIONS) * points_per_pixel[quality] *
                         scene_width(scene) * scene_height(scene) /
                         ((double)scene_width(canvas) * scene_height(canvas)));
}

Scene *scene_on_page(const Scene *canvas, const Page *page, const Bounds *box) {
  Scene *scene = scene_copy(canvas);
  scene_set_size(scene, page->width, page->height);
  scene_set_number(scene, SCENE_MARGIN, page->margin);
  scale_points(scene, canvas, page->quality);
  if (page->fitting == FITTING_SAME_VIEW)
    return scene;
  if (scene_is_diagram(scene))
    fit_diagram(scene, canvas, page->fitting, box);
  else
    fit_figure_view(scene, canvas, page->fitting);
  return scene;
}
