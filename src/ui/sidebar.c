#include "ui/sidebar.h"

#include "base/number.h"
#include "systems/chaos-game.h"
#include "ui/control.h"
#include "ui/number-row.h"
#include "ui/widgets.h"

/* A system's own controls. They are kept once made, so none is destroyed inside its own signal. */
typedef struct {
  GtkWidget *widget;
  GPtrArray *controls;
} Panel;

enum { N_PLACES = SCENE_CENTER_Y - SCENE_SPAN + 1 };

/* The span or a coordinate of the center. */
typedef struct {
  Sidebar *sidebar;
  SceneParam index;
  NumberRow *row;
} PlaceRow;

struct Sidebar {
  Document *document;
  GtkWidget *system_box, *system_chooser;
  GHashTable *panels; /* by system */
  GPtrArray *common;
  PlaceRow places[N_PLACES];
  View view;
  NumberRow *pace;
  SidebarPace set_pace;
  gpointer data;
};

static const Param pace_param = {"pace",
                                 N_("Pace"),
                                 N_("Steps a second; below 30 each one is shown"),
                                 .keyword = "full",
                                 .type = PARAM_WHOLE,
                                 .range = {1, 1e9},
                                 .slider = {1, 1e6},
                                 .editor = EDITOR_LOG_SLIDER};

static void panel_free(gpointer data) {
  Panel *panel = data;
  g_ptr_array_unref(panel->controls);
  g_free(panel);
}

static void sidebar_free(gpointer data) {
  Sidebar *sidebar = data;
  g_hash_table_unref(sidebar->panels);
  g_ptr_array_unref(sidebar->common);
  g_object_unref(sidebar->document);
  g_free(sidebar);
}

static GtkWidget *column_new(void) {
  return gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
}

static GtkWidget *add_section(GtkWidget *box, const char *title) {
  GtkWidget *section = column_new();
  GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0,
                                    "accessible-role", GTK_ACCESSIBLE_ROLE_HEADING, NULL);
  gtk_widget_add_css_class(heading, "heading");
  gtk_widget_add_css_class(section, "section");
  gtk_box_append(GTK_BOX(section), heading);
  gtk_box_append(GTK_BOX(box), section);
  return section;
}

static GtkWidget *add_fold(GtkWidget *section, const char *name, const char *label) {
  GtkWidget *content = column_new();
  GtkWidget *fold = g_object_new(GTK_TYPE_EXPANDER, "label", label, "child", content, NULL);
  widget_identify(fold, name, label);
  gtk_widget_set_margin_top(content, 4);
  gtk_box_append(GTK_BOX(section), fold);
  return content;
}

/* Adds the controls from `first` to `last` that are, or are not, rare. */
static void add_controls(Document *document, GtkWidget *box, int first, int last, gboolean rare,
                         GPtrArray *controls) {
  for (int i = first; i <= last; i++) {
    Control *control =
        scene_param(document_scene(document), i)->is_rare == rare ? control_new(document, i) : NULL;
    if (control) {
      g_ptr_array_add(controls, control);
      gtk_box_append(GTK_BOX(box), control->widget);
    }
  }
}

static Panel *panel_new(Document *document) {
  const Scene *scene = document_scene(document);
  const int last = scene_n_params(scene) - 1;
  Panel *panel = g_new(Panel, 1);
  *panel = (Panel){column_new(), g_ptr_array_new()};
  if (scene->system->formula) {
    GtkWidget *formula = caption_new(scene->system->formula);
    gtk_widget_add_css_class(formula, "formula");
    gtk_box_append(GTK_BOX(panel->widget), formula);
  }
  add_controls(document, panel->widget, SCENE_N_COMMON, last, FALSE, panel->controls);
  GtkWidget *fold = add_fold(panel->widget, "more-system", _("More settings"));
  add_controls(document, fold, SCENE_N_COMMON, last, TRUE, panel->controls);
  add_controls(document, fold, SCENE_TITLE, SCENE_TITLE, TRUE, panel->controls);
  if (scene->system == &system_chaos_game)
    gtk_box_append(
        GTK_BOX(fold),
        g_object_new(GTK_TYPE_BUTTON, "label", _("Convert to Affine Maps"), "action-name",
                     "win.convert", "name", "convert", "tooltip-text",
                     _("Edit each corner’s map freely; possible when the rule allows any corner"),
                     NULL));
  return panel;
}

static void show_places(Sidebar *sidebar) {
  const Scene *scene = document_scene(sidebar->document);
  const View *view = &sidebar->view;
  const double framed[N_PLACES] = {NAN, number_round(view->center.x, view->span * 1e-5),
                                   number_round(view->center.y, view->span * 1e-5)};
  for (int i = 0; i < N_PLACES; i++)
    number_row_show(sidebar->places[i].row, scene_is_keyword(scene, SCENE_SPAN)
                                                ? framed[i]
                                                : scene_number(scene, sidebar->places[i].index));
}

void sidebar_set_view(Sidebar *sidebar, const View *view) {
  sidebar->view = *view;
  show_places(sidebar);
}

/* Typing a span or a center ends the automatic framing; the rest of the view stays as it is seen.
 */
static gboolean edit_view(gpointer data, const char *text, gconstpointer gesture) {
  const PlaceRow *place = data;
  Sidebar *sidebar = place->sidebar;
  g_autoptr(Scene) scene = scene_copy(document_scene(sidebar->document));
  Value value = {0};
  if (!document_parse(sidebar->document, scene_param(scene, place->index), text, &value))
    return FALSE;
  if (scene_is_keyword(scene, SCENE_SPAN) && !value_is_keyword(&value))
    view_store(&sidebar->view, scene);
  scene->values[place->index] = value;
  document_commit(sidebar->document, scene, gesture);
  return TRUE;
}

static void update(Sidebar *sidebar) {
  const System *system = document_scene(sidebar->document)->system;
  Panel *panel = g_hash_table_lookup(sidebar->panels, system);
  if (!panel) {
    panel = panel_new(sidebar->document);
    g_hash_table_insert(sidebar->panels, (gpointer)system, panel);
    gtk_box_append(GTK_BOX(sidebar->system_box), panel->widget);
  }
  for (guint i = 0; systems[i]; i++) {
    const Panel *other = g_hash_table_lookup(sidebar->panels, systems[i]);
    if (other)
      gtk_widget_set_visible(other->widget, other == panel);
    if (other == panel)
      gtk_drop_down_set_selected(GTK_DROP_DOWN(sidebar->system_chooser), i);
  }
  for (guint i = 0; i < panel->controls->len; i++)
    control_update(panel->controls->pdata[i]);
  for (guint i = 0; i < sidebar->common->len; i++)
    control_update(sidebar->common->pdata[i]);
  show_places(sidebar);
}

static void choose_system(Sidebar *sidebar) {
  document_switch_system(
      sidebar->document,
      systems[gtk_drop_down_get_selected(GTK_DROP_DOWN(sidebar->system_chooser))]);
}

static gboolean edit_pace(gpointer data, const char *text, gconstpointer gesture G_GNUC_UNUSED) {
  Sidebar *sidebar = data;
  Value pace = {0};
  if (!document_parse(sidebar->document, &pace_param, text, &pace))
    return FALSE;
  number_row_show(sidebar->pace, pace.number);
  sidebar->set_pace(sidebar->data, value_is_keyword(&pace) ? INFINITY : pace.number);
  return TRUE;
}

void sidebar_reset_pace(Sidebar *sidebar) {
  edit_pace(sidebar, pace_param.keyword, NULL);
}

static void add_system_section(Sidebar *sidebar, GtkWidget *box) {
  g_autoptr(GPtrArray) labels = g_ptr_array_new();
  for (const System *const *system = systems; *system; system++)
    g_ptr_array_add(labels, _((*system)->label));
  g_ptr_array_add(labels, NULL);
  sidebar->system_box = add_section(box, _("System"));
  sidebar->system_chooser = chooser_new((const char *const *)labels->pdata, "system", _("System"));
  g_signal_connect_swapped(sidebar->system_chooser, "notify::selected", G_CALLBACK(choose_system),
                           sidebar);
  gtk_box_append(GTK_BOX(sidebar->system_box), sidebar->system_chooser);
}

static void add_view_section(Sidebar *sidebar, GtkWidget *box) {
  GtkWidget *section = add_section(box, _("View"));
  add_controls(sidebar->document, section, SCENE_STRETCH, SCENE_ROTATION, FALSE, sidebar->common);
  GtkWidget *fold = add_fold(section, "more-view", _("More view settings"));
  for (int i = 0; i < N_PLACES; i++) {
    PlaceRow *place = &sidebar->places[i];
    const Param *param = &scene_common_params[SCENE_SPAN + i];
    *place = (PlaceRow){sidebar, SCENE_SPAN + i,
                        number_row_new(param, _(param->label), edit_view, place)};
    gtk_box_append(GTK_BOX(param->is_rare ? fold : section), number_row_widget(place->row));
  }
  gtk_box_reorder_child_after(GTK_BOX(section), number_row_widget(sidebar->places[0].row),
                              gtk_widget_get_first_child(section));
  add_controls(sidebar->document, fold, SCENE_STRETCH, SCENE_ROTATION, TRUE, sidebar->common);
}

Sidebar *sidebar_new(GtkWidget *box, Document *document, SidebarPace set_pace, gpointer data) {
  Sidebar *sidebar = widget_own(box, g_new(Sidebar, 1), sidebar_free);
  *sidebar = (Sidebar){
      g_object_ref(document),      .panels = g_hash_table_new_full(NULL, NULL, NULL, panel_free),
      .common = g_ptr_array_new(), .view = {.span = 1, .stretch = 1},
      .set_pace = set_pace,        .data = data};
  add_system_section(sidebar, box);

  GtkWidget *run = add_section(box, _("Run"));
  add_controls(document, run, SCENE_ITERATIONS, SCENE_SKIP, FALSE, sidebar->common);
  sidebar->pace = number_row_new(&pace_param, _(pace_param.label), edit_pace, sidebar);
  number_row_show(sidebar->pace, NAN);
  gtk_box_append(GTK_BOX(run), number_row_widget(sidebar->pace));
  add_controls(document, add_fold(run, "more-run", _("More run settings")), SCENE_ITERATIONS,
               SCENE_SKIP, TRUE, sidebar->common);

  GtkWidget *look = add_section(box, _("Look"));
  add_controls(document, look, SCENE_PALETTE, SCENE_SUPERSAMPLE, FALSE, sidebar->common);
  add_controls(document, add_fold(look, "more-look", _("More look settings")), SCENE_PALETTE,
               SCENE_SUPERSAMPLE, TRUE, sidebar->common);

  add_view_section(sidebar, box);
  document_watch(document, box, G_CALLBACK(update), sidebar);
  return sidebar;
}
