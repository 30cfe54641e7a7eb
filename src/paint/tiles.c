#include "paint/tiles.h"

/* Smaller tiles would come out visibly uneven. */
static const double least_snapped_tile = 2;

static gboolean is_crisp(double side, double edge) {
  return side >= least_snapped_tile ||
         (round(side) >= 1 && fabs(side - round(side)) < 1e-6 && fabs(edge - round(edge)) < 1e-3);
}

gboolean tiles_are_crisp(const Camera *camera) {
  const Point corner = camera_to_pixel(camera, (Point){0, 0});
  return is_crisp(camera->xx, corner.x) && is_crisp(fabs(camera->yy), corner.y);
}

double tiles_column_edge(const Camera *camera, int column) {
  const double edge = camera_to_pixel(camera, (Point){column, 0}).x;
  return camera->xx >= least_snapped_tile ? round(edge) : edge;
}

double tiles_row_edge(const Camera *camera, int row) {
  const double edge = camera_to_pixel(camera, (Point){0, -row}).y;
  return fabs(camera->yy) >= least_snapped_tile ? round(edge) : edge;
}

Light tiles_ink(const Picture *picture, int row) {
  enum { BANDS = 64 };
  const gboolean is_flat = scene_number(picture->scene, SCENE_SHADING) == SHADING_FLAT;
  const int band = row * BANDS / picture->cells->rows;
  return is_flat ? scene_flat_ink(picture->scene)
                 : scene_ink(picture->scene, 1 - 0.65 * band / BANDS, 1);
}

/* The stretch of tile coordinates that a pixel covers. A snapped pixel is all its middle's tile. */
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

static void paint_row(const Picture *picture, Range down, const Range *spans, guint32 *pixels) {
  const int width = picture->width;
  g_autofree double *coverage = g_new0(double, width);
  const int first = (int)CLAMP(floor(down.low), 0, picture->rows_shown);
  for (int row = first; row < MIN(down.high, picture->rows_shown); row++)
    add_row(picture->cells, row,
            (MIN(down.high, row + 1) - MAX(down.low, row)) / (down.high - down.low), spans, width,
            coverage);

  const guint8 *encoding = srgb_encoding();
  const Light ground = scene_ground(picture->scene), ink = tiles_ink(picture, first);
  const guint32 empty = light_pixel(ground, encoding), full = light_pixel(ink, encoding);
  for (int x = 0; x < width; x++) {
    const double share = coverage[x] / (spans[x].high - spans[x].low);
    pixels[x] = share > 0.9999   ? full
                : share > 0.0001 ? light_pixel(light_mix(ground, ink, share), encoding)
                                 : empty;
  }
}

void tiles_paint(const Picture *picture, int top, int rows, guint32 *pixels) {
  const int width = picture->width;
  const Camera camera = camera_new(&picture->view, width, picture->height);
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
      paint_row(picture, down, spans, pixels);
    previous = down;
  }
}
