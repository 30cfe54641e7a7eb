/* Works whatever is on the screen, at random and without waiting for results, as a toddler would.
 * The sanitizers and GTK's warnings watch the way. In the end the window must still draw a true
 * picture. STRESS_SEED and STRESS_MOVES give other runs; a failure names its last moves. */
#include "user.h"

#include "base/random.h"
#include "scene/presets.h"

static Random chance;

static int below(gsize n) {
  return random_below(&chance, (int)n);
}

#define ONE_OF(array) ((array)[below(G_N_ELEMENTS(array))])

static const char *const texts[] = {
    "0",
    "1",
    "2",
    "3",
    "7",
    "-1",
    "0.5",
    "1e9",
    "nan",
    "",
    "auto",
    "1/3",
    "64",
    "300k",
    "#f80",
    "é <&",
    "fern",
    "AMTMNQQXUYGA",
    "x' = 1 - a x^2 + y; y' = 0.3 x; a = 1.4",
    "dx/dt = -y - z; dy/dt = x + b y; dz/dt = b + z (x - 5.7); b = 0.2",
    "x' = sin(",
    ".5 0 0 .5 0 0\n.5 0 0 .5 .5 0\n.5 0 0 .5 0 .5",
    "red;teal;gold"};

static const char *const keys[] = {"Left",   "Right", "Up",     "Down",      "Tab",        "Escape",
                                   "Return", "space", "Delete", "plus",      "minus",      "a",
                                   "n",      "p",     "1",      "ctrl+Left", "shift+Right"};

static gboolean has_type(GtkWidget *widget, const char *name) {
  return strcmp(G_OBJECT_TYPE_NAME(widget), name) == 0;
}

/* These end the test, or bring up what is not ours to test. */
static gboolean is_off_limits(GtkWidget *widget) {
  const char *action =
      GTK_IS_ACTIONABLE(widget) ? gtk_actionable_get_action_name(GTK_ACTIONABLE(widget)) : NULL;
  g_autofree char *text = NULL;
  if (has_type(widget, "GtkModelButton"))
    g_object_get(widget, "text", &text, NULL);
  static const char *const items[] = {"Quit",       "Manual",    "About",
                                      "New Window", "Shortcuts", "Close Window"};
  g_autofree char *plain = NULL;
  if (text)
    pango_parse_markup(text, -1, '_', NULL, &plain, NULL, NULL);
  for (gsize i = 0; plain && i < G_N_ELEMENTS(items); i++)
    if (strstr(plain, items[i]))
      return TRUE;
  return GTK_IS_WINDOW_CONTROLS(widget) || (action && g_str_has_prefix(action, "app."));
}

static gboolean can_be_worked(GtkWidget *widget) {
  return GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) || GTK_IS_SCALE(widget) ||
         GTK_IS_TEXT(widget) || GTK_IS_TEXT_VIEW(widget) || GTK_IS_DROP_DOWN(widget) ||
         GTK_IS_EXPANDER(widget) || has_type(widget, "GtkModelButton") ||
         (GTK_IS_DRAWING_AREA(widget) && gtk_widget_get_can_target(widget));
}

/* NOLINTNEXTLINE(misc-no-recursion): widgets are a tree */
static void gather(GtkWidget *widget, GPtrArray *found, GtkWidget **popover) {
  if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget) || is_off_limits(widget))
    return;
  if (GTK_IS_POPOVER(widget))
    *popover = widget;
  if (can_be_worked(widget))
    g_ptr_array_add(found, widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !GTK_IS_DROP_DOWN(widget);
       child = gtk_widget_get_next_sibling(child))
    gather(child, found, popover);
}

/* A dialog or the slideshow, or else the window itself. */
static GtkWidget *front_window(void) {
  GListModel *windows = gtk_window_get_toplevels();
  for (guint i = g_list_model_get_n_items(windows); i-- > 0;) {
    g_autoptr(GtkWidget) each = g_list_model_get_item(windows, i);
    if (gtk_widget_get_visible(each) && each != GTK_WIDGET(window))
      return each;
  }
  return GTK_WIDGET(window);
}

static Point place_in(GtkWidget *widget) {
  return (Point){random_between(&chance, 0, gtk_widget_get_width(widget)),
                 random_between(&chance, 0, gtk_widget_get_height(widget))};
}

/* Only real input reaches gestures. The place may be scrolled out of sight, and so be another's. */
static void use_pointer(GtkWidget *widget) {
  const Point at = place_in(widget);
  double x = 0, y = 0;
  if (!gtk_widget_translate_coordinates(widget, GTK_WIDGET(window), at.x, at.y, &x, &y) ||
      gtk_widget_pick(GTK_WIDGET(window), x, y, GTK_PICK_DEFAULT) != widget)
    return;
  point_at(widget, at);
  static const char *const buttons[] = {"click 1", "click --repeat 2 --delay 20 1", "click 3",
                                        "click 4", "click 5"};
  if (below(2)) {
    xdotool("%s", ONE_OF(buttons));
    return;
  }
  xdotool("mousedown 1 mousemove_relative -- %d %d", below(61) - 30, below(61) - 30);
  xdotool("%s mousemove_relative -- %d %d mouseup 1", below(4) ? "" : "key ctrl+z", below(61) - 30,
          below(61) - 30);
}

static void type_in(GtkWidget *widget) {
  const char *text = ONE_OF(texts);
  gtk_widget_grab_focus(widget);
  if (GTK_IS_TEXT_VIEW(widget)) {
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(widget)), text, -1);
    return;
  }
  gtk_editable_set_text(GTK_EDITABLE(widget), text);
  /* Otherwise it is left half typed. */
  if (below(4))
    g_signal_emit_by_name(widget, "activate");
}

static void work(GtkWidget *widget) {
  G_GNUC_UNUSED g_autoptr(GtkWidget) kept = g_object_ref(widget);
  g_test_message("%s %s", G_OBJECT_TYPE_NAME(widget), gtk_widget_get_name(widget));
  if (GTK_IS_DRAWING_AREA(widget)) {
    use_pointer(widget);
  } else if (GTK_IS_TEXT(widget) || GTK_IS_TEXT_VIEW(widget)) {
    type_in(widget);
  } else if (GTK_IS_SCALE(widget)) {
    GtkAdjustment *ends = gtk_range_get_adjustment(GTK_RANGE(widget));
    g_signal_emit_by_name(
        widget, "change-value", GTK_SCROLL_JUMP,
        random_between(&chance, gtk_adjustment_get_lower(ends), gtk_adjustment_get_upper(ends)),
        &(gboolean){0});
  } else if (GTK_IS_DROP_DOWN(widget)) {
    GListModel *choices = gtk_drop_down_get_model(GTK_DROP_DOWN(widget));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(widget),
                               below(MAX(g_list_model_get_n_items(choices), 1)));
  } else if (GTK_IS_BUTTON(widget) || has_type(widget, "GtkModelButton")) {
    g_signal_emit_by_name(widget, "clicked");
  } else {
    gtk_widget_activate(widget);
  }
}

/* As its key would. */
static void run_an_action(void) {
  GActionGroup *actions = G_ACTION_GROUP(window);
  g_auto(GStrv) names = g_action_group_list_actions(actions);
  const char *name = names[below(g_strv_length(names))];
  if (g_action_group_get_action_parameter_type(actions, name) ||
      strcmp(name, "show-help-overlay") == 0)
    return;
  g_test_message("win.%s", name);
  g_action_group_activate_action(actions, name, NULL);
}

static void open_a_preset(void) {
  int n = 0;
  while (presets[n].name)
    n++;
  const Preset *preset = &presets[below(n)];
  g_test_message("preset %s", preset->name);
  g_autoptr(Scene) chosen = preset_scene(preset);
  document_open(document(), chosen);
}

static void answer_chooser(GtkWidget *dialog) {
  static int n_files;
  const gboolean saves =
      gtk_file_chooser_get_action(GTK_FILE_CHOOSER(dialog)) == GTK_FILE_CHOOSER_ACTION_SAVE;
  g_autofree char *name = saves ? g_strdup_printf("file-%d", ++n_files) : g_strdup("start.png");
  g_test_message("file %s", name);
  answer_file_dialog(name);
  WAIT_FOR(!lookup("GtkFileChooserDialog"));
}

static void make_a_move(void) {
  GtkWidget *front = front_window(), *popover = NULL;
  if (GTK_IS_FILE_CHOOSER_DIALOG(front)) {
    answer_chooser(front);
    return;
  }
  g_autoptr(GPtrArray) widgets = g_ptr_array_new();
  gather(front, widgets, &popover);
  if (popover) {
    g_ptr_array_set_size(widgets, 0);
    gather(popover, widgets, &popover);
  }
  const gboolean is_free = front == GTK_WIDGET(window) && !popover;
  const int kind = below(100);
  if (popover && (kind < 25 || widgets->len == 0)) {
    gtk_popover_popdown(GTK_POPOVER(popover));
  } else if (!is_free && !popover && !GTK_IS_DIALOG(front)) {
    gtk_window_close(GTK_WINDOW(front));
  } else if (is_free && kind < 4) {
    open_a_preset();
  } else if (is_free && kind < 22) {
    run_an_action();
  } else if (is_free && kind < 25) {
    g_action_group_activate_action(G_ACTION_GROUP(window), "paste-text",
                                   g_variant_new_string(ONE_OF(texts)));
  } else if (is_free && kind < 31 && gtk_widget_grab_focus(area())) {
    const char *key = ONE_OF(keys);
    g_test_message("key %s", key);
    xdotool("key %s", key);
  } else if (is_free && kind < 38 && gtk_widget_get_mapped(area())) {
    work(area());
  } else if (widgets->len > 0) {
    work(widgets->pdata[below(widgets->len)]);
  }
}

static void make_moves(int n) {
  static const int pauses[] = {0, 0, 0, 1, 5, 20, 60};
  for (int i = 0; i < n; i++) {
    make_a_move();
    pass_time(ONE_OF(pauses));
  }
}

/* With whatever is still under way. */
static void close_abruptly(void) {
  if (GTK_IS_FILE_CHOOSER_DIALOG(front_window()))
    answer_chooser(front_window());
  /* No key closes a window while a popover has the input. */
  g_autoptr(GPtrArray) widgets = g_ptr_array_new();
  for (GtkWidget *popover = NULL; gather(GTK_WIDGET(window), widgets, &popover), popover;
       popover = NULL)
    gtk_popover_popdown(GTK_POPOVER(popover));
  g_test_message("closing");
  main_window_shut_down(window);
  gtk_window_destroy(GTK_WINDOW(window));
}

static int setting(const char *name, int usual) {
  return g_getenv(name) ? (int)g_ascii_strtoll(g_getenv(name), NULL, 10) : usual;
}

static void test_random_moves(void) {
  enum { MOVES_PER_WINDOW = 150 };
  chance = random_stream(setting("STRESS_SEED", 1), RANDOM_SEARCH, 0);
  play_viewer(
      "inode/directory image/png image/svg+xml application/pdf video/mp4 video/webm image/gif");
  shell("stipple render --preset jellyfish --size 64x48 --iterations 10k -o start.png");
  for (int left = setting("STRESS_MOVES", 450); left > 0; left -= MOVES_PER_WINDOW) {
    open_window(NULL);
    open_a_preset();
    make_moves(MIN(left, MOVES_PER_WINDOW));
    close_abruptly();
  }
  open_window("system=de-jong|iterations=2M");
  WAIT_FOR(is_finished());
  assert_picture_is_true();
  close_last_window();
}

TEST_TOPIC("stress") {
  add_test("/stress/random-moves", test_random_moves);
}
