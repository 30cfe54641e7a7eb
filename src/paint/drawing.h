/* A figure's own geometry, in pixels of its picture: paths, in a layer for each color. */
#pragma once

#include "base/geometry.h"
#include "paint/surface.h"

typedef enum {
  DRAWING_POLYGONS, /* all turning the same way, so that they can overlap */
  DRAWING_CONTOURS, /* a hole turns against what is around it, so a layer must be filled as one */
  DRAWING_LINES,
  DRAWING_DOTS,
} DrawingKind;

/* Zeros give a filled drawing with as much detail as a file of a few megabytes holds. */
typedef struct {
  int levels;    /* of polygons within polygons, at most */
  double detail; /* a polygon this many pixels across is not split again */
  double pen;    /* the width in pixels of lines that stand in for all filling */
} DrawingOptions;

typedef struct {
  float x, y;
} Knot;

typedef struct {
  guint32 color;
  GArray *knots;
  GArray *ends; /* of guint: for each path, the number of knots up to its end */
} Layer;

enum { DRAWING_MOST_LAYERS = 2048, DRAWING_MOST_KNOTS = 3000000 };

typedef struct {
  DrawingKind kind;
  Bounds page; /* all is cut to this; its `bottom` is the lesser y */
  gboolean is_filled;
  double width;                       /* of lines and dots, or of a rim around what is filled */
  Layer *layers[DRAWING_MOST_LAYERS]; /* later ones lie on top; NULL where there is none */
  guint n_knots, n_paths;
  guint most_knots; /* whoever adds knots stops soon after there are more */
} Drawing;

Drawing *drawing_new(DrawingKind kind, Bounds page, guint most_knots);
void drawing_free(Drawing *drawing);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Drawing, drawing_free)

/* It is made, with that color, if there is none. */
Layer *drawing_layer(Drawing *drawing, int place, guint32 color);

/* For a path that is on the page. */
void drawing_add_knot(Drawing *drawing, Layer *layer, Point point);
void drawing_end_path(Drawing *drawing, Layer *layer);

enum { POLYGON_MOST_CORNERS = 256 };

/* These add what of it is on the page. The polygon is convex. A line goes on with the layer's
 * last path, if that ends where it begins. */
void drawing_add_polygon(Drawing *drawing, Layer *layer, const Point *corners, int n);
void drawing_add_line(Drawing *drawing, Layer *layer, Point from, Point to);

static inline gboolean drawing_is_overfull(const Drawing *drawing) {
  return drawing->n_knots > drawing->most_knots;
}

static inline gboolean drawing_is_closed(const Drawing *drawing) {
  return drawing->kind == DRAWING_POLYGONS || drawing->kind == DRAWING_CONTOURS;
}

/* The knots of a layer's path. */
const Knot *layer_path(const Layer *layer, guint path, guint *n_knots);

void drawing_paint(const Drawing *drawing, cairo_t *cr);
