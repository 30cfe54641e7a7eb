/* A coefficient's slider, whose track shows what lies along it. */
#include "base/number.h"
#include "jobs/live-track.h"
#include "paint/surface.h"
#include "ui/sidebar/controls.h"
#include "ui/sidebar/track-drawing.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/widgets.h"

enum { NARROWING = 8, FINE_DRAG = 20, KNOB_REACH = 5 };

/* As a share of the value, or of 1. */
static const double narrowest = 1e-9;

typedef struct {
  Control control;
  NumberRow *row;
  GtkWidget *backdrop, *slider, *range_row, *range_label;
  LiveTrack *track;
  Range range;
  int narrowings;
  double shown;        /* the value that it showed last */
  gboolean is_editing; /* the change of the scene is its own */

  /* A drag goes on from where it was, so that Shift can be pressed or let go in the middle. */
  double dragged, pointer_x;
} CoefficientControl;

static double value_of(const CoefficientControl *self) {
  return document_scene(self->control.document)->values[self->control.index].number;
}

static void set_value(CoefficientControl *self, double value, gconstpointer gesture) {
  g_autofree char *text = number_format(param_clamp(self->control.param, value));
  self->is_editing = TRUE;
  control_edit(self, text, gesture);
  self->is_editing = FALSE;
}

static gboolean is_in_sight(GtkWidget *widget) {
  GtkWidget *viewport = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t bounds;
  return !viewport || !gtk_widget_compute_bounds(widget, viewport, &bounds) ||
         (bounds.origin.y + bounds.size.height >= 0 &&
          bounds.origin.y <= (float)gtk_widget_get_height(viewport));
}

static void show_range(CoefficientControl *self) {
  number_row_set_range(self->row, self->range);
  live_track_follow(self->track, document_scene(self->control.document), self->range,
                    is_in_sight(self->backdrop));
  gtk_widget_set_visible(self->range_row, self->narrowings > 0);
  if (self->narrowings == 0)
    return;
  g_autofree char *low = number_format_local(self->range.low);
  g_autofree char *high = number_format_local(self->range.high);
  g_autofree char *text = g_strdup_printf(_("%s to %s"), low, high);
  gtk_label_set_label(GTK_LABEL(self->range_label), text);
}

/* Around the value. */
static void set_narrowings(CoefficientControl *self, int narrowings) {
  const double value = value_of(self);
  const Range slider = self->control.param->slider;
  const double half = (slider.high - slider.low) / 2 / pow(NARROWING, narrowings);
  if (half < narrowest * MAX(1, fabs(value)))
    return;
  self->narrowings = MAX(narrowings, 0);
  self->range = narrowings <= 0 ? coefficient_range(self->control.param, value)
                                : (Range){number_round(value - half, half / 10),
                                          number_round(value + half, half / 10)};
  show_range(self);
  gtk_widget_queue_draw(self->backdrop);
}

static void show(Control *control, const Scene *scene) {
  CoefficientControl *self = (CoefficientControl *)control;
  const double value = value_of(self);
  const gboolean is_own = self->is_editing || gtk_widget_has_focus(self->slider);
  const gboolean is_widened =
      self->narrowings == 0 && (self->range.low != control->param->slider.low ||
                                self->range.high != control->param->slider.high);
  /* The range holds still while the slider itself is worked. */
  if (value < self->range.low || value > self->range.high ||
      (is_widened && !is_own && value != self->shown))
    set_narrowings(self, 0);
  self->shown = value;
  show_range(self);
  show_number_row(control, self->row, scene);
}

/* Where the ends of the range are, in the backdrop. */
static Range trough_pixels(const CoefficientControl *self) {
  GtkWidget *trough = gtk_widget_get_first_child(self->slider);
  graphene_rect_t bounds;
  if (!gtk_widget_compute_bounds(trough, self->backdrop, &bounds))
    return (Range){0, 1};
  return (Range){bounds.origin.x, bounds.origin.x + MAX(bounds.size.width, 1)};
}

/* GTK keeps Cairo's commands, and goes through them again for every picture on the canvas. So the
 * many that a track takes are turned into pixels first. */
static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  const CoefficientControl *self = data;
  g_autoptr(cairo_surface_t) pixels =
      surface_new_scaled(width, height, gtk_widget_get_scale_factor(GTK_WIDGET(area)));
  g_autoptr(cairo_t) own = cairo_create(pixels);
  track_draw(self->backdrop, own, live_track_get(self->track), self->range, trough_pixels(self));
  cairo_set_source_surface(cr, pixels, 0, 0);
  cairo_paint(cr);
}

static double value_per_pixel(const CoefficientControl *self) {
  const Range pixels = trough_pixels(self);
  return (self->range.high - self->range.low) / (pixels.high - pixels.low);
}

static gboolean is_fine(GtkGesture *gesture) {
  return (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
          GDK_SHIFT_MASK) != 0;
}

/* Unless it is fine, a drag goes by the track's stops, where it is known what comes. */
static void take_dragged(CoefficientControl *self, GtkGesture *gesture) {
  const Stops *stops = live_track_stops(self->track);
  const double value = CLAMP(self->dragged, self->range.low, self->range.high);
  set_value(self,
            is_fine(gesture) ? number_round(value, value_per_pixel(self) / FINE_DRAG)
                             : stops_value(stops, stops_nearest(stops, value)),
            self);
}

static void begin_drag(CoefficientControl *self, double x, double y G_GNUC_UNUSED,
                       GtkGesture *gesture) {
  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus(self->slider);
  if (!control_is_current(&self->control))
    return;
  const double pressed = self->range.low + (x - trough_pixels(self).low) * value_per_pixel(self);
  self->pointer_x = 0;
  self->dragged = value_of(self);
  if (is_fine(gesture) || fabs(pressed - self->dragged) <= KNOB_REACH * value_per_pixel(self))
    return;
  self->dragged = pressed;
  take_dragged(self, gesture);
}

static void drag(CoefficientControl *self, double dx, double dy G_GNUC_UNUSED,
                 GtkGesture *gesture) {
  if (dx == self->pointer_x)
    return;
  self->dragged +=
      (dx - self->pointer_x) * value_per_pixel(self) / (is_fine(gesture) ? FINE_DRAG : 1);
  self->pointer_x = dx;
  take_dragged(self, gesture);
}

static void hop(CoefficientControl *self, int direction) {
  const Track *track = live_track_get(self->track);
  const int stop = track->stops.n > 0 ? track_next_chaos(track, value_of(self), direction) : -1;
  if (stop >= 0)
    set_value(self, stops_value(&track->stops, stop), NULL);
  else
    gtk_widget_activate_action(self->slider, "win.tell", "s",
                               direction < 0 ? _("This slider has no further chaos to the left")
                                             : _("This slider has no further chaos to the right"));
}

static void hop_back(CoefficientControl *self) {
  hop(self, -1);
}

static void hop_on(CoefficientControl *self) {
  hop(self, 1);
}

static void narrow(CoefficientControl *self) {
  set_narrowings(self, self->narrowings + 1);
}

static void widen(CoefficientControl *self) {
  set_narrowings(self, self->narrowings - 1);
}

static void widen_fully(CoefficientControl *self) {
  gtk_widget_grab_focus(self->slider);
  set_narrowings(self, 0);
}

static gboolean press_key(CoefficientControl *self, guint key, guint code G_GNUC_UNUSED,
                          GdkModifierType state) {
  static const struct {
    guint key;
    GdkModifierType modifier;
    void (*run)(CoefficientControl *self);
  } keys[] = {{GDK_KEY_Left, GDK_CONTROL_MASK, hop_back},
              {GDK_KEY_Right, GDK_CONTROL_MASK, hop_on},
              {GDK_KEY_plus, 0, narrow},
              {GDK_KEY_equal, 0, narrow},
              {GDK_KEY_KP_Add, 0, narrow},
              {GDK_KEY_minus, 0, widen},
              {GDK_KEY_KP_Subtract, 0, widen},
              {GDK_KEY_0, 0, widen_fully}};
  for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
    if (key == keys[i].key && (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) == keys[i].modifier) {
      keys[i].run(self);
      return TRUE;
    }
  }
  return FALSE;
}

/* The slider's keys do the same, so Tab passes over these buttons. */
static void add_tool(CoefficientControl *self, GtkWidget *box, const char *icon, const char *name,
                     const char *label, void (*run)(CoefficientControl *self)) {
  g_autofree char *own_name = g_strconcat(self->control.param->key, "-", name, NULL);
  GtkWidget *button = icon_button_new(icon, own_name, label);
  gtk_widget_set_focusable(button, FALSE);
  gtk_widget_add_css_class(button, "track-tool");
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(gtk_widget_grab_focus), self->slider);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(run), self);
  gtk_box_append(GTK_BOX(box), button);
}

/* Its tools lie over the end of the label, and show only while the row is in use. */
static void add_main_row(CoefficientControl *self) {
  GtkWidget *layers = g_object_new(GTK_TYPE_OVERLAY, "child", number_row_widget(self->row), NULL);
  GtkWidget *tools =
      g_object_new(GTK_TYPE_BOX, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_CENTER, NULL);
  add_tool(self, tools, "pan-start-symbolic", "back", _("Previous chaos (Ctrl+Left)"), hop_back);
  add_tool(self, tools, "pan-end-symbolic", "on", _("Next chaos (Ctrl+Right)"), hop_on);
  add_tool(self, tools, "edit-find-symbolic", "narrow", _("Narrow the range around the value (+)"),
           narrow);
  gtk_widget_add_css_class(tools, "track-tools");
  gtk_widget_add_css_class(layers, "coefficient");
  gtk_overlay_add_overlay(GTK_OVERLAY(layers), tools);
  control_append(&self->control, layers);
}

static void add_range_row(CoefficientControl *self) {
  self->range_row =
      g_object_new(GTK_TYPE_BOX, "halign", GTK_ALIGN_END, "spacing", 4, "visible", FALSE, NULL);
  self->range_label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
  gtk_widget_add_css_class(self->range_label, "note");
  gtk_box_append(GTK_BOX(self->range_row), self->range_label);
  add_tool(self, self->range_row, "zoom-out-symbolic", "widen", _("Widen the range (−)"), widen);
  add_tool(self, self->range_row, "window-close-symbolic", "whole", _("The whole range (0)"),
           widen_fully);
  control_append(&self->control, self->range_row);
}

static void scan_while_mapped(GtkWidget *backdrop, LiveTrack *track) {
  live_track_set_paused(track, !gtk_widget_get_mapped(backdrop));
}

Control *coefficient_control_new(Document *document, int index) {
  CoefficientControl *self = control_allocate(sizeof *self, document, index, show);
  const Param *param = self->control.param;
  self->range = param->slider;
  self->row = number_row_new(param, _(param->label), control_edit, self);
  self->backdrop = decoration_new(0, 0, draw, self);
  self->slider = number_row_set_backdrop(self->row, self->backdrop);
  self->track =
      widget_own(self->backdrop, "LiveTrack",
                 live_track_new(index, (void (*)(gpointer))gtk_widget_queue_draw, self->backdrop),
                 (GDestroyNotify)live_track_free);
  g_signal_connect_after(self->backdrop, "map", G_CALLBACK(scan_while_mapped), self->track);
  g_signal_connect_after(self->backdrop, "unmap", G_CALLBACK(scan_while_mapped), self->track);
  scan_while_mapped(self->backdrop, self->track);
  gtk_widget_add_css_class(self->slider, "track");
  /* It would cover the next track. */
  gtk_widget_set_tooltip_text(number_row_widget(self->row), NULL);
  gtk_widget_set_direction(self->slider, GTK_TEXT_DIR_LTR);
  GtkGesture *dragging = gtk_gesture_drag_new();
  widget_listen(self->backdrop, dragging, "drag-begin", G_CALLBACK(begin_drag), self);
  widget_listen(self->backdrop, dragging, "drag-update", G_CALLBACK(drag), self);
  GtkEventController *keys = gtk_event_controller_key_new();
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  widget_listen(self->slider, keys, "key-pressed", G_CALLBACK(press_key), self);
  gtk_box_set_spacing(GTK_BOX(self->control.widget), 0);
  add_main_row(self);
  add_range_row(self);
  return &self->control;
}
