#include "editing/enlarge.h"

Scene *scene_enlarge(const Scene *canvas, int width, int height, Quality quality,
                     gboolean keeps_span) {
  static const double points_per_pixel[] = {
      [QUALITY_LIKE_CANVAS] = 1, [QUALITY_FINE] = 4, [QUALITY_FINEST] = 16};
  const double old_width = scene_width(canvas), old_height = scene_height(canvas);
  const double growth = MIN(width, height) / MIN(old_width, old_height);
  Scene *scene = scene_copy(canvas);
  scene_set_size(scene, width, height);
  /* A span or iterations given as a keyword are NaN, and multiplying leaves them so. */
  if (!keeps_span)
    scene_set_number(scene, SCENE_SPAN,
                     scene_number(scene, SCENE_SPAN) *
                         (growth / MIN(width / old_width, height / old_height)));
  if (quality == QUALITY_SAME_POINTS)
    scene_set_number(scene, SCENE_POINT_SIZE, scene_number(scene, SCENE_POINT_SIZE) * growth);
  else
    scene_set_number(scene, SCENE_ITERATIONS,
                     scene_number(scene, SCENE_ITERATIONS) * points_per_pixel[quality] * width *
                         height / (old_width * old_height));
  return scene;
}
