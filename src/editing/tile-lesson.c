#include "editing/tile-lesson.h"

#include "paint/inks.h"
#include "render/tiles/tiles.h"

#include <glib/gi18n.h>

enum { N_CASES = 8, LEAST_GRID_PIXELS = 5 };

/* The last tile that was laid. */
typedef struct {
  const Tiles *tiles;
  int row, column;
  int first, last; /* the active columns of its row */
  int parents;     /* the case of the rule; -1 in the top row */
} Step;

static Step step_of(const Frame *frame) {
  Step step = {&((const TilePicture *)frame->picture)->tiles, (int)frame->trail[0].y,
               (int)frame->trail[0].x};
  cells_active_columns(step.tiles->cells, MAX(step.row, 1), &step.first, &step.last);
  step.parents = step.row < 1 ? -1 : cells_parents(step.tiles->cells, step.row, step.column);
  return step;
}

int tile_lesson_case(const Frame *frame) {
  return frame->n_trail == 0 ? -1 : step_of(frame).parents;
}

/* It draws back twice as the figure grows, and from then on follows the tile page by page. */
View tile_lesson_view(const View *whole, Point size, const Frame *frame) {
  const Step step = step_of(frame);
  const double side = MIN(size.x, size.y), width = step.last - step.first + 1;
  double tile = side / 10;
  /* There is little to gain for rows that are as wide as the automaton from the start. */
  const int n_retreats = width > step.tiles->cells->columns / 2.0 && step.row < width / 4 ? 1 : 2;
  for (int i = 0; i < n_retreats && ((width + 2) * tile > size.x || (step.row + 3) * tile > size.y);
       i++)
    tile /= 1.5;
  if (side / whole->span >= tile) {
    /* With room for the parents beyond the edges. */
    View view = *whole;
    view.span *= 1 + 2.5 / step.tiles->cells->columns;
    return view;
  }
  const Point seen = {size.x / tile, size.y / tile};
  const double page = MAX(floor(seen.x) - 4, 1);
  const double left = width + 2 <= seen.x
                          ? step.first + (width - seen.x) / 2
                          : step.first + floor((step.column - step.first) / page) * page - 2;
  const double top = MAX(-0.5, step.row + 3 - seen.y);
  return (View){
      .center = {left + seen.x / 2, -top - seen.y / 2}, .span = side / tile, .stretch = 1};
}

static void add_tiles(const Marks *marks, int row, int column, int n) {
  const Point a = marks_place(marks, (Point){column, -row}),
              b = marks_place(marks, (Point){column + n, -row - 1});
  cairo_rectangle(marks->cr, round(a.x), round(a.y), round(b.x) - round(a.x),
                  round(b.y) - round(a.y));
}

/* In tile coordinates: what is on the canvas of the automaton, in whole tiles. */
static Bounds tiles_in_sight(const Marks *marks, const Cells *cells) {
  const Point a = camera_to_world(&marks->camera, (Point){0, 0}),
              b = camera_to_world(&marks->camera, marks->viewport->size);
  return (Bounds){.left = CLAMP(floor(a.x), 0, cells->columns),
                  .right = CLAMP(ceil(b.x), 0, cells->columns),
                  .top = CLAMP(floor(-MAX(a.y, b.y)), 0, cells->rows),
                  .bottom = CLAMP(ceil(-MIN(a.y, b.y)), 0, cells->rows)};
}

/* Tiles that are known to be empty are a shade off the ground, and those yet to come are not. */
static void draw_row(const Marks *marks, const Step *step, int row, const Bounds *sight) {
  const gboolean is_whole = row < step->tiles->rows_shown;
  const int left = (int)sight->left,
            right = (int)MIN(sight->right, is_whole ? G_MAXINT : step->column + 1);
  add_tiles(marks, row, left, MAX(right - left, 0));
  paint_set_color(marks->cr, color_faded(marks->ink, 0.09));
  cairo_fill(marks->cr);
  for (int column = left; column < right; column++)
    if (cells_get(step->tiles->cells, row, column))
      add_tiles(marks, row, column, 1);
  paint_set_color(marks->cr, light_color(tiles_row_ink(step->tiles, row)));
  cairo_fill(marks->cr);
}

static void draw_grid(const Marks *marks, const Bounds *sight) {
  const Point a = marks_place(marks, (Point){sight->left, -sight->top}),
              b = marks_place(marks, (Point){sight->right, -sight->bottom});
  for (int column = (int)sight->left; column <= (int)sight->right; column++)
    cairo_rectangle(marks->cr, round(marks_place(marks, (Point){column, 0}).x), a.y, 1, b.y - a.y);
  for (int row = (int)sight->top; row <= (int)sight->bottom; row++)
    cairo_rectangle(marks->cr, a.x, round(marks_place(marks, (Point){0, -row}).y), b.x - a.x, 1);
  paint_set_color(marks->cr, 0x80808890);
  cairo_fill(marks->cr);
}

static void draw_board(const Marks *marks, const Step *step) {
  const Bounds sight = tiles_in_sight(marks, step->tiles->cells);
  /* The picture has only whole rows, and may be of far smaller tiles. */
  set_screen_ground(marks->cr, step->tiles->scene);
  cairo_paint(marks->cr);
  for (int row = (int)sight.top; row < (int)sight.bottom && row <= step->row; row++)
    draw_row(marks, step, row, &sight);
  draw_grid(marks, &sight);
}

/* With a rim, since it may lie on tiles of any color. */
static void outline_tiles(const Marks *marks, int row, int column, int n, guint32 color) {
  const double width = CLAMP(marks->camera.xx / 9, 1.5, 5 * marks->unit);
  add_tiles(marks, row, column, n);
  marks_stroke(marks, marks->paper, 1.7 * width);
  add_tiles(marks, row, column, n);
  marks_stroke(marks, color, width);
}

void tile_lesson_draw(const Marks *marks, const Frame *frame) {
  const Step step = step_of(frame);
  if (MIN(marks->camera.xx, fabs(marks->camera.yy)) >= LEAST_GRID_PIXELS)
    draw_board(marks, &step);
  if (step.row < 1)
    return;
  /* A parent beyond the edge is not on the board. */
  const int parents = step.parents;
  for (int i = 0; i < 3; i++)
    if (parents >> (2 - i) & 1)
      add_tiles(marks, step.row - 1, step.column - 1 + i, 1);
  paint_set_color(marks->cr, light_color(tiles_row_ink(step.tiles, step.row - 1)));
  cairo_fill(marks->cr);
  for (int i = 0; i < 3; i++)
    outline_tiles(marks, step.row - 1, step.column - 1 + i, 1, MARK_ACCENT);
  outline_tiles(marks, step.row, step.column, 1, 0xff7a1aff);
}

char *tile_lesson_describe(const Frame *frame) {
  const Step step = step_of(frame);
  const int parents = step.parents;
  if (parents < 0)
    return g_strdup(step.row < 0 ? _("Step lays the top row") : _("The top row is given"));
  const char *const words[] = {_("empty"), _("filled")};
  return g_strdup_printf("%s, %s, %s → %s", words[parents >> 2], words[parents >> 1 & 1],
                         words[parents & 1], words[step.tiles->cells->rule >> parents & 1]);
}

/* In the picture's own colors, so that what is filled there is filled here. */
static void draw_case(cairo_t *cr, const Tiles *tiles, double side, int parents) {
  for (int i = 0; i < 4; i++) {
    const int is_filled = (i < 3 ? parents >> (2 - i) : tiles->cells->rule >> parents) & 1;
    cairo_rectangle(cr, (i < 3 ? i : 1) * side + 0.5, (i < 3 ? 0 : side) + 0.5, side, side);
    paint_set_color(cr,
                    is_filled ? light_color(tiles_row_ink(tiles, 0)) : screen_ground(tiles->scene));
    cairo_fill_preserve(cr);
    paint_set_color(cr, 0x808088ff);
    cairo_stroke(cr);
  }
}

void tile_lesson_draw_rule(cairo_t *cr, Point size, const Frame *frame) {
  const Step step = step_of(frame);
  const double side = floor(MIN(size.x / (4 * N_CASES), size.y / 2.8)), rim = round(0.35 * side);
  cairo_set_line_width(cr, 1);
  cairo_translate(cr, rim, rim);
  for (int parents = N_CASES - 1; parents >= 0; parents--) {
    if (parents == step.parents) {
      path_rounded_box(cr, -rim, -rim, 3 * side + 1 + 2 * rim, 2 * side + 1 + 2 * rim, rim);
      paint_set_color(cr, MARK_ACCENT);
      cairo_fill(cr);
    }
    draw_case(cr, step.tiles, side, parents);
    cairo_translate(cr, 4 * side, 0);
  }
}
