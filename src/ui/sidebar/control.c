#include "ui/sidebar/control.h"

#include "ui/widgets/widgets.h"

static void control_free(gpointer data) {
  param_table_unref(((Control *)data)->table);
  g_free(data);
}

gpointer control_allocate(gsize size, Document *document, int index,
                          void (*show)(Control *, const Scene *)) {
  const Scene *scene = document_scene(document);
  GtkWidget *widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
  Control *control = widget_own(widget, "Control", g_malloc0(size), control_free);
  *control = (Control){.document = document,
                       .system = scene->system,
                       .table = param_table_ref(scene->table),
                       .param = scene_param(scene, index),
                       .index = index,
                       .widget = widget,
                       .show = show};
  return control;
}

gboolean control_is_current(const Control *control) {
  const Scene *scene = document_scene(control->document);
  if (control->index < SCENE_N_COMMON)
    return TRUE;
  return control->index < scene_n_fixed_params(scene) ? scene->system == control->system
                                                      : scene->table == control->table;
}

void control_append(Control *control, GtkWidget *widget) {
  gtk_box_append(GTK_BOX(control->widget), widget);
}

GtkWidget *control_add_row(Control *control, GtkWidget *widget) {
  return add_labeled_row(control->widget, _(control->param->label), _(control->param->tooltip),
                         widget);
}

void control_update(Control *control) {
  const Scene *scene = document_scene(control->document);
  const gboolean applies = scene_param_applies(scene, control->index);
  gtk_widget_set_visible(control->widget, applies);
  control->is_showing = TRUE;
  if (applies && control->show)
    control->show(control, scene);
  control->is_showing = FALSE;
}

gboolean control_edit(gpointer data, const char *text, gconstpointer gesture) {
  Control *control = data;
  const Scene *scene = document_scene(control->document);
  if (control->is_showing || !control_is_current(control))
    return TRUE;
  const Param *param = scene_param(scene, control->index);
  Value value = {0};
  if ((param->type == PARAM_REAL || param->type == PARAM_WHOLE || control->take_number) &&
      !document_parse(control->document, param, text, &value))
    return FALSE;
  if (!control->take_number)
    return document_set(control->document, param->key, text, gesture);
  control->take_number(control->taker, control->index, value.number, gesture);
  return TRUE;
}

static void choose(Control *control, GParamSpec *property G_GNUC_UNUSED, GtkDropDown *chooser) {
  /* Some choices may not be listed. */
  GtkStringObject *item = gtk_drop_down_get_selected_item(chooser);
  for (const ParamChoice *choice = control->param->choices; item && choice->name; choice++)
    if (strcmp(_(choice->label), gtk_string_object_get_string(item)) == 0)
      control_edit(control, choice->name, NULL);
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
