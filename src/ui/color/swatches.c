#include "ui/color/swatches.h"

void swatch_fill(cairo_t *cr) {
  cairo_save(cr);
  paint_set_checkers(cr, 5, 0x9a9a9eff, 0xc8c8ccff);
  cairo_fill_preserve(cr);
  cairo_restore(cr);
  cairo_fill_preserve(cr);
  cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.5);
  cairo_set_line_width(cr, 1);
  cairo_stroke(cr);
}

void swatch_set_palette(cairo_t *cr, const Scene *scene, double left, double right) {
  const int n = MAX((int)(right - left) / 2, 1);
  cairo_pattern_t *gradient = cairo_pattern_create_linear(left, 0, right, 0);
  for (int i = 0; i <= n; i++) {
    double rgba[4];
    scene_sample_palette(scene, (double)i / n, rgba);
    cairo_pattern_add_color_stop_rgba(gradient, (double)i / n, rgba[0], rgba[1], rgba[2], rgba[3]);
  }
  cairo_set_source(cr, gradient);
  cairo_pattern_destroy(gradient);
}

void swatch_draw_palette(cairo_t *cr, const Scene *scene, int width, int height) {
  const double ground = round(MIN(width / 6.0, 16));
  cairo_push_group(cr);
  paint_set_color(cr, scene_is_keyword(scene, SCENE_BACKGROUND)
                          ? 0
                          : (guint32)scene_number(scene, SCENE_BACKGROUND));
  cairo_paint(cr);
  swatch_set_palette(cr, scene, ground, width);
  cairo_rectangle(cr, ground, 0, width, height);
  cairo_fill(cr);
  cairo_pop_group_to_source(cr);
  path_rounded_box(cr, 0.5, 0.5, width - 1, height - 1, 3);
  swatch_fill(cr);
}
