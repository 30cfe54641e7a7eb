/* What a run has drawn so far, with a look. The window and every export paint through this. */
#pragma once

#include "engine/run.h"
#include "paint/tone.h"

#include <cairo.h>

/* Immutable and reference counted. It has either density and tone, or cells. */
typedef struct {
  Scene *scene; /* draws this very picture again */
  View view;
  int width, height;
  Density *density;
  Tone *tone;
  Cells *cells;
  int rows_shown;
} Picture;

Picture *picture_of_run(Run *run, GError **error);
Picture *picture_of_density(const Scene *scene, const View *view, Density *density);

/* The same with the look and title of `scene`. */
Picture *picture_restyle(const Picture *picture, const Scene *scene);

Picture *picture_ref(Picture *picture);
void picture_unref(Picture *picture);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Picture, picture_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)

/* An image surface of `rows` rows from `top`, or of all. */
cairo_surface_t *picture_paint_rows(const Picture *picture, int top, int rows, GError **error);
cairo_surface_t *picture_paint(const Picture *picture, GError **error);

const guint32 *surface_row(cairo_surface_t *surface, int row);

/* The whole of `scene` in a picture of that size, with fewer points in proportion. */
cairo_surface_t *picture_thumbnail(const Scene *scene, int width, int height, GError **error);
