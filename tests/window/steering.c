/* Tracks, Nearest Chaos, many orbits, and diagrams in the panel and on the canvas. */
#include "user.h"

#include "scene/diagram.h"

#define SMALL "|iterations=1M"
#define HENON "code=EWM?MPMMWMMMM" SMALL
#define LOGISTIC "code=EMMCMMMMWMMMM" SMALL

static gboolean behaves(Behavior behavior) {
  return shows("") && frame()->verdict.behavior == behavior;
}

/* The slider's pixels, from the lowest value to the highest. */
static GtkWidget *trough(const char *slider) {
  return gtk_widget_get_first_child(find(slider));
}

static void point_along(const char *slider, double share) {
  point_at(trough(slider), (Point){share * gtk_widget_get_width(trough(slider)), 1});
}

/* What the screen shows at that share of a track: the band is orange. */
static gboolean shows_chaos(const char *slider, double share) {
  g_autoptr(cairo_surface_t) track = screenshot(trough(slider));
  const guint32 pixel = surface_row(track, 1)[(int)(share * cairo_image_surface_get_width(track))];
  return (int)(pixel >> 16 & 0xff) - (int)(pixel & 0xff) > 60;
}

static void test_tracks(void) {
  open_window("system=clifford" SMALL);
  WAIT_FOR(shows_chaos("c-slider", 0.9) || shows_chaos("b-slider", 0.9));
  int chaotic = 0, agreeing = 0, places = 0;
  g_autoptr(cairo_surface_t) other = screenshot(trough("b-slider"));
  for (int percent = 4; percent < 100; percent += 10, places++) {
    const gboolean is_marked = shows_chaos("a-slider", percent / 100.0);
    point_along("a-slider", percent / 100.0);
    xdotool("click 1");
    WAIT_FOR(fabs(value_of("a") - (5 * percent / 100.0 - 2.5)) < 0.2 && shows(""));
    chaotic += is_marked;
    agreeing += is_marked == behaves(BEHAVIOR_CHAOTIC);
  }
  g_assert_true(chaotic > 1 && chaotic < places - 1);
  g_assert_cmpint(agreeing, >=, places - 1);
  /* With a = 0, x' is c + 0, and the whole plane goes to one point. */
  type_into("a", "0");
  type_into("d", "0");
  WAIT_FOR(!shows_chaos("b-slider", 0.9) && !shows_chaos("b-slider", 0.1));
  g_autoptr(cairo_surface_t) later = screenshot(trough("b-slider"));
  g_assert_cmpfloat(differing_share(other, later), >, 0.1);
  close_last_window();
}

static void test_hops_and_fine_steps(void) {
  open_window(LOGISTIC "|a1=3.5");
  WAIT_FOR(behaves(BEHAVIOR_CYCLE));
  pass_time(300);
  click("a1-on");
  WAIT_FOR(behaves(BEHAVIOR_CHAOTIC) && value_of("a1") > 3.57);
  xdotool("key ctrl+z");
  WAIT_FOR(shows("a1=3.5"));
  xdotool("key ctrl+Left");
  WAIT_FOR(says("toast", "no further chaos to the left"));

  /* Twice narrowed, the slider spans 2.4 / 64. */
  xdotool("key plus plus");
  point_along("a1-slider", 0.9);
  xdotool("click 1");
  WAIT_FOR(value_of("a1") != 3.5);
  g_assert_cmpfloat_with_epsilon(value_of("a1"), 3.5 + 0.4 * 2.4 / 64, 0.001);
  click("a1-whole");
  WAIT_FOR(!lookup("a1-whole"));

  /* A fine drag begins at the value, wherever it is pressed, and is one step of undo. */
  point_along("a0-slider", 0.1);
  xdotool("keydown Shift_L mousedown 1");
  point_along("a0-slider", 0.3);
  point_along("a0-slider", 0.6);
  xdotool("mouseup 1 keyup Shift_L");
  g_assert_cmpfloat_with_epsilon(value_of("a0"), 0.5 * 2.4 / 20, 0.003);
  xdotool("key ctrl+z");
  WAIT_FOR(shows("a0=0"));
  close_last_window();
}

static void test_ways_back(void) {
  open_window(HENON "|a2=-1.6");
  WAIT_FOR(says("empty", "diverges"));
  click("nearest-chaos");
  WAIT_FOR(behaves(BEHAVIOR_CHAOTIC) && says("toast", "nearest chaos") && !lookup("nearest-chaos"));
  xdotool("key ctrl+z");
  WAIT_FOR(shows("a2=-1.6"));
  type_into("a2", "-0.5");
  WAIT_FOR(says("dots", "2 points") && lookup("nearest-chaos"));
  click("many-orbits");
  WAIT_FOR(shows("orbits=many") && is_finished() && lookup("spread") && !lookup("dots"));
  g_assert_cmpfloat(census_occupied(&density_of(frame()->picture)->census), >, 10000);
  assert_picture_is_true();
  close_last_window();
}

static Canvas *panel(void) {
  return diagram_panel_canvas(parts()->panel);
}

static Bounds box_of(const Canvas *canvas) {
  const Viewport viewport = canvas_viewport(canvas);
  return viewport_box(&viewport);
}

static gboolean panel_is_finished(Draw draw) {
  const Frame *shown = canvas_painted_frame(panel());
  const Viewport viewport = canvas_viewport(panel());
  return shown && shown->state == LIVE_DONE && scene_draw(shown->scene) == draw &&
         diagram_box(shown->scene).left == diagram_box(viewport_scene(&viewport)).left;
}

static void point_at_values(const Canvas *canvas, Point values) {
  const Viewport viewport = canvas_viewport(canvas);
  const Camera camera = viewport_camera(&viewport);
  point_at(canvas_widget(canvas), camera_to_pixel(&camera, values));
}

static gboolean has_values(double a0, double a1) {
  return fabs(value_of("a0") - a0) < 0.01 && fabs(value_of("a1") - a1) < 0.02;
}

static void test_panel(void) {
  open_window("system=quadratic" SMALL);
  click("diagram");
  WAIT_FOR(panel_is_finished(DRAW_CHAOS_MAP));
  g_autoptr(cairo_surface_t) map = screenshot(find("panel-canvas"));
  g_assert_cmpfloat(inked_share(map), >, 0.1);
  g_autoptr(Frame) before = hold_frame(canvas_painted_frame(panel()));
  point_at_values(panel(), (Point){-0.9, 0.5});
  xdotool("mousedown 1");
  WAIT_FOR(has_values(-0.9, 0.5) && behaves(BEHAVIOR_FIXED_POINT));
  point_at_values(panel(), (Point){0.5, 0.5});
  xdotool("mouseup 1");
  WAIT_FOR(has_values(0.5, 0.5) && behaves(BEHAVIOR_DIVERGES));
  g_assert_true(canvas_painted_frame(panel())->picture == before->picture);
  xdotool("key ctrl+z");
  WAIT_FOR(shows("a0=-0.6|a1=-0.1") && !document_can_undo(document()));

  /* Zooming is the panel's own business. */
  point_at_values(panel(), (Point){-0.6, -0.1});
  xdotool("click --repeat 2 --delay 20 4");
  WAIT_FOR(box_of(panel()).right < 0.4 && panel_is_finished(DRAW_CHAOS_MAP));
  g_assert_cmpfloat_with_epsilon(box_of(panel()).left, -0.9, 0.01);
  g_assert_false(document_can_undo(document()));
  xdotool("key Right");
  WAIT_FOR(value_of("a0") > -0.6);

  click("panel-bifurcation");
  WAIT_FOR(panel_is_finished(DRAW_BIFURCATION));
  choose("across", 3);
  WAIT_FOR(box_of(panel()).right > 1.1 && panel_is_finished(DRAW_BIFURCATION));
  point_at_values(panel(), (Point){-0.8, 0});
  xdotool("click 1");
  WAIT_FOR(fabs(value_of("a3") + 0.8) < 0.01);
  click("as-picture");
  WAIT_FOR(shows("draw=bifurcation|across=a3") && !lookup("panel-canvas"));
  xdotool("key ctrl+m");
  find("panel-canvas");
  document_switch_system(document(), system_find("ikeda", NULL));
  WAIT_FOR(box_of(panel()).left > 0.5 && panel_is_finished(DRAW_BIFURCATION));
  xdotool("key Left");
  WAIT_FOR(value_of("u") < 0.9);
  document_switch_system(document(), systems[0]);
  WAIT_FOR(!lookup("panel-canvas") && !lookup("diagram"));
  document_undo(document());
  find("panel-canvas");
  close_last_window();
}

static void test_diagram_as_picture(void) {
  open_window(LOGISTIC "|a1=3.7|draw=bifurcation|across=a1|across-from=2.8|across-to=4");
  WAIT_FOR(is_finished());
  assert_picture_is_true();
  g_autoptr(Frame) before = hold_frame(frame());
  click_canvas(pixel_of((Point){3.2, 2}), 1);
  WAIT_FOR(fabs(value_of("a1") - 3.2) < 0.003 && is_finished() &&
           says("figure", "Cycle of period 2"));
  g_assert_true(density_of(frame()->picture) == density_of(before->picture));
  drag_canvas(pixel_of((Point){3.8, 2}), pixel_of((Point){3.6, 2}));
  WAIT_FOR(fabs(value_of("across-from") - 3) < 0.005 && is_finished());
  click("fit");
  WAIT_FOR(diagram_box_is_auto(scene()));
  click("view-tab");
  type_into("across-from", "3.7");
  type_into("across-to", "3.9");
  WAIT_FOR(is_finished());
  click_canvas(pixel_of((Point){3.835, 2}), 2);
  WAIT_FOR(shows("draw=figure") && frame()->verdict.period == 3);

  xdotool("key ctrl+z");
  WAIT_FOR(shows("draw=bifurcation"));
  click("figure-tab");
  choose("draw", DRAW_CHAOS_MAP);
  WAIT_FOR(shows("draw=chaos-map") && is_finished() && says("figure", "a0 = 0"));
  assert_picture_is_true();
  close_last_window();
}

TEST_TOPIC("steering") {
  add_test("/steering/tracks", test_tracks);
  add_test("/steering/hops-and-fine-steps", test_hops_and_fine_steps);
  add_test("/steering/ways-back", test_ways_back);
  add_test("/steering/panel", test_panel);
  add_test("/steering/diagram-as-picture", test_diagram_as_picture);
}
