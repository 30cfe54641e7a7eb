/* A picture as vector shapes: dots, or rectangles. */
#pragma once

#include "paint/surface.h"

typedef struct {
  float x, y, width, height; /* a dot has only its middle */
  guint32 color;
  guint32 layer; /* shapes of one layer have one color; higher layers lie on top */
} Shape;

typedef struct {
  GArray *shapes; /* by layer */
  double dot;     /* the diameter, if the shapes are dots; else 0 */
} Shapes;

Shapes *shapes_new(void);
void shapes_free(Shapes *shapes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shapes, shapes_free)

void shapes_sort(Shapes *shapes);

/* Cuts rectangles down to `inside`, and drops the dots that are not wholly in it. */
void shapes_crop(Shapes *shapes, const Shape *inside);

/* `n` of them, beginning with number `from`. */
void shapes_draw(const Shapes *shapes, guint from, guint n, cairo_t *cr);

/* Turns rows of layer numbers (0 for nothing) into rectangles, joining equal neighbors in a row
 * and then equal runs in the rows below. */
typedef struct {
  GArray *shapes;
  int width;
  guint *open; /* for each column, 1 + the index of the last shape that began there */
} RowMerger;

void merge_row(RowMerger *merger, int y, const guint32 *layers);
