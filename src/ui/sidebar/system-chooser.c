#include "ui/sidebar/system-chooser.h"

#include "scene/presets.h"
#include "ui/widgets/thumbnails.h"
#include "ui/widgets/widgets.h"

enum { COLUMNS = 2, EMBLEM_WIDTH = 48, EMBLEM_HEIGHT = 36 };

typedef struct {
  Document *document;
  GtkWidget *button, *emblem, *label;
  GPtrArray *choices; /* of Choice */
  GCancellable *loading;
  const System *shown;
} SystemChooser;

typedef struct {
  SystemChooser *chooser;
  const System *system;
  GtkWidget *button, *emblem;
  gboolean is_ordered;
} Choice;

static void chooser_free(gpointer data) {
  SystemChooser *self = data;
  g_ptr_array_unref(self->choices);
  g_object_unref(self->loading);
  g_free(self);
}

static void show_emblem(const Choice *choice) {
  if (choice->system == choice->chooser->shown)
    gtk_picture_set_paintable(GTK_PICTURE(choice->chooser->emblem),
                              gtk_picture_get_paintable(GTK_PICTURE(choice->emblem)));
}

static void take_emblem(gpointer data, const Thumbnail *thumbnail) {
  const Choice *choice = data;
  g_autoptr(GdkTexture) texture =
      thumbnail->surface ? texture_of_surface(thumbnail->surface) : NULL;
  gtk_picture_set_paintable(GTK_PICTURE(choice->emblem), GDK_PAINTABLE(texture));
  show_emblem(choice);
}

static void order_emblem(Choice *choice) {
  if (choice->is_ordered)
    return;
  const int scale = gtk_widget_get_scale_factor(choice->chooser->button);
  g_autoptr(Scene) scene = system_emblem(choice->system);
  thumbnail_order(&(ThumbnailOrder){scene, EMBLEM_WIDTH * scale, EMBLEM_HEIGHT * scale},
                  choice->chooser->loading, take_emblem, choice);
  choice->is_ordered = TRUE;
}

static void open_list(SystemChooser *self) {
  for (guint i = 0; i < self->choices->len; i++) {
    Choice *choice = self->choices->pdata[i];
    order_emblem(choice);
    if (choice->system == self->shown)
      gtk_widget_grab_focus(choice->button);
  }
}

static void follow_document(SystemChooser *self) {
  const System *system = document_scene(self->document)->system;
  if (system == self->shown)
    return;
  self->shown = system;
  gtk_label_set_label(GTK_LABEL(self->label), _(system->label));
  gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_first_child(self->button)),
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, _(system->label), -1);
  for (guint i = 0; i < self->choices->len; i++) {
    Choice *choice = self->choices->pdata[i];
    widget_set_class(choice->button, "chosen", choice->system == system);
    if (choice->system == system)
      order_emblem(choice);
    show_emblem(choice);
  }
}

static void choose(const Choice *choice) {
  gtk_menu_button_popdown(GTK_MENU_BUTTON(choice->chooser->button));
  document_switch_system(choice->chooser->document, choice->system);
}

/* A picture, and beside it a label. */
static GtkWidget *content_new(double size, GtkWidget **emblem, GtkWidget **label) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  gtk_box_append(GTK_BOX(box), thumbnail_frame_new((int)(size * EMBLEM_WIDTH),
                                                   (int)(size * EMBLEM_HEIGHT), emblem));
  gtk_widget_set_valign(gtk_widget_get_first_child(box), GTK_ALIGN_CENTER);
  *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                        "max-width-chars", 1, NULL);
  gtk_box_append(GTK_BOX(box), *label);
  return box;
}

static GtkWidget *choice_new(SystemChooser *self, const System *system) {
  Choice *choice = g_new(Choice, 1);
  GtkWidget *label = NULL;
  *choice = (Choice){self, system};
  choice->button = g_object_new(GTK_TYPE_BUTTON, "child", content_new(1, &choice->emblem, &label),
                                "has-frame", FALSE, "width-request", 156, NULL);
  gtk_label_set_label(GTK_LABEL(label), _(system->label));
  widget_identify(choice->button, system->name, _(system->label));
  gtk_widget_add_css_class(choice->button, "choice");
  g_signal_connect_swapped(choice->button, "clicked", G_CALLBACK(choose), choice);
  g_ptr_array_add(self->choices, choice);
  return choice->button;
}

static const SystemKind *heading_of(const System *system) {
  return system->kind->listed_with ? system->kind->listed_with : system->kind;
}

static GtkWidget *list_new(SystemChooser *self) {
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
  g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
  int row = 0;
  for (const System *const *first = systems; *first; first++) {
    const SystemKind *kind = heading_of(*first);
    if (!g_hash_table_add(listed, (gpointer)kind))
      continue;
    gtk_grid_attach(grid, heading_new(_(kind->label), "group"), 0, row++, COLUMNS, 1);
    int n = 0;
    for (const System *const *system = first; *system; system++) {
      if (heading_of(*system) != kind)
        continue;
      gtk_grid_attach(grid, choice_new(self, *system), n % COLUMNS, row + n / COLUMNS, 1, 1);
      n++;
    }
    row += (n + COLUMNS - 1) / COLUMNS;
  }
  return GTK_WIDGET(grid);
}

GtkWidget *system_chooser_new(Document *document) {
  GtkWidget *emblem = NULL, *label = NULL;
  GtkWidget *button =
      wide_menu_button_new(content_new(0.75, &emblem, &label), "system", _("System"));
  SystemChooser *self = widget_state_new_full(button, SystemChooser, chooser_free);
  *self = (SystemChooser){
      document, button, emblem, label, g_ptr_array_new_with_free_func(g_free), g_cancellable_new()};
  GtkWidget *popover = sidebar_popover_new(list_new(self));
  gtk_menu_button_set_popover(GTK_MENU_BUTTON(button), popover);
  gtk_widget_add_css_class(button, "system");
  g_signal_connect_data(popover, "show", G_CALLBACK(open_list), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped(button, "destroy", G_CALLBACK(g_cancellable_cancel), self->loading);
  document_watch(document, G_OBJECT(button), G_CALLBACK(follow_document), self);
  return button;
}
