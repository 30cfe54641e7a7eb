#include "ui/sidebar/controls.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/widgets.h"

typedef struct {
  Control control;
  NumberRow *row;
} NumberControl;

void show_number_row(const Control *control, NumberRow *row, const Scene *scene) {
  if (scene->system->label_param) {
    g_autofree char *label = scene_param_label(scene, control->index);
    number_row_set_label(row, label);
  }
  number_row_show(row, scene->values[control->index].number);
}

static void show_number(Control *control, const Scene *scene) {
  show_number_row(control, ((NumberControl *)control)->row, scene);
}

static Control *number_control_new(Document *document, int index) {
  NumberControl *self = control_allocate(sizeof *self, document, index, show_number);
  const Param *param = self->control.param;
  self->row = number_row_new(param, _(param->label), control_edit, self);
  control_append(&self->control, number_row_widget(self->row));
  return &self->control;
}

typedef struct {
  Control control;
  GtkWidget *input;
  Field *field;
} SimpleControl;

static void toggle(Control *control, GtkCheckButton *check) {
  control_edit(control, gtk_check_button_get_active(check) ? "true" : "false", NULL);
}

/* Only the choices that suit the scene are listed. With another, it is drawn as with the first. */
static void show_choice(GtkDropDown *chooser, const ParamChoice *choices, guint chosen,
                        const Scene *scene) {
  GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(chooser));
  guint n = 0, place = 0;
  for (guint i = 0; choices[i].name; i++) {
    const gboolean is_listed =
                       g_strcmp0(gtk_string_list_get_string(list, n), _(choices[i].label)) == 0,
                   suits = scene_has(scene, choices[i].needs);
    if (is_listed != suits)
      gtk_string_list_splice(list, n, is_listed,
                             (const char *const[]){suits ? _(choices[i].label) : NULL, NULL});
    place = suits && i == chosen ? n : place;
    n += suits;
  }
  gtk_drop_down_set_selected(chooser, place);
}

static void show_simple(Control *control, const Scene *scene) {
  SimpleControl *self = (SimpleControl *)control;
  const double number = scene->values[control->index].number;
  if (control->param->type == PARAM_CHOICE) {
    show_choice(GTK_DROP_DOWN(self->input), control->param->choices, (guint)number, scene);
  } else if (control->param->type == PARAM_FLAG) {
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->input), number != 0);
  } else {
    g_autofree char *text = scene_format(scene, control->index);
    field_show(self->field, text);
  }
}

static Control *simple_control_new(Document *document, int index) {
  SimpleControl *self = control_allocate(sizeof *self, document, index, show_simple);
  const Param *param = self->control.param;
  if (param->type == PARAM_FLAG) {
    self->input = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _(param->label), "tooltip-text",
                               _(param->tooltip), "name", param->key, "hexpand", TRUE, NULL);
    g_signal_connect_swapped(self->input, "toggled", G_CALLBACK(toggle), self);
    GtkWidget *label = gtk_widget_get_last_child(self->input);
    g_object_set(label, "wrap", TRUE, "max-width-chars", 1, "xalign", 0.0, "hexpand", TRUE, NULL);
    add_labeled_row(self->control.widget, "", NULL, self->input);
    return &self->control;
  }
  if (param->type != PARAM_CHOICE)
    self->field = field_new(param->key, _(param->label), control_edit, self);
  self->input = self->field ? field_widget(self->field) : control_chooser_new(&self->control);
  if (param->type == PARAM_CODE) {
    gtk_widget_add_css_class(self->input, "monospace");
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->input), _("no code for these values"));
    field_pass_on_scenes(self->field);
  }
  gtk_widget_set_hexpand(self->input, TRUE);
  control_add_row(&self->control, self->input);
  return &self->control;
}

Control *usual_control_new(Document *document, int index) {
  const ParamType type = scene_param(document_scene(document), index)->type;
  return type == PARAM_REAL || type == PARAM_WHOLE ? number_control_new(document, index)
                                                   : simple_control_new(document, index);
}
