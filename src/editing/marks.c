#include "editing/marks.h"

#include "scene/palette.h"

#include <pango/pangocairo.h>

void set_screen_ground(cairo_t *cr, const Scene *scene) {
  if (scene_is_keyword(scene, SCENE_BACKGROUND))
    paint_set_checkers(cr, 10, screen_ground(scene), screen_ground(scene) + 0x0d0d0d00);
  else
    paint_set_color(cr, screen_ground(scene));
}

Marks marks_begin(cairo_t *cr, PangoContext *text, const Viewport *viewport) {
  double ground[4];
  color_unpack(screen_ground(viewport_scene(viewport)), ground);
  const gboolean is_light = rgba_is_bright(ground);
  const guint32 dark = 0x1c1c22ff, light = 0xf6f6f8ff;
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  return (Marks){.cr = cr,
                 .text = text,
                 .viewport = viewport,
                 .camera = viewport_camera(viewport),
                 .unit = MAX(MIN(viewport->size.x, viewport->size.y) / 400, 1),
                 .ink = is_light ? dark : light,
                 .paper = is_light ? light : dark};
}

guint32 color_faded(guint32 color, double opacity) {
  return (color & ~0xffU) | (guint32)(opacity * 255);
}

/* Clamped, because Cairo's coordinates wrap around. */
Point marks_place(const Marks *marks, Point world) {
  const Point pixel = camera_to_pixel(&marks->camera, world);
  const double shrink = MIN(1, 3e4 / (1 + hypot(pixel.x, pixel.y)));
  return (Point){pixel.x * shrink, pixel.y * shrink};
}

Point marks_place_point(const Marks *marks, const Frame *frame, Vector point) {
  const Lens lens = lens_new(frame->scene, &frame->body);
  const Vector seen = lens_project(&lens, point);
  /* What is behind the eye is out of sight. */
  return isnan(seen.x) ? (Point){-3e4, -3e4} : marks_place(marks, vector_flat(seen));
}

void marks_stroke(const Marks *marks, guint32 color, double width) {
  paint_set_color(marks->cr, color);
  cairo_set_line_width(marks->cr, width);
  cairo_stroke(marks->cr);
}

void marks_line(const Marks *marks, Point from, Point to, guint32 color, double width) {
  cairo_move_to(marks->cr, from.x, from.y);
  cairo_line_to(marks->cr, to.x, to.y);
  marks_stroke(marks, color, width);
}

void marks_disc(const Marks *marks, Point at, double radius, guint32 fill, guint32 rim) {
  cairo_new_path(marks->cr);
  cairo_arc(marks->cr, at.x, at.y, radius, 0, 2 * G_PI);
  paint_set_color(marks->cr, fill);
  cairo_fill_preserve(marks->cr);
  marks_stroke(marks, rim, 1.5);
}

static PangoLayout *small_text(const Marks *marks, const char *text, int *width, int *height) {
  g_autofree char *markup = g_markup_printf_escaped("<small>%s</small>", text);
  PangoLayout *layout = pango_layout_new(marks->text);
  pango_layout_set_markup(layout, markup, -1);
  pango_layout_set_width(layout, (int)(2 * marks->camera.half_width - 40) * PANGO_SCALE);
  pango_layout_get_pixel_size(layout, width, height);
  return layout;
}

void marks_text(const Marks *marks, Point at, const char *text, double font_height, guint32 color) {
  int width = 0, height = 0;
  g_autoptr(PangoLayout) layout = small_text(marks, text, &width, &height);
  if (font_height > 0) {
    g_autoptr(PangoAttrList) style = pango_attr_list_new();
    pango_attr_list_insert(style, pango_attr_size_new_absolute((int)(font_height * PANGO_SCALE)));
    pango_attr_list_insert(style, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
    pango_layout_set_attributes(layout, style);
    pango_layout_get_pixel_size(layout, &width, &height);
  }
  cairo_move_to(marks->cr, at.x - width / 2.0, at.y - height / 2.0);
  paint_set_color(marks->cr, color);
  pango_cairo_show_layout(marks->cr, layout);
  cairo_new_path(marks->cr);
}

void marks_number(const Marks *marks, Point at, int number, double font_height, guint32 color) {
  g_autofree char *text = g_strdup_printf("%d", number);
  marks_text(marks, at, text, font_height, color);
}

static const Point label_padding = {4, 1};

Point marks_label_size(const Marks *marks, const char *text) {
  int width = 0, height = 0;
  g_object_unref(small_text(marks, text, &width, &height));
  return (Point){width + 2 * label_padding.x, height + 2 * label_padding.y};
}

void marks_label(const Marks *marks, const char *text, Point at, Point anchor, gboolean is_strong) {
  const double radius = 4;
  cairo_t *cr = marks->cr;
  int width = 0, height = 0;
  g_autoptr(PangoLayout) layout = small_text(marks, text, &width, &height);
  const Point size = {width + 2 * label_padding.x, height + 2 * label_padding.y};
  const Point corner = {round(at.x - anchor.x * size.x), round(at.y - anchor.y * size.y)};
  path_rounded_box(cr, corner.x, corner.y, size.x, size.y, radius);
  paint_set_color(cr, color_faded(is_strong ? marks->ink : marks->paper, is_strong ? 0.9 : 0.72));
  cairo_fill(cr);
  cairo_move_to(cr, corner.x + label_padding.x, corner.y + label_padding.y);
  paint_set_color(cr, is_strong ? marks->paper : marks->ink);
  pango_cairo_show_layout(cr, layout);
  cairo_new_path(cr);
}

void marks_caption(const Marks *marks, const char *text) {
  int width = 0, height = 0;
  g_autoptr(PangoLayout) layout = small_text(marks, text, &width, &height);
  const double top = 2 * marks->camera.half_height - height - 8;
  cairo_rectangle(marks->cr, 0, top, width + 20, height + 8);
  paint_set_color(marks->cr, color_faded(marks->paper, 0.7));
  cairo_fill(marks->cr);
  cairo_move_to(marks->cr, 10, top + 4);
  paint_set_color(marks->cr, color_faded(marks->ink, 0.8));
  pango_cairo_show_layout(marks->cr, layout);
  cairo_new_path(marks->cr);
}

void marks_handle(const Marks *marks, Point at, int number, gboolean is_active) {
  marks_disc(marks, at, number < 0 ? 5 : 10,
             is_active ? MARK_ACCENT : color_faded(marks->paper, 0.85),
             is_active ? MARK_ACCENT : color_faded(marks->ink, 0.85));
  if (number >= 0)
    marks_number(marks, at, number, 0, is_active ? MARK_WHITE : marks->ink);
}

static Point trail_place(const Marks *marks, const Frame *frame, int i) {
  return marks_place_point(marks, frame, orbit_point_place(&frame->trail[i]));
}

static void draw_traveler(const Marks *marks, Point at) {
  marks_disc(marks, at, 8.5 * marks->unit, marks->ink, 0);
  marks_disc(marks, at, 7 * marks->unit, MARK_ACCENT, 0);
}

/* It thins out toward its far end. */
static void draw_tail(const Marks *marks, const Frame *frame) {
  enum { TAIL_STEPS = 80 };
  const int last = frame->n_trail - 1;
  for (int i = MAX(last - TAIL_STEPS, 0); i < last; i++)
    marks_line(marks, trail_place(marks, frame, i), trail_place(marks, frame, i + 1), MARK_ACCENT,
               4 * marks->unit * (TAIL_STEPS + 1 - (last - i)) / TAIL_STEPS);
  draw_traveler(marks, trail_place(marks, frame, last));
}

void marks_jumps(const Marks *marks, const Frame *frame) {
  enum { FADING_JUMPS = 6 };
  const int last = frame->n_trail - 1;
  const double unit = marks->unit;
  if (scene_is_flow(frame->scene)) {
    draw_tail(marks, frame);
    return;
  }
  /* Points of a fixed size may be too small to see, and would seem to vanish. */
  for (int i = 1; i < last && !scene_is_keyword(frame->scene, SCENE_POINT_SIZE); i++)
    marks_disc(marks, trail_place(marks, frame, i), 2 * unit,
               color_faded(marks->ink, MIN(1, 2.0 * (FRAME_TRAIL - last + i) / FRAME_TRAIL)), 0);
  for (int i = MAX(last - FADING_JUMPS, 1); i < last; i++) {
    const guint32 color =
        color_faded(marks->ink, 0.75 * (FADING_JUMPS + 1 - (last - i)) / FADING_JUMPS);
    marks_line(marks, trail_place(marks, frame, i - 1), trail_place(marks, frame, i), color,
               1.5 * unit);
    marks_disc(marks, trail_place(marks, frame, i - 1), 3 * unit, color, 0);
  }
  const Point to = trail_place(marks, frame, last);
  if (last > 0) {
    const Point from = trail_place(marks, frame, last - 1);
    marks_line(marks, from, to, MARK_ACCENT, 3.5 * unit);
    marks_disc(marks, from, 4.5 * unit, marks->ink, 0);
  }
  draw_traveler(marks, to);
}
