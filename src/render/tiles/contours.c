/* An automaton's tiles, merged into outlines. */
#include "base/large-memory.h"
#include "base/progress.h"
#include "render/budget.h"
#include "render/tiles/tiles.h"

enum { COLOR_BANDS = 16 };

/* The tiles of one color that are in view. */
typedef struct {
  const Tiles *tiles;
  int left, right, top, bottom; /* the last two are ends */
  /* Filled bands would show a seam where they touch. So under the last row comes a thin one, of the
   * tiles that go on in the next band. */
  gboolean has_lap;
} Band;

static gboolean is_filled(const Band *band, int column, int row) {
  const Cells *cells = band->tiles->cells;
  if (column < band->left || column >= band->right || row < band->top ||
      row >= band->bottom + band->has_lap)
    return FALSE;
  return cells_get(cells, row, column) && (row < band->bottom || cells_get(cells, row - 1, column));
}

static Point pixel_of(const Band *band, const Bounds *page, int column, int row) {
  const double down = row > band->bottom ? band->bottom + 0.5 : row;
  const Point pixel = camera_to_pixel(&band->tiles->camera, (Point){column, -down});
  return (Point){CLAMP(pixel.x, page->left, page->right), CLAMP(pixel.y, page->bottom, page->top)};
}

/* Walks round from the top left corner of a tile that has none above it, with the tiles on the
 * right hand, and marks the top edges that it passes. Tiles that touch only by a corner stay apart.
 */
static void walk(const Band *band, int column, int row, guint8 *walked, Drawing *drawing,
                 Layer *layer) {
  /* For each heading, a step, and the tile ahead on the right. That on the left is the last
   * heading's. */
  static const int steps[4][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}},
                   ahead[4][2] = {{0, 0}, {-1, 0}, {-1, -1}, {0, -1}};
  int x = column, y = row, heading = 0;
  do {
    if (heading == 0) {
      const gsize edge = (gsize)(y - band->top) * (band->right - band->left) + (x - band->left);
      walked[edge / 8] |= 1 << edge % 8;
    }
    x += steps[heading][0];
    y += steps[heading][1];
    const int leftward = (heading + 3) % 4;
    const int next = !is_filled(band, x + ahead[heading][0], y + ahead[heading][1])
                         ? (heading + 1) % 4
                     : is_filled(band, x + ahead[leftward][0], y + ahead[leftward][1]) ? leftward
                                                                                       : heading;
    if (next != heading)
      drawing_add_knot(drawing, layer, pixel_of(band, &drawing->page, x, y));
    heading = next;
  } while ((x != column || y != row || heading != 0) && !drawing_is_overfull(drawing));
  drawing_end_path(drawing, layer);
}

static gboolean draw_band(const Band *band, Drawing *drawing, int place, guint32 color,
                          GError **error) {
  const gsize walked_bytes =
      (gsize)(band->right - band->left) * (band->bottom + 1 - band->top) / 8 + 1;
  guint8 *walked = large_alloc(walked_bytes, error);
  if (!walked)
    return FALSE;
  gsize edge = 0;
  for (int row = band->top;
       row < band->bottom && !drawing_is_overfull(drawing) && !work_is_cancelled(); row++)
    for (int column = band->left; column < band->right; column++, edge++)
      if (is_filled(band, column, row) && !is_filled(band, column, row - 1) &&
          !(walked[edge / 8] >> edge % 8 & 1))
        walk(band, column, row, walked, drawing, drawing_layer(drawing, place, color));
  large_free(walked, walked_bytes);
  return TRUE;
}

Drawing *tiles_draw(const DrawingRequest *request, GError **error) {
  const Scene *scene = request->scene;
  /* A cutter would cut along the borders of the colors. */
  const int n_bands =
      scene_shading(scene) == SHADING_FLAT || request->options->pen > 0 ? 1 : COLOR_BANDS;
  /* A bit for each tile, and another for each of one band. */
  const gsize bytes = tiles_bytes(scene) + tiles_bytes(scene) / n_bands;
  const guint most_knots = drawing_most_knots(request, bytes, sizeof(Knot));
  g_autoptr(Run) run =
      most_knots > 0 || budget_refuse(bytes, budget_memory(request->memory), FALSE, error)
          ? run_new(scene, &(RunOptions){.view = request->view}, error)
          : NULL;
  if (!run)
    return NULL;
  Cells *cells = ((TileRun *)run)->cells;
  const Tiles tiles = {scene, camera_new(&run->view, scene_width(scene), scene_height(scene)),
                       cells, cells->rows};
  g_autoptr(Drawing) drawing = drawing_new(DRAWING_CONTOURS, drawing_page(scene), most_knots);
  const Point a = camera_to_world(&tiles.camera, (Point){drawing->page.left, drawing->page.bottom}),
              b = camera_to_world(&tiles.camera, (Point){drawing->page.right, drawing->page.top});
  const int top = (int)CLAMP(floor(-MAX(a.y, b.y) + 1e-6), 0, cells->rows),
            bottom = (int)CLAMP(ceil(-MIN(a.y, b.y) - 1e-6), 0, cells->rows);
  for (int i = 0; i < n_bands && !progress_is_cancelled(request->progress); i++) {
    const int first = i * cells->rows / n_bands, end = (i + 1) * cells->rows / n_bands;
    const Band band = {&tiles,
                       (int)CLAMP(floor(a.x + 1e-6), 0, cells->columns),
                       (int)CLAMP(ceil(b.x - 1e-6), 0, cells->columns),
                       MAX(first, top),
                       MIN(end, bottom),
                       .has_lap = end < bottom};
    if (band.top < band.bottom && band.left < band.right &&
        !draw_band(&band, drawing, i, light_color(tiles_row_ink(&tiles, (first + end) / 2)), error))
      return NULL;
  }
  return g_steal_pointer(&drawing);
}

gboolean tiles_suit_drawing(const Scene *scene) {
  const Value *values = scene_system_values(scene);
  return values[AUTOMATON_COLUMNS].number * automaton_rows(values, scene_inner_size(scene)) <=
         DRAWING_MOST_KNOTS / 2.0;
}
