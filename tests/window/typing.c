/* What is typed or pasted is taken, shown as it is, and not lost. */
#include "user.h"

static void begin_typing(const char *name, const char *text) {
  click(name);
  xdotool("key ctrl+a");
  xdotool("type %s", text);
}

static void test_actions_take_what_is_typed(void) {
  shell("stipple render --iterations 1M -o a.stipple");
  open_window("iterations=1000");
  opener_open_path(parts()->opener, "a.stipple");
  WAIT_FOR(shows("iterations=1M"));
  begin_typing("corners", "7");
  xdotool("key ctrl+s");
  WAIT_FOR(says("toast", "Saved"));
  begin_typing("corners", "abc");
  xdotool("key ctrl+s");
  pass_time(200);
  g_assert_true(says("toast", "Corners cannot be “abc”") &&
                gtk_widget_has_css_class(find("corners"), "error"));
  shell("grep -qx corners=7 a.stipple");
  click("favorite");
  pass_time(200);
  g_assert_true(says("toast", "“abc”"));
  type_into("corners", "6");
  g_assert_null(lookup("toast"));
  g_assert_false(gtk_widget_has_css_class(find("corners"), "error"));

  begin_typing("corners", "8");
  xdotool("key ctrl+e");
  begin_typing("export-width", "70000");
  click("export-accept");
  WAIT_FOR(says("export-problem", "“70000”") &&
           gtk_widget_has_css_class(find("export-width"), "error"));
  begin_typing("export-width", "200");
  click("export-accept");
  answer_file_dialog("eight.png");
  WAIT_FOR(says("toast", "eight.png") && gtk_window_is_active(GTK_WINDOW(window)));
  shell("stipple info eight.png | grep -qx corners=8");
  begin_typing("corners", "9");
  close_window();
  open_window(NULL);
  g_assert_true(shows("corners=9"));
  close_last_window();
}

static void test_long_numbers_show_whole(void) {
  static const char *const cases[][2] = {{"iterations", "1234567890"},
                                         {"twist", "-1.2345678901234e-07"}};
  open_window("iterations=1000");
  const int canvas_width = gtk_widget_get_width(area());
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    type_into(cases[i][0], cases[i][1]);
    for (int has_focus = 1; has_focus >= 0; has_focus--) {
      GtkEditable *field = GTK_EDITABLE(find(cases[i][0]));
      GtkWidget *inner = GTK_WIDGET(gtk_editable_get_delegate(field));
      g_autoptr(PangoLayout) layout =
          gtk_widget_create_pango_layout(inner, gtk_editable_get_text(field));
      int width = 0;
      pango_layout_get_pixel_size(layout, &width, NULL);
      g_assert_cmpint(width, <=, gtk_widget_get_width(inner));
      gtk_widget_grab_focus(area());
      pass_time(100);
    }
  }
  g_assert_cmpint(gtk_widget_get_width(area()), ==, canvas_width);
  close_last_window();
}

static void paste(const char *text) {
  write_text("copied", text);
  run_beside("xclip -selection clipboard <copied >/dev/null");
  xdotool("key ctrl+v");
}

static void test_pasting(void) {
  if (!have_program("xclip"))
    return;
  open_window("system=de-jong|iterations=1M|span=0.001");
  paste("a = 1.6, b = −0.6, c = −1.2, d = 1.5");
  WAIT_FOR(shows("system=de-jong|b=-0.6|span=auto") && says("toast", "De Jong: a = 1.6, b = -0.6"));
  click("a");
  paste("-2\t-2\t-1,2\t2\n");
  WAIT_FOR(shows("a=-2|c=-1.2|d=2") && says("a", "-2"));
  gtk_widget_grab_focus(area());
  paste("/* From a program. */\nb = 0.25;");
  WAIT_FOR(shows("b=0.25"));
  paste("1 2 3 4 5");
  WAIT_FOR(says("toast", "5 numbers, but De Jong takes 4"));
  paste("https://example.org/2a2b2e-5a5a66-87ff65");
  WAIT_FOR(says("toast", "3 colors"));
  xdotool("key ctrl+u");
  WAIT_FOR(value_of("a") != -2);
  assert_values(scene(), "colors=#2a2b2e;#5a5a66;#87ff65");
  paste("a b c d e f\n.5 0 0 .5 0 0\n.5 0 0 .5 1 0\n.5 0 0 .5 0 1");
  WAIT_FOR(shows("system=ifs") && says("toast", "3 affine maps"));
  assert_values(scene(), "colors=#2a2b2e;#5a5a66;#87ff65");
  close_last_window();
}

static void test_save_fails_after_closing(void) {
  shell("mkdir gone; stipple render -o gone/a.stipple");
  open_window("iterations=1000");
  opener_open_path(parts()->opener, "gone/a.stipple");
  WAIT_FOR(shows("iterations=200M"));
  shell("rm -r gone");
  g_action_group_activate_action(G_ACTION_GROUP(window), "save", NULL);
  gtk_window_close(GTK_WINDOW(window));
  g_autofree char *details = NULL;
  g_object_get(find("news"), "secondary-text", &details, NULL);
  assert_has(details, "gone/a.stipple");
  gtk_window_destroy(GTK_WINDOW(find("news")));
  pass_time(300);
  shell("rm -rf ~/.local/state/stipple");
}

static void test_late_surprise(void) {
  open_window("system=clifford|iterations=1000");
  g_action_group_activate_action(G_ACTION_GROUP(window), "surprise", NULL);
  document_set(document(), "a", "1.25", NULL);
  pass_time(1500);
  g_assert_true(shows("a=1.25|b=1.6"));
  close_last_window();
}

static void test_drag_ends_with_its_subject(void) {
  open_window("corners=5|iterations=1000");
  WAIT_FOR(is_finished());
  const Point corner = pixel_of((Point){0, 1});
  point_at(area(), corner);
  xdotool("mousedown 1");
  point_at(area(), (Point){corner.x + 30, corner.y + 30});
  g_autoptr(Scene) dragged = scene_copy(scene());
  assert_values(dragged, "layout=custom");
  xdotool("key ctrl+u");
  WAIT_FOR(!scene_equal(scene(), dragged));
  g_autoptr(Scene) found = scene_copy(scene());
  point_at(area(), (Point){corner.x + 60, corner.y + 60});
  xdotool("mouseup 1");
  assert_same_scene(scene(), found);
  close_last_window();
}

/* The focus is in a fold as that closes, and then it comes by again. */
static void test_closed_fold(void) {
  open_window("system=clifford|iterations=1000");
  GtkWidget *fold = find("more-system");
  gtk_widget_activate(fold);
  gtk_widget_grab_focus(find("start-x"));
  gtk_widget_activate(fold);
  static const char *const keys[] = {"Tab", "shift+Tab", "Down", "Up"};
  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
    gtk_widget_grab_focus(area());
    xdotool("key --delay 2 --repeat 40 %s", keys[i]);
    gtk_widget_grab_focus(fold);
    xdotool("key %s", keys[i]);
    g_assert_true(gtk_widget_get_mapped(gtk_root_get_focus(GTK_ROOT(window))));
  }
  close_last_window();
}

static void test_keys_after_a_submenu(void) {
  open_window("iterations=1000");
  xdotool("key F10");
  find("GtkPopoverMenu");
  xdotool("key Down Down Right");
  pass_time(300);
  xdotool("key Escape");
  WAIT_FOR(!lookup("GtkPopoverMenu"));
  xdotool("key F9");
  WAIT_FOR(!lookup("system"));
  xdotool("key F9");
  close_last_window();
}

TEST_TOPIC("typing") {
  add_test("/typing/actions-take-what-is-typed", test_actions_take_what_is_typed);
  add_test("/typing/long-numbers-show-whole", test_long_numbers_show_whole);
  add_test("/typing/pasting", test_pasting);
  add_test("/typing/save-fails-after-closing", test_save_fails_after_closing);
  add_test("/typing/late-surprise", test_late_surprise);
  add_test("/typing/drag-ends-with-its-subject", test_drag_ends_with_its_subject);
  add_test("/typing/closed-fold", test_closed_fold);
  add_test("/typing/keys-after-a-submenu", test_keys_after_a_submenu);
}
