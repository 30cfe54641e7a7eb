/* The numbers of one map of an IFS: the one selected here or on the canvas. */
#include "systems/ifs.h"
#include "ui/control.h"
#include "ui/handles.h"
#include "ui/number-row.h"
#include "ui/widgets.h"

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
} MapsEditor;

typedef union {
  IfsMap map;
  double places[N_NUMBERS];
} MapNumbers;

static int selected_map(Document *document, MapNumbers *map) {
  int n = 0;
  const IfsMap *maps = ifs_maps(scene_system_values(document_scene(document)), &n);
  const int index = CLAMP(document_selection(document) / HANDLES_PER_MAP, 0, n - 1);
  map->map = maps[index];
  return index;
}

static void replace_map(Document *document, int index, const IfsMap *map, gconstpointer gesture) {
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  ifs_replace_map(scene_edit_system_values(scene), index, map);
  document_commit(document, scene, gesture);
}

static gboolean edit(gpointer data, const char *text, gconstpointer gesture) {
  const Number *number = data;
  Document *document = number->control->document;
  Value value = {0};
  if (document_scene(document)->system != &system_ifs ||
      !document_parse(document, &number->param, text, &value))
    return FALSE;
  MapNumbers map;
  const int index = selected_map(document, &map);
  map.places[number->place] = value_is_keyword(&value) ? IFS_BY_AREA : value.number;
  replace_map(document, index, &map.map, gesture);
  return TRUE;
}

static void choose(MapsEditor *editor) {
  if (!editor->control.is_showing)
    document_select(editor->control.document,
                    (int)gtk_drop_down_get_selected(GTK_DROP_DOWN(editor->chooser)) *
                        HANDLES_PER_MAP);
}

/* The new map is the selected one's mirror image, which is at once seen to be a part. */
static void add_map(Document *document) {
  int n = 0;
  ifs_maps(scene_system_values(document_scene(document)), &n);
  MapNumbers added;
  selected_map(document, &added);
  for (int i = 0; i < 9; i++)
    added.places[i] *= i < 3 ? -0.5 : 0.5;
  added.map.offset[0] *= -1;
  added.map.weight = added.map.weight < 0 ? IFS_BY_AREA : added.map.weight / 4;
  replace_map(document, n, &added.map, NULL);
  document_select(document, n * HANDLES_PER_MAP);
}

static void remove_map(Document *document) {
  MapNumbers map;
  replace_map(document, selected_map(document, &map), NULL, NULL);
}

static void show(Control *control, const Scene *scene) {
  MapsEditor *editor = (MapsEditor *)control;
  int n = 0;
  ifs_maps(scene_system_values(scene), &n);
  GtkStringList *names = GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(editor->chooser)));
  const int listed = (int)g_list_model_get_n_items(G_LIST_MODEL(names));
  if (listed > n)
    gtk_string_list_splice(names, n, listed - n, NULL);
  for (int i = listed; i < n; i++)
    gtk_string_list_take(names, g_strdup_printf(_("Map %d"), i + 1));
  MapNumbers map;
  gtk_drop_down_set_selected(GTK_DROP_DOWN(editor->chooser), selected_map(control->document, &map));
  gtk_widget_set_sensitive(editor->add, n < IFS_MAX_MAPS);
  gtk_widget_set_sensitive(editor->remove, n > 1);
  const gboolean is_spatial = ifs_is_spatial(scene_system_values(scene));
  for (int i = 0; i < N_NUMBERS; i++) {
    const char *label = is_spatial ? labels[i].spatial : labels[i].planar;
    NumberRow *row = editor->numbers[i].row;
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

Control *maps_editor_new(Document *document, int index) {
  MapsEditor *editor = control_allocate(sizeof *editor, document, index, show);
  Control *control = &editor->control;
  GtkWidget *row = labeled_row_new(_(control->param->label),
                                   _("Choose a map here, or drag its frame on the picture"));
  editor->chooser = chooser_new((const char *const[]){NULL}, "map", _(control->param->label));
  editor->add = icon_button_new("list-add-symbolic", "add-map", _("Add a Map"));
  editor->remove = icon_button_new("list-remove-symbolic", "remove-map", _("Remove This Map"));
  g_signal_connect_swapped(editor->chooser, "notify::selected", G_CALLBACK(choose), editor);
  g_signal_connect_swapped(editor->add, "clicked", G_CALLBACK(add_map), document);
  g_signal_connect_swapped(editor->remove, "clicked", G_CALLBACK(remove_map), document);
  gtk_box_append(GTK_BOX(row), editor->chooser);
  gtk_box_append(GTK_BOX(row), editor->add);
  gtk_box_append(GTK_BOX(row), editor->remove);
  control_append(control, row);
  for (int i = 0; i < N_NUMBERS; i++) {
    Number *number = &editor->numbers[i];
    *number = (Number){control, i, number_param(control->param, i)};
    number->row = number_row_new(&number->param, "", edit, number);
    control_append(control, number_row_widget(number->row));
  }
  return control;
}
