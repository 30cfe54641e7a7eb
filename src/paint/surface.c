#include "paint/surface.h"

#include "base/large-memory.h"

#include "scene/palette.h"

cairo_surface_t *surface_new_scaled(int width, int height, int scale) {
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width * scale, height * scale);
  cairo_surface_set_device_scale(surface, scale, scale);
  return surface;
}

const guint32 *surface_row(cairo_surface_t *surface, int row) {
  return (const guint32 *)(cairo_image_surface_get_data(surface) +
                           (gsize)row * cairo_image_surface_get_stride(surface));
}

void paint_set_color(cairo_t *cr, guint32 color) {
  double rgba[4];
  color_unpack(color, rgba);
  cairo_set_source_rgba(cr, rgba[0], rgba[1], rgba[2], rgba[3]);
}

void paint_set_checkers(cairo_t *cr, int square, guint32 first, guint32 second) {
  g_autoptr(cairo_surface_t) tile =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, 2 * square, 2 * square);
  g_autoptr(cairo_t) tile_cr = cairo_create(tile);
  paint_set_color(tile_cr, first);
  cairo_paint(tile_cr);
  cairo_rectangle(tile_cr, 0, 0, square, square);
  cairo_rectangle(tile_cr, square, square, square, square);
  paint_set_color(tile_cr, second);
  cairo_fill(tile_cr);
  cairo_set_source_surface(cr, tile, 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_REPEAT);
}

void path_rounded_box(cairo_t *cr, double x, double y, double width, double height, double radius) {
  cairo_new_path(cr);
  for (int i = 0; i < 4; i++)
    cairo_arc(cr, x + (i == 0 || i == 3 ? width - radius : radius),
              y + (i < 2 ? height - radius : radius), radius, i * G_PI_2, (i + 1) * G_PI_2);
  cairo_close_path(cr);
}

typedef struct {
  guint8 *memory;
  gsize size;
} Pixels;

static void pixels_free(gpointer data) {
  g_autofree Pixels *pixels = data;
  large_free(pixels->memory, pixels->size);
}

cairo_surface_t *surface_new_large(cairo_format_t format, int width, int height) {
  enum { LEAST_BYTES = 2 << 20 };
  static const cairo_user_data_key_t key;
  const int stride = cairo_format_stride_for_width(format, width);
  const gsize size = (gsize)MAX(stride, 0) * height;
  guint8 *memory =
      size >= LEAST_BYTES && MAX(width, height) <= CAIRO_MOST_SIDE ? large_alloc(size, NULL) : NULL;
  if (!memory)
    return cairo_image_surface_create(format, width, height);
  cairo_surface_t *surface =
      cairo_image_surface_create_for_data(memory, format, width, height, stride);
  Pixels *pixels = g_memdup2(&(Pixels){memory, size}, sizeof(Pixels));
  if (cairo_surface_set_user_data(surface, &key, pixels, pixels_free) != CAIRO_STATUS_SUCCESS)
    g_error("there is no memory for a picture");
  return surface;
}
