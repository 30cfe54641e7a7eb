#include "ui/sidebar/sidebar.h"

#include "ui/sidebar/sections.h"
#include "ui/sidebar/system-section.h"
#include "ui/sidebar/view-section.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/widgets.h"

struct Sidebar {
  Document *document;
  Player *player;
  GPtrArray *controls; /* of the diagram, the run and the look */
  GtkWidget *diagram;
  NumberRow *pace;
  ViewSection *view;
};

static const Param pace_param = {"pace",
                                 N_("Pace"),
                                 N_("Steps a second; below 30 each one is shown"),
                                 .keyword = "full",
                                 .type = PARAM_WHOLE,
                                 .range = {1, 1e9},
                                 .slider = {1, 1e6},
                                 .control = CONTROL_LOG_SLIDER};

static void sidebar_free(gpointer data) {
  Sidebar *sidebar = data;
  g_ptr_array_unref(sidebar->controls);
  g_object_unref(sidebar->player);
  g_object_unref(sidebar->document);
  g_free(sidebar);
}

void sidebar_set_view(Sidebar *sidebar, const View *view) {
  view_section_set_view(sidebar->view, view);
}

static void show_pace(Player *player, GtkWidget *box) {
  const double pace = player_pace(player);
  number_row_show(widget_state(box, Sidebar)->pace, isinf(pace) ? NAN : pace);
}

static gboolean edit_pace(gpointer data, const char *text, gconstpointer gesture G_GNUC_UNUSED) {
  Sidebar *sidebar = data;
  Value pace = {0};
  if (!document_parse(sidebar->document, &pace_param, text, &pace))
    return FALSE;
  player_set_pace(sidebar->player, value_is_keyword(&pace) ? INFINITY : pace.number);
  return TRUE;
}

static void add_run_section(Sidebar *sidebar, GtkWidget *box) {
  GtkWidget *section = add_section(box, _("Run"));
  add_common_controls(sidebar->document, GROUP_RUN, FALSE, section, sidebar->controls);
  sidebar->pace = number_row_new(&pace_param, _(pace_param.label), edit_pace, sidebar);
  gtk_box_append(GTK_BOX(section), number_row_widget(sidebar->pace));
  show_pace(sidebar->player, box);
  g_signal_connect_object(sidebar->player, "pace-changed", G_CALLBACK(show_pace), box, 0);
  add_common_controls(sidebar->document, GROUP_RUN, TRUE,
                      add_fold(section, "more-run", _("More run settings")), sidebar->controls);
}

static void add_look_section(Sidebar *sidebar, GtkWidget *box) {
  GtkWidget *section = add_section(box, _("Look"));
  add_common_controls(sidebar->document, GROUP_LOOK, FALSE, section, sidebar->controls);
  add_common_controls(sidebar->document, GROUP_LOOK, TRUE,
                      add_fold(section, "more-look", _("More look settings")), sidebar->controls);
}

static void follow_document(Sidebar *sidebar) {
  gtk_widget_set_visible(sidebar->diagram, scene_is_diagram(document_scene(sidebar->document)));
  update_controls(sidebar->controls);
}

Sidebar *sidebar_new(GtkWidget *box, Document *document, Player *player) {
  Sidebar *sidebar = widget_state_new_full(box, Sidebar, sidebar_free);
  *sidebar = (Sidebar){.document = g_object_ref(document),
                       .player = g_object_ref(player),
                       .controls = g_ptr_array_new()};
  sidebar->diagram = add_section(box, _("Diagram"));
  add_common_controls(document, GROUP_DIAGRAM, FALSE, sidebar->diagram, sidebar->controls);
  system_section_add(box, document);
  add_run_section(sidebar, box);
  add_look_section(sidebar, box);
  sidebar->view = view_section_add(box, document);
  document_watch(document, G_OBJECT(box), G_CALLBACK(follow_document), sidebar);
  return sidebar;
}
