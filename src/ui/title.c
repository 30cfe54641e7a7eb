#include "ui/title.h"

#include "ui/widgets/name-popover.h"
#include "ui/widgets/widgets.h"

struct Title {
  const WindowContext *context;
  const Saver *saver;
  const Favorites *favorites;
  GtkMenuButton *button;
  GtkLabel *name, *state;
};

static char *describe_state(const Title *title) {
  const char *path = saver_path(title->saver);
  g_autofree char *file = path ? g_filename_display_basename(path) : NULL;
  if (saver_is_saved(title->saver))
    return g_strdup_printf(_("Saved in %s"), file);
  if (path)
    return g_strdup_printf(_("Changed since %s"), file);
  return g_strdup(favorites_have_scene(title->favorites) ? _("In your favorites") : _("Not saved"));
}

void title_refresh(Title *title) {
  g_autofree char *name = saver_scene_name(title->saver), *state = describe_state(title);
  const gboolean is_changed = saver_path(title->saver) && !saver_is_saved(title->saver);
  g_autofree char *marked = g_strconcat(is_changed ? "• " : "", name, NULL);
  if (strcmp(marked, gtk_label_get_label(title->name)) == 0 &&
      strcmp(state, gtk_label_get_label(title->state)) == 0)
    return;
  g_autofree char *spoken = g_strdup_printf("%s. %s", name, state);
  gtk_window_set_title(title->context->window, marked);
  gtk_label_set_label(title->name, marked);
  gtk_label_set_label(title->state, state);
  gtk_accessible_update_property(
      GTK_ACCESSIBLE(gtk_widget_get_first_child(GTK_WIDGET(title->button))),
      GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, spoken, -1);
}

static char *present_name(gpointer data) {
  return saver_scene_name(((const Title *)data)->saver);
}

static gboolean rename_scene(gpointer data, const char *name) {
  return document_set(((const Title *)data)->context->document, "title", name, NULL);
}

/* On the full screen there is no title bar. */
static void ask_for_name(Title *title) {
  if (gtk_widget_get_mapped(GTK_WIDGET(title->button)))
    gtk_menu_button_popup(title->button);
}

static GtkLabel *add_line(GtkWidget *box, const char *name, const char *class) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "name", name, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 48, "single-line-mode", TRUE, NULL);
  gtk_widget_add_css_class(label, class);
  gtk_box_append(GTK_BOX(box), label);
  return GTK_LABEL(label);
}

Title *title_new(const WindowContext *context, GtkMenuButton *button, const Saver *saver,
                 const Favorites *favorites) {
  static const WindowAction actions[] = {{"rename", G_CALLBACK(ask_for_name), "F2"}, {0}};
  GtkWidget *lines = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                                  GTK_ALIGN_CENTER, NULL);
  Title *title = widget_state_new(GTK_WIDGET(button), Title);
  *title = (Title){context, saver, favorites, button};
  title->name = add_line(lines, "scene-name", "title");
  title->state = add_line(lines, "saved", "subtitle");
  gtk_menu_button_set_child(button, lines);
  gtk_menu_button_set_popover(button,
                              name_popover_new(&(NameQuestion){_("Name of the scene"), _("Rename"),
                                                               present_name, rename_scene, title}));
  widget_identify(GTK_WIDGET(button), "rename", _("Rename the Scene"));
  context_add_actions(context, actions, title);
  context_watch(context, G_CALLBACK(title_refresh), title);
  return title;
}
