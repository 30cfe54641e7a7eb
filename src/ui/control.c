#include "ui/control.h"

#include "base/number.h"
#include "systems/chaos-game.h"
#include "ui/number-row.h"
#include "ui/widgets.h"

gpointer control_allocate(gsize size, Document *document, int index,
                          void (*show)(Control *, const Scene *)) {
  GtkWidget *widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
  Control *control = widget_own(widget, g_malloc0(size), g_free);
  *control = (Control){document,
                       document_scene(document)->system,
                       scene_param(document_scene(document), index),
                       index,
                       widget,
                       show};
  return control;
}

void control_append(Control *control, GtkWidget *widget) {
  gtk_box_append(GTK_BOX(control->widget), widget);
}

void control_update(Control *control) {
  const Scene *scene = document_scene(control->document);
  const gboolean applies = scene_param_applies(scene, control->index);
  gtk_widget_set_visible(control->widget, applies);
  control->is_showing = TRUE;
  if (applies)
    control->show(control, scene);
  control->is_showing = FALSE;
}

gboolean control_edit(gpointer data, const char *text, gconstpointer gesture) {
  Control *control = data;
  const Scene *scene = document_scene(control->document);
  /* A field may lose the focus only after its system has gone. */
  if (control->is_showing || (control->index >= SCENE_N_COMMON && scene->system != control->system))
    return TRUE;
  return document_set(control->document, scene_param(scene, control->index)->key, text, gesture);
}

typedef struct {
  Control control;
  NumberRow *row;
} NumberControl;

static void show_number(Control *control, const Scene *scene) {
  NumberRow *row = ((NumberControl *)control)->row;
  if (scene->system->label_param) {
    g_autofree char *label = scene_param_label(scene, control->index);
    number_row_set_label(row, label);
  }
  number_row_show(row, scene->values[control->index].number);
}

static void make_pieces_touch(Control *control) {
  const Value *values = scene_system_values(document_scene(control->document));
  g_autofree char *text =
      number_format(chaos_touching_multiplier((int)values[CHAOS_CORNERS].number));
  control_edit(control, text, NULL);
}

static Control *number_control_new(Document *document, int index) {
  NumberControl *self = control_allocate(sizeof *self, document, index, show_number);
  const Param *param = self->control.param;
  self->row = number_row_new(param, _(param->label), control_edit, self);
  control_append(&self->control, number_row_widget(self->row));
  if (param->editor == EDITOR_MULTIPLIER) {
    GtkWidget *row = labeled_row_new(
        "", _("Set the multiplier at which the pieces of a regular polygon just touch"));
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", _("Make the Pieces Touch"), "name",
                                     "touch", "hexpand", TRUE, NULL);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(make_pieces_touch), self);
    gtk_box_append(GTK_BOX(row), button);
    control_append(&self->control, row);
  }
  return &self->control;
}

typedef struct {
  Control control;
  GtkWidget *input;
  Field *field;
} SimpleControl;

static void choose(Control *control, GParamSpec *property G_GNUC_UNUSED, GtkDropDown *chooser) {
  control_edit(control, control->param->choices[gtk_drop_down_get_selected(chooser)].name, NULL);
}

GtkWidget *control_chooser_new(Control *control) {
  g_autoptr(GPtrArray) labels = g_ptr_array_new();
  for (const ParamChoice *choice = control->param->choices; choice->name; choice++)
    g_ptr_array_add(labels, _(choice->label));
  g_ptr_array_add(labels, NULL);
  GtkWidget *chooser = chooser_new((const char *const *)labels->pdata, control->param->key,
                                   _(control->param->label));
  g_signal_connect_swapped(chooser, "notify::selected", G_CALLBACK(choose), control);
  return chooser;
}

static void toggle(Control *control, GtkCheckButton *check) {
  control_edit(control, gtk_check_button_get_active(check) ? "true" : "false", NULL);
}

static void show_simple(Control *control, const Scene *scene) {
  SimpleControl *self = (SimpleControl *)control;
  const double number = scene->values[control->index].number;
  if (control->param->type == PARAM_CHOICE) {
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->input), (guint)number);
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
                               _(param->tooltip), "name", param->key, NULL);
    g_signal_connect_swapped(self->input, "toggled", G_CALLBACK(toggle), self);
    control_append(&self->control, self->input);
    return &self->control;
  }
  if (param->type != PARAM_CHOICE)
    self->field = field_new(param->key, _(param->label), control_edit, self);
  self->input = self->field ? field_widget(self->field) : control_chooser_new(&self->control);
  if (param->type == PARAM_CODE) {
    gtk_widget_add_css_class(self->input, "monospace");
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->input), _("no code for these values"));
    field_take_codes(self->field);
  }
  GtkWidget *row = labeled_row_new(_(param->label), _(param->tooltip));
  gtk_widget_set_hexpand(self->input, TRUE);
  gtk_box_append(GTK_BOX(row), self->input);
  control_append(&self->control, row);
  return &self->control;
}

Control *control_new(Document *document, int index) {
  const Param *param = scene_param(document_scene(document), index);
  switch (param->editor) {
  case EDITOR_NONE:
    return NULL;
  case EDITOR_CHAOS_RULE:
    return rule_editor_new(document, index);
  case EDITOR_WEIGHTS:
    return weights_editor_new(document, index);
  case EDITOR_CASES:
    return cases_editor_new(document, index);
  case EDITOR_MAPS:
    return maps_editor_new(document, index);
  case EDITOR_PALETTE:
    return palette_editor_new(document, index);
  case EDITOR_USUAL:
  case EDITOR_LOG_SLIDER:
  case EDITOR_MULTIPLIER:
    break;
  }
  if (param->type == PARAM_COLOR)
    return background_editor_new(document, index);
  return param->type == PARAM_REAL || param->type == PARAM_WHOLE
             ? number_control_new(document, index)
             : simple_control_new(document, index);
}
