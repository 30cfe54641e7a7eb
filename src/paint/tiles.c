#include "paint/tiles.h"

#include "paint/inks.h"

/* Smaller tiles would come out visibly uneven. */
static const double least_snapped_tile = 2;

static gboolean is_crisp(double side, double edge) {
  return side >= least_snapped_tile ||
         (round(side) >= 1 && fabs(side - round(side)) < 1e-6 && fabs(edge - round(edge)) < 1e-3);
}

/* Whether each pixel is all tile or all background. */
static gboolean are_crisp(const Camera *camera) {
  const Point corner = camera_to_pixel(camera, (Point){0, 0});
  return is_crisp(camera->xx, corner.x) && is_crisp(fabs(camera->yy), corner.y);
}

/* The pixel coordinate at which a column or row of tiles begins. Large tiles begin at whole
 * pixels, so that their edges are sharp. */
static double column_edge(const Camera *camera, int column) {
  const double edge = camera_to_pixel(camera, (Point){column, 0}).x;
  return camera->xx >= least_snapped_tile ? round(edge) : edge;
}

static double row_edge(const Camera *camera, int row) {
  const double edge = camera_to_pixel(camera, (Point){0, -row}).y;
  return fabs(camera->yy) >= least_snapped_tile ? round(edge) : edge;
}

enum { INK_BANDS = 64 };

Light tiles_band_ink(const Scene *scene, int band) {
  return scene_number(scene, SCENE_SHADING) == SHADING_FLAT
             ? scene_flat_ink(scene)
             : scene_ink(scene, 1 - 0.65 * band / INK_BANDS, 1);
}

Light tiles_row_ink(const Tiles *tiles, int row) {
  return tiles_band_ink(tiles->scene, row * INK_BANDS / tiles->cells->rows);
}

/* The stretch of tile coordinates that a pixel covers. Where tiles begin at whole pixels, that is
 * the one tile under the pixel's middle. */
static Range pixel_span(double from, double to, double tile_pixels) {
  if (fabs(tile_pixels) < least_snapped_tile)
    return (Range){MIN(from, to), MAX(from, to)};
  const double tile = floor((from + to) / 2 - 1e-9);
  return (Range){tile, tile + 1};
}

/* How much of the row is filled left of `x`. `before` counts the tiles before each word. */
static double filled_before(const guint64 *bits, const int *before, int columns, double x) {
  x = CLAMP(x, 0, columns);
  const int column = MIN((int)x, columns - 1), bit = column % 64;
  const guint64 word = bits[column / 64];
  const int whole = before[column / 64] + __builtin_popcountll(word & (((guint64)1 << bit) - 1));
  return whole + (double)(word >> bit & 1) * (x - column);
}

static void add_row(const Cells *cells, int row, double weight, const Range *spans, int width,
                    double *coverage) {
  const guint64 *bits = cells_row(cells, row);
  int before[AUTOMATON_MAX_SIDE / 64 + 1] = {0};
  for (gsize i = 0; i < cells->row_words; i++)
    before[i + 1] = before[i] + __builtin_popcountll(bits[i]);
  double end = NAN, filled_to_end = 0;
  for (int x = 0; x < width; x++) {
    const double filled_to_start = spans[x].low == end
                                       ? filled_to_end
                                       : filled_before(bits, before, cells->columns, spans[x].low);
    end = spans[x].high;
    filled_to_end = filled_before(bits, before, cells->columns, end);
    coverage[x] += weight * (filled_to_end - filled_to_start);
  }
}

static void paint_row(const Tiles *tiles, Range down, const Range *spans, int width,
                      guint32 *pixels) {
  g_autofree double *coverage = g_new0(double, width);
  const int first = (int)CLAMP(floor(down.low), 0, tiles->rows_shown);
  for (int row = first; row < MIN(down.high, tiles->rows_shown); row++)
    add_row(tiles->cells, row,
            (MIN(down.high, row + 1) - MAX(down.low, row)) / (down.high - down.low), spans, width,
            coverage);

  const guint8 *encoding = srgb_encoding();
  const Light ground = scene_ground(tiles->scene), ink = tiles_row_ink(tiles, first);
  const guint32 empty = light_pixel(ground, encoding), full = light_pixel(ink, encoding);
  for (int x = 0; x < width; x++) {
    const double share = coverage[x] / (spans[x].high - spans[x].low);
    pixels[x] = share > 0.9999   ? full
                : share > 0.0001 ? light_pixel(light_mix(ground, ink, share), encoding)
                                 : empty;
  }
}

void tiles_paint(const Tiles *tiles, int top, int rows, guint32 *pixels) {
  const int width = scene_width(tiles->scene);
  const Camera camera = tiles->camera;
  g_autofree Range *spans = g_new(Range, width);
  for (int x = 0; x < width; x++)
    spans[x] = pixel_span(camera_to_world(&camera, (Point){x, 0}).x,
                          camera_to_world(&camera, (Point){x + 1, 0}).x, camera.xx);
  Range previous = {NAN, NAN};
  for (int y = top; y < top + rows; y++, pixels += width) {
    const Range down = pixel_span(-camera_to_world(&camera, (Point){0, y}).y,
                                  -camera_to_world(&camera, (Point){0, y + 1}).y, camera.yy);
    if (down.low == previous.low && down.high == previous.high)
      memcpy(pixels, pixels - width, width * sizeof(guint32));
    else
      paint_row(tiles, down, spans, width, pixels);
    previous = down;
  }
}

/* Cairo rounds a corner and a width to 1/256 apart, which would open gaps between neighbors. */
static float snap_edge(double edge, int side) {
  return (float)(round(CLAMP(edge, 0, side) * 256) / 256);
}

/* From tile coordinates to the part of the picture that they cover. */
static void place_tile(Shape *shape, const Tiles *tiles, int first_column) {
  const Camera *camera = &tiles->camera;
  const int column = first_column + (int)shape->x, row = (int)shape->y;
  const double xs[] = {column_edge(camera, column),
                       column_edge(camera, column + (int)shape->width)};
  const double ys[] = {row_edge(camera, row), row_edge(camera, row + (int)shape->height)};
  shape->x = snap_edge(xs[0], scene_width(tiles->scene));
  shape->width = snap_edge(xs[1], scene_width(tiles->scene)) - shape->x;
  shape->y = snap_edge(MIN(ys[0], ys[1]), scene_height(tiles->scene));
  shape->height = snap_edge(MAX(ys[0], ys[1]), scene_height(tiles->scene)) - shape->y;
  shape->color = shape->layer;
}

gboolean tiles_trace(const Tiles *tiles, guint most, Shapes *result) {
  const Camera camera = tiles->camera;
  if (!are_crisp(&camera))
    return FALSE;
  GArray *shapes = result->shapes;
  const Point a = camera_to_world(&camera, (Point){0, 0});
  const Point b =
      camera_to_world(&camera, (Point){scene_width(tiles->scene), scene_height(tiles->scene)});
  const int columns = tiles->cells->columns, first = (int)CLAMP(floor(a.x), 0, columns);
  const int width = (int)CLAMP(ceil(b.x), 0, columns) - first;
  g_autofree guint *open = g_new0(guint, width + 1);
  g_autofree guint32 *layers = g_new(guint32, width + 1);
  RowMerger merger = {shapes, width, open};
  const int end = (int)CLAMP(ceil(-MIN(a.y, b.y)), 0, tiles->rows_shown);
  for (int row = (int)CLAMP(floor(-MAX(a.y, b.y)), 0, end); row < end && shapes->len <= most;
       row++) {
    const guint32 color = light_color(tiles_row_ink(tiles, row));
    for (int x = 0; x < width; x++)
      layers[x] = cells_get(tiles->cells, row, first + x) ? color : 0;
    merge_row(&merger, row, layers);
  }
  for (guint i = 0; i < shapes->len; i++)
    place_tile(&g_array_index(shapes, Shape, i), tiles, first);
  return TRUE;
}
