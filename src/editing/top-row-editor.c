#include "editing/top-row-editor.h"

#include "editing/tile-lesson.h"
#include "systems/automaton.h"

#include <glib/gi18n.h>

enum { TOP_ROW_PIXELS = 16 }; /* the row can be hit this far from its top, however thin it is */

static int n_columns(const Scene *scene) {
  return (int)scene_system_values(scene)[AUTOMATON_COLUMNS].number;
}

static int middle_column(const Scene *scene) {
  return n_columns(scene) / 2;
}

static int handle_at(const Viewport *viewport, Point pixel) {
  const Camera camera = viewport_camera(viewport);
  const double column = floor(camera_to_world(&camera, pixel).x);
  const double below_top =
      (pixel.y - camera_to_pixel(&camera, (Point){0, 0}).y) * copysign(1, -camera.yy);
  const gboolean is_on_row =
      below_top > -TOP_ROW_PIXELS && below_top < MAX(fabs(camera.yy), TOP_ROW_PIXELS);
  return is_on_row && column >= 0 && column < n_columns(viewport_scene(viewport)) ? (int)column
                                                                                  : -1;
}

static void draw_handles(const Marks *marks, int hovered) {
  const int columns = n_columns(viewport_scene(marks->viewport));
  const int marked[] = {document_selection(marks->viewport->document), hovered};
  for (size_t i = 0; i < G_N_ELEMENTS(marked); i++) {
    if (marked[i] < 0 || marked[i] >= columns)
      continue;
    const Point a = marks_place(marks, (Point){marked[i], 0}),
                b = marks_place(marks, (Point){marked[i] + 1, -1});
    cairo_rectangle(marks->cr, a.x - 1, a.y - 1, b.x - a.x + 2, MAX(b.y - a.y, 8) + 2);
    marks_stroke(marks, MARK_ACCENT, 2);
  }
}

static void toggle(Scene *scene, int column) {
  automaton_toggle(scene_edit_system_values(scene), scene_seed(scene), column);
}

const Editor top_row_editor = {
    .hint = N_("Click the top row to toggle tiles · scroll to zoom"),
    .n_handles = n_columns,
    .handle_at = handle_at,
    .draw_handles = draw_handles,
    .first_handle = middle_column,
    .toggle = toggle,
    .draw_step = tile_lesson_draw,
    .describe_step = tile_lesson_describe,
    .draw_legend = tile_lesson_draw_rule,
    .view_step = tile_lesson_view,
};
