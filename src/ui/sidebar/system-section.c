#include "ui/sidebar/system-section.h"

#include "editing/editor.h"
#include "ui/sidebar/sections.h"
#include "ui/sidebar/system-chooser.h"
#include "ui/sidebar/track-drawing.h"
#include "ui/widgets/widgets.h"

/* More coefficients than any built-in map has are shown a page at a time, since each has a track to
 * keep up. */
enum { MOST_UNPAGED = 42, PAGE_LENGTH = 20 };

/* The controls for a stretch of the scene's parameters. */
typedef struct {
  GtkWidget *shown, *folded;
  GPtrArray *controls;
  GtkWidget *basic_in_space; /* it moves between the first two; NULL for a formula's constants */
} ControlSet;

/* A system's controls. A panel is kept once made, so that none of its fixed controls is destroyed
 * inside its own signal. Only the others are made anew, whenever the scene has another table. */
typedef struct {
  Document *document;
  GtkWidget *widget, *formula;
  ControlSet fixed, defined;
  ParamTable *table; /* that `defined` was made for */
  GtkDropDown *pages;
  gboolean is_listing; /* those are being changed, and not by the user */
} Panel;

struct SystemSection {
  Document *document;
  GtkWidget *box;
  GHashTable *panels; /* by system */
  Panel *panel;       /* the one on show */
};

static void panel_free(gpointer data) {
  Panel *panel = data;
  g_ptr_array_unref(panel->fixed.controls);
  g_ptr_array_unref(panel->defined.controls);
  g_clear_pointer(&panel->table, param_table_unref);
  g_free(panel);
}

static void section_free(gpointer data) {
  SystemSection *section = data;
  g_hash_table_unref(section->panels);
  g_free(section);
}

/* `page` is -1 for all. */
static void fill_set(const ControlSet *set, Document *document, int first, int end, int page) {
  const Scene *scene = document_scene(document);
  for (int i = first; i < end; i++) {
    const Param *param = scene_param(scene, i);
    GtkWidget *box = param->is_basic_in_space ? set->basic_in_space
                     : param->is_rare         ? set->folded
                                              : set->shown;
    if (page < 0 || param->control != CONTROL_COEFFICIENT || (i - first) / PAGE_LENGTH == page)
      add_control(document, i, box, set->controls);
    if (param->control == CONTROL_COEFFICIENT &&
        (i + 1 == end || scene_param(scene, i + 1)->control != CONTROL_COEFFICIENT))
      gtk_box_append(GTK_BOX(set->shown), track_legend_new());
  }
}

static void remake_defined_controls(Panel *panel) {
  const Scene *scene = document_scene(panel->document);
  const ControlSet *set = &panel->defined;
  const guint page = gtk_drop_down_get_selected(panel->pages);
  g_clear_pointer(&panel->table, param_table_unref);
  panel->table = param_table_ref(scene->table);
  g_ptr_array_set_size(set->controls, 0);
  widget_remove_children(set->shown);
  widget_remove_children(set->folded);
  fill_set(set, panel->document, scene_n_fixed_params(scene), scene_n_params(scene),
           page == GTK_INVALID_LIST_POSITION ? -1 : (int)page);
  /* An empty box would still take its spacing. */
  gtk_widget_set_visible(set->shown, gtk_widget_get_first_child(set->shown) != NULL);
  gtk_widget_set_visible(set->folded, gtk_widget_get_first_child(set->folded) != NULL);
}

static void list_pages(Panel *panel) {
  const Scene *scene = document_scene(panel->document);
  const int first = scene_n_fixed_params(scene);
  int end = first;
  while (end < scene_n_params(scene) && scene_param(scene, end)->control == CONTROL_COEFFICIENT)
    end++;
  GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(panel->pages));
  panel->is_listing = TRUE;
  gtk_string_list_splice(list, 0, g_list_model_get_n_items(G_LIST_MODEL(list)), NULL);
  for (int i = first; i < end && end - first > MOST_UNPAGED; i += PAGE_LENGTH)
    gtk_string_list_take(list,
                         g_strdup_printf(_("%s to %s"), scene_param(scene, i)->label,
                                         scene_param(scene, MIN(i + PAGE_LENGTH, end) - 1)->label));
  panel->is_listing = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(panel->pages), end - first > MOST_UNPAGED);
}

static void turn_page(Panel *panel) {
  if (panel->is_listing || panel->table != document_scene(panel->document)->table)
    return;
  remake_defined_controls(panel);
  update_controls(panel->defined.controls);
}

static GtkWidget *conversion_button_new(const Conversion *conversion) {
  return g_object_new(GTK_TYPE_BUTTON, "label", _(conversion->label), "action-name", "win.convert",
                      "name", "convert", "tooltip-text", _(conversion->tooltip), NULL);
}

static Panel *panel_new(Document *document) {
  const Scene *scene = document_scene(document);
  Panel *panel = g_new(Panel, 1);
  GtkWidget *widget = column_new(), *shown = column_new();
  GtkWidget *formula = caption_new("");
  gtk_widget_add_css_class(formula, "formula");
  gtk_widget_set_name(formula, "system-formula");
  gtk_widget_set_visible(formula, scene->system->formula != NULL);
  gtk_box_append(GTK_BOX(widget), formula);
  /* One that is for the formula stands by it. */
  const Conversion *conversion = conversion_of(scene);
  const gboolean converts_formula = conversion && scene_has(scene, TRAIT_DIAGRAMS);
  if (converts_formula) {
    GtkWidget *button = conversion_button_new(conversion);
    gtk_widget_set_halign(button, GTK_ALIGN_START);
    gtk_widget_add_css_class(button, "edit-formula");
    gtk_box_append(GTK_BOX(widget), button);
  }
  gtk_box_append(GTK_BOX(widget), shown);
  GtkWidget *fold = add_fold(widget, "more-system", _("More settings"));
  *panel = (Panel){
      .document = document,
      .widget = widget,
      .formula = formula,
      .pages = GTK_DROP_DOWN(chooser_new((const char *const[]){NULL}, "constants", _("Constants"))),
      .fixed = {shown, fold, g_ptr_array_new(), column_new()},
      .defined = {column_new(), column_new(), g_ptr_array_new()}};
  fill_set(&panel->fixed, document, SCENE_N_COMMON, scene_n_fixed_params(scene), -1);
  GtkWidget *movable = panel->fixed.basic_in_space;
  gtk_widget_set_visible(movable, gtk_widget_get_first_child(movable) != NULL);
  gtk_box_prepend(GTK_BOX(fold), movable);
  g_signal_connect_swapped(panel->pages, "notify::selected", G_CALLBACK(turn_page), panel);
  gtk_box_append(GTK_BOX(shown), GTK_WIDGET(panel->pages));
  gtk_box_append(GTK_BOX(shown), panel->defined.shown);
  gtk_box_append(GTK_BOX(fold), panel->defined.folded);
  add_common_controls(document, GROUP_RUN, TRUE, fold, panel->fixed.controls);
  if (conversion && !converts_formula)
    gtk_box_append(GTK_BOX(fold), conversion_button_new(conversion));
  return panel;
}

static void follow_dimensions(const Panel *panel) {
  const Scene *scene = document_scene(panel->document);
  const System *system = scene->system;
  const gboolean is_spatial = scene_has(scene, TRAIT_SPACE);
  gtk_label_set_text(GTK_LABEL(panel->formula), is_spatial && system->spatial_formula
                                                    ? system->spatial_formula
                                                    : system->formula);
  GtkWidget *movable = panel->fixed.basic_in_space, *from = gtk_widget_get_parent(movable);
  if (from == (is_spatial ? panel->fixed.shown : panel->fixed.folded))
    return;
  g_object_ref(movable);
  gtk_box_remove(GTK_BOX(from), movable);
  if (is_spatial)
    gtk_box_append(GTK_BOX(panel->fixed.shown), movable);
  else
    gtk_box_prepend(GTK_BOX(panel->fixed.folded), movable);
  g_object_unref(movable);
}

static void follow_document(SystemSection *section) {
  const System *system = document_scene(section->document)->system;
  Panel *panel = g_hash_table_lookup(section->panels, system), *before = section->panel;
  if (!panel) {
    panel = panel_new(section->document);
    g_hash_table_insert(section->panels, (gpointer)system, panel);
    gtk_box_append(GTK_BOX(section->box), panel->widget);
  }
  section->panel = panel;
  /* After Edit Formula one goes on to type. */
  GtkRoot *root = gtk_widget_get_root(section->box);
  GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
  const gboolean hands_focus_on =
      before && before != panel && focus && gtk_widget_has_css_class(focus, "edit-formula");
  if (before && before != panel)
    gtk_widget_set_visible(before->widget, FALSE);
  gtk_widget_set_visible(panel->widget, TRUE);
  if (panel->table != document_scene(section->document)->table) {
    list_pages(panel);
    remake_defined_controls(panel);
  }
  follow_dimensions(panel);
  update_controls(panel->fixed.controls);
  update_controls(panel->defined.controls);
  for (guint i = 0; hands_focus_on && i < panel->fixed.controls->len; i++) {
    const Control *control = panel->fixed.controls->pdata[i];
    if (control->param->control == CONTROL_EQUATIONS)
      gtk_widget_child_focus(control->widget, GTK_DIR_TAB_FORWARD);
  }
}

void system_section_show_step(SystemSection *section, const Frame *frame) {
  const GPtrArray *controls = section->panel->fixed.controls;
  for (guint i = 0; i < controls->len; i++) {
    Control *control = controls->pdata[i];
    if (control->show_step && control->system == frame->scene->system)
      control->show_step(control, frame);
  }
}

SystemSection *system_section_add(GtkWidget *box, Document *document) {
  SystemSection *section = widget_state_new_full(box, SystemSection, section_free);
  *section = (SystemSection){.document = document,
                             .box = add_section(box),
                             .panels = g_hash_table_new_full(NULL, NULL, NULL, panel_free)};
  gtk_box_append(GTK_BOX(section->box), system_chooser_new(document));
  document_watch(document, G_OBJECT(box), G_CALLBACK(follow_document), section);
  return section;
}
