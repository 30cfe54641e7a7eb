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
  add_test("/desktop/notification", test_notification);
  add_test("/desktop/wayland", test_wayland);
}
