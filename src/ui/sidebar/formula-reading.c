#include "ui/sidebar/formula-reading.h"

#include "ui/widgets/widgets.h"

enum { MOST_UNFOLDED_LINES = 7, MOST_UNFOLDED_CHARACTERS = 250 };

typedef struct {
  GtkWidget *kind, *understood;
  gboolean is_long;
} FormulaReading;

static char *describe_kind(const Formula *formula) {
  g_autoptr(GString) names = g_string_new(formula->names[0]);
  for (int axis = 1; axis < formula->n_variables; axis++)
    g_string_append_printf(names, ", %s", formula->names[axis]);
  if (formula->n_variables == 1)
    return g_strdup_printf(formula->is_flow ? _("Read as a flow in %s, drawn with its rate")
                                            : _("Read as a map in %s, drawn with its next value"),
                           names->str);
  if (formula->n_variables < MAX_COORDINATES)
    return g_strdup_printf(formula->is_flow ? _("Read as a flow in %s") : _("Read as a map in %s"),
                           names->str);
  return g_strdup_printf(formula->is_flow ? _("Read as a flow in %s, drawn without %s")
                                          : _("Read as a map in %s, drawn without %s"),
                         names->str, formula->names[3]);
}

/* A long one is folded away, so that the sliders stay in sight. */
void formula_reading_show(GtkWidget *widget, const Formula *formula) {
  FormulaReading *self = widget_state(widget, FormulaReading);
  g_autofree char *kind = describe_kind(formula);
  int n_lines = 1;
  for (const char *at = formula->understood; (at = strchr(at, '\n')); at++)
    n_lines++;
  const gboolean is_long = n_lines > MOST_UNFOLDED_LINES ||
                           g_utf8_strlen(formula->understood, -1) > MOST_UNFOLDED_CHARACTERS;
  if (is_long != self->is_long)
    gtk_expander_set_expanded(GTK_EXPANDER(widget), !is_long);
  self->is_long = is_long;
  gtk_label_set_label(GTK_LABEL(self->kind), kind);
  gtk_label_set_label(GTK_LABEL(self->understood), formula->understood);
}

GtkWidget *formula_reading_new(void) {
  GtkWidget *kind = caption_new(""), *understood = caption_new("");
  GtkWidget *widget = g_object_new(GTK_TYPE_EXPANDER, "label-widget", kind, "child", understood,
                                   "expanded", TRUE, "hexpand", FALSE, NULL);
  *widget_state_new(widget, FormulaReading) = (FormulaReading){kind, understood};
  expander_hide_closed_child(widget);
  widget_identify(widget, "reading", _("How it was read"));
  gtk_widget_add_css_class(widget, "reading");
  gtk_widget_set_hexpand(kind, TRUE);
  gtk_widget_set_name(understood, "understood");
  gtk_widget_set_direction(understood, GTK_TEXT_DIR_LTR);
  return widget;
}
