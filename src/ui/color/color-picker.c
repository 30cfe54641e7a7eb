#include "ui/color/color-picker.h"

#include "paint/surface.h"
#include "scene/palette.h"
#include "systems/param.h"
#include "ui/widgets/widgets.h"

enum { SQUARE_HEIGHT = 96, RING_RADIUS = 6 };

struct ColorPicker {
  GtkWidget *widget, *square, *hue_slider, *opacity_slider;
  /* From 0 to 1. They are kept here, since a gray has forgotten its hue. */
  float hue, saturation, value, opacity;
  ColorPicked picked;
  gpointer data;
};

static guint32 color_of(float hue, float saturation, float value, float opacity) {
  float red = 0, green = 0, blue = 0;
  gtk_hsv_to_rgb(hue, saturation, value, &red, &green, &blue);
  return color_pack((const double[]){red, green, blue, opacity});
}

static guint32 present_color(const ColorPicker *self) {
  return color_of(self->hue, self->saturation, self->value, self->opacity);
}

static void refresh(ColorPicker *self) {
  g_autofree char *text = color_format(present_color(self));
  gtk_range_set_value(GTK_RANGE(self->hue_slider), 360 * self->hue);
  if (self->opacity_slider)
    gtk_range_set_value(GTK_RANGE(self->opacity_slider), 100 * self->opacity);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->square), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 text, -1);
  gtk_widget_queue_draw(self->square);
}

void color_picker_show(ColorPicker *picker, guint32 color) {
  if (color == present_color(picker))
    return;
  double rgba[4];
  float hue = 0;
  color_unpack(color, rgba);
  gtk_rgb_to_hsv((float)rgba[0], (float)rgba[1], (float)rgba[2], &hue, &picker->saturation,
                 &picker->value);
  picker->hue = picker->saturation > 0 ? hue : picker->hue;
  picker->opacity = (float)rgba[3];
  refresh(picker);
}

static void tell(ColorPicker *self) {
  refresh(self);
  self->picked(self->data, present_color(self), self);
}

static void fill_fading(cairo_t *cr, double gray, Point clear, Point opaque) {
  cairo_pattern_t *fade = cairo_pattern_create_linear(clear.x, clear.y, opaque.x, opaque.y);
  cairo_pattern_add_color_stop_rgba(fade, 0, gray, gray, gray, 0);
  cairo_pattern_add_color_stop_rgba(fade, 1, gray, gray, gray, 1);
  cairo_set_source(cr, fade);
  cairo_pattern_destroy(fade);
  cairo_fill_preserve(cr);
}

static void draw_square(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                        gpointer data) {
  const ColorPicker *self = data;
  path_rounded_box(cr, 0, 0, width, height, 5);
  paint_set_color(cr, color_of(self->hue, 1, 1, 1));
  cairo_fill_preserve(cr);
  fill_fading(cr, 1, (Point){width, 0}, (Point){0, 0});
  fill_fading(cr, 0, (Point){0, 0}, (Point){0, height});
  cairo_new_path(cr);
  cairo_arc(cr, CLAMP(self->saturation * (double)width, 3, width - 3),
            CLAMP((1.0 - self->value) * height, 3, height - 3), RING_RADIUS, 0, 2 * G_PI);
  paint_set_color(cr, 0x00000090);
  cairo_set_line_width(cr, 4);
  cairo_stroke_preserve(cr);
  paint_set_color(cr, 0xffffffff);
  cairo_set_line_width(cr, 2);
  cairo_stroke(cr);
}

static void set_shade(ColorPicker *self, double saturation, double value) {
  self->saturation = (float)CLAMP(saturation, 0, 1);
  self->value = (float)CLAMP(value, 0, 1);
  tell(self);
}

static void drag(ColorPicker *self, double dx, double dy, GtkGestureDrag *gesture) {
  Point start;
  gtk_gesture_drag_get_start_point(gesture, &start.x, &start.y);
  set_shade(self, (start.x + dx) / gtk_widget_get_width(self->square),
            1 - (start.y + dy) / gtk_widget_get_height(self->square));
}

static void begin_drag(ColorPicker *self, double x G_GNUC_UNUSED, double y G_GNUC_UNUSED,
                       GtkGestureDrag *gesture) {
  gtk_gesture_set_state(GTK_GESTURE(gesture), GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus(self->square);
  drag(self, 0, 0, gesture);
}

static gboolean press_key(ColorPicker *self, guint key, guint code G_GNUC_UNUSED,
                          GdkModifierType state) {
  const double step = state & GDK_SHIFT_MASK ? 0.005 : 0.04;
  const int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
            up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  if (right || up)
    set_shade(self, self->saturation + step * right, self->value + step * up);
  return right || up;
}

static gboolean slide(ColorPicker *self, GtkScrollType how G_GNUC_UNUSED, double position,
                      GtkWidget *slider) {
  if (slider == self->hue_slider)
    self->hue = (float)CLAMP(position / 360, 0, 1);
  else
    self->opacity = (float)CLAMP(position / 100, 0, 1);
  tell(self);
  return TRUE;
}

static void add_part(ColorPicker *self, GtkWidget *part, const char *name, const char *own_name,
                     const char *label) {
  g_autofree char *whole_name = g_strconcat(name, "-", own_name, NULL);
  widget_identify(part, whole_name, label);
  gtk_widget_add_css_class(part, own_name);
  gtk_widget_set_hexpand(part, TRUE);
  gtk_widget_set_direction(part, GTK_TEXT_DIR_LTR);
  add_labeled_row(self->widget, label, NULL, part);
}

static GtkWidget *slider_new(ColorPicker *self, double end) {
  GtkWidget *slider = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, end, end / 100);
  widget_ignore_wheel(slider);
  g_signal_connect_swapped(slider, "change-value", G_CALLBACK(slide), self);
  return slider;
}

ColorPicker *color_picker_new(const char *name, gboolean has_opacity, ColorPicked picked,
                              gpointer data) {
  GtkWidget *widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  ColorPicker *self = widget_state_new(widget, ColorPicker);
  *self = (ColorPicker){.widget = widget,
                        .square = g_object_new(GTK_TYPE_DRAWING_AREA, "content-height",
                                               SQUARE_HEIGHT, "focusable", TRUE, "accessible-role",
                                               GTK_ACCESSIBLE_ROLE_IMG, NULL),
                        .hue_slider = slider_new(self, 360),
                        .opacity_slider = has_opacity ? slider_new(self, 100) : NULL,
                        .picked = picked,
                        .data = data};
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->square), draw_square, self, NULL);
  GtkGesture *dragging = gtk_gesture_drag_new();
  widget_listen(self->square, dragging, "drag-begin", G_CALLBACK(begin_drag), self);
  widget_listen(self->square, dragging, "drag-update", G_CALLBACK(drag), self);
  widget_listen(self->square, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(press_key),
                self);
  gtk_scale_set_has_origin(GTK_SCALE(self->hue_slider), FALSE);
  add_part(self, self->square, name, "shade", _("Shade"));
  add_part(self, self->hue_slider, name, "hue", _("Hue"));
  if (has_opacity)
    add_part(self, self->opacity_slider, name, "opacity", _("Opacity"));
  return self;
}

GtkWidget *color_picker_widget(const ColorPicker *picker) {
  return picker->widget;
}
