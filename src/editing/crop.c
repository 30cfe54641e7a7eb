#include "editing/crop.h"

#include "editing/marks.h"

static void find_corners(const Camera *page, double inset, const Viewport *viewport,
                         Point corners[4]) {
  const Camera canvas = viewport_camera(viewport);
  for (int i = 0; i < 4; i++) {
    const Point own = {i == 1 || i == 2 ? 2 * page->half_width - inset : inset,
                       i >= 2 ? 2 * page->half_height - inset : inset};
    const Point pixel = camera_to_pixel(&canvas, camera_to_world(page, own));
    /* Cairo's coordinates would wrap around. */
    corners[i] =
        (Point){CLAMP(pixel.x / viewport->size.x, -4, 5), CLAMP(pixel.y / viewport->size.y, -4, 5)};
  }
}

Crop crop_of(const Scene *page, const View *view, const Viewport *viewport) {
  const Camera camera = camera_new(view, scene_width(page), scene_height(page));
  Crop crop;
  find_corners(&camera, 0, viewport, crop.edge);
  find_corners(&camera, scene_margin(page), viewport, crop.margin);
  return crop;
}

double crop_shrink_to_fit(Crop *crop) {
  const Point middle = {0.5, 0.5};
  double factor = 1;
  for (int i = 0; i < 4; i++)
    factor = fmax(factor, 2 * fmax(fabs(crop->edge[i].x - 0.5), fabs(crop->edge[i].y - 0.5)));
  /* Less would only blur the picture. */
  if (factor < 1.01)
    return 1;
  for (int i = 0; i < 4; i++) {
    crop->edge[i] = point_between(middle, crop->edge[i], 1 / factor);
    crop->margin[i] = point_between(middle, crop->margin[i], 1 / factor);
  }
  return factor;
}

static void add_outline(cairo_t *cr, const Point corners[4], Point size) {
  cairo_new_sub_path(cr);
  for (int i = 0; i < 4; i++)
    cairo_line_to(cr, corners[i].x * size.x, corners[i].y * size.y);
  cairo_close_path(cr);
}

void crop_draw(const Crop *crop, const Viewport *viewport, cairo_t *cr) {
  const Point size = viewport->size;
  cairo_save(cr);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  add_outline(cr, crop->edge, size);
  add_outline(cr, crop->margin, size);
  paint_set_color(cr, color_faded(screen_ground(viewport_scene(viewport)), 0.9));
  cairo_fill(cr);
  cairo_rectangle(cr, 0, 0, size.x, size.y);
  add_outline(cr, crop->edge, size);
  paint_set_color(cr, 0x707076b8);
  cairo_fill(cr);
  paint_set_color(cr, MARK_ACCENT);
  cairo_set_line_width(cr, 2);
  add_outline(cr, crop->edge, size);
  cairo_stroke(cr);
  cairo_set_line_width(cr, 1);
  cairo_set_dash(cr, (const double[]){4, 4}, 2, 0);
  add_outline(cr, crop->margin, size);
  cairo_stroke(cr);
  cairo_restore(cr);
}
