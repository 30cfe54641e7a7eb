/* What a screen reader is told, and what the keyboard reaches. */
#include "user.h"

#include <atspi/atspi.h>
#include <signal.h>

static gboolean is_control(AtspiRole role) {
  static const AtspiRole roles[] = {
      ATSPI_ROLE_PUSH_BUTTON,  ATSPI_ROLE_TOGGLE_BUTTON, ATSPI_ROLE_CHECK_BOX, ATSPI_ROLE_SLIDER,
      ATSPI_ROLE_TEXT,         ATSPI_ROLE_ENTRY,         ATSPI_ROLE_COMBO_BOX, ATSPI_ROLE_IMAGE,
      ATSPI_ROLE_PROGRESS_BAR, ATSPI_ROLE_MENU_ITEM};
  for (gsize i = 0; i < G_N_ELEMENTS(roles); i++)
    if (role == roles[i])
      return TRUE;
  return FALSE;
}

/* NOLINTNEXTLINE(misc-no-recursion): it is a tree */
static void list_controls(AtspiAccessible *node, GString *list) {
  const AtspiRole role = atspi_accessible_get_role(node, NULL);
  g_autofree char *name = atspi_accessible_get_name(node, NULL);
  g_autofree char *role_name = atspi_role_get_name(role);
  AtspiStateSet *states = atspi_accessible_get_state_set(node);
  /* An image that takes no focus is an icon inside a control. */
  const gboolean counts =
      is_control(role) &&
      (role != ATSPI_ROLE_IMAGE || atspi_state_set_contains(states, ATSPI_STATE_FOCUSABLE));
  g_object_unref(states);
  if (counts)
    g_string_append_printf(list, "%s: %s\n", role_name, name);
  for (int i = 0; i < atspi_accessible_get_child_count(node, NULL); i++) {
    AtspiAccessible *child = atspi_accessible_get_child_at_index(node, i, NULL);
    if (child)
      list_controls(child, list);
    g_clear_object(&child);
  }
}

static gboolean read_controls(GString *list, const char *awaited) {
  pass_time(100);
  AtspiAccessible *desktop = atspi_get_desktop(0);
  g_string_truncate(list, 0);
  list_controls(desktop, list);
  g_object_unref(desktop);
  return strstr(list->str, awaited) != NULL;
}

/* Presses the first control of that name, as a screen reader's user does. */
/* NOLINTNEXTLINE(misc-no-recursion): it is a tree */
static gboolean press(AtspiAccessible *node, const char *wanted) {
  g_autofree char *name = atspi_accessible_get_name(node, NULL);
  AtspiAction *action =
      g_strcmp0(name, wanted) == 0 ? atspi_accessible_get_action_iface(node) : NULL;
  gboolean is_pressed = action && atspi_action_get_n_actions(action, NULL) > 0 &&
                        atspi_accessible_get_role(node, NULL) != ATSPI_ROLE_LABEL &&
                        atspi_action_do_action(action, 0, NULL);
  g_clear_object(&action);
  for (int i = 0; !is_pressed && i < atspi_accessible_get_child_count(node, NULL); i++) {
    AtspiAccessible *child = atspi_accessible_get_child_at_index(node, i, NULL);
    is_pressed = child && press(child, wanted);
    g_clear_object(&child);
  }
  return is_pressed;
}

typedef struct {
  const char *keys, *button; /* one of them */
  const char *awaited;
  const char *closing_key; /* of a popover, which would swallow the keys sent before it is gone */
} Visit;

static void check_names(const char *arguments, const Visit *visits) {
  g_autoptr(GSubprocess) stipple = start_stipple(arguments);
  g_autoptr(GString) list = g_string_new(NULL);
  WAIT_FOR(read_controls(list, "image: Picture\n"));
  for (const Visit *visit = visits; visit->awaited; visit++) {
    AtspiAccessible *desktop = atspi_get_desktop(0);
    if (visit->keys)
      xdotool("key %s", visit->keys);
    else if (!press(desktop, visit->button))
      g_error("there is no button %s:\n%s", visit->button, list->str);
    g_object_unref(desktop);
    for (const gint64 began = g_get_monotonic_time(); !read_controls(list, visit->awaited);)
      keep_waiting(began, visit->awaited);
    if (g_regex_match_simple(": *(Gtk.*|(.+) \\2)?$", list->str, G_REGEX_MULTILINE, 0))
      g_error("a control has no true name:\n%s", list->str);
    if (visit->closing_key) {
      xdotool("key %s", visit->closing_key);
      WAIT_FOR(!read_controls(list, visit->awaited));
    }
  }
  g_subprocess_send_signal(stipple, SIGTERM);
  g_assert_true(g_subprocess_wait_check(stipple, NULL, NULL));
}

/* The reader's own library complains that GTK 4 has no cache for it. */
static gboolean is_fatal(const char *domain, GLogLevelFlags level G_GNUC_UNUSED,
                         const char *message G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED) {
  return g_strcmp0(domain, "dbind") != 0;
}

static void test_names(void) {
  g_test_log_set_fatal_handler(is_fatal, NULL);
  g_log_set_handler("dbind", G_LOG_LEVEL_WARNING | G_LOG_FLAG_FATAL, g_log_default_handler, NULL);
  g_unsetenv("GTK_A11Y");
  g_assert_cmpint(atspi_init(), ==, 0);
  check_names("--iterations 1000",
              (const Visit[]){{.button = "More settings", "slider: Corner 3\n"},
                              {.button = "System", ": Hopalong\n", "Escape"},
                              {"F2", .awaited = ": Name of the scene\n", "Escape"},
                              {"F10", .awaited = "menu item: Save Scene\n", "Escape"},
                              {"ctrl+period ctrl+d ctrl+g", .awaited = ": Rename “Chaos game”\n"},
                              {0}});
  check_names("--iterations 1000 --system ikeda",
              (const Visit[]){{.button = "Look", "image: Gradient\n"},
                              {.button = "Pick: Color 1", "slider: Opacity\n"},
                              {.button = "More look settings", "slider: Gamma\n"},
                              {.button = "Keep This Palette", ": Name of the palette\n", "Return"},
                              {"ctrl+m", .awaited = ": As Picture\n"},
                              {.button = "Palette", ": Remove the Palette “My colors”\n"},
                              {0}});
  check_names("--iterations 1000 --system automaton",
              (const Visit[]){{"ctrl+e", .awaited = ": Dots per inch\n"}, {0}});
  check_names("--iterations 1000 --system ifs",
              (const Visit[]){{"ctrl+t", .awaited = ": Variation 8\n"}, {0}});
  shell("rm -r ~/.local/share/stipple");
}

/* NOLINTNEXTLINE(misc-no-recursion): it is a tree */
static void assert_reached(GtkWidget *widget, GHashTable *reached) {
  if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget) ||
      GTK_IS_WINDOW_CONTROLS(widget) || GTK_IS_SCROLLBAR(widget) ||
      gtk_widget_has_css_class(widget, "track-tool")) /* the slider has keys for these */
    return;
  const gboolean is_control = GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) ||
                              GTK_IS_SCALE(widget) || GTK_IS_TEXT(widget) ||
                              (GTK_IS_DRAWING_AREA(widget) && gtk_widget_get_focusable(widget));
  if (is_control && !g_hash_table_contains(reached, widget))
    g_error("Tab does not reach %s", gtk_widget_get_name(widget));
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    assert_reached(child, reached);
}

static void assert_all_reached(GtkWidget *inside) {
  pass_time(100);
  g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
  for (int presses = 0; presses < 200; presses++) {
    g_signal_emit_by_name(gtk_widget_get_native(inside), "move-focus", GTK_DIR_TAB_FORWARD);
    g_hash_table_add(reached, gtk_window_get_focus(GTK_WINDOW(window)));
  }
  assert_reached(inside, reached);
}

static void assert_popover_reached(const char *button) {
  click(button);
  assert_all_reached(GTK_WIDGET(gtk_menu_button_get_popover(GTK_MENU_BUTTON(find(button)))));
  xdotool("key Escape");
}

static void test_tab_reaches_everything(void) {
  open_window("iterations=1000");
  for (int i = 3; i >= 0; i--) {
    document_switch_system(document(), systems[i]);
    WAIT_FOR(is_finished());
    gtk_expander_set_expanded(GTK_EXPANDER(find("more-system")), TRUE);
    assert_all_reached(GTK_WIDGET(window));
  }
  assert_popover_reached("system");
  assert_popover_reached("rename");
  click("look-tab");
  assert_popover_reached("palette");
  assert_popover_reached("keep-palette");
  click("color-swatch");
  click("background-swatch");
  gtk_expander_set_expanded(GTK_EXPANDER(find("more-look")), TRUE);
  assert_all_reached(GTK_WIDGET(window));
  static const char *const places[] = {"view-tab", "step", "export"};
  for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
    click(places[i]);
    assert_all_reached(GTK_WIDGET(window));
  }
  close_last_window();
}

TEST_TOPIC("access") {
  add_test("/access/tab-reaches-everything", test_tab_reaches_everything);
  add_test("/access/names", test_names);
}
