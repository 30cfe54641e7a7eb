/* Manners toward the desktop, under X11 and Wayland. */
#include "user.h"

#include "scene/presets.h"

#include <signal.h>

static void visit(const char *action, const char *dialog) {
  WAIT_FOR(gtk_window_is_active(GTK_WINDOW(window)));
  g_assert_true(gtk_widget_activate_action(GTK_WIDGET(window), action, NULL));
  WAIT_FOR(gtk_window_is_active(GTK_WINDOW(find(dialog))));
  xdotool("key Escape");
  WAIT_FOR(!lookup(dialog));
}

static void test_menu_and_dialogs(void) {
  open_window("iterations=1000");
  xdotool("key F10");
  find("GtkPopoverMenu");
  xdotool("key Escape");
  visit("app.about", "GtkAboutDialog");
  visit("win.show-help-overlay", "GtkShortcutsWindow");
  /* The program finds the manual from where it is, which is not where this test is. */
  play_viewer("text/html");
  g_autoptr(GSubprocess) stipple = start_stipple("--iterations 1000");
  WAIT_FOR(!gtk_window_is_active(GTK_WINDOW(window)));
  g_autofree char *opened = g_build_filename(g_get_home_dir(), "opened", NULL);
  WAIT_FOR((xdotool("key F1"), file_has(opened, "manual.html")));
  g_subprocess_send_signal(stipple, SIGTERM);
  g_assert_true(g_subprocess_wait_check(stipple, NULL, NULL));
  shell("grep -q '<img' \"$(head -n 1 ~/opened)\"");
  resize_window(950, 610);
  close_last_window();
  MainWindow *next = main_window_new(GTK_APPLICATION(g_application_get_default()), NULL, NULL);
  int width = 0, height = 0;
  gtk_window_get_default_size(GTK_WINDOW(next), &width, &height);
  g_assert_cmpfloat_with_epsilon(width, 950, 12);
  g_assert_cmpfloat_with_epsilon(height, 610, 12);
  gtk_window_destroy(GTK_WINDOW(next));
}

static void test_every_preset_fits_a_small_screen(void) {
  open_window("iterations=1000");
  GtkWidget *side = gtk_widget_get_parent(find("sidebar"));
  const int sidebar_width = gtk_widget_get_allocated_width(side);
  for (const Preset *preset = presets; preset->name; preset++) {
    g_autoptr(Scene) each = preset_scene(preset);
    document_open(document(), each);
    int width = 0;
    gtk_widget_measure(side, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    g_assert_cmpint(width, ==, sidebar_width);
    GtkRequisition least;
    gtk_widget_get_preferred_size(GTK_WIDGET(window), &least, NULL);
    g_assert_true(least.width <= 1024 && least.height <= 600);
  }
  close_last_window();
}

static void test_check_label_has_the_row(void) {
  open_window("corners=4|forbid-last=1|after-repeat=true|iterations=1000");
  GtkLabel *label = GTK_LABEL(gtk_widget_get_last_child(find("after-repeat")));
  g_assert_cmpint(pango_layout_get_line_count(gtk_label_get_layout(label)), ==, 1);
  close_last_window();
}

/* Below the header bar, and with room for the item that only sometimes shows. */
static void test_menu_fits_a_small_screen(void) {
  open_window("iterations=1000");
  xdotool("key F10");
  GtkWidget *content = gtk_popover_get_child(GTK_POPOVER(find("GtkPopoverMenu")));
  GtkRequisition natural;
  gtk_widget_get_preferred_size(content, NULL, &natural);
  g_assert_cmpint(natural.height, >, 300);
  g_assert_cmpint(gtk_widget_get_height(gtk_window_get_titlebar(GTK_WINDOW(window))) +
                      natural.height + gtk_widget_get_height(find("GtkModelButton")),
                  <, 600);
  xdotool("key Escape");
  WAIT_FOR(!lookup("GtkPopoverMenu"));
  close_last_window();
}

/* Plays the desktop's notification server. */
static GDBusMessage *note_notification(GDBusConnection *bus, GDBusMessage *message,
                                       gboolean is_incoming, gpointer text) {
  if (!is_incoming || g_strcmp0(g_dbus_message_get_member(message), "Notify") != 0)
    return message;
  g_autoptr(GDBusMessage) call = message, reply = g_dbus_message_new_method_reply(call);
  g_dbus_message_set_body(reply, g_variant_new("(u)", 1));
  g_dbus_connection_send_message(bus, reply, 0, NULL, NULL);
  *(char *_Atomic *)text = g_variant_print(g_dbus_message_get_body(call), FALSE);
  return NULL;
}

static void test_notification(void) {
  static char *_Atomic text;
  GDBusConnection *bus = g_application_get_dbus_connection(g_application_get_default());
  g_dbus_connection_add_filter(bus, note_notification, (gpointer)&text, NULL);
  g_bus_own_name_on_connection(bus, "org.freedesktop.Notifications", 0, NULL, NULL, NULL, NULL);
  open_window("iterations=endless|title=Patience");
  WAIT_FOR(frame()->is_long);
  GtkWindow *other = GTK_WINDOW(gtk_window_new());
  gtk_window_present(other);
  WAIT_FOR(!gtk_window_is_active(GTK_WINDOW(window)));
  g_autofree char *goal = g_strdup_printf("%.0f", (double)frame()->position + 2 * frame()->rate);
  document_set(document(), "iterations", goal, NULL);
  WAIT_FOR(text);
  assert_has(text, "The run is finished|Patience");
  gtk_window_destroy(other);
  close_last_window();
}

/* Plays the desktop's settings portal. */
static GDBusMessage *answer_for_portal(GDBusConnection *bus, GDBusMessage *message,
                                       gboolean is_incoming, gpointer scheme) {
  if (!is_incoming || g_strcmp0(g_dbus_message_get_member(message), "Read") != 0)
    return message;
  g_autoptr(GDBusMessage) call = message, reply = g_dbus_message_new_method_reply(call);
  g_dbus_message_set_body(reply,
                          g_variant_new_parsed("(<<%u>>,)", (guint32) * (atomic_int *)scheme));
  g_dbus_connection_send_message(bus, reply, 0, NULL, NULL);
  return NULL;
}

static void announce_scheme(GDBusConnection *bus, guint32 scheme) {
  g_dbus_connection_emit_signal(
      bus, NULL, "/org/freedesktop/portal/desktop", "org.freedesktop.portal.Settings",
      "SettingChanged",
      g_variant_new_parsed("('org.freedesktop.appearance', 'color-scheme', <%u>)", scheme), NULL);
}

/* Of the screen at the left edge, where a window of ours has its sidebar. */
static gboolean has_style(gboolean is_dark) {
  g_autoptr(cairo_surface_t) screen = screenshot_of_screen();
  const guint32 green = color_seen(screen, (Point){10, 450}) >> 8 & 0xff;
  return is_dark ? green > 0x10 && green < 0x50 : green > 0xd0;
}

static void wait_for_style(gboolean is_dark) {
  for (const gint64 began = g_get_monotonic_time(); !has_style(is_dark);)
    keep_waiting(began, is_dark ? "a dark window" : "a light window");
}

/* It fills the screen, and keeps its settings in a file. */
static GSubprocess *start_maximized(const char *settings) {
  shell("mkdir -p ~/.config/glib-2.0/settings; printf "
        "'[org/stipple/Stipple]\\nwindow-maximized=true\\n%s\\n' "
        ">~/.config/glib-2.0/settings/keyfile",
        settings);
  g_setenv("GSETTINGS_BACKEND", "keyfile", TRUE);
  GSubprocess *stipple = start_stipple("--iterations 1000");
  g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
  return stipple;
}

static void end(GSubprocess *stipple) {
  g_subprocess_send_signal(stipple, SIGTERM);
  g_assert_true(g_subprocess_wait_check(stipple, NULL, NULL));
  g_object_unref(stipple);
}

static void test_dark_style(void) {
  enum { NO_PREFERENCE, DARK, LIGHT };
  static atomic_int scheme = DARK;
  GDBusConnection *bus = g_application_get_dbus_connection(g_application_get_default());
  const guint filter =
      g_dbus_connection_add_filter(bus, answer_for_portal, (gpointer)&scheme, NULL);
  const guint name = g_bus_own_name_on_connection(bus, "org.freedesktop.portal.Desktop", 0, NULL,
                                                  NULL, NULL, NULL);
  pass_time(100);
  GSubprocess *stipple = start_maximized("");
  wait_for_style(TRUE);
  announce_scheme(bus, NO_PREFERENCE);
  wait_for_style(FALSE);
  announce_scheme(bus, DARK);
  wait_for_style(TRUE);
  end(stipple);
  shell("! grep dark-style ~/.config/glib-2.0/settings/keyfile");

  /* The user's own choice goes before the desktop's. */
  stipple = start_maximized("dark-style=false");
  wait_for_style(FALSE);
  pass_time(500);
  g_assert_true(has_style(FALSE));
  end(stipple);
  scheme = LIGHT;
  stipple = start_maximized("dark-style=true");
  wait_for_style(TRUE);
  end(stipple);
  g_bus_unown_name(name);
  g_dbus_connection_remove_filter(bus, filter);

  /* Without a portal, GTK's own file speaks for the desktop. */
  shell("mkdir -p ~/.config/gtk-4.0; printf '[Settings]\\n%s\\n' >~/.config/gtk-4.0/settings.ini",
        gtk_get_minor_version() < 20 ? "gtk-application-prefer-dark-theme=true"
                                     : "gtk-interface-color-scheme=dark");
  stipple = start_maximized("");
  wait_for_style(TRUE);
  end(stipple);
  stipple = start_maximized("dark-style=false");
  wait_for_style(FALSE);
  end(stipple);
  shell("rm -r ~/.config/gtk-4.0 ~/.config/glib-2.0 ~/.local/state/stipple");
}

/* The browser is a snap, and tells what it was given. */
static void test_programs_that_we_open(void) {
  shell("mkdir -p ~/.local/share/applications ~/.config\n"
        "printf '#!/bin/sh\\nenv >~/inherited; echo \"$1\" >~/given\\n' >~/browse; chmod +x "
        "~/browse\n"
        "printf '[Desktop Entry]\\nType=Application\\nName=Snap\\nExec=%%s/browse %%%%f\\n"
        "X-SnapInstanceName=fox\\n' ~ >~/.local/share/applications/fox.desktop\n"
        "printf '[Default Applications]\\ntext/html=fox.desktop\\n' >~/.config/mimeapps.list");
  GSubprocess *stipple = start_stipple("--iterations 1000");
  g_autofree char *given = g_build_filename(g_get_home_dir(), "given", NULL);
  WAIT_FOR((xdotool("key F1"), file_has(given, "/snap/fox/common/")));
  end(stipple);
  shell("grep -q '<img' \"$(cat ~/given)\"; grep -q ^DISPLAY= ~/inherited\n"
        "! grep -E '^(GSK_RENDERER|GDK_DEBUG|GDK_DISABLE)=' ~/inherited >&2\n"
        "rm -r ~/.config/mimeapps.list ~/.local/state/stipple");
}

static void end_quietly(GSubprocess *process) {
  g_subprocess_send_signal(process, SIGTERM);
  g_assert_true(g_subprocess_wait_check(process, NULL, NULL));
  shell("! grep -E 'WARNING|CRITICAL' log");
}

static void test_wayland(void) {
  if (!have_program("weston"))
    return;
  g_autoptr(GSubprocess) weston = g_subprocess_new(
      G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, "setpriv", "--pdeathsig=TERM", "weston",
      "--backend=headless-backend.so", "--socket=stipple", "--width=1400", "--height=900", NULL);
  g_autofree char *socket = g_build_filename(g_get_home_dir(), "stipple", NULL);
  WAIT_FOR(g_file_test(socket, G_FILE_TEST_EXISTS));
  g_autoptr(GSubprocess) stipple = g_subprocess_new(
      0, NULL, "sh", "-c",
      "GDK_BACKEND=wayland WAYLAND_DISPLAY=stipple WAYLAND_DEBUG=client exec stipple "
      "--preset carpet --slideshow 2>log",
      NULL);
  WAIT_FOR(file_has("log", "set_title(\"Sierpinski carpet\")") &&
           file_has("log", "set_fullscreen") && file_has("log", ".attach(wl_buffer"));
  pass_time(1000);
  end_quietly(stipple);
  g_subprocess_send_signal(weston, SIGTERM);
  g_subprocess_wait(weston, NULL, NULL);
}

TEST_TOPIC("desktop") {
  add_test("/desktop/menu-and-dialogs", test_menu_and_dialogs);
  add_test("/desktop/small-screen", test_every_preset_fits_a_small_screen);
  add_test("/desktop/small-screen-menu", test_menu_fits_a_small_screen);
  add_test("/desktop/check-label", test_check_label_has_the_row);
  add_test("/desktop/notification", test_notification);
  add_test("/desktop/dark-style", test_dark_style);
  add_test("/desktop/programs-that-we-open", test_programs_that_we_open);
  add_test("/desktop/wayland", test_wayland);
}
