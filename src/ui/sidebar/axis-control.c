/* Chooses what runs along an axis of a diagram. */
#include "scene/diagram.h"
#include "ui/sidebar/controls.h"
#include "ui/widgets/widgets.h"

typedef struct {
  Control control;
  GtkDropDown *chooser;
} AxisControl;

static gboolean lists(GtkStringList *list, const GPtrArray *names) {
  gboolean is_same = g_list_model_get_n_items(G_LIST_MODEL(list)) == names->len;
  for (guint i = 0; is_same && i < names->len; i++)
    is_same = strcmp(gtk_string_list_get_string(list, i), names->pdata[i]) == 0;
  return is_same;
}

static void show(Control *control, const Scene *scene) {
  GtkDropDown *chooser = ((AxisControl *)control)->chooser;
  GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(chooser));
  const Axis axis = control->index == SCENE_ACROSS ? AXIS_ACROSS : AXIS_UP;
  g_autoptr(GPtrArray) names = diagram_axis_choices(scene, axis);
  guint chosen = 0;
  g_ptr_array_find_with_equal_func(names, diagram_axis_name(scene, axis), g_str_equal, &chosen);
  if (!lists(list, names)) {
    g_ptr_array_add(names, NULL);
    gtk_string_list_splice(list, 0, g_list_model_get_n_items(G_LIST_MODEL(list)),
                           (const char *const *)names->pdata);
  }
  gtk_drop_down_set_selected(chooser, chosen);
}

static void choose(AxisControl *self) {
  GtkStringObject *item = gtk_drop_down_get_selected_item(self->chooser);
  g_autofree char *name = item ? g_strdup(gtk_string_object_get_string(item)) : NULL;
  if (name)
    control_edit(self, name, NULL);
}

Control *axis_control_new(Document *document, int index) {
  AxisControl *self = control_allocate(sizeof *self, document, index, show);
  const Param *param = self->control.param;
  self->chooser =
      GTK_DROP_DOWN(chooser_new((const char *const[]){NULL}, param->key, _(param->label)));
  g_signal_connect_swapped(self->chooser, "notify::selected", G_CALLBACK(choose), self);
  control_add_row(&self->control, GTK_WIDGET(self->chooser));
  return &self->control;
}
