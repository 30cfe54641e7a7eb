#include "paint/drawing.h"

#include "base/progress.h"

Drawing *drawing_new(DrawingKind kind, Bounds page, guint most_knots) {
  Drawing *drawing = g_new0(Drawing, 1);
  drawing->most_knots = most_knots;
  drawing->kind = kind;
  drawing->page = page;
  drawing->is_filled = drawing_is_closed(drawing);
  return drawing;
}

void drawing_free(Drawing *drawing) {
  for (int i = 0; i < DRAWING_MOST_LAYERS; i++) {
    if (!drawing->layers[i])
      continue;
    g_array_unref(drawing->layers[i]->knots);
    g_array_unref(drawing->layers[i]->ends);
    g_free(drawing->layers[i]);
  }
  g_free(drawing);
}

Layer *drawing_layer(Drawing *drawing, int place, guint32 color) {
  if (!drawing->layers[place]) {
    drawing->layers[place] = g_new(Layer, 1);
    *drawing->layers[place] = (Layer){color, g_array_new(FALSE, FALSE, sizeof(Knot)),
                                      g_array_new(FALSE, FALSE, sizeof(guint))};
  }
  return drawing->layers[place];
}

static Knot knot_at(Point point) {
  return (Knot){(float)point.x, (float)point.y};
}

void drawing_add_knot(Drawing *drawing, Layer *layer, Point point) {
  const Knot knot = knot_at(point);
  g_array_append_val(layer->knots, knot);
  drawing->n_knots++;
}

void drawing_end_path(Drawing *drawing, Layer *layer) {
  g_array_append_val(layer->ends, layer->knots->len);
  drawing->n_paths++;
}

enum { N_SIDES = 4 };

/* How far inside that side of the page the point is. */
static double depth_inside(const Bounds *page, int side, Point point) {
  const double depths[N_SIDES] = {point.x - page->left, page->right - point.x,
                                  point.y - page->bottom, page->top - point.y};
  return depths[side];
}

/* Sutherland and Hodgman's way: one side of the page at a time. */
void drawing_add_polygon(Drawing *drawing, Layer *layer, const Point *corners, int n) {
  Point cut[2][2 * POLYGON_MOST_CORNERS];
  for (int side = 0; side < N_SIDES; side++) {
    Point *kept = cut[side % 2];
    int n_kept = 0;
    for (int i = 0; i < n && n_kept + 2 <= (int)G_N_ELEMENTS(cut[0]); i++) {
      const Point from = corners[i], to = corners[(i + 1) % n];
      const double a = depth_inside(&drawing->page, side, from),
                   b = depth_inside(&drawing->page, side, to);
      if (a >= 0)
        kept[n_kept++] = from;
      if ((a >= 0) != (b >= 0))
        kept[n_kept++] = point_between(from, to, a / (a - b));
    }
    corners = kept;
    n = n_kept;
  }
  for (int i = 0; i < n; i++)
    drawing_add_knot(drawing, layer, corners[i]);
  if (n > 0)
    drawing_end_path(drawing, layer);
}

void drawing_add_line(Drawing *drawing, Layer *layer, Point from, Point to) {
  for (int side = 0; side < N_SIDES; side++) {
    const double a = depth_inside(&drawing->page, side, from),
                 b = depth_inside(&drawing->page, side, to);
    if (!(a >= 0 || b >= 0) || !isfinite(a + b))
      return;
    if (a < 0 || b < 0)
      *(a < 0 ? &from : &to) = point_between(from, to, a / (a - b));
  }
  const Knot *last =
      layer->knots->len ? &g_array_index(layer->knots, Knot, layer->knots->len - 1) : NULL;
  if (!last || last->x != knot_at(from).x || last->y != knot_at(from).y) {
    drawing_add_knot(drawing, layer, from);
    drawing_end_path(drawing, layer);
  }
  drawing_add_knot(drawing, layer, to);
  g_array_index(layer->ends, guint, layer->ends->len - 1)++;
}

const Knot *layer_path(const Layer *layer, guint path, guint *n_knots) {
  const guint first = path > 0 ? g_array_index(layer->ends, guint, path - 1) : 0;
  *n_knots = g_array_index(layer->ends, guint, path) - first;
  return &g_array_index(layer->knots, Knot, first);
}

static void paint_layer(const Drawing *drawing, const Layer *layer, cairo_t *cr) {
  /* Longer paths are slow in Cairo, and in viewers. */
  enum { KNOTS_AT_A_TIME = 4000 };
  paint_set_color(cr, layer->color);
  for (guint path = 0, waiting = 0; path < layer->ends->len && !work_is_cancelled(); path++) {
    guint n = 0;
    const Knot *knots = layer_path(layer, path, &n);
    cairo_move_to(cr, knots[0].x, knots[0].y);
    for (guint i = 1; i < n; i++)
      cairo_line_to(cr, knots[i].x, knots[i].y);
    if (n == 1)
      cairo_rel_line_to(cr, 1.0 / 32, 0);
    else if (drawing_is_closed(drawing))
      cairo_close_path(cr);
    waiting += n;
    if (path + 1 < layer->ends->len &&
        (waiting < KNOTS_AT_A_TIME || (drawing->kind == DRAWING_CONTOURS && drawing->is_filled)))
      continue;
    if (drawing->is_filled)
      cairo_fill_preserve(cr);
    (drawing->width > 0 ? cairo_stroke : cairo_new_path)(cr);
    waiting = 0;
  }
}

void drawing_paint(const Drawing *drawing, cairo_t *cr) {
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width(cr, drawing->width);
  for (int i = 0; i < DRAWING_MOST_LAYERS; i++)
    if (drawing->layers[i])
      paint_layer(drawing, drawing->layers[i], cr);
}
