#include "ui/color/gradient-editor.h"

#include "base/number.h"
#include "editing/gradient.h"
#include "ui/color/color-field.h"
#include "ui/color/swatches.h"
#include "ui/widgets/widgets.h"

enum {
  BAR_HEIGHT = 24,
  STOP_SIZE = 16,
  TIP_HEIGHT = 5,
  INSET = STOP_SIZE / 2 + 2,
  CLICK_PIXELS = 3
};

typedef struct {
  Document *document;
  GtkWidget *bar, *add, *remove;
  ColorField *color;
  Gradient gradient;
  int selected;
  double grabbed_at; /* the position of the dragged stop when it was pressed */
  gboolean has_moved;
} GradientEditor;

static double bar_length(const GradientEditor *self) {
  return MAX(gtk_widget_get_width(self->bar) - 2 * INSET, 1);
}

static double stop_x(const GradientEditor *self, int stop) {
  return INSET + self->gradient.stops[stop].position * bar_length(self);
}

static void draw_stop(const GradientEditor *self, cairo_t *cr, int stop) {
  const gboolean is_selected = stop == self->selected;
  const double x = round(stop_x(self, stop)), top = BAR_HEIGHT + TIP_HEIGHT,
               rim = is_selected ? 2 : 1;
  path_rounded_box(cr, x - STOP_SIZE / 2.0 - rim, top - rim, STOP_SIZE + 2 * rim,
                   STOP_SIZE + 2 * rim, 3 + rim);
  cairo_move_to(cr, x, BAR_HEIGHT - rim - 1);
  cairo_line_to(cr, x + TIP_HEIGHT + rim, top);
  cairo_line_to(cr, x - TIP_HEIGHT - rim, top);
  paint_set_color(cr, is_selected ? 0x3584e4ff : 0x88888cff);
  cairo_fill(cr);
  path_rounded_box(cr, x - STOP_SIZE / 2.0 + 0.5, top + 0.5, STOP_SIZE - 1, STOP_SIZE - 1, 3);
  paint_set_color(cr, self->gradient.stops[stop].color);
  swatch_fill(cr);
}

static void draw(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width,
                 int height G_GNUC_UNUSED, gpointer data) {
  const GradientEditor *self = data;
  path_rounded_box(cr, 0.5, 0.5, width - 1, BAR_HEIGHT - 1, 5);
  swatch_set_palette(cr, document_scene(self->document), INSET, width - INSET);
  swatch_fill(cr);
  for (int i = 0; i < self->gradient.n; i++)
    if (i != self->selected)
      draw_stop(self, cr, i);
  draw_stop(self, cr, self->selected);
}

static void show_selection(GradientEditor *self) {
  const ColorStop *stop = &self->gradient.stops[self->selected];
  g_autofree char *label = g_strdup_printf(_("Color %d"), self->selected + 1);
  g_autofree char *place = g_strdup_printf(_("Color %d of %d, at %.0f%%"), self->selected + 1,
                                           self->gradient.n, 100 * stop->position);
  color_field_show(self->color, label, stop->color);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->bar), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 place, -1);
  gtk_widget_queue_draw(self->bar);
}

/* Nobody sees it while another page is on show, and a drag there needs the time. */
static void follow_document(GradientEditor *self) {
  if (!gtk_widget_get_mapped(self->bar))
    return;
  self->gradient = gradient_of(document_scene(self->document));
  self->selected = MIN(self->selected, self->gradient.n - 1);
  gtk_widget_set_sensitive(self->add, self->gradient.n < MOST_COLOR_STOPS);
  gtk_widget_set_sensitive(self->remove, self->gradient.n > 1);
  show_selection(self);
}

static void commit(GradientEditor *self, gconstpointer gesture) {
  g_autoptr(Scene) scene = scene_copy(document_scene(self->document));
  gradient_store(&self->gradient, scene);
  document_commit(self->document, scene, gesture);
}

static void set_color(gpointer data, guint32 color, gconstpointer gesture) {
  GradientEditor *self = data;
  self->gradient.stops[self->selected].color = color;
  commit(self, gesture);
}

static void move_stop(GradientEditor *self, double position) {
  self->selected = gradient_move(&self->gradient, self->selected, number_round(position, 0.001));
  commit(self, self);
}

static gboolean add_stop_at(GradientEditor *self, double position, gconstpointer gesture) {
  if (self->gradient.n == MOST_COLOR_STOPS) {
    document_refuse(self->document, _("There is no room for another color: remove one first"));
    return FALSE;
  }
  self->selected = gradient_add(&self->gradient, number_round(position, 0.001));
  commit(self, gesture);
  color_field_unfold(self->color);
  return TRUE;
}

static void add_stop(GradientEditor *self) {
  add_stop_at(self, gradient_gap_beside(&self->gradient, self->selected), NULL);
}

static void remove_stop(GradientEditor *self) {
  if (self->gradient.n == 1)
    return;
  gradient_remove(&self->gradient, self->selected);
  commit(self, NULL);
}

static void reverse(GradientEditor *self) {
  g_autoptr(Scene) scene = scene_copy(document_scene(self->document));
  reverse_palette(scene);
  self->selected = self->gradient.n - 1 - self->selected;
  document_commit(self->document, scene, NULL);
}

/* Of stops that lie on each other, the selected one is on top. -1 if there is none. */
static int stop_at(const GradientEditor *self, double x) {
  int nearest = self->selected;
  for (int i = 0; i < self->gradient.n; i++)
    if (fabs(stop_x(self, i) - x) < fabs(stop_x(self, nearest) - x))
      nearest = i;
  return fabs(stop_x(self, nearest) - x) <= INSET ? nearest : -1;
}

static void begin_drag(GradientEditor *self, double x, double y G_GNUC_UNUSED,
                       GtkGesture *gesture) {
  gtk_widget_grab_focus(self->bar);
  const int stop = stop_at(self, x);
  if (stop >= 0) {
    self->selected = stop;
  } else if (!add_stop_at(self, (x - INSET) / bar_length(self), self)) {
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_DENIED);
    return;
  }
  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  self->grabbed_at = self->gradient.stops[self->selected].position;
  self->has_moved = FALSE;
  show_selection(self);
}

static void drag(GradientEditor *self, double dx) {
  self->has_moved |= fabs(dx) > CLICK_PIXELS;
  if (self->has_moved)
    move_stop(self, self->grabbed_at + dx / bar_length(self));
}

static void end_drag(GradientEditor *self) {
  if (!self->has_moved)
    color_field_unfold(self->color);
}

static void hover(GradientEditor *self, double x) {
  gtk_widget_set_cursor_from_name(self->bar, stop_at(self, x) >= 0 ? "ew-resize" : "copy");
}

/* The keys are those of the handles on the canvas. */
static gboolean press_key(GradientEditor *self, guint key, guint code G_GNUC_UNUSED,
                          GdkModifierType state) {
  const double step = (key == GDK_KEY_Left ? -1 : 1) * (state & GDK_SHIFT_MASK ? 0.002 : 0.02);
  const int n = self->gradient.n;
  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    move_stop(self, self->gradient.stops[self->selected].position + step);
  else if (key == GDK_KEY_n || key == GDK_KEY_N)
    self->selected = (self->selected + (key == GDK_KEY_n ? 1 : n - 1)) % n;
  else if (key == GDK_KEY_a || key == GDK_KEY_Insert)
    add_stop(self);
  else if (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace)
    remove_stop(self);
  else
    return FALSE;
  show_selection(self);
  return TRUE;
}

static GtkWidget *bar_new(GradientEditor *self) {
  GtkWidget *bar = g_object_new(
      GTK_TYPE_DRAWING_AREA, "content-height", BAR_HEIGHT + TIP_HEIGHT + STOP_SIZE + 2, "focusable",
      TRUE, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, "margin-top", 4, "tooltip-text",
      _("From faint to dense. Drag a color, or click between two to add one. Keys: N selects, and "
        "the arrows move."),
      NULL);
  widget_identify(bar, "gradient", _("Gradient"));
  gtk_widget_add_css_class(bar, "gradient");
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(bar), draw, self, NULL);
  GtkGesture *dragging = gtk_gesture_drag_new();
  widget_listen(bar, dragging, "drag-begin", G_CALLBACK(begin_drag), self);
  widget_listen(bar, dragging, "drag-update", G_CALLBACK(drag), self);
  widget_listen(bar, dragging, "drag-end", G_CALLBACK(end_drag), self);
  widget_listen(bar, gtk_event_controller_motion_new(), "motion", G_CALLBACK(hover), self);
  widget_listen(bar, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(press_key), self);
  g_signal_connect_data(bar, "map", G_CALLBACK(follow_document), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return bar;
}

GtkWidget *gradient_editor_new(Document *document, GtkWidget *last_button) {
  GtkWidget *widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
  GradientEditor *self = widget_state_new(widget, GradientEditor);
  *self = (GradientEditor){
      .document = document,
      .bar = bar_new(self),
      .add = icon_button_new("list-add-symbolic", "add-color", _("Add a Color")),
      .remove = icon_button_new("list-remove-symbolic", "remove-color", _("Remove This Color")),
      .color = color_field_new(document, "color", TRUE, set_color, self),
      .gradient = gradient_of(document_scene(document))};
  GtkWidget *reversing = g_object_new(GTK_TYPE_BUTTON, "label", _("Reverse"), "name", "reverse",
                                      "hexpand", TRUE, NULL);
  g_signal_connect_swapped(self->add, "clicked", G_CALLBACK(add_stop), self);
  g_signal_connect_swapped(self->remove, "clicked", G_CALLBACK(remove_stop), self);
  g_signal_connect_swapped(reversing, "clicked", G_CALLBACK(reverse), self);
  GtkWidget *counting =
      g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "width-request", LABEL_WIDTH, NULL);
  GtkWidget *tools = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  gtk_widget_add_css_class(counting, "linked");
  gtk_button_set_has_frame(GTK_BUTTON(self->add), TRUE);
  gtk_button_set_has_frame(GTK_BUTTON(self->remove), TRUE);
  gtk_box_append(GTK_BOX(counting), self->add);
  gtk_box_append(GTK_BOX(counting), self->remove);
  gtk_box_append(GTK_BOX(tools), counting);
  gtk_box_append(GTK_BOX(tools), reversing);
  gtk_box_append(GTK_BOX(tools), last_button);
  gtk_box_append(GTK_BOX(widget), self->bar);
  gtk_box_append(GTK_BOX(widget), tools);
  gtk_box_append(GTK_BOX(widget), color_field_widget(self->color));
  show_selection(self);
  document_watch(document, G_OBJECT(widget), G_CALLBACK(follow_document), self);
  return widget;
}
