/* The automaton's rule: its number, and its eight cases as tiles to click. */
#include "editing/tile-lesson.h"
#include "paint/inks.h"
#include "paint/tiles.h"
#include "ui/sidebar/controls.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/widgets.h"

enum { N_CASES = 8, TILE = 10 };

typedef struct {
  Control *control;
  int above; /* the three tiles as bits, the left one highest */
  GtkWidget *button;
} Case;

typedef struct {
  Control control;
  NumberRow *number;
  Case cases[N_CASES];
} CasesControl;

/* In the picture's own colors, so that what is filled there is filled here. */
static void draw_tile(const Scene *scene, cairo_t *cr, double x, double y, gboolean is_filled) {
  cairo_rectangle(cr, x + 0.5, y + 0.5, TILE - 1, TILE - 1);
  paint_set_color(cr, is_filled ? light_color(tiles_band_ink(scene, 0)) : screen_ground(scene));
  cairo_fill_preserve(cr);
  paint_set_color(cr, 0x808088ff);
  cairo_set_line_width(cr, 1);
  cairo_stroke(cr);
}

static void draw_case(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width,
                      int height G_GNUC_UNUSED, gpointer data) {
  const Case *one = data;
  const Scene *scene = document_scene(one->control->document);
  const double left = round((width - 3 * TILE + 2) / 2.0);
  for (int i = 0; i < 3; i++)
    draw_tile(scene, cr, left + i * (TILE - 1), 0, one->above >> (2 - i) & 1);
  draw_tile(scene, cr, left + TILE - 1, TILE + 1,
            gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(one->button)));
}

static void toggle_case(Case *one) {
  Control *control = one->control;
  const int rule = (int)document_scene(control->document)->values[control->index].number;
  g_autofree char *text = g_strdup_printf("%d", rule ^ 1 << one->above);
  control_edit(control, text, NULL);
}

static void show(Control *control, const Scene *scene) {
  CasesControl *self = (CasesControl *)control;
  const int rule = (int)scene->values[control->index].number;
  number_row_show(self->number, rule);
  for (int i = 0; i < N_CASES; i++) {
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->cases[i].button), rule >> i & 1);
    gtk_widget_queue_draw(gtk_button_get_child(GTK_BUTTON(self->cases[i].button)));
  }
}

static void show_step(Control *control, const Frame *frame) {
  const int used = tile_lesson_case(frame);
  for (int i = 0; i < N_CASES; i++)
    widget_set_class(((CasesControl *)control)->cases[i].button, "lit", i == used);
}

static GtkWidget *case_button_new(Case *one) {
  const char *const words[] = {_("empty"), _("filled")};
  g_autofree char *name = g_strdup_printf("case-%d", one->above);
  g_autofree char *label = g_strdup_printf(_("A tile below %s, %s, %s"), words[one->above >> 2],
                                           words[one->above >> 1 & 1], words[one->above & 1]);
  GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child",
                                   decoration_new(3 * TILE, 2 * TILE + 1, draw_case, one),
                                   "tooltip-text", label, NULL);
  widget_identify(button, name, label);
  gtk_widget_add_css_class(button, "case");
  g_signal_connect_swapped(button, "toggled", G_CALLBACK(toggle_case), one);
  return button;
}

Control *cases_control_new(Document *document, int index) {
  CasesControl *self = control_allocate(sizeof *self, document, index, show);
  Control *control = &self->control;
  control->show_step = show_step;
  self->number = number_row_new(control->param, _(control->param->label), control_edit, control);
  GtkWidget *row =
      g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 2, "margin-bottom", 4, NULL);
  for (int i = N_CASES - 1; i >= 0; i--) {
    Case *one = &self->cases[i];
    *one = (Case){control, i};
    one->button = case_button_new(one);
    gtk_box_append(GTK_BOX(row), one->button);
  }
  control_append(control, number_row_widget(self->number));
  control_append(control, row);
  return control;
}
