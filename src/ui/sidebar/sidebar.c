#include "ui/sidebar/sidebar.h"

#include "ui/player/pace-row.h"
#include "ui/sidebar/sections.h"
#include "ui/sidebar/system-section.h"
#include "ui/sidebar/view-page.h"
#include "ui/widgets/widgets.h"

struct Sidebar {
  Document *document;
  Player *player;
  GPtrArray *controls; /* of the diagram, the look and the run */
  GtkWidget *diagram;
  SystemSection *system;
  ViewPage *view;
};

static void sidebar_free(gpointer data) {
  Sidebar *sidebar = data;
  g_ptr_array_unref(sidebar->controls);
  g_object_unref(sidebar->player);
  g_object_unref(sidebar->document);
  g_free(sidebar);
}

void sidebar_set_view(Sidebar *sidebar, const Viewport *viewport) {
  view_page_set_view(sidebar->view, viewport);
}

static GtkWidget *add_page(GtkStack *pages, const char *name, const char *title) {
  GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_stack_add_titled(pages, scroller_new(page, name), name, title);
  return page;
}

static void fill_figure_page(Sidebar *sidebar, GtkWidget *page) {
  sidebar->diagram = add_section(page);
  gtk_widget_add_css_class(sidebar->diagram, "diagram");
  add_diagram_controls(sidebar->document, FALSE, sidebar->diagram, sidebar->controls);
  sidebar->system = system_section_add(page, sidebar->document);
}

static void fill_look_page(Sidebar *sidebar, GtkWidget *page) {
  GtkWidget *section = add_section(page);
  add_common_controls(sidebar->document, GROUP_LOOK, FALSE, section, sidebar->controls);
  add_common_controls(sidebar->document, GROUP_LOOK, TRUE,
                      add_fold(section, "more-look", _("More look settings")), sidebar->controls);
}

static GtkWidget *tabs_new(GtkStack *pages) {
  static const char *const names[] = {"figure-tab", "look-tab", "view-tab"};
  GtkWidget *tabs = g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", pages, NULL);
  /* A tab takes the focus, or that would go from the old page into the new one's first field. */
  GtkWidget *tab = gtk_widget_get_first_child(tabs);
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++, tab = gtk_widget_get_next_sibling(tab))
    g_object_set(tab, "name", names[i], "hexpand", TRUE, "focus-on-click", TRUE, NULL);
  return tabs;
}

static void follow_document(Sidebar *sidebar) {
  gtk_widget_set_visible(sidebar->diagram, scene_is_diagram(document_scene(sidebar->document)));
  update_controls(sidebar->controls);
}

static void follow_player(Sidebar *sidebar) {
  system_section_show_step(sidebar->system, player_frame(sidebar->player));
}

Sidebar *sidebar_new(GtkWidget *box, Document *document, Player *player) {
  Sidebar *sidebar = widget_state_new_full(box, Sidebar, sidebar_free);
  *sidebar = (Sidebar){.document = g_object_ref(document),
                       .player = g_object_ref(player),
                       .controls = g_ptr_array_new()};
  GtkStack *pages = GTK_STACK(gtk_stack_new());
  fill_figure_page(sidebar, add_page(pages, "figure-page", _("Figure")));
  fill_look_page(sidebar, add_page(pages, "look-page", _("Look")));
  sidebar->view = view_page_add(add_page(pages, "view-page", _("View")), document);
  gtk_box_append(GTK_BOX(box), tabs_new(pages));
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(pages));
  GtkWidget *run = add_section(box);
  gtk_widget_add_css_class(run, "foot");
  add_common_controls(document, GROUP_RUN, FALSE, run, sidebar->controls);
  gtk_box_append(GTK_BOX(run), pace_row_new(player, document, "pace"));
  document_watch(document, G_OBJECT(box), G_CALLBACK(follow_document), sidebar);
  player_watch(player, G_OBJECT(box), G_CALLBACK(follow_player), sidebar);
  return sidebar;
}
