/* Changing a scene, and starting, stopping and watching its run. */
#include "user.h"

#include <sys/resource.h>

static void test_first_start(void) {
  open_window(NULL);
  WAIT_FOR(is_finished());
  g_assert_true(shows("system=chaos-game|corners=3|multiplier=0.5"));
  xdotool("mousemove 0 0");
  g_autoptr(cairo_surface_t) seen = screenshot(area());
  g_assert_cmpfloat(inked_share(seen), >, 0.03);
  g_assert_cmpfloat(differing_share(seen, frame()->surface), ==, 0);
  assert_picture_is_true();
  close_last_window();
}

static void test_change_pause_resume_export(void) {
  open_window("iterations=endless");
  type_into("corners", "6");
  click("touch");
  WAIT_FOR(shows("corners=6") && !frame()->is_draft && frame()->position > 0);
  g_assert_cmpfloat_with_epsilon(value_of("multiplier"), 2.0 / 3, 1e-12);
  g_assert_true(says("multiplier", "0.6667"));
  click("multiplier");
  g_assert_true(says("multiplier", "0.66666666666666"));
  click("play");
  WAIT_FOR(frame()->state == LIVE_PAUSED && says("progress", "Paused"));
  const guint64 paused_at = frame()->position;
  pass_time(300);
  g_assert_cmpuint(frame()->position, ==, paused_at);
  click("play");
  WAIT_FOR(frame()->state == LIVE_RUNNING && frame()->position > paused_at);
  xdotool("key ctrl+space");
  WAIT_FOR(frame()->state == LIVE_PAUSED);
  assert_picture_is_true();

  click("export");
  click("export-accept");
  answer_file_dialog("hexagon");
  WAIT_FOR(says("toast", "Saved “hexagon.png”"));
  g_autoptr(cairo_surface_t) written = read_png("hexagon.png");
  g_assert_cmpfloat(differing_share(written, frame()->surface), ==, 0);
  g_autoptr(Scene) reopened = open_scene("hexagon.png");
  assert_values(reopened, "corners=6");
  g_assert_cmpuint(scene_iterations(reopened), ==, frame()->position);
  close_last_window();
}

static void test_more_points_and_a_new_look_carry_on(void) {
  open_window("iterations=30M");
  WAIT_FOR(is_finished());
  const double seconds = frame()->seconds;
  type_into("iterations", "30,000,001");
  WAIT_FOR(is_finished() && frame()->position == 30000001);
  g_assert_cmpfloat(frame()->seconds, >, seconds);
  g_autoptr(Picture) before = picture_ref(frame()->picture);
  click("look-tab");
  type_into("exposure", "1/4");
  WAIT_FOR(shows("exposure=0.25") && frame()->picture != before);
  g_assert_true(density_of(frame()->picture) == density_of(before));
  assert_picture_is_true();
  close_last_window();
}

static long times_woken(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_nvcsw + usage.ru_nivcsw;
}

static void assert_asleep(void) {
  xdotool("mousemove 0 0");
  pass_time(1200);
  const long before = times_woken();
  pass_time(1000);
  g_assert_cmpint(times_woken() - before, <, 10);
}

static void test_rest_takes_no_cpu(void) {
  open_window("iterations=endless");
  click("play");
  WAIT_FOR(frame()->state == LIVE_PAUSED);
  assert_asleep();
  close_last_window();
}

static void test_reasons_are_shown(void) {
  open_window("code=AMTMNQQXUYGA|iterations=1M");
  WAIT_FOR(says("figure", "Chaotic, exponent 0.07"));
  type_into("a0", "9");
  WAIT_FOR(says("empty", "flies off to infinity"));
  type_into("a0", "nine");
  WAIT_FOR(says("toast", "nine"));
  g_assert_cmpfloat(value_of("a0"), ==, 9);
  type_into("code", "EWM?MPMMWMMMM");
  WAIT_FOR(says("figure", "dimension 1.26") && !lookup("empty"));
  g_assert_cmpfloat(value_of("a2"), ==, -1.4);
  type_into("a2", "-0,5");
  WAIT_FOR(says("figure", "Cycle of period 2"));
  close_last_window();
}

static void test_sliders(void) {
  open_window("corners=5|iterations=50M");
  WAIT_FOR(is_finished());
  hover("multiplier-slider", 0.5, 0.5);
  /* Moving at once, since a slider that is held still begins to move finely. */
  xdotool("mousedown 1 mousemove_relative 10 0");
  for (int i = 0; i < 16; i++) {
    xdotool("mousemove_relative 1 0");
    g_autoptr(cairo_surface_t) seen = screenshot(area());
    g_assert_cmpfloat(inked_share(seen), >, 0.01);
  }
  xdotool("mouseup 1");
  const double dragged = value_of("multiplier");
  g_assert_cmpfloat(dragged, >, 0.55);
  click("undo");
  WAIT_FOR(shows("multiplier=0.5"));
  g_assert_false(gtk_widget_is_sensitive(find("undo")));
  xdotool("key ctrl+shift+z");
  g_assert_cmpfloat(value_of("multiplier"), ==, dragged);

  click("more-system");
  hover("multiplier-slider", 0.5, 0.5);
  xdotool("click 5");
  WAIT_FOR(gtk_adjustment_get_value(
               gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(find("figure-page")))) > 0);
  g_assert_cmpfloat(value_of("multiplier"), ==, dragged);
  click("corners");
  xdotool("key shift+Tab Right");
  WAIT_FOR(shows("corners=6"));
  close_last_window();
}

TEST_TOPIC("running") {
  add_test("/running/first-start", test_first_start);
  add_test("/running/change-pause-resume-export", test_change_pause_resume_export);
  add_test("/running/carry-on", test_more_points_and_a_new_look_carry_on);
  add_test("/running/rest-takes-no-cpu", test_rest_takes_no_cpu);
  add_test("/running/reasons-are-shown", test_reasons_are_shown);
  add_test("/running/sliders", test_sliders);
}
