/* Framing, zooming and panning. */
#include "support.h"

enum { WIDTH = 1600, HEIGHT = 900 };

static const View views[] = {
    {{0.3, -0.2}, 2, 1, 0}, {{-40, 7}, 3, -2.5, 0}, {{0.7, 0.1}, 2, 0.4, 33}};

static Point pixel_of(const View *view, Point world) {
  const Camera camera = camera_new(view, WIDTH, HEIGHT);
  return camera_to_pixel(&camera, world);
}

static Point world_of(const View *view, Point pixel) {
  const Camera camera = camera_new(view, WIDTH, HEIGHT);
  return camera_to_world(&camera, pixel);
}

static void assert_near(Point a, Point b, double tolerance) {
  g_assert_cmpfloat(hypot(a.x - b.x, a.y - b.y), <, tolerance);
}

static void test_camera(void) {
  assert_near(pixel_of(&views[0], (Point){1.3, 0.3}), (Point){800 + 450, 450 - 225}, 1e-9);
  assert_near(pixel_of(&views[1], (Point){-41, 7.2}), (Point){800 - 300, 450 + 150}, 1e-9);
  const Point pixel = {123, 456};
  for (gsize i = 0; i < G_N_ELEMENTS(views); i++)
    assert_near(pixel_of(&views[i], world_of(&views[i], pixel)), pixel, 1e-9);
}

static void test_framing(void) {
  static const Vector points[] = {{1, 2}, {4, 2.5}, {2, 3}, {3, 1.5}};
  static const struct {
    const char *settings;
    gboolean fills;
  } cases[] = {{"stretch=1"},          {"stretch=-3"},
               {"rotation=70"},        {"stretch=2|rotation=-20"},
               {"stretch=auto", TRUE}, {"stretch=auto|rotation=90", TRUE}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("size=1600x900|%s", cases[i].settings);
    const View view = view_resolve(scene, points, G_N_ELEMENTS(points), 0.1);
    Bounds seen = BOUNDS_EMPTY;
    for (gsize j = 0; j < G_N_ELEMENTS(points); j++)
      bounds_add(&seen, pixel_of(&view, vector_flat(points[j])));
    assert_near((Point){seen.left + seen.right, seen.bottom + seen.top}, (Point){WIDTH, HEIGHT},
                1e-6);
    const double across = seen.left / WIDTH, down = seen.bottom / HEIGHT;
    g_assert_cmpfloat_with_epsilon(MIN(across, down), 0.1, 1e-9);
    if (cases[i].fills)
      g_assert_cmpfloat_with_epsilon(across, down, 1e-9);
  }
  g_autoptr(Scene) scene = scene_of("size=1600x900|stretch=auto");
  const View dot = view_resolve(scene, points, 1, 0.1);
  assert_near(pixel_of(&dot, vector_flat(points[0])), (Point){800, 450}, 1e-6);
}

static void test_zoom_and_pan(void) {
  const Point pixel = {200, 700};
  for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
    const Point world = world_of(&views[i], pixel);
    const View zoomed = view_zoom(&views[i], WIDTH, HEIGHT, pixel, 3, 2);
    g_assert_cmpfloat_with_epsilon(views[i].span / zoomed.span, 3, 1e-4);
    assert_near(pixel_of(&zoomed, world), pixel, 0.01);
    const View panned = view_pan(&views[i], WIDTH, HEIGHT, (Point){30, -50});
    assert_near(pixel_of(&panned, world), (Point){230, 650}, 0.01);
  }
}

static View zoom_to_the_limit(View view, double factor) {
  const Point pixel = {700, 500};
  for (int i = 0; i < 400; i++) {
    const View next = view_zoom(&view, WIDTH, HEIGHT, pixel, factor, 2);
    assert_near(pixel_of(&next, world_of(&view, pixel)), pixel, 2);
    view = next;
  }
  const View again = view_zoom(&view, WIDTH, HEIGHT, pixel, factor, 2);
  g_assert_cmpmem(&again, sizeof again, &view, sizeof view);
  return view;
}

static void test_limits(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
    const View deepest = zoom_to_the_limit(views[i], 1.2);
    if (fabs(views[i].center.x) < 1)
      g_assert_cmpfloat(deepest.span, <, 2e-12);
    /* Neighboring numbers are still no more than a pixel apart. */
    const Point next = {nextafter(deepest.center.x, INFINITY), deepest.center.y};
    assert_near(pixel_of(&deepest, next), (Point){800, 450}, 1);
    g_autoptr(Scene) scene = scene_of("rotation=%d", (int)deepest.rotation);
    view_store(&deepest, scene);
    const View stored = view_resolve(scene, NULL, 0, 0);
    g_assert_cmpmem(&stored, sizeof stored, &deepest, sizeof deepest);
    g_assert_cmpfloat(zoom_to_the_limit(deepest, 1 / 1.2).span, >, 2);
  }
}

/* Tidying the digits must not move a view whose every digit counts. */
static void test_deep_views_hold_still(void) {
  guint64 random = 1;
  for (int i = 0; i < 200; i++) {
    const View view = {{0.5 + plain_random(&random), -0.5 - plain_random(&random)}, 1e-12, 1, 0};
    const View panned = view_pan(&view, WIDTH, HEIGHT, (Point){0, 0});
    g_assert_cmpmem(&panned, sizeof panned, &view, sizeof view);
  }
}

static void test_rare_excursions_are_not_framed(void) {
  g_autoptr(Scene) scene = scene_of("system=bedhead|a=0.06|b=0.98|size=300x300");
  g_autoptr(Run) run = run_of(scene, NULL);
  g_assert_cmpfloat_with_epsilon(run->view.span, 9, 1);
  g_assert_cmpfloat_with_epsilon(run->view.center.x, -0.8, 0.4);
  g_assert_cmpfloat(run->bounds.top - run->bounds.bottom, >, 12);
  g_autoptr(Histogram) drawn = histogram_of(scene, NULL);
  g_assert_cmpuint(drawn->total, >, 1998000);
}

static void test_few_wandering_points_fill_the_picture(void) {
  g_autoptr(Scene) scene = scene_of("system=hopalong|size=100x100|iterations=1000");
  const PlainMap map = plain_map_of(scene);
  Bounds reach = BOUNDS_EMPTY;
  Point at = map.start;
  for (int i = 0; i < 1000; i++)
    bounds_add(&reach, at = map.step(&map, at.x, at.y));
  g_autoptr(Run) run = run_of(scene, NULL);
  g_assert_cmpfloat_with_epsilon(0.9 * run->view.span,
                                 MAX(reach.right - reach.left, reach.top - reach.bottom), 1e-3);
}

TEST_TOPIC("view") {
  g_test_add_func("/view/camera", test_camera);
  g_test_add_func("/view/framing", test_framing);
  g_test_add_func("/view/zoom-and-pan", test_zoom_and_pan);
  g_test_add_func("/view/limits", test_limits);
  g_test_add_func("/view/deep-views-hold-still", test_deep_views_hold_still);
  g_test_add_func("/view/rare-excursions-are-not-framed", test_rare_excursions_are_not_framed);
  g_test_add_func("/view/few-wandering-points-fill-the-picture",
                  test_few_wandering_points_fill_the_picture);
}
