/* The automaton's rule: its number, and its eight cases as tiles to click. */
#include "ui/control.h"
#include "ui/number-row.h"
#include "ui/widgets.h"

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
} CasesEditor;

static void draw_tile(GtkWidget *area, cairo_t *cr, double x, double y, gboolean is_filled) {
  cairo_rectangle(cr, x, y, TILE - 1, TILE - 1);
  widget_set_source_ink(area, cr, is_filled ? 0.95 : 0.16);
  cairo_fill(cr);
}

static void draw_case(GtkDrawingArea *area, cairo_t *cr, int width, int height G_GNUC_UNUSED,
                      gpointer data) {
  const Case *self = data;
  const double left = round((width - 3 * TILE + 1) / 2.0);
  for (int i = 0; i < 3; i++)
    draw_tile(GTK_WIDGET(area), cr, left + i * TILE, 0, self->above >> (2 - i) & 1);
  draw_tile(GTK_WIDGET(area), cr, left + TILE, TILE + 2,
            gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->button)));
}

static void toggle_case(Case *self) {
  Control *control = self->control;
  const int rule = (int)document_scene(control->document)->values[control->index].number;
  g_autofree char *text = g_strdup_printf("%d", rule ^ 1 << self->above);
  control_edit(control, text, NULL);
  gtk_widget_queue_draw(gtk_button_get_child(GTK_BUTTON(self->button)));
}

static void show(Control *control, const Scene *scene) {
  CasesEditor *editor = (CasesEditor *)control;
  const int rule = (int)scene->values[control->index].number;
  number_row_show(editor->number, rule);
  for (int i = 0; i < N_CASES; i++)
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(editor->cases[i].button), rule >> i & 1);
}

static GtkWidget *case_button_new(Case *self) {
  const char *const words[] = {_("empty"), _("filled")};
  g_autofree char *name = g_strdup_printf("case-%d", self->above);
  g_autofree char *label = g_strdup_printf(_("A tile below %s, %s, %s"), words[self->above >> 2],
                                           words[self->above >> 1 & 1], words[self->above & 1]);
  GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child",
                                   decoration_new(3 * TILE, 2 * TILE + 1, draw_case, self),
                                   "tooltip-text", label, NULL);
  widget_identify(button, name, label);
  gtk_widget_add_css_class(button, "case");
  g_signal_connect_swapped(button, "toggled", G_CALLBACK(toggle_case), self);
  return button;
}

Control *cases_editor_new(Document *document, int index) {
  CasesEditor *editor = control_allocate(sizeof *editor, document, index, show);
  Control *control = &editor->control;
  editor->number = number_row_new(control->param, _(control->param->label), control_edit, control);
  GtkWidget *row =
      g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 2, "margin-bottom", 4, NULL);
  for (int i = N_CASES - 1; i >= 0; i--) {
    Case *self = &editor->cases[i];
    *self = (Case){control, i};
    self->button = case_button_new(self);
    gtk_box_append(GTK_BOX(row), self->button);
  }
  control_append(control, number_row_widget(editor->number));
  control_append(control, row);
  return control;
}
