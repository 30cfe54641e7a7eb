#include "ui/browse/favorite-tools.h"

#include "ui/widgets/name-popover.h"
#include "ui/widgets/widgets.h"

static char *present_name(gpointer button) {
  return g_strdup(g_object_get_data(button, "title"));
}

static gboolean take_name(gpointer button, const char *name) {
  return gtk_widget_activate_action(button, "win.rename-favorite", "(^ays)",
                                    g_object_get_data(button, "path"), name);
}

static GtkWidget *rename_button_new(const char *path, const char *title) {
  g_autofree char *label = g_strdup_printf(_("Rename “%s”"), title);
  GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "document-edit-symbolic",
                                   "tooltip-text", label, NULL);
  widget_identify(button, "rename-favorite", label);
  widget_own(button, "path", g_strdup(path), g_free);
  widget_own(button, "title", g_strdup(title), g_free);
  gtk_widget_add_css_class(gtk_widget_get_first_child(button), "badge");
  gtk_menu_button_set_popover(GTK_MENU_BUTTON(button), name_popover_new(&(NameQuestion){
                                                           _("Name of the favorite"), _("Rename"),
                                                           present_name, take_name, button}));
  return button;
}

GtkWidget *favorite_tools_around(GtkWidget *card, const char *path, const char *title) {
  GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", card, NULL);
  GtkWidget *tools = g_object_new(GTK_TYPE_BOX, "spacing", 4, "halign", GTK_ALIGN_END, "valign",
                                  GTK_ALIGN_START, "margin-top", 10, "margin-end", 10, NULL);
  g_autofree char *label = g_strdup_printf(_("Remove “%s” from Favorites"), title);
  GtkWidget *remove = icon_button_new("user-trash-symbolic", "forget-favorite", label);
  g_object_set(remove, "has-frame", TRUE, "action-target", g_variant_new_bytestring(path),
               "action-name", "win.forget-favorite", NULL);
  gtk_widget_add_css_class(remove, "badge");
  gtk_box_append(GTK_BOX(tools), rename_button_new(path, title));
  gtk_box_append(GTK_BOX(tools), remove);
  gtk_overlay_add_overlay(GTK_OVERLAY(overlay), tools);
  return overlay;
}
