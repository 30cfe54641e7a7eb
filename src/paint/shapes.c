#include "paint/shapes.h"

#include "paint/points.h"
#include "paint/tiles.h"
#include "scene/palette.h"

enum {
  SHAPES_PER_PATH = 120, /* librsvg refuses large files whose paths are long */
  STRIP_ROWS = 128,
};

static guint32 light_color(Light light) {
  return pixel_color(light_pixel(light, srgb_encoding()));
}

/* Turns rows of layer numbers (0 for nothing) into rectangles, joining equal neighbors in a row
 * and then equal runs in the rows below. */
typedef struct {
  GArray *shapes;
  int width;
  guint *open; /* for each column, 1 + the index of the last shape that began there */
} Merger;

static void merge_row(Merger *merger, int y, const guint32 *layers) {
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

/* Cairo rounds a corner and a width to 1/256 apart, which would open gaps between neighbors. */
static float snap_edge(double edge, int side) {
  return (float)(round(CLAMP(edge, 0, side) * 256) / 256);
}

/* From tile coordinates to the part of the picture that they cover. */
static void place_tile(Shape *shape, const Picture *picture, const Camera *camera,
                       int first_column) {
  const int column = first_column + (int)shape->x, row = (int)shape->y;
  const double xs[] = {tiles_column_edge(camera, column),
                       tiles_column_edge(camera, column + (int)shape->width)};
  const double ys[] = {tiles_row_edge(camera, row),
                       tiles_row_edge(camera, row + (int)shape->height)};
  shape->x = snap_edge(xs[0], picture->width);
  shape->width = snap_edge(xs[1], picture->width) - shape->x;
  shape->y = snap_edge(MIN(ys[0], ys[1]), picture->height);
  shape->height = snap_edge(MAX(ys[0], ys[1]), picture->height) - shape->y;
  shape->color = shape->layer;
}

static gboolean trace_tiles(const Picture *picture, guint most, GArray *shapes) {
  const Camera camera = camera_new(&picture->view, picture->width, picture->height);
  const Point a = camera_to_world(&camera, (Point){0, 0});
  const Point b = camera_to_world(&camera, (Point){picture->width, picture->height});
  const int columns = picture->cells->columns, first = (int)CLAMP(floor(a.x), 0, columns);
  const int width = (int)CLAMP(ceil(b.x), 0, columns) - first;
  g_autofree guint *open = g_new0(guint, width + 1);
  g_autofree guint32 *layers = g_new(guint32, width + 1);
  Merger merger = {shapes, width, open};
  const int end = (int)CLAMP(ceil(-MIN(a.y, b.y)), 0, picture->rows_shown);
  for (int row = (int)CLAMP(floor(-MAX(a.y, b.y)), 0, end); row < end && shapes->len <= most;
       row++) {
    const guint32 color = light_color(tiles_ink(picture, row));
    for (int x = 0; x < width; x++)
      layers[x] = cells_get(picture->cells, row, first + x) ? color : 0;
    merge_row(&merger, row, layers);
  }
  for (guint i = 0; i < shapes->len; i++)
    place_tile(&g_array_index(shapes, Shape, i), picture, &camera, first);
  return shapes->len <= most;
}

static void trace_dots(const Picture *picture, GArray *shapes) {
  const Density *density = picture->density;
  const double samples = scene_supersample(picture->scene), middle = points_dot_middle(picture);
  g_autofree guint8 *scratch = g_malloc(density_bytes(density->width, 1, density->is_tinted));
  g_autofree Shade *shades = g_new(Shade, density->width);
  for (int row = 0; row < density->height; row++) {
    points_shade_row(picture, row, scratch, shades);
    for (int x = 0; x < density->width; x++) {
      if (!shades[x])
        continue;
      const Shape dot = {(float)((x + middle) / samples), (float)((row + middle) / samples),
                         .color = light_color(picture->tone->lights[shades[x]]),
                         .layer = shades[x]};
      g_array_append_val(shapes, dot);
    }
  }
}

/* Colors whose distances from the background round to the same multiples of `step` are a level. */
static guint32 level_of(guint32 color, guint32 ground, int step) {
  guint32 level = 0;
  for (int shift = 0; shift < 32; shift += 8) {
    const int distance = (int)(color >> shift & 0xff) - (int)(ground >> shift & 0xff);
    level = level << 8 | (guint8)((distance + (distance < 0 ? -step : step) / 2) / step);
  }
  return (color & 0xff) < step / 2U ? 0 : level;
}

typedef struct {
  guint32 level;
  double sums[4], pixels;
} LevelColor;

static void add_to_level(GHashTable *colors, guint32 level, guint32 color) {
  LevelColor *mean = g_hash_table_lookup(colors, &level);
  if (!mean) {
    mean = g_new0(LevelColor, 1);
    mean->level = level;
    g_hash_table_add(colors, mean);
  }
  double rgba[4];
  color_unpack(color, rgba);
  for (int i = 0; i < 4; i++)
    mean->sums[i] += rgba[i];
  mean->pixels++;
}

static gboolean trace_levels(const Picture *picture, int step, guint most, GArray *shapes) {
  const guint32 ground = light_color(scene_ground(picture->scene));
  g_autoptr(GHashTable) colors = g_hash_table_new_full(g_int_hash, g_int_equal, g_free, NULL);
  g_autofree guint *open = g_new0(guint, picture->width);
  g_autofree guint32 *levels = g_new(guint32, picture->width);
  Merger merger = {g_array_set_size(shapes, 0), picture->width, open};
  for (int top = 0; top < picture->height; top += STRIP_ROWS) {
    const int rows = MIN(STRIP_ROWS, picture->height - top);
    g_autoptr(cairo_surface_t) strip = picture_paint_rows(picture, top, rows, NULL);
    for (int y = 0; strip && y < rows; y++) {
      const guint32 *pixels = surface_row(strip, y);
      for (int x = 0; x < picture->width; x++) {
        const guint32 color = pixel_color(pixels[x]);
        levels[x] = color == ground ? 0 : level_of(color, ground, step);
        if (levels[x])
          add_to_level(colors, levels[x], color);
      }
      merge_row(&merger, top + y, levels);
    }
    if (!strip || shapes->len > most)
      return FALSE;
  }
  for (guint i = 0; i < shapes->len; i++) {
    Shape *shape = &g_array_index(shapes, Shape, i);
    const LevelColor *mean = g_hash_table_lookup(colors, &shape->layer);
    shape->color =
        color_pack((const double[]){mean->sums[0] / mean->pixels, mean->sums[1] / mean->pixels,
                                    mean->sums[2] / mean->pixels, mean->sums[3] / mean->pixels});
  }
  return TRUE;
}

static gboolean trace(const Picture *picture, guint most, Shapes *result) {
  /* Where tiles share pixels, viewers would show some at random, and the picture has their mean. */
  const Camera camera = camera_new(&picture->view, picture->width, picture->height);
  if (picture->cells && tiles_are_crisp(&camera))
    return trace_tiles(picture, most, result->shapes);
  /* Smaller dots are all edge, and viewers shade edges in sRGB, not in linear light. */
  const double dot =
      picture->cells ? 0 : (double)picture->tone->dot / scene_supersample(picture->scene);
  if (dot >= 1.5 && density_occupied_cells(picture->density) <= most) {
    result->dot = dot;
    trace_dots(picture, result->shapes);
    return TRUE;
  }
  for (int step = 6; step <= 48; step *= 2)
    if (trace_levels(picture, step, most, result->shapes))
      return TRUE;
  return FALSE;
}

static int compare_layers(gconstpointer a, gconstpointer b) {
  const guint32 first = ((const Shape *)a)->layer, second = ((const Shape *)b)->layer;
  return (first > second) - (first < second);
}

Shapes *shapes_new(const Picture *picture, guint most) {
  g_autoptr(Shapes) result = g_new0(Shapes, 1);
  result->shapes = g_array_new(FALSE, FALSE, sizeof(Shape));
  if (!trace(picture, most, result))
    return NULL;
  g_array_sort(result->shapes, compare_layers);
  return g_steal_pointer(&result);
}

void shapes_free(Shapes *shapes) {
  g_array_unref(shapes->shapes);
  g_free(shapes);
}

void paint_set_color(cairo_t *cr, guint32 color) {
  double rgba[4];
  color_unpack(color, rgba);
  cairo_set_source_rgba(cr, rgba[0], rgba[1], rgba[2], rgba[3]);
}

void shapes_draw(const Shapes *shapes, cairo_t *cr) {
  const Shape *all = (const Shape *)shapes->shapes->data;
  const guint n = shapes->shapes->len;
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
