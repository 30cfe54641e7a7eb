/* Turning and lighting a figure in space. */
#include "user.h"

#include "editing/lamp.h"
#include "editing/page-setup.h"

static Point middle(void) {
  const Viewport viewport = canvas_viewport(parts()->canvas);
  return viewport_middle(&viewport);
}

static void drag_by(double x, double y) {
  const Point from = {middle().x + 30, middle().y + 40};
  drag_canvas(from, (Point){from.x + x, from.y + y});
}

static Point center_pixel(void) {
  WAIT_FOR(is_finished());
  const Lens lens = lens_new(frame()->scene, &frame()->body);
  return pixel_of(vector_flat(lens.center));
}

static void test_drags(void) {
  open_window("system=formula|iterations=20000|upright=z");
  WAIT_FOR(is_finished());
  const double span = frame()->picture->view.span;
  g_autoptr(cairo_surface_t) before = screenshot(area());
  drag_by(100, 0);
  g_assert_true(value_of("turn") > 20 && value_of("tilt") == 0);
  drag_by(0, 80);
  WAIT_FOR(value_of("tilt") > 15 && shows("span=auto") && is_finished());
  g_assert_cmpfloat(frame()->picture->view.span, ==, span);
  g_assert_cmpfloat(point_distance(center_pixel(), middle()), <, 0.1);
  g_autoptr(cairo_surface_t) after = screenshot(area());
  g_assert_cmpfloat(differing_share(before, after), >, 0.03);

  const double turn = value_of("turn");
  xdotool("keydown shift");
  drag_by(-70, 20);
  xdotool("keyup shift");
  const Point moved = {middle().x - 70, middle().y + 20};
  g_assert_true(value_of("turn") == turn && point_distance(center_pixel(), moved) < 0.1);
  drag_by(-200, -50);
  g_assert_true(value_of("turn") < 0 && point_distance(center_pixel(), moved) < 0.1);
  g_assert_cmpfloat_with_epsilon(value_of("span"), span, 1e-9);
  assert_picture_is_true();
  xdotool("key ctrl+z");
  g_assert_cmpfloat(value_of("turn"), ==, turn);
  close_last_window();
}

static void test_keys_and_buttons(void) {
  open_window("layout=tetrahedron|iterations=100000|framing=tight");
  const Point center = center_pixel();
  const double span = frame()->picture->view.span;
  xdotool("key Right Right Up p p");
  WAIT_FOR(shows("turn=40|tilt=10|perspective=0.2"));
  xdotool("key 3");
  WAIT_FOR(shows("turn=0|tilt=90"));
  click("view-tab");
  click("from-side");
  WAIT_FOR(shows("turn=90|tilt=0"));
  type_into("turn", "-12");
  WAIT_FOR(shows("turn=-12"));
  g_assert_true(value_of("span") == span && point_distance(center_pixel(), center) < 0.1);
  click("from-front");
  WAIT_FOR(shows("turn=0|tilt=0"));
  close_last_window();
}

static double mean_red(cairo_surface_t *surface, double offset) {
  double sum = 0;
  for (int i = 0; i < 60; i++)
    sum += color_seen(surface, (Point){middle().x + offset * (60 + i), middle().y + i}) >> 16;
  return sum / 60;
}

static void test_light(void) {
  open_window(
      "layout=cube|turn=45|tilt=0|iterations=3M|shading=solid|light-angle=180|light-height=40");
  WAIT_FOR(is_finished());
  g_autoptr(cairo_surface_t) before = screenshot(area());
  g_assert_cmpfloat(mean_red(before, -1), >, mean_red(before, 1) + 40);
  g_autoptr(Frame) held = hold_frame(frame());
  const Viewport viewport = canvas_viewport(parts()->canvas);
  Point lamp;
  g_assert_true(lamp_pixel(&viewport, &lamp));
  drag_canvas(lamp, (Point){2 * middle().x - lamp.x, lamp.y});
  WAIT_FOR(shows("turn=45") && is_finished());
  g_assert_true(fabs(value_of("light-angle")) < 1 && fabs(value_of("light-height") - 40) < 1);
  g_assert_true(density_of(frame()->picture) == density_of(held->picture));
  g_autoptr(cairo_surface_t) after = screenshot(area());
  g_assert_cmpfloat(mean_red(after, 1), >, mean_red(after, -1) + 40);
  xdotool("key ctrl+Up");
  WAIT_FOR(value_of("light-angle") > 5 && is_finished());
  assert_picture_is_true();
  close_last_window();
}

static void test_game_on_a_solid(void) {
  open_window("iterations=100000|rule=2|rotation=45");
  g_assert_null(lookup("midpoints"));
  choose("layout", 4);
  WAIT_FOR(shows("layout=cube|rule=2|multiplier=0.5|shading=solid|rotation=0") &&
           !lookup("corners") && lookup("ban-last-3"));
  click("midpoints");
  WAIT_FOR(fabs(value_of("multiplier") - 2.0 / 3) < 1e-12);
  type_into("multiplier", "0.7");
  click("center-target");
  WAIT_FOR(shows("center-target=true|multiplier=0.7"));
  click("center-target");
  click("touch");
  WAIT_FOR(fabs(value_of("multiplier") - 2.0 / 3) < 1e-12);
  click("ban-last-0");
  click("ban-last-3");
  WAIT_FOR(shows("rule=3"));
  click("look-tab");
  WAIT_FOR(lookup("gloss"));
  click("figure-tab");
  choose("layout", 0);
  WAIT_FOR(shows("layout=regular|multiplier=0.5|shading=density") && is_finished() &&
           lookup("corners") && !lookup("midpoints"));
  close_last_window();
}

/* It is tall in y, which is not seen from here. */
static void test_paper_goes_by_what_is_seen(void) {
  open_window("system=formula|equations=x' = mod(x + 0.618, 1); y' = mod(y + 1.414, 4); z' = x / 4|"
              "upright=z|iterations=5000");
  WAIT_FOR(is_finished());
  click("export");
  choose("export-size", page_size_find("a4") - page_sizes);
  g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(find("export-width"))), ==, "3508");
  close_last_window();
}

TEST_TOPIC("space") {
  add_test("/space/drags", test_drags);
  add_test("/space/keys-and-buttons", test_keys_and_buttons);
  add_test("/space/light", test_light);
  add_test("/space/game-on-a-solid", test_game_on_a_solid);
  add_test("/space/paper", test_paper_goes_by_what_is_seen);
}
