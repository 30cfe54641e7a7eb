/* orbits=many, against plain loops. */
#include "support.h"

#include "base/error.h"

#define UNMOVED "code=EMWMMMMMMMMWM" /* x' = x, y' = y */

static Point plain_offset(const char *cloud, guint64 *random) {
  const double u = plain_random(random), v = plain_random(random);
  const double radius = strcmp(cloud, "gaussian") == 0 ? sqrt(-2 * log(1 - u))
                        : strcmp(cloud, "radial") == 0 ? u
                        : strcmp(cloud, "sphere") == 0 ? sqrt(1 - u * u)
                                                       : sqrt(u);
  if (strcmp(cloud, "square") == 0)
    return (Point){2 * u - 1, 2 * v - 1};
  return (Point){radius * cos(2 * G_PI * v), radius * sin(2 * G_PI * v)};
}

static void assert_matches_plain_loop(const Scene *scene, Point radius, int skip,
                                      double tolerance) {
  const PlainMap map = plain_map_of(scene);
  const View view = view_resolve(scene, NULL, 0, 0);
  const int length = (int)number_of(scene, "orbit-length");
  g_autofree char *cloud = scene_format(scene, scene_find(scene, "cloud"));
  g_autoptr(Histogram) plain = histogram_new(15, 15);
  guint64 random = 1;
  for (guint64 orbit = 0; orbit < scene_iterations(scene) / length; orbit++) {
    const Point offset = plain_offset(cloud, &random);
    Point at = {map.start.x + radius.x * offset.x, map.start.y + radius.y * offset.y};
    for (int step = -skip; step < length; step++) {
      at = map.step(&map, at.x, at.y);
      if (step >= 0 && fabs(at.x) + fabs(at.y) < 1e6)
        histogram_plot(plain, &view, at, 0);
    }
  }
  for (CpuLevel level = 0; use_level(level); level++) {
    g_autoptr(Histogram) ours = histogram_of(scene, NULL);
    g_assert_cmpfloat(histogram_distance(ours, plain), <, tolerance);
    g_assert_cmpfloat_with_epsilon((double)ours->total / (double)plain->total, 1, tolerance);
  }
}

static void test_shapes(void) {
  static const char *const clouds[] = {"disc", "square", "gaussian", "radial", "sphere"};
  for (size_t i = 0; i < G_N_ELEMENTS(clouds); i++) {
    g_autoptr(Scene) scene =
        scene_of(UNMOVED "|orbits=many|orbit-length=1|spread=2|spread-y=1|cloud=%s|"
                         "start-x=0.5|span=5|stretch=1|iterations=100000",
                 clouds[i]);
    assert_matches_plain_loop(scene, (Point){2, 1}, 0, 0.03);
  }
}

static void test_falling_in(void) {
  g_autoptr(Scene) ikeda =
      scene_of("system=ikeda|u=0.6|orbits=many|orbit-length=11|spread=6|span=8|iterations=330000");
  assert_matches_plain_loop(ikeda, (Point){6, 6}, 0, 0.02);
  scene_set_all(ikeda, "skip=3|orbit-length=2|span=4");
  assert_matches_plain_loop(ikeda, (Point){6, 6}, 3, 0.02);
  /* Many of these escape. */
  g_autoptr(Scene) henon =
      scene_of(HENON "|orbits=many|orbit-length=9|spread=2|span=4|stretch=1|iterations=900000");
  assert_matches_plain_loop(henon, (Point){2, 2}, 0, 0.02);
}

static void test_counts_are_exact(void) {
  enum { POINTS = 1234567 };
  g_autoptr(Scene) scene = scene_of(
      "system=de-jong|orbits=many|orbit-length=37|span=5|color-by=speed|iterations=%d", POINTS);
  g_autoptr(Histogram) whole = histogram_of(scene, NULL);
  g_assert_cmpuint(whole->total, ==, POINTS);
  g_autoptr(Histogram) paused = histogram_with_pauses(scene);
  assert_same_counts(paused, whole);
}

static void test_trail_is_what_is_plotted(void) {
  g_autoptr(Scene) scene = scene_of("system=de-jong|orbits=many|orbit-length=11|span=5");
  g_autoptr(Run) run = run_of(scene, NULL);
  g_autoptr(Histogram) watched = histogram_new(15, 15);
  for (int position = 1; position <= 800; position++) {
    OrbitPoint trail[3];
    run_advance(run, position, G_MAXINT64, NULL);
    const int n = run_trail(run, trail, 3);
    g_assert_cmpint(n, ==, position % 11 == 1 ? 2 : 3);
    histogram_plot(watched, &run->view, (Point){trail[n - 1].x, trail[n - 1].y}, 0);
  }
  g_autoptr(Histogram) counted = histogram_so_far(run);
  assert_same_counts(counted, watched);
}

static void test_framing(void) {
  /* All points halve their distance from 0, so the first images fill a disc of radius 2. */
  g_autoptr(Scene) scene = scene_of("code=EMRMMMMMMMMRM|start-x=0|start-y=0|orbits=many|spread=4");
  g_autoptr(Figure) figure = figure_of(scene);
  g_assert_cmpint(figure->verdict.behavior, ==, BEHAVIOR_FIXED_POINT);
  g_assert_true(figure->bounds.right > 1.5 && figure->bounds.right <= 2);
  g_autoptr(Scene) beside = scene_of(HENON "|start-x=2|orbits=many|spread=2");
  g_autoptr(Figure) rest = figure_of(beside);
  g_assert_cmpint(rest->verdict.behavior, ==, BEHAVIOR_DIVERGES);
  g_assert_true(rest->bounds.left > -3 && rest->bounds.top < 3);
  g_autoptr(Scene) late = scene_of("system=ikeda|orbits=many|orbit-length=1|skip=300000");
  figure_unref(figure_of(late));
  g_autoptr(Scene) far = scene_of(HENON "|start-x=1000|orbits=many");
  g_autoptr(GError) error = NULL;
  g_assert_null(scene_survey(far, &error));
  g_assert_error(error, STIPPLE_ERROR, STIPPLE_ERROR_DIVERGES);
}

/* Nearly all of these points are on a thin loop, and the few others are a veil inside it. */
static void test_veil_shows_early(void) {
  enum { SIDE = 500 };
  g_autoptr(Scene) scene =
      scene_of("system=symmetric-icon|lambda=-1.6|orbits=many|orbit-length=450|size=%dx%d|"
               "palette=silver|point-size=1|iterations=2M",
               SIDE, SIDE);
  g_autoptr(Run) run = run_of(scene, NULL);
  run_finish(run);
  g_autoptr(Histogram) counts = histogram_so_far(run);
  g_autoptr(Picture) picture = picture_of_run(run, NULL);
  g_autoptr(cairo_surface_t) surface = picture_paint(picture, NULL);
  int single = 0, seen = 0;
  for (int i = 0; i < SIDE * SIDE; i++) {
    single += counts->hits[i] == 1;
    seen += counts->hits[i] == 1 && (surface_row(surface, i / SIDE)[i % SIDE] & 0xff) > 64;
  }
  g_assert_cmpint(single, >, 1000);
  g_assert_cmpint(seen, ==, single);
}

static void test_length_follows(void) {
  g_autoptr(Scene) scene = scene_of("system=gumowski-mira|orbits=many");
  g_assert_cmpfloat(number_of(scene, "orbit-length"), ==, 1000);
  scene_set_all(scene, "orbits=one");
  g_assert_cmpfloat(number_of(scene, "orbit-length"), ==, 100000);
  scene_set_all(scene, "orbit-length=7|orbits=many");
  g_assert_cmpfloat(number_of(scene, "orbit-length"), ==, 7);
}

TEST_TOPIC("clouds") {
  g_test_add_func("/clouds/shapes", test_shapes);
  g_test_add_func("/clouds/falling-in", test_falling_in);
  g_test_add_func("/clouds/counts-are-exact", test_counts_are_exact);
  g_test_add_func("/clouds/trail-is-what-is-plotted", test_trail_is_what_is_plotted);
  g_test_add_func("/clouds/framing", test_framing);
  g_test_add_func("/clouds/veil-shows-early", test_veil_shows_early);
  g_test_add_func("/clouds/length-follows", test_length_follows);
}
