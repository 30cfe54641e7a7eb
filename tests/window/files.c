/* Scenes and pictures going into and out of the window. */
#include "user.h"

static gboolean exists(const char *path) {
  return g_file_test(path, G_FILE_TEST_EXISTS);
}

static void test_save_open_recent(void) {
  open_window("corners=7|iterations=1M");
  xdotool("key ctrl+s");
  answer_file_dialog("seven");
  WAIT_FOR(says("toast", "Saved “seven.stipple”") && gtk_window_is_active(GTK_WINDOW(window)));
  type_into("corners", "8");
  xdotool("key ctrl+o");
  answer_file_dialog("seven.stipple");
  WAIT_FOR(shows("corners=7") && gtk_window_is_active(GTK_WINDOW(window)));
  type_into("corners", "9");
  g_autoptr(GVariant) path = NULL;
  WAIT_FOR((path = g_menu_model_get_item_attribute_value(G_MENU_MODEL(parts()->recent_menu), 0,
                                                         "target", NULL)));
  g_action_group_activate_action(G_ACTION_GROUP(window), "open-recent", path);
  WAIT_FOR(shows("corners=7"));

  write_text("bad.stipple", "system=chaos-game\ncorners=2\n");
  xdotool("key ctrl+o");
  answer_file_dialog("bad.stipple");
  WAIT_FOR(says("toast", "corners"));
  g_assert_true(shows("corners=7"));
  close_last_window();
}

static void test_save_follows_undo(void) {
  shell("stipple render --set corners=5 -o a.stipple; stipple render --set corners=6 -o b.stipple; "
        "cp b.stipple was");
  open_window("iterations=1M");
  opener_open_path(parts()->opener, "a.stipple");
  WAIT_FOR(shows("corners=5"));
  type_into("twist", "7");
  opener_open_path(parts()->opener, "b.stipple");
  WAIT_FOR(shows("corners=6"));
  xdotool("key ctrl+z ctrl+s");
  WAIT_FOR(says("toast", "Saved"));
  shell("cmp b.stipple was; grep -qx twist=7 a.stipple");
  choose_system("automaton");
  xdotool("key ctrl+s");
  answer_file_dialog("c");
  WAIT_FOR(says("toast", "c.stipple"));
  close_last_window();
}

static void test_entries_and_palette_files(void) {
  write_text("some.ifs", "hollow {\n}\nline {\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 1 1 .5\n}\n");
  write_text("two.map", "255 0 0\n0 0 255\n");
  open_window("iterations=1M");
  xdotool("key ctrl+o");
  answer_file_dialog("some.ifs");
  g_assert_false(gtk_widget_is_sensitive(find("hollow")));
  click("line");
  WAIT_FOR(shows("system=ifs|title=line"));
  xdotool("key ctrl+o");
  answer_file_dialog("two.map");
  WAIT_FOR(shows("title=line") && value_text(&scene()->values[SCENE_PALETTE])[0] == 't');
  assert_values(scene(), "palette=two.map|colors=#ff0000;#0000ff");
  close_last_window();
}

static void begin_export(const char *width, const char *height, const char *path) {
  WAIT_FOR(gtk_window_is_active(GTK_WINDOW(window)));
  click("export");
  type_into("export-width", width);
  type_into("export-height", height);
  click("export-accept");
  answer_file_dialog(path);
}

static void test_export_asks_and_recovers(void) {
  write_text("old.png", "precious");
  open_window("iterations=1000|span=2");
  WAIT_FOR(is_finished());
  begin_export("300", "200", "old");
  click("answer-0");
  click("export-cancel");
  shell("test $(cat old.png) = precious");

  shell("ln -s /dev/full full.svg");
  begin_export("100", "200", "full.svg");
  WAIT_FOR(lookup("GtkMessageDialog") &&
           gtk_window_is_active(GTK_WINDOW(lookup("GtkMessageDialog"))));
  xdotool("key alt+r");
  click("answer-1");
  answer_file_dialog("dots.svg");
  WAIT_FOR(says("toast", "Saved “dots.svg”"));
  g_autoptr(Scene) written = open_scene("dots.svg");
  assert_values(written, "size=100x200|iterations=1000");
  /* The whole figure was in view, so all the width of the canvas is in the narrow picture. */
  g_assert_cmpfloat_with_epsilon(scene_number(written, SCENE_SPAN),
                                 2.0 * scene_width(frame()->scene) / scene_height(frame()->scene),
                                 1e-9);
  close_last_window();
}

static void test_cancel_export(void) {
  open_window("iterations=1e12");
  click("export");
  choose("export-size", 1);
  WAIT_FOR(says("export-estimate", "4 T points: about"));
  click("export-accept");
  answer_file_dialog("never.png");
  click("cancel-export");
  WAIT_FOR(!lookup("cancel-export"));
  g_assert_false(exists("never.png"));
  shell("test -z \"$(ls -A)\"");
  g_assert_cmpint(frame()->state, ==, LIVE_RUNNING);
  close_last_window();
}

static void test_clipboard(void) {
  if (!have_program("xclip"))
    return;
  open_window("corners=5|iterations=1M");
  WAIT_FOR(is_finished());
  xdotool("key ctrl+c");
  run_beside("xclip -o -selection clipboard -t image/png >copied.png");
  g_autoptr(cairo_surface_t) copied = read_png("copied.png");
  g_assert_cmpfloat(differing_share(copied, frame()->surface), ==, 0);
  run_beside("echo FIRPGVTFIDGCSXMFPKIDJ | xclip -selection clipboard >/dev/null");
  xdotool("key ctrl+v");
  WAIT_FOR(shows("system=polynomial|code=FIRPGVTFIDGCSXMFPKIDJ"));
  click("a0");
  run_beside("echo AMTMNQQXUYGA | xclip -selection clipboard >/dev/null");
  xdotool("key ctrl+v");
  WAIT_FOR(shows("system=quadratic|code=AMTMNQQXUYGA"));
  gtk_widget_grab_focus(area());
  run_beside("echo IJKRADSXGDBHIJTQJJDICEJKYSTXFNU | xclip -selection clipboard >/dev/null");
  xdotool("key ctrl+v");
  WAIT_FOR(shows("system=formula|code=IJKRADSXGDBHIJTQJJDICEJKYSTXFNU"));
  close_last_window();
}

static void test_drop(void) {
  shell("stipple render --set corners=9 --size 20x20 --iterations 1000 -o nine.png");
  open_window("iterations=1M");
  drop_file("nine.png");
  WAIT_FOR(shows("corners=9"));
  close_last_window();
}

TEST_TOPIC("files") {
  add_test("/files/save-open-recent", test_save_open_recent);
  add_test("/files/save-follows-undo", test_save_follows_undo);
  add_test("/files/entries-and-palette-files", test_entries_and_palette_files);
  add_test("/files/export-asks-and-recovers", test_export_asks_and_recovers);
  add_test("/files/cancel-export", test_cancel_export);
  add_test("/files/clipboard", test_clipboard);
  add_test("/files/drop", test_drop);
}
