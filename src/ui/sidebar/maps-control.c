/* The numbers of one map of an IFS: the one selected here or on the canvas. */
#include "editing/ifs-editor.h"
#include "ui/sidebar/controls.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/widgets.h"

/* For the places in an IfsMap. Those without a letter exist only in 3-D. */
static const struct {
  const char *planar, *spatial;
} labels[] = {{"a", "xx"},
              {"b", "xy"},
              {NULL, "xz"},
              {"c", "yx"},
              {"d", "yy"},
              {NULL, "yz"},
              {NULL, "zx"},
              {NULL, "zy"},
              {NULL, "zz"},
              {"e", "+ x"},
              {"f", "+ y"},
              {NULL, "+ z"},
              {N_("Weight"), N_("Weight")}};

enum { N_NUMBERS = G_N_ELEMENTS(labels), FIRST_OFFSET = 9, WEIGHT = 12 };

typedef struct {
  Control *control;
  int place;
  Param param;
  NumberRow *row;
} Number;

typedef struct {
  Control control;
  GtkWidget *chooser, *add, *remove;
  Number numbers[N_NUMBERS];
} MapsControl;

typedef union {
  IfsMap map;
  double places[N_NUMBERS];
} MapNumbers;

static gboolean edit(gpointer data, const char *text, gconstpointer gesture) {
  const Number *number = data;
  Document *document = number->control->document;
  Value value = {0};
  if (!control_is_current(number->control) ||
      !document_parse(document, &number->param, text, &value))
    return FALSE;
  MapNumbers map;
  selected_map(document, &map.map);
  map.places[number->place] = value_is_keyword(&value) ? IFS_BY_AREA : value.number;
  replace_selected_map(document, &map.map, gesture);
  return TRUE;
}

static void choose(MapsControl *self) {
  if (!self->control.is_showing)
    select_map(self->control.document,
               (int)gtk_drop_down_get_selected(GTK_DROP_DOWN(self->chooser)));
}

static void show(Control *control, const Scene *scene) {
  MapsControl *self = (MapsControl *)control;
  int n = 0;
  ifs_maps(scene_system_values(scene), &n);
  GtkStringList *names = GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(self->chooser)));
  const int listed = (int)g_list_model_get_n_items(G_LIST_MODEL(names));
  if (listed > n)
    gtk_string_list_splice(names, n, listed - n, NULL);
  for (int i = listed; i < n; i++)
    gtk_string_list_take(names, g_strdup_printf(_("Map %d"), i + 1));
  MapNumbers map;
  gtk_drop_down_set_selected(GTK_DROP_DOWN(self->chooser),
                             selected_map(control->document, &map.map));
  gtk_widget_set_sensitive(self->add, n < IFS_MAX_MAPS);
  gtk_widget_set_sensitive(self->remove, n > 1);
  const gboolean is_spatial = ifs_is_spatial(scene_system_values(scene));
  for (int i = 0; i < N_NUMBERS; i++) {
    const char *label = is_spatial ? labels[i].spatial : labels[i].planar;
    NumberRow *row = self->numbers[i].row;
    gtk_widget_set_visible(number_row_widget(row), label != NULL);
    number_row_set_label(row, label ? _(label) : "");
    number_row_show(row, i == WEIGHT && map.places[i] < 0 ? NAN : map.places[i]);
  }
}

static Param number_param(const Param *list, int place) {
  Param param = {labels[place].planar ? labels[place].planar : labels[place].spatial,
                 .tooltip = N_("A coefficient of the formula"), .range = list->range,
                 .slider = {-1, 1}};
  if (place == WEIGHT)
    return (Param){"weight", .tooltip = N_("How likely this map is; auto goes by its area"),
                   .keyword = "auto", .range = {0, list->range.high}, .slider = {0, 1}};
  if (place >= FIRST_OFFSET)
    param.slider = (Range){-5, 5};
  return param;
}

Control *maps_control_new(Document *document, int index) {
  MapsControl *self = control_allocate(sizeof *self, document, index, show);
  Control *control = &self->control;
  GtkWidget *row = labeled_row_new(_(control->param->label),
                                   _("Choose a map here, or drag its frame on the picture"));
  self->chooser = chooser_new((const char *const[]){NULL}, "map", _(control->param->label));
  self->add = icon_button_new("list-add-symbolic", "add-map", _("Add a Map"));
  self->remove = icon_button_new("list-remove-symbolic", "remove-map", _("Remove This Map"));
  g_signal_connect_swapped(self->chooser, "notify::selected", G_CALLBACK(choose), self);
  g_signal_connect_swapped(self->add, "clicked", G_CALLBACK(add_mirrored_map), document);
  g_signal_connect_swapped(self->remove, "clicked", G_CALLBACK(remove_selected_map), document);
  gtk_box_append(GTK_BOX(row), self->chooser);
  gtk_box_append(GTK_BOX(row), self->add);
  gtk_box_append(GTK_BOX(row), self->remove);
  control_append(control, row);
  for (int i = 0; i < N_NUMBERS; i++) {
    Number *number = &self->numbers[i];
    *number = (Number){control, i, number_param(control->param, i)};
    number->row = number_row_new(&number->param, "", edit, number);
    control_append(control, number_row_widget(number->row));
  }
  return control;
}
