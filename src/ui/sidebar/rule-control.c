/* The chaos game's rule: its name, and two rings of corners on which a click forbids an offset. */
#include "systems/chaos-game-edit.h"
#include "ui/sidebar/controls.h"
#include "ui/sidebar/solid-rule.h"
#include "ui/widgets/widgets.h"

enum { FEW_CORNERS = 16, SMALL_RING = 120, LARGE_RING = 300 };

typedef struct RuleControl RuleControl;

typedef struct {
  RuleControl *owner;
  gboolean is_second; /* it is about the second-last pick */
  GtkWidget *fixed;
  GtkWidget *buttons[CHAOS_MAX_CORNERS];
} Ring;

struct RuleControl {
  Control control;
  GtkWidget *row, *chooser, *pair, *note, *solid;
  Ring rings[2];
  int corners;
};

static int dot_size(int corners) {
  return corners <= 10 ? 22 : corners <= 36 ? 18 : 13;
}

static int ring_size(int corners) {
  return corners <= FEW_CORNERS ? SMALL_RING : LARGE_RING;
}

static Point dot_middle(int corners, int offset) {
  const double half = ring_size(corners) / 2.0, radius = half - dot_size(corners) / 2.0;
  return (Point){half + radius * sin(2 * G_PI * offset / corners),
                 half - radius * cos(2 * G_PI * offset / corners)};
}

static guint64 *offsets_of(const Ring *ring, PickRule *rule) {
  return ring->is_second ? &rule->after_second : &rule->after_last;
}

/* The polygon, and a line from the picked corner to each that may follow. */
static void draw_ring(GtkDrawingArea *area, cairo_t *cr, int width G_GNUC_UNUSED,
                      int height G_GNUC_UNUSED, gpointer data) {
  const Ring *ring = data;
  const int n = ring->owner->corners;
  const Point top = dot_middle(n, 0);
  cairo_set_line_width(cr, 1);
  for (int i = 0; i < n; i++)
    cairo_line_to(cr, dot_middle(n, i).x, dot_middle(n, i).y);
  cairo_close_path(cr);
  widget_set_source_ink(GTK_WIDGET(area), cr, 0.07);
  cairo_fill(cr);
  for (int i = 1; i < n; i++) {
    if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(ring->buttons[i])))
      continue;
    cairo_move_to(cr, top.x, top.y);
    cairo_line_to(cr, dot_middle(n, i).x, dot_middle(n, i).y);
  }
  widget_set_source_ink(GTK_WIDGET(area), cr, 0.4);
  cairo_stroke(cr);
}

static void toggle_offset(Ring *ring, GtkWidget *button) {
  Control *control = &ring->owner->control;
  if (control->is_showing)
    return;
  g_autoptr(Scene) scene = scene_copy(document_scene(control->document));
  PickRule rule = chaos_rule(scene_system_values(scene));
  for (int i = 0; i < rule.ring; i++)
    if (ring->buttons[i] == button)
      *offsets_of(ring, &rule) ^= (guint64)1 << i;
  chaos_set_rule(scene_edit_system_values(scene), &rule);
  chaos_name_rule(scene_edit_system_values(scene));
  document_commit(control->document, scene, NULL);
}

static char *describe_offset(const Ring *ring, int offset) {
  if (offset == 0)
    return g_strdup(ring->is_second ? _("Forbid the second-last corner")
                                    : _("Forbid the last corner"));
  return g_strdup_printf(ring->is_second ? _("Forbid the corner %d clockwise of the second-last")
                                         : _("Forbid the corner %d clockwise of the last"),
                         offset);
}

static void build_ring(Ring *ring, int corners) {
  const int size = ring_size(corners), dot = dot_size(corners);
  widget_remove_children(ring->fixed);
  gtk_fixed_put(GTK_FIXED(ring->fixed), decoration_new(size, size, draw_ring, ring), 0, 0);
  for (int i = 0; i < corners; i++) {
    g_autofree char *name = g_strdup_printf("%s-%d", ring->is_second ? "second" : "last", i);
    g_autofree char *label = describe_offset(ring, i);
    GtkWidget *button = ring->buttons[i] =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "width-request", dot, "height-request", dot,
                     "tooltip-text", label, NULL);
    widget_identify(button, name, label);
    gtk_widget_add_css_class(button, "corner");
    widget_set_class(button, "picked", i == 0);
    g_signal_connect_swapped(button, "toggled", G_CALLBACK(toggle_offset), ring);
    const Point middle = dot_middle(corners, i);
    gtk_fixed_put(GTK_FIXED(ring->fixed), button, round(middle.x - dot / 2.0),
                  round(middle.y - dot / 2.0));
  }
}

static void show_in_plane(RuleControl *self, const Scene *scene) {
  const int choice = (int)scene->values[self->control.index].number;
  PickRule rule = chaos_rule(scene_system_values(scene));
  const int n = rule.ring;
  gtk_drop_down_set_selected(GTK_DROP_DOWN(self->chooser), choice);
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self->pair), n <= FEW_CORNERS
                                                                 ? GTK_ORIENTATION_HORIZONTAL
                                                                 : GTK_ORIENTATION_VERTICAL);
  const gboolean is_stale = self->corners != n;
  self->corners = n;
  for (Ring *ring = self->rings; ring < self->rings + 2; ring++) {
    if (is_stale)
      build_ring(ring, n);
    for (int i = 0; i < n; i++)
      gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(ring->buttons[i]),
                                   (gboolean)(*offsets_of(ring, &rule) >> i & 1));
    gtk_widget_queue_draw(gtk_widget_get_first_child(ring->fixed));
  }
  g_autofree char *note =
      g_strdup_printf(ngettext("With %d corners, “opposite” is %d step clockwise.",
                               "With %d corners, “opposite” is %d steps clockwise.", n / 2),
                      n, n / 2);
  gtk_label_set_label(GTK_LABEL(self->note), note);
  gtk_widget_set_visible(self->note, n % 2 && (choice == CHAOS_RULE_OPPOSITE_LAST ||
                                               choice == CHAOS_RULE_OPPOSITE_SECOND));
}

static void show(Control *control, const Scene *scene) {
  RuleControl *self = (RuleControl *)control;
  const gboolean is_solid = chaos_solid(scene_system_values(scene)) != NULL;
  gtk_widget_set_visible(self->row, !is_solid);
  gtk_widget_set_visible(self->pair, !is_solid);
  gtk_widget_set_visible(self->note, FALSE);
  gtk_widget_set_visible(self->solid, is_solid);
  if (is_solid)
    solid_rule_show(self->solid, scene);
  else
    show_in_plane(self, scene);
}

Control *rule_control_new(Document *document, int index) {
  RuleControl *self = control_allocate(sizeof *self, document, index, show);
  Control *control = &self->control;
  self->chooser = control_chooser_new(control);
  self->row = control_add_row(control, self->chooser);
  self->pair = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 8, "margin-top", 4, NULL);
  for (int i = 0; i < 2; i++) {
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3);
    GtkWidget *caption = caption_new(i == 0 ? _("Last pick") : _("Second-last pick"));
    gtk_label_set_xalign(GTK_LABEL(caption), 0.5F);
    self->rings[i] =
        (Ring){self, i == 1, g_object_new(GTK_TYPE_FIXED, "halign", GTK_ALIGN_CENTER, NULL)};
    gtk_box_append(GTK_BOX(column), caption);
    gtk_box_append(GTK_BOX(column), self->rings[i].fixed);
    gtk_box_append(GTK_BOX(self->pair), column);
  }
  self->note = caption_new("");
  control_append(control, self->note);
  control_append(control, self->pair);
  self->solid = solid_rule_new(control);
  control_append(control, self->solid);
  return control;
}
