#include "ui/widgets/dark-style.h"

#include "ui/widgets/preferences.h"

#define PORTAL_NAME "org.freedesktop.portal.Desktop"
#define PORTAL_PATH "/org/freedesktop/portal/desktop"
#define PORTAL_INTERFACE "org.freedesktop.portal.Settings"
#define APPEARANCE "org.freedesktop.appearance"
#define SCHEME_KEY "color-scheme"

/* The values of that key. */
typedef enum { PORTAL_NO_PREFERENCE, PORTAL_DARK, PORTAL_LIGHT } PortalScheme;

/* GTK's setting from 4.20 on, and the values of GtkInterfaceColorScheme. */
#define SCHEME_PROPERTY "gtk-interface-color-scheme"
enum { GTK_SCHEME_DARK = 2, GTK_SCHEME_LIGHT = 3 };

/* There is one for the process, as there is one GtkSettings. */
static struct {
  GSimpleAction *action;
  StyleChoice choice;
  PortalScheme portal;
  gboolean is_dark_in_gtk; /* before we set it: by settings.ini, say */
} style;

static gboolean gtk_has_scheme(void) {
  return g_object_class_find_property(G_OBJECT_GET_CLASS(gtk_settings_get_default()),
                                      SCHEME_PROPERTY) != NULL;
}

static gboolean is_desktop_dark(void) {
  return style.portal == PORTAL_NO_PREFERENCE ? style.is_dark_in_gtk : style.portal == PORTAL_DARK;
}

static void apply(void) {
  const gboolean is_dark =
      style.choice == STYLE_OF_DESKTOP ? is_desktop_dark() : style.choice == STYLE_DARK;
  g_object_set(gtk_settings_get_default(), "gtk-application-prefer-dark-theme", is_dark, NULL);
  if (gtk_has_scheme())
    g_object_set(gtk_settings_get_default(), SCHEME_PROPERTY,
                 is_dark ? GTK_SCHEME_DARK : GTK_SCHEME_LIGHT, NULL);
  g_simple_action_set_state(style.action, g_variant_new_boolean(is_dark));
}

/* Whoever goes back to the desktop's style follows the desktop again. */
static void choose(GSimpleAction *action G_GNUC_UNUSED, GVariant *state) {
  const gboolean is_dark = g_variant_get_boolean(state);
  style.choice = is_dark == is_desktop_dark() ? STYLE_OF_DESKTOP
                 : is_dark                    ? STYLE_DARK
                                              : STYLE_LIGHT;
  preferences_store_style(style.choice);
  apply();
}

/* The portal wraps a value in one variant or in two. */
static void take_scheme(GVariant *wrapped) {
  g_autoptr(GVariant) value = g_variant_ref(wrapped);
  while (g_variant_is_of_type(value, G_VARIANT_TYPE_VARIANT)) {
    g_autoptr(GVariant) outer = value;
    value = g_variant_get_variant(outer);
  }
  if (!g_variant_is_of_type(value, G_VARIANT_TYPE_UINT32))
    return;
  const guint32 scheme = g_variant_get_uint32(value);
  /* What GTK began with may have been the portal's own preference, which must not outlast it. */
  if (scheme == PORTAL_DARK)
    style.is_dark_in_gtk = FALSE;
  style.portal = scheme <= PORTAL_LIGHT ? (PortalScheme)scheme : PORTAL_NO_PREFERENCE;
  apply();
}

static void take_answer(GObject *bus, GAsyncResult *result, gpointer data G_GNUC_UNUSED) {
  g_autoptr(GVariant) answer = g_dbus_connection_call_finish(G_DBUS_CONNECTION(bus), result, NULL);
  g_autoptr(GVariant) value = answer ? g_variant_get_child_value(answer, 0) : NULL;
  if (value)
    take_scheme(value);
}

static void take_change(GDBusConnection *bus G_GNUC_UNUSED, const char *sender G_GNUC_UNUSED,
                        const char *path G_GNUC_UNUSED, const char *interface G_GNUC_UNUSED,
                        const char *signal G_GNUC_UNUSED, GVariant *change,
                        gpointer data G_GNUC_UNUSED) {
  if (!g_variant_is_of_type(change, G_VARIANT_TYPE("(ssv)")))
    return;
  const char *key = NULL;
  g_autoptr(GVariant) value = NULL;
  g_variant_get(change, "(&s&sv)", NULL, &key, &value);
  if (strcmp(key, SCHEME_KEY) == 0)
    take_scheme(value);
}

/* It does not wait, since a portal that fails to start can take half a minute to say so. */
static void follow_portal(GDBusConnection *bus) {
  g_dbus_connection_signal_subscribe(bus, PORTAL_NAME, PORTAL_INTERFACE, "SettingChanged",
                                     PORTAL_PATH, APPEARANCE, G_DBUS_SIGNAL_FLAGS_NONE, take_change,
                                     NULL, NULL);
  g_dbus_connection_call(bus, PORTAL_NAME, PORTAL_PATH, PORTAL_INTERFACE, "Read",
                         g_variant_new("(ss)", APPEARANCE, SCHEME_KEY), G_VARIANT_TYPE("(v)"),
                         G_DBUS_CALL_FLAGS_NONE, -1, NULL, take_answer, NULL);
}

GAction *dark_style_action_new(GtkApplication *application) {
  int scheme = 0;
  g_object_get(gtk_settings_get_default(), "gtk-application-prefer-dark-theme",
               &style.is_dark_in_gtk, NULL);
  if (gtk_has_scheme())
    g_object_get(gtk_settings_get_default(), SCHEME_PROPERTY, &scheme, NULL);
  style.is_dark_in_gtk |= scheme == GTK_SCHEME_DARK;
  style.choice = preferences_style();
  style.action = g_simple_action_new_stateful("dark-style", NULL, g_variant_new_boolean(FALSE));
  g_signal_connect(style.action, "change-state", G_CALLBACK(choose), NULL);
  apply();
  GDBusConnection *bus = g_application_get_dbus_connection(G_APPLICATION(application));
  if (bus)
    follow_portal(bus);
  return G_ACTION(g_object_ref(style.action));
}
