#include "editing/diagram-editor.h"

#include "base/number.h"
#include "editing/axes.h"
#include "scene/diagram.h"

#include <glib/gi18n.h>

enum { MARKER_RADIUS = 7, REACH = 9 };

Point diagram_marker(const Scene *scene) {
  const int up = diagram_param(scene, AXIS_UP);
  return (Point){scene->values[diagram_param(scene, AXIS_ACROSS)].number,
                 up < 0 ? NAN : scene->values[up].number};
}

void show_figure(Document *document) {
  document_set(document, "draw", "figure", NULL);
}

static gboolean is_line(const Scene *scene) {
  return diagram_param(scene, AXIS_UP) < 0;
}

static int n_handles(const Scene *scene G_GNUC_UNUSED) {
  return 1;
}

static Point place(const Viewport *viewport, int handle G_GNUC_UNUSED) {
  const Point at = diagram_marker(viewport_scene(viewport));
  return (Point){at.x, isnan(at.y) ? viewport->view.center.y : at.y};
}

static int handle_at(const Viewport *viewport, Point pixel) {
  const Camera camera = viewport_camera(viewport);
  Point at = camera_to_pixel(&camera, place(viewport, 0));
  at.y = is_line(viewport_scene(viewport)) ? pixel.y : at.y;
  return point_distance(at, pixel) <= REACH ? 0 : -1;
}

/* It stays inside the picture, with no more digits than a pixel is worth. */
static double value_within(double value, double from, double to, double pixels) {
  return number_round(CLAMP(value, MIN(from, to), MAX(from, to)), 0.9 * fabs(to - from) / pixels);
}

static void move(Scene *scene, const Viewport *viewport, int handle G_GNUC_UNUSED, Point to) {
  const Bounds box = viewport_box(viewport), own = diagram_box(scene);
  scene_set_number(scene, diagram_param(scene, AXIS_ACROSS),
                   value_within(to.x, box.left, box.right, viewport->size.x));
  if (!is_line(scene))
    scene_set_number(scene, diagram_param(scene, AXIS_UP),
                     value_within(to.y, box.bottom, box.top, viewport->size.y));
  /* An automatic end may go with the value, and must hold still under the pointer. */
  if (scene_compare(scene, viewport_scene(viewport), NULL) < EFFECT_PAINT)
    diagram_set_box(scene, &own);
}

static void draw_diagram(const Marks *marks) {
  const Viewport *viewport = marks->viewport;
  const Scene *scene = viewport_scene(viewport);
  const Point at = marks_place(marks, place(viewport, 0));
  const guint32 color = document_selection(viewport->document) == 0 ? MARK_ACCENT : MARK_WHITE;
  const guint32 rim = 0x000000b0;
  axes_draw(marks, diagram_axis_label(scene, AXIS_ACROSS), diagram_axis_label(scene, AXIS_UP));
  for (int layer = 0; layer < 2; layer++) {
    cairo_new_path(marks->cr);
    if (is_line(scene)) {
      cairo_move_to(marks->cr, floor(at.x) + 0.5, 0);
      cairo_line_to(marks->cr, floor(at.x) + 0.5, viewport->size.y);
      marks_stroke(marks, layer ? MARK_ACCENT : color_faded(marks->paper, 0.5), layer ? 1 : 3);
      cairo_arc(marks->cr, floor(at.x) + 0.5, MARKER_RADIUS + 2, MARKER_RADIUS - 2, 0, 2 * G_PI);
    } else {
      cairo_arc(marks->cr, at.x, at.y, MARKER_RADIUS, 0, 2 * G_PI);
    }
    marks_stroke(marks, layer ? color : rim, layer ? 2 : 4.5);
  }
}

static char *describe_verdict(const Scene *scene, const Verdict *verdict) {
  if (scene_is_flow(scene) && verdict->behavior == BEHAVIOR_QUASIPERIODIC)
    return g_strdup(_("Cycle or torus, exponent 0"));
  if (scene_is_flow(scene) && verdict->behavior == BEHAVIOR_FIXED_POINT)
    return g_strdup_printf(_("Equilibrium, exponent %.3f"), verdict->lyapunov);
  if (verdict->behavior == BEHAVIOR_CHAOTIC)
    return g_strdup_printf(_("Chaotic, exponent %.3f"), verdict->lyapunov);
  if (verdict->behavior == BEHAVIOR_CYCLE && !verdict->period)
    return g_strdup_printf(_("Cycle, exponent %.3f"), verdict->lyapunov);
  return verdict_describe(verdict);
}

char *diagram_describe_marker(const Scene *scene, const Verdict *verdict) {
  GString *text = g_string_new(NULL);
  for (Axis axis = 0; axis < N_AXES && diagram_param(scene, axis) >= 0; axis++) {
    g_autofree char *value = number_format_local(scene->values[diagram_param(scene, axis)].number);
    g_string_append_printf(text, "%s%s = %s", axis ? " · " : "", diagram_axis_label(scene, axis),
                           value);
  }
  g_autofree char *words = describe_verdict(scene, verdict);
  g_string_append_printf(text, "%s%s", *words ? " · " : "", words);
  return g_string_free(text, FALSE);
}

static Verdict pictured_verdict(const Scene *scene, const Picture *picture) {
  if (!picture || !picture->class->verdict_at || !diagrams_are_alike(scene, picture->scene))
    return (Verdict){BEHAVIOR_NONE};
  const Camera camera = camera_new(&picture->view, picture->width, picture->height);
  const Point pixel = camera_to_pixel(&camera, diagram_marker(scene));
  return pixel.x >= 0 && pixel.x < picture->width && pixel.y >= 0 && pixel.y < picture->height
             ? picture->class->verdict_at(picture, (int)pixel.x, (int)pixel.y)
             : (Verdict){BEHAVIOR_NONE};
}

static char *describe_pixel(const Viewport *viewport, const Picture *picture, Point pixel) {
  g_autoptr(Scene) scene = scene_copy(viewport_scene(viewport));
  move(scene, viewport, 0, viewport_world_at(viewport, pixel));
  const Verdict verdict = pictured_verdict(scene, picture);
  return diagram_describe_marker(scene, &verdict);
}

const Editor diagram_editor = {
    .hint = N_("Click to take a value · double-click for its figure · scroll to zoom"),
    .n_handles = n_handles,
    .handle_at = handle_at,
    .place = place,
    .move = move,
    .draw_diagram = draw_diagram,
    .describe_pixel = describe_pixel,
};
