#include "paint/shapes.h"

enum { SHAPES_PER_PATH = 120 }; /* librsvg refuses large files whose paths are long */

Shapes *shapes_new(void) {
  Shapes *shapes = g_new0(Shapes, 1);
  shapes->shapes = g_array_new(FALSE, FALSE, sizeof(Shape));
  return shapes;
}

void shapes_free(Shapes *shapes) {
  g_array_unref(shapes->shapes);
  g_free(shapes);
}

static int compare_layers(gconstpointer a, gconstpointer b) {
  const guint32 first = ((const Shape *)a)->layer, second = ((const Shape *)b)->layer;
  return (first > second) - (first < second);
}

void shapes_sort(Shapes *shapes) {
  g_array_sort(shapes->shapes, compare_layers);
}

void shapes_crop(Shapes *shapes, const Shape *inside) {
  const float inset = (float)shapes->dot / 2;
  guint kept = 0;
  for (guint i = 0; i < shapes->shapes->len; i++) {
    Shape shape = g_array_index(shapes->shapes, Shape, i);
    const float right = MIN(shape.x + shape.width, inside->x + inside->width - inset),
                bottom = MIN(shape.y + shape.height, inside->y + inside->height - inset);
    shape.x = MAX(shape.x, inside->x + inset);
    shape.y = MAX(shape.y, inside->y + inset);
    shape.width = right - shape.x;
    shape.height = bottom - shape.y;
    const float least = MIN(shape.width, shape.height);
    if (shapes->dot > 0 ? least == 0 : least > 0)
      g_array_index(shapes->shapes, Shape, kept++) = shape;
  }
  g_array_set_size(shapes->shapes, kept);
}

void shapes_draw(const Shapes *shapes, guint from, guint n, cairo_t *cr) {
  const Shape *all = &g_array_index(shapes->shapes, Shape, from);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_width(cr, shapes->dot);
  for (guint i = 0, first = 0; i < n; i++) {
    if (shapes->dot > 0) {
      /* A very short round-capped line takes a sixth of the text of a circle. */
      cairo_move_to(cr, all[i].x, all[i].y);
      cairo_rel_line_to(cr, 1.0 / 16, 0);
    } else {
      cairo_rectangle(cr, all[i].x, all[i].y, all[i].width, all[i].height);
    }
    if (i + 1 < n && all[i + 1].layer == all[i].layer && i + 1 - first < SHAPES_PER_PATH)
      continue;
    paint_set_color(cr, all[i].color);
    (shapes->dot > 0 ? cairo_stroke : cairo_fill)(cr);
    first = i + 1;
  }
}

void merge_row(RowMerger *merger, int y, const guint32 *layers) {
  for (int x = 0, end = 1; x < merger->width; x = end++) {
    while (end < merger->width && layers[end] == layers[x])
      end++;
    if (layers[x] == 0)
      continue;
    const Shape run = {(float)x, (float)y, (float)(end - x), 1, .layer = layers[x]};
    Shape *above =
        merger->open[x] ? &g_array_index(merger->shapes, Shape, merger->open[x] - 1) : NULL;
    if (above && above->layer == run.layer && above->width == run.width &&
        above->y + above->height == run.y) {
      above->height++;
    } else {
      g_array_append_val(merger->shapes, run);
      merger->open[x] = merger->shapes->len;
    }
  }
}
