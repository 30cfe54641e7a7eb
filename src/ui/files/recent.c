#include "ui/files/recent.h"

#include <glib/gi18n.h>

enum { MOST_RECENT_FILES = 10 };

void recent_add(const char *path) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autofree char *uri = g_filename_to_uri(absolute, NULL, NULL);
  g_autofree char *type = g_content_type_guess(path, NULL, 0, NULL);
  const GtkRecentData data = {
      .mime_type = type, .app_name = (char *)"stipple", .app_exec = (char *)"stipple %f"};
  gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

void announce_saved(const WindowContext *context, const char *path) {
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *text = g_strdup_printf(_("Saved “%s”"), name);
  context_toast(context, text);
  recent_add(path);
}

static int most_recent_first(gconstpointer a, gconstpointer b) {
  return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                             gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void list_recent(GMenu *menu) {
  GList *items = g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()),
                             most_recent_first);
  g_menu_remove_all(menu);
  int listed = 0;
  for (const GList *item = items; item && listed < MOST_RECENT_FILES; item = item->next) {
    g_autofree char *path =
        gtk_recent_info_has_application(item->data, "stipple")
            ? g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL)
            : NULL;
    if (!path)
      continue;
    g_autoptr(GString) label = g_string_new(gtk_recent_info_get_display_name(item->data));
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) entry = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target_value(entry, "win.open-recent",
                                            g_variant_new_bytestring(path));
    g_menu_append_item(menu, entry);
    listed++;
  }
  if (listed == 0)
    g_menu_append(menu, _("No Recent Files"), "win.none");
  g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
}

void recent_fill_menu(GMenu *menu) {
  g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(list_recent),
                          menu, G_CONNECT_SWAPPED);
  list_recent(menu);
}
