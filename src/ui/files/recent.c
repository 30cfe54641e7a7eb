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

/* The newest first. */
static GPtrArray *recent_paths(void) {
  GList *items = g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()),
                             most_recent_first);
  GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
  for (const GList *item = items; item && paths->len < MOST_RECENT_FILES; item = item->next) {
    char *path = gtk_recent_info_has_application(item->data, "stipple")
                     ? g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL)
                     : NULL;
    if (path)
      g_ptr_array_add(paths, path);
  }
  g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
  return paths;
}

char *recent_scene_file(void) {
  g_autoptr(GPtrArray) paths = recent_paths();
  for (guint i = 0; i < paths->len; i++)
    if (g_str_has_suffix(paths->pdata[i], ".stipple"))
      return g_strdup(paths->pdata[i]);
  return NULL;
}

static void list_recent(GMenu *menu) {
  g_autoptr(GPtrArray) paths = recent_paths();
  g_menu_remove_all(menu);
  for (guint i = 0; i < paths->len; i++) {
    g_autofree char *name = g_filename_display_basename(paths->pdata[i]);
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) entry = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target_value(entry, "win.open-recent",
                                            g_variant_new_bytestring(paths->pdata[i]));
    g_menu_append_item(menu, entry);
  }
  if (paths->len == 0)
    g_menu_append(menu, _("No Recent Files"), "win.none");
}

void recent_fill_menu(GMenu *menu) {
  g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(list_recent),
                          menu, G_CONNECT_SWAPPED);
  list_recent(menu);
}
