/* What painting with Cairo often needs: automatic cleanup, pixel rows and colors. */
#pragma once

#include <cairo.h>
#include <glib.h>

enum { CAIRO_MOST_SIDE = 32767 }; /* of an image surface */

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)

/* A clear one, with `scale` pixels to each unit of its size. */
cairo_surface_t *surface_new_scaled(int width, int height, int scale);

const guint32 *surface_row(cairo_surface_t *surface, int row);

/* `color` is 0xRRGGBBAA. */
void paint_set_color(cairo_t *cr, guint32 color);
void paint_set_checkers(cairo_t *cr, int square, guint32 first, guint32 second);

/* Begins a new path with it. */
void path_rounded_box(cairo_t *cr, double x, double y, double width, double height, double radius);

/* As cairo_image_surface_create(), but a large one goes back to the system when it is freed. Each
 * thread's malloc() would keep the most that it ever had. */
cairo_surface_t *surface_new_large(cairo_format_t format, int width, int height);
