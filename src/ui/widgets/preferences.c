#include "ui/widgets/preferences.h"

#include "base/paths.h"
#include "config.h"

/* NULL if there is no schema. It is looked for beside the program first, so that a build folder or
 * any prefix works. */
static GSettings *settings(void) {
  static GSettings *found;
  if (found)
    return found;
  g_autofree char *folder = data_path(PATH_SCHEMAS);
  GSettingsSchemaSource *system = g_settings_schema_source_get_default();
  GSettingsSchemaSource *own =
      g_settings_schema_source_new_from_directory(folder, system, FALSE, NULL);
  g_autoptr(GSettingsSchema) schema =
      own || system ? g_settings_schema_source_lookup(own ? own : system, APPLICATION_ID, TRUE)
                    : NULL;
  g_clear_pointer(&own, g_settings_schema_source_unref);
  found = schema ? g_settings_new_full(schema, NULL, NULL) : NULL;
  return found;
}

void preferences_restore_window(GtkWindow *window) {
  int width = 1280, height = 800;
  if (settings())
    g_settings_get(settings(), "window-size", "(ii)", &width, &height);
  /* The size may be from a larger screen. */
  GListModel *monitors = gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(window)));
  GdkRectangle largest = {0};
  for (guint i = 0; i < g_list_model_get_n_items(monitors); i++) {
    g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, i);
    GdkRectangle area;
    gdk_monitor_get_geometry(monitor, &area);
    largest = area.width > largest.width ? area : largest;
  }
  gtk_window_set_default_size(window, largest.width ? MIN(width, largest.width) : width,
                              largest.height ? MIN(height, largest.height) : height);
  if (settings() && g_settings_get_boolean(settings(), "window-maximized"))
    gtk_window_maximize(window);
}

void preferences_store_window(GtkWindow *window) {
  int width = 0, height = 0;
  gtk_window_get_default_size(window, &width, &height);
  if (!settings())
    return;
  g_settings_set(settings(), "window-size", "(ii)", width, height);
  g_settings_set_boolean(settings(), "window-maximized", gtk_window_is_maximized(window));
}

StyleChoice preferences_style(void) {
  g_autoptr(GVariant) chosen =
      settings() ? g_settings_get_user_value(settings(), "dark-style") : NULL;
  return !chosen ? STYLE_OF_DESKTOP : g_variant_get_boolean(chosen) ? STYLE_DARK : STYLE_LIGHT;
}

void preferences_store_style(StyleChoice style) {
  if (settings() && style == STYLE_OF_DESKTOP)
    g_settings_reset(settings(), "dark-style");
  else if (settings())
    g_settings_set_boolean(settings(), "dark-style", style == STYLE_DARK);
}

LastExport preferences_last_export(void) {
  LastExport last = {.width = 1920, .height = 1080, .dpi = 300};
  if (!settings())
    return last;
  g_autofree char *size = g_settings_get_string(settings(), "export-size");
  g_strlcpy(last.size, size, sizeof last.size);
  last.format = g_settings_get_uint(settings(), "export-format");
  last.width = g_settings_get_int(settings(), "export-width");
  last.height = g_settings_get_int(settings(), "export-height");
  last.dpi = g_settings_get_double(settings(), "export-dpi");
  last.margin = g_settings_get_double(settings(), "export-margin");
  return last;
}

void preferences_store_export(const LastExport *last) {
  if (!settings())
    return;
  g_settings_set_string(settings(), "export-size", last->size);
  g_settings_set_uint(settings(), "export-format", last->format);
  g_settings_set_int(settings(), "export-width", last->width);
  g_settings_set_int(settings(), "export-height", last->height);
  g_settings_set_double(settings(), "export-dpi", last->dpi);
  g_settings_set_double(settings(), "export-margin", last->margin);
}
