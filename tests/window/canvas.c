/* The pointer and the keys on the picture, and the rules' diagrams. */
#include "user.h"

#include "systems/chaos-game.h"
#include "systems/ifs.h"

static void assert_near(Point a, Point b, double tolerance) {
  g_assert_cmpfloat(hypot(a.x - b.x, a.y - b.y), <, tolerance);
}

static Point world_at(Point pixel) {
  const Viewport viewport = canvas_viewport(parts()->canvas);
  const Camera camera = viewport_camera(&viewport);
  return camera_to_world(&camera, pixel);
}

static AffineSet drawn_maps(void) {
  WAIT_FOR(shows(""));
  g_autoptr(Program) program = scene_compile(frame()->scene, NULL);
  return *program->class->affine_maps(program);
}

static Point corner(int number) {
  return vector_flat(drawn_maps().targets[number]);
}

static void test_zoom_pan_fit(void) {
  open_window("iterations=1M");
  WAIT_FOR(is_finished());
  const Point pointer = {200, 400}, world = world_at(pointer);
  const double whole = canvas_viewport(parts()->canvas).view.span;
  point_at(area(), pointer);
  xdotool("click --repeat 4 --delay 20 4");
  g_assert_cmpfloat_with_epsilon(whole / value_of("span"), 4, 0.01);
  assert_near(pixel_of(world), pointer, 0.1);
  drag_canvas(pointer, (Point){260, 370});
  assert_near(pixel_of(world), (Point){260, 370}, 0.1);
  WAIT_FOR(is_finished() && canvas_has_overview(parts()->canvas) && says("figure", "zoom 4×"));
  assert_picture_is_true();
  click("fit");
  WAIT_FOR(shows("span=auto") && !canvas_has_overview(parts()->canvas));

  click_canvas((Point){20, 20}, 1);
  xdotool("key ctrl+z");
  WAIT_FOR(is_finished());
  xdotool("key plus");
  g_assert_cmpfloat_with_epsilon(whole / value_of("span"), 2, 0.01);
  const Point before = pixel_of(world);
  xdotool("key Left");
  assert_near(pixel_of(world), (Point){before.x + 60, before.y}, 0.1);
  xdotool("key 0");
  WAIT_FOR(shows("span=auto"));
  close_last_window();
}

/* X has no way to fake fingers, so this speaks for the gesture. */
static void test_pinch(void) {
  open_window("iterations=1M|span=2");
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(area());
  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
    if (!GTK_IS_GESTURE_ZOOM(controller))
      continue;

    g_signal_emit_by_name(controller, "scale-changed", 2.0);
    g_signal_emit_by_name(controller, "scale-changed", 4.0);
  }
  WAIT_FOR(shows("span=0.5"));
  close_last_window();
}

static void test_old_picture_follows_a_drag(void) {
  open_window("iterations=1M");
  WAIT_FOR(is_finished());
  /* With the run cut off from the scene, whatever moves is the old picture. */
  g_signal_handlers_block_matched(document(), G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL,
                                  parts()->player);
  drag_canvas((Point){100, 100}, (Point){130, 120});
  xdotool("mousemove 0 0");
  g_autoptr(cairo_surface_t) seen = screenshot(area());
  for (int y = 100; y < 500; y++)
    for (int x = 100; x < 600; x++)
      g_assert_cmphex(surface_row(seen, y + 20)[x + 30] & 0xffffff, ==,
                      surface_row(frame()->surface, y)[x] & 0xffffff);
  close_last_window();
}

static void test_corners(void) {
  open_window("iterations=1M");
  WAIT_FOR(is_finished());
  const Point other = corner(1), moved = {150, 120};
  drag_canvas(pixel_of((Point){0, 1}), moved);
  assert_near(pixel_of(corner(0)), moved, 1.5);
  assert_near(corner(1), other, 1e-9);
  click_canvas((Point){550, 100}, 2);
  WAIT_FOR(shows("corners=4|start=random"));
  click_canvas(moved, 2);
  WAIT_FOR(shows("corners=3"));
  click_canvas((Point){300, 300}, 1);
  WAIT_FOR(shows("start=point"));
  assert_near(pixel_of((Point){value_of("start-x"), value_of("start-y")}), (Point){300, 300}, 1);

  const Point first = pixel_of(corner(0));
  xdotool("key Escape n Right Down");
  assert_near(pixel_of(corner(0)), (Point){first.x + 8, first.y + 8}, 0.5);
  xdotool("key a");
  WAIT_FOR(shows("corners=4"));
  xdotool("key Delete");
  WAIT_FOR(shows("corners=3") && is_finished());
  assert_picture_is_true();
  close_last_window();
}

static void test_top_row(void) {
  open_window("system=automaton|columns=20");
  WAIT_FOR(is_finished());
  click_canvas(pixel_of((Point){3.5, -0.5}), 1);
  xdotool("key n Return");
  WAIT_FOR(is_finished());
  for (int column = 0; column < 20; column++)
    g_assert_cmpint(cells_get(tiles_of(frame()->picture)->cells, 0, column), ==, column == 3);
  click("case-0");
  WAIT_FOR(shows("rule=127") && says("rule", "127"));
  type_into("rule", "30");
  for (int i = 0; i < 8; i++) {
    g_autofree char *name = g_strdup_printf("case-%d", i);
    g_assert_cmpint(gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(find(name))), ==, 30 >> i & 1);
  }
  xdotool("key Tab space");
  WAIT_FOR(shows("rule=158"));
  close_last_window();
}

static void test_rule_diagram(void) {
  open_window("iterations=1M");
  click("last-0");
  WAIT_FOR(shows("rule=2"));
  click("second-1");
  const PickRule rule = chaos_rule(scene_system_values(scene()));
  g_assert_true(rule.after_last == 1 && rule.after_second == 2);
  click("last-1");
  xdotool("key Tab space");
  WAIT_FOR(says("empty", "no corner"));
  choose("rule", 0);
  WAIT_FOR(shows("rule=1") && is_finished());
  click("more-system");
  click("midpoints");
  type_into("twist", "10");
  type_into("weights", "3");
  WAIT_FOR(shows("twist=10"));
  const AffineSet set = drawn_maps();
  g_assert_cmpint(set.n_maps, ==, 6);
  g_assert_cmpfloat(set.weights[0], ==, 3 * set.weights[5]);
  close_last_window();
}

static void test_affine_maps(void) {
  open_window("iterations=1M");
  click("more-system");
  click("convert");
  WAIT_FOR(shows("system=ifs") && is_finished());
  /* The first map halves the triangle toward its top, and its frame is about the middle of that. */
  const Point middle = pixel_of((Point){0, 0.625}), edge = pixel_of((Point){0.2, 1});
  const double shift = world_at((Point){middle.x + 40, middle.y}).x;
  drag_canvas(middle, (Point){middle.x + 10, middle.y});
  drag_canvas(edge, (Point){edge.x + 30, edge.y});
  int n = 0;
  g_assert_cmpfloat_with_epsilon(ifs_maps(scene_system_values(scene()), &n)->offset[0], shift,
                                 0.01);
  type_into("a", "0.25");
  click("add-map");
  g_assert_cmpfloat(ifs_maps(scene_system_values(scene()), &n)->matrix[0][0], ==, 0.25);
  g_assert_cmpint(n, ==, 4);
  close_last_window();
}

static void test_deep_zoom(void) {
  open_window("iterations=1M|center-y=1|span=1e-9");
  click("view-tab");
  type_into("center-x", "1.2345678901234567e-11");
  xdotool("key ctrl+z ctrl+y");
  WAIT_FOR(is_finished());
  g_assert_cmpfloat(value_of("center-x"), ==, 1.2345678901234567e-11);
  g_assert_cmpuint(density_of(frame()->picture)->hits, >, 250000);
  for (int i = 0; i < 14; i++)
    xdotool("key ctrl+plus");
  WAIT_FOR(says("toast", "precision"));
  g_assert_cmpfloat(value_of("span"), <, 1e-12);
  type_into("center-y", "0");
  WAIT_FOR(says("empty", "empty"));
  click("empty-fit");
  WAIT_FOR(shows("span=auto") && !lookup("empty"));
  click("figure-tab");
  choose_system("quadratic");
  WAIT_FOR(shows("system=quadratic"));
  click("zoom-in");
  WAIT_FOR(says("figure", "% of the points in view"));
  close_last_window();
}

TEST_TOPIC("canvas") {
  add_test("/canvas/zoom-pan-fit", test_zoom_pan_fit);
  add_test("/canvas/pinch", test_pinch);
  add_test("/canvas/old-picture-follows-a-drag", test_old_picture_follows_a_drag);
  add_test("/canvas/corners", test_corners);
  add_test("/canvas/top-row", test_top_row);
  add_test("/canvas/rule-diagram", test_rule_diagram);
  add_test("/canvas/affine-maps", test_affine_maps);
  add_test("/canvas/deep-zoom", test_deep_zoom);
}
