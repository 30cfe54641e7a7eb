#include "paint/surface.h"

#include "scene/palette.h"

const guint32 *surface_row(cairo_surface_t *surface, int row) {
  return (const guint32 *)(cairo_image_surface_get_data(surface) +
                           (gsize)row * cairo_image_surface_get_stride(surface));
}

void paint_set_color(cairo_t *cr, guint32 color) {
  double rgba[4];
  color_unpack(color, rgba);
  cairo_set_source_rgba(cr, rgba[0], rgba[1], rgba[2], rgba[3]);
}
