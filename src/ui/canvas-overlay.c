/* What the canvas draws over the picture. None of it is ever exported. */
#include "paint/shapes.h"
#include "scene/palette.h"
#include "systems/chaos-game.h"
#include "systems/ifs.h"
#include "ui/canvas.h"
#include "ui/handles.h"
#include "ui/widgets.h"

static const guint32 accent = 0x3d9bffff, forbidden = 0xf0443cff;

typedef struct {
  cairo_t *cr;
  const Canvas *canvas;
  const Scene *scene;
  Camera camera;
  guint32 ink, paper; /* what stands out from the background, and what does not */
} Overlay;

static guint32 faded(guint32 color, double opacity) {
  return (color & ~0xffU) | (guint32)(opacity * 255);
}

/* Clamped, because Cairo's coordinates wrap around. */
static Point place(const Overlay *overlay, Point world) {
  const Point pixel = camera_to_pixel(&overlay->camera, world);
  const double shrink = MIN(1, 3e4 / (1 + hypot(pixel.x, pixel.y)));
  return (Point){pixel.x * shrink, pixel.y * shrink};
}

static void stroke(const Overlay *overlay, guint32 color, double width) {
  paint_set_color(overlay->cr, color);
  cairo_set_line_width(overlay->cr, width);
  cairo_stroke(overlay->cr);
}

static void draw_line(const Overlay *overlay, Point from, Point to, guint32 color, double width) {
  cairo_move_to(overlay->cr, from.x, from.y);
  cairo_line_to(overlay->cr, to.x, to.y);
  stroke(overlay, color, width);
}

static void draw_disc(const Overlay *overlay, Point at, double radius, guint32 fill, guint32 rim) {
  cairo_new_path(overlay->cr);
  cairo_arc(overlay->cr, at.x, at.y, radius, 0, 2 * G_PI);
  paint_set_color(overlay->cr, fill);
  cairo_fill_preserve(overlay->cr);
  stroke(overlay, rim, 1.5);
}

static void draw_cross(const Overlay *overlay, Point at, double arm, guint32 color) {
  draw_line(overlay, (Point){at.x - arm, at.y - arm}, (Point){at.x + arm, at.y + arm}, color, 2.5);
  draw_line(overlay, (Point){at.x - arm, at.y + arm}, (Point){at.x + arm, at.y - arm}, color, 2.5);
}

static PangoLayout *small_text(const Overlay *overlay, const char *text, int *width, int *height) {
  g_autofree char *markup = g_markup_printf_escaped("<small>%s</small>", text);
  PangoLayout *layout = gtk_widget_create_pango_layout(overlay->canvas->area, NULL);
  pango_layout_set_markup(layout, markup, -1);
  pango_layout_set_width(layout, (int)(2 * overlay->camera.half_width - 40) * PANGO_SCALE);
  pango_layout_get_pixel_size(layout, width, height);
  return layout;
}

static void draw_number(const Overlay *overlay, Point at, int number, guint32 color) {
  g_autofree char *text = g_strdup_printf("%d", number);
  int width = 0, height = 0;
  g_autoptr(PangoLayout) layout = small_text(overlay, text, &width, &height);
  cairo_move_to(overlay->cr, at.x - width / 2.0, at.y - height / 2.0);
  paint_set_color(overlay->cr, color);
  pango_cairo_show_layout(overlay->cr, layout);
  cairo_new_path(overlay->cr);
}

static void draw_caption(const Overlay *overlay, const char *text) {
  int width = 0, height = 0;
  g_autoptr(PangoLayout) layout = small_text(overlay, text, &width, &height);
  const double top = 2 * overlay->camera.half_height - height - 8;
  cairo_rectangle(overlay->cr, 0, top, width + 20, height + 8);
  paint_set_color(overlay->cr, faded(overlay->paper, 0.7));
  cairo_fill(overlay->cr);
  cairo_move_to(overlay->cr, 10, top + 4);
  paint_set_color(overlay->cr, faded(overlay->ink, 0.8));
  pango_cairo_show_layout(overlay->cr, layout);
  cairo_new_path(overlay->cr);
}

static void draw_handle(const Overlay *overlay, Point at, int handle, int number) {
  const gboolean is_active = handle == overlay->canvas->hovered_handle ||
                             handle == document_selection(overlay->canvas->document);
  draw_disc(overlay, at, number < 0 ? 5 : 10, is_active ? accent : faded(overlay->paper, 0.85),
            is_active ? accent : faded(overlay->ink, 0.85));
  if (number >= 0)
    draw_number(overlay, at, number, is_active ? 0xffffffff : overlay->ink);
}

static void draw_frame(const Overlay *overlay, const Point *handles, gboolean is_selected) {
  for (int corner = 0; corner < 4; corner++) {
    const Point at = place(overlay, handles_frame_corner(handles, corner));
    cairo_line_to(overlay->cr, at.x, at.y);
  }
  cairo_close_path(overlay->cr);
  stroke(overlay, is_selected ? accent : faded(overlay->ink, 0.3), is_selected ? 1.5 : 1);
}

static void draw_handles(const Overlay *overlay) {
  Point handles[MOST_HANDLES];
  const int n = handles_list(overlay->scene, &overlay->canvas->figure, handles);
  const int selection = document_selection(overlay->canvas->document);
  const gboolean has_frames = overlay->scene->system == &system_ifs;
  for (int i = 0; has_frames && i < n; i += HANDLES_PER_MAP)
    draw_frame(overlay, handles + i, i / HANDLES_PER_MAP == selection / HANDLES_PER_MAP);
  /* Where handles overlap, the first is on top: it is the one that a press takes. */
  for (int i = n; i-- > 0;) {
    const int map_number = i % HANDLES_PER_MAP == HANDLE_MOVE ? i / HANDLES_PER_MAP + 1 : -1;
    if (handle_is_shown(overlay->scene, i, selection))
      draw_handle(overlay, place(overlay, handles[i]), i,
                  has_frames  ? map_number
                  : i < n - 1 ? i
                              : -1);
  }
}

static void draw_top_row(const Overlay *overlay) {
  const int columns = (int)scene_system_values(overlay->scene)[AUTOMATON_COLUMNS].number;
  const int marked[] = {document_selection(overlay->canvas->document),
                        overlay->canvas->hovered_handle};
  for (size_t i = 0; i < G_N_ELEMENTS(marked); i++) {
    if (marked[i] < 0 || marked[i] >= columns)
      continue;
    const Point a = place(overlay, (Point){marked[i], 0}),
                b = place(overlay, (Point){marked[i] + 1, -1});
    cairo_rectangle(overlay->cr, a.x - 1, a.y - 1, b.x - a.x + 2, MAX(b.y - a.y, 8) + 2);
    stroke(overlay, accent, 2);
  }
}

/* The corners as they stood for the last jump: those it could not pick, and the one it did. */
static void draw_pick(const Overlay *overlay, const Frame *frame, Point from) {
  const AffineSet *set = &frame->figure->dynamics.picks->set;
  const OrbitPoint *before = &frame->trail[MAX(frame->n_trail - 2, 0)];
  const int pick = frame->n_trail > 1 ? frame->trail[frame->n_trail - 1].last : -1;
  if (pick >= 0) {
    cairo_set_dash(overlay->cr, (const double[]){5, 5}, 2, 0);
    draw_line(overlay, from, place(overlay, set->targets[pick]), faded(overlay->ink, 0.7), 1.2);
    cairo_set_dash(overlay->cr, NULL, 0, 0);
  }
  for (int i = 0; i < set->n_maps; i++) {
    const Point at = place(overlay, set->targets[i]);
    const gboolean is_allowed =
        pick < 0 || (set->weights[i] > 0 && affine_allows(set, before->last, before->second, i));
    const guint32 fill = i == pick ? accent : is_allowed ? overlay->paper : forbidden;
    draw_disc(overlay, at, 11, fill, fill == overlay->paper ? overlay->ink : fill);
    if (is_allowed)
      draw_number(overlay, at, i, i == pick ? 0xffffffff : overlay->ink);
    else
      draw_cross(overlay, at, 4, 0xffffffff);
  }
}

static void draw_steps(const Overlay *overlay, const Frame *frame) {
  const PickTable *picks = frame->figure->dynamics.picks;
  const gboolean has_corners = picks && picks->set.has_targets;
  const int n = frame->n_trail;
  Point at[FRAME_TRAIL];
  for (int i = 0; i < n; i++)
    at[i] = place(overlay, (Point){frame->trail[i].x, frame->trail[i].y});
  if (has_corners)
    draw_pick(overlay, frame, at[MAX(n - 2, 0)]);
  for (int i = 1; i < n - 1 && !has_corners; i++)
    draw_line(overlay, at[i - 1], at[i],
              faded(overlay->ink, 0.5 * (FRAME_TRAIL - n + i) / FRAME_TRAIL), 1);
  if (n > 1) {
    draw_line(overlay, at[n - 2], at[n - 1], accent, 2.5);
    draw_disc(overlay, at[n - 2], 4, overlay->paper, accent);
  }
  draw_disc(overlay, at[n - 1], 6, accent, overlay->ink);
}

static void draw_overview(const Overlay *overlay) {
  const Canvas *canvas = overlay->canvas;
  cairo_t *cr = overlay->cr;
  const double scale = gtk_widget_get_scale_factor(canvas->area), margin = 12;
  const double width = cairo_image_surface_get_width(canvas->overview) / scale;
  const double height = cairo_image_surface_get_height(canvas->overview) / scale;
  cairo_save(cr);
  cairo_translate(cr, round(2 * overlay->camera.half_width - width - margin), margin);
  cairo_rectangle(cr, -0.5, -0.5, width + 1, height + 1);
  stroke(overlay, faded(overlay->ink, 0.5), 1);
  cairo_rectangle(cr, 0, 0, width, height);
  cairo_clip(cr);
  cairo_scale(cr, 1 / scale, 1 / scale);
  cairo_set_source_surface(cr, canvas->overview, 0, 0);
  cairo_paint(cr);
  cairo_scale(cr, scale, scale);

  const View view = canvas_view(canvas);
  const Camera small = camera_new(&canvas->overview_view, width, height);
  Point at = camera_to_pixel(&small, view.center);
  at = (Point){CLAMP(at.x, 0, width), CLAMP(at.y, 0, height)};
  const double share = view.span / canvas->overview_view.span;
  if (share * width < 8) {
    draw_disc(overlay, at, 5, 0, accent);
  } else {
    cairo_rectangle(cr, at.x - share * width / 2, at.y - share * height / 2, share * width,
                    share * height);
    stroke(overlay, accent, 1.5);
  }
  cairo_restore(cr);
}

static const char *hint(const Scene *scene) {
  if (scene->system == &system_chaos_game)
    return _(
        "Drag a corner · double-click adds or removes one · click sets the start · scroll to zoom");
  if (scene->system == &system_ifs)
    return _("Drag a map’s frame · double-click adds or removes one · scroll to zoom");
  if (scene->system == &system_automaton)
    return _("Click the top row to toggle tiles · scroll to zoom");
  return _("Scroll to zoom · drag to move");
}

void canvas_draw_overlay(const Canvas *canvas, cairo_t *cr) {
  const Scene *scene = document_scene(canvas->document);
  double ground[4];
  color_unpack(scene_is_keyword(scene, SCENE_BACKGROUND)
                   ? 0
                   : (guint32)scene_number(scene, SCENE_BACKGROUND),
               ground);
  const gboolean is_light = 0.3 * ground[0] + 0.6 * ground[1] + 0.1 * ground[2] > 0.5;
  const guint32 dark = 0x1c1c22ff, light = 0xf6f6f8ff;
  const Overlay overlay = {
      cr, canvas, scene, canvas_camera(canvas), is_light ? dark : light, is_light ? light : dark};
  const gboolean has_keys = gtk_widget_has_visible_focus(canvas->area) ||
                            (gtk_widget_has_focus(canvas->area) && canvas->is_keyed);
  const gboolean is_in_use = canvas->is_hovered || canvas->is_dragging || has_keys;
  const gboolean shows_steps = canvas->frame && canvas->frame->n_trail > 0;
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  if (is_in_use && scene->system == &system_automaton)
    draw_top_row(&overlay);
  else if (is_in_use)
    draw_handles(&overlay);
  if (shows_steps)
    draw_steps(&overlay, canvas->frame);
  else if (canvas->is_hovered && !canvas->has_been_used)
    draw_caption(&overlay, hint(scene));
  if (canvas->overview && canvas->frame && canvas->frame->picture &&
      !scene_is_keyword(scene, SCENE_SPAN))
    draw_overview(&overlay);
}
