/* What a screen reader is told, and what the keyboard reaches. */
#include "user.h"

#include <atspi/atspi.h>
#include <signal.h>

static gboolean is_control(AtspiRole role) {
  static const AtspiRole roles[] = {
      ATSPI_ROLE_PUSH_BUTTON, ATSPI_ROLE_TOGGLE_BUTTON, ATSPI_ROLE_CHECK_BOX,
      ATSPI_ROLE_SLIDER,      ATSPI_ROLE_TEXT,          ATSPI_ROLE_ENTRY,
      ATSPI_ROLE_COMBO_BOX,   ATSPI_ROLE_IMAGE,         ATSPI_ROLE_PROGRESS_BAR};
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
  pass_time(300);
  AtspiAccessible *desktop = atspi_get_desktop(0);
  g_string_truncate(list, 0);
  list_controls(desktop, list);
  g_object_unref(desktop);
  return strstr(list->str, awaited) != NULL;
}

static void check_names(const char *arguments, const char *keys, const char *awaited) {
  g_autoptr(GSubprocess) stipple = start_stipple(arguments);
  g_autoptr(GString) list = g_string_new(NULL);
  WAIT_FOR(read_controls(list, "image: Picture\n"));
  if (keys)
    xdotool("key %s", keys);
  WAIT_FOR(read_controls(list, awaited));
  if (g_regex_match_simple(": *(Gtk.*|(.+) \\2)?$", list->str, G_REGEX_MULTILINE, 0))
    g_error("a control has no true name:\n%s", list->str);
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
  check_names("--iterations 1000", NULL, "slider: Multiplier\n");
  check_names("--iterations 1000 --system automaton", "ctrl+e", ": Dots per inch\n");
  check_names("--iterations 1000 --system ifs", "ctrl+t", ": Variation 8\n");
  check_names("--iterations 1000 --system ikeda", "ctrl+m", ": As Picture\n");
  check_names("--iterations 1000 --system quadratic", "ctrl+g", ": Pentaflake\n");
}

/* NOLINTNEXTLINE(misc-no-recursion): it is a tree */
static void assert_reached(GtkWidget *widget, GHashTable *reached) {
  if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget) ||
      GTK_IS_WINDOW_CONTROLS(widget) || GTK_IS_SCROLLBAR(widget) ||
      gtk_widget_has_css_class(widget, "track-tool")) /* the slider has keys for these */
    return;
  const gboolean is_control = GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) ||
                              GTK_IS_SCALE(widget) || GTK_IS_TEXT(widget) || widget == area();
  if (is_control && !g_hash_table_contains(reached, widget))
    g_error("Tab does not reach %s", gtk_widget_get_name(widget));
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    assert_reached(child, reached);
}

static void test_tab_reaches_everything(void) {
  static const char *const folds[] = {"more-system", "more-run", "more-look", "more-view"};
  open_window("iterations=1000");
  for (int i = 0; i < 4; i++) {
    document_switch_system(document(), systems[i]);
    WAIT_FOR(is_finished());
    for (gsize j = 0; j < G_N_ELEMENTS(folds); j++)
      if (lookup(folds[j]))
        gtk_expander_set_expanded(GTK_EXPANDER(lookup(folds[j])), TRUE);
    pass_time(100);
    g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
    for (int presses = 0; presses < 200; presses++) {
      g_signal_emit_by_name(window, "move-focus", GTK_DIR_TAB_FORWARD);
      g_hash_table_add(reached, gtk_window_get_focus(GTK_WINDOW(window)));
    }
    assert_reached(GTK_WIDGET(window), reached);
  }
  close_last_window();
}

int main(int argc, char **argv) {
  user_init(&argc, &argv);
  add_test("/access/tab-reaches-everything", test_tab_reaches_everything);
  add_test("/access/names", test_names);
  return g_test_run();
}
