/* A picture as vector shapes: tiles, dots, or levels of density merged into rectangles. */
#pragma once

#include "paint/picture.h"

typedef struct {
  float x, y, width, height; /* a dot has only its middle */
  guint32 color;
  guint32 layer; /* shapes of one layer have one color; higher layers lie on top */
} Shape;

typedef struct {
  GArray *shapes; /* by layer */
  double dot;     /* the diameter, if the shapes are dots; else 0 */
} Shapes;

/* NULL if the picture needs more than `most` shapes, even with few levels. */
Shapes *shapes_new(const Picture *picture, guint most);
void shapes_free(Shapes *shapes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shapes, shapes_free)

void shapes_draw(const Shapes *shapes, cairo_t *cr);

void paint_set_color(cairo_t *cr, guint32 color);
