#include "editing/corner-lesson.h"

#include "systems/chaos-game-edit.h"

#include <glib/gi18n.h>

static const guint32 forbidden = 0xf0443cff;

/* The game as it stood for the last jump. */
typedef struct {
  const Frame *frame;
  AffineSet set;
  int n_corners;
  const OrbitPoint *before;
  int pick; /* -1 before the first jump */
} Jump;

static void read_jump(const Frame *frame, Jump *jump) {
  const Value *values = scene_system_values(frame->scene);
  chaos_maps(values, scene_seed(frame->scene), &jump->set);
  jump->frame = frame;
  jump->n_corners = chaos_n_corners(values);
  jump->before = &frame->trail[MAX(frame->n_trail - 2, 0)];
  jump->pick = frame->n_trail > 1 ? frame->trail[frame->n_trail - 1].last : -1;
}

static gboolean was_allowed(const Jump *jump, int target) {
  return jump->pick < 0 ||
         (jump->set.weights[target] > 0 &&
          affine_allows(&jump->set, jump->before->last, jump->before->second_last, target));
}

static Point target_place(const Marks *marks, const Jump *jump, int target) {
  return marks_place_point(marks, jump->frame, jump->set.targets[target]);
}

/* Of the polygon or the solid. Returns their mean length. */
static double draw_edges(const Marks *marks, const Jump *jump) {
  const Solid *solid = chaos_solid(scene_system_values(jump->frame->scene));
  const int n = solid ? solid->n_edges : jump->n_corners;
  double length = 0;
  cairo_new_path(marks->cr);
  for (int i = 0; i < n; i++) {
    const Point from = target_place(marks, jump, solid ? solid->edges[i][0] : i),
                to = target_place(marks, jump, solid ? solid->edges[i][1] : (i + 1) % n);
    cairo_move_to(marks->cr, from.x, from.y);
    cairo_line_to(marks->cr, to.x, to.y);
    length += point_distance(from, to);
  }
  marks_stroke(marks, color_faded(marks->ink, 0.4), 1.5 * marks->unit);
  return length / n;
}

/* Only corners have numbers. */
static void draw_target(const Marks *marks, const Jump *jump, int target, double corner_radius) {
  const Point at = target_place(marks, jump, target);
  const double radius = corner_radius * (target < jump->n_corners ? 1 : 0.6);
  const gboolean is_allowed = was_allowed(jump, target), is_picked = target == jump->pick;
  marks_disc(marks, at, radius,
             is_picked    ? MARK_ACCENT
             : is_allowed ? marks->ink
                          : forbidden,
             marks->paper);
  if (!is_allowed)
    marks_line(marks, (Point){at.x - 0.8 * radius, at.y + 0.8 * radius},
               (Point){at.x + 0.8 * radius, at.y - 0.8 * radius}, marks->paper, radius / 5);
  if (target < jump->n_corners)
    marks_number(marks, at, target + 1, radius * (target < 9 ? 1.35 : 1.05),
                 is_picked || !is_allowed ? MARK_WHITE : marks->paper);
}

void corner_lesson_draw(const Marks *marks, const Frame *frame) {
  Jump jump;
  read_jump(frame, &jump);
  const double unit = marks->unit, edge = draw_edges(marks, &jump);
  if (jump.pick >= 0) {
    cairo_set_dash(marks->cr, (const double[]){4 * unit, 6 * unit}, 2, 0);
    marks_line(marks, marks_place_point(marks, frame, orbit_point_place(jump.before)),
               target_place(marks, &jump, jump.pick), MARK_ACCENT, 2 * unit);
    cairo_set_dash(marks->cr, NULL, 0, 0);
  }
  const double room = edge * (jump.set.n_maps >= 2 * jump.n_corners ? 0.3 : 0.48);
  const Lens lens = lens_new(frame->scene, &frame->body);
  /* In space, those at the back come first, and are smaller. */
  for (int is_near = 0; is_near < 2; is_near++) {
    for (int i = 0; i < jump.set.n_maps; i++) {
      const double depth = lens_turn(&lens, jump.set.targets[i]).z;
      if ((depth > 0) == is_near)
        draw_target(marks, &jump, i,
                    CLAMP(room, 7, LESSON_CORNER_RADIUS * unit) *
                        (lens.is_spatial ? 0.7 + 0.15 * depth : 1));
    }
  }
  marks_jumps(marks, frame);
}

/* A second line, unless there are none or too many to read. */
static void add_forbidden(GString *text, const Jump *jump) {
  enum { LONGEST_LIST = 16 };
  g_autoptr(GString) list = g_string_new(NULL);
  for (int i = 0; i < jump->n_corners; i++)
    if (!was_allowed(jump, i))
      g_string_append_printf(list, "%s%d", list->len ? ", " : "", i + 1);
  if (list->len > 0 && list->len <= LONGEST_LIST)
    g_string_append_printf(g_string_append_c(text, '\n'), _("Not allowed: %s"), list->str);
}

char *corner_lesson_describe(const Frame *frame) {
  Jump jump;
  read_jump(frame, &jump);
  if (jump.pick < 0)
    return g_strdup(_("The point starts here"));
  const Value *values = scene_system_values(frame->scene);
  const double share = values[CHAOS_MULTIPLIER].number;
  g_autofree char *target = chaos_target_label(values, jump.pick);
  GString *text = g_string_new(NULL);
  if (share == 0.5)
    g_string_printf(text, _("%s: halfway there"), target);
  else
    g_string_printf(text, _("%s: %.0f%% of the way"), target, 100 * share);
  add_forbidden(text, &jump);
  return g_string_free(text, FALSE);
}
