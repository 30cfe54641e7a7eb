/* The figures of the chaos game and of iterated function systems, and editing their corners. */
#include "support.h"

#include "systems/chaos-game-edit.h"
#include "systems/ifs.h"

static void check_distribution(const Scene *scene) {
  enum { POINTS = 600000 / SLOWDOWN };
  g_autoptr(Figure) figure = figure_of(scene);
  const View view = figure_view(figure, scene);
  g_autoptr(Histogram) plain = plain_game_histogram(scene, &view, speeds_of(scene, figure), POINTS);
  g_assert_cmpuint(plain->total, ==, POINTS);
  for (CpuLevel level = 0; use_level(level); level++) {
    g_autoptr(Histogram) drawn = histogram_of(scene, &(RunOptions){.figure = figure});
    assert_same_distribution(drawn, plain);
    assert_same_tints(drawn, plain);
  }
}

static void test_distributions(void) {
  static const char *const cases[] = {
      "corners=3|color-by=corner",
      "corners=5|multiplier=0.618|rule=6|color-by=speed",
      "corners=6|multiplier=2/3|twist=20|weights=1 2 3 1 2 3|color-by=corner",
      "corners=4|midpoints=true|multiplier=2/3|rule=2",
      FERN "|color-by=corner",
      SPATIAL_IFS "|color-by=speed",
      /* Weighted by area: 0.36, 0.15 and 0.08, one of them mirrored. */
      "system=ifs|maps=0.6 0 0 0.6 0 0;-0.3 0 0.1 0.5 1 0;0.2 -0.2 0.2 0.2 0 1",
      "system=ifs|maps=0.5 -0.5 0.5 0.5 0 0;-0.5 -0.5 0.5 -0.5 1 0",
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("%s", cases[i]);
    check_distribution(scene);
  }
}

/* The counts lie on both sides of what each level can look up in registers. */
static void test_many_maps(void) {
  static const int counts[] = {8, 9, 16, 17, IFS_MAX_MAPS};
  guint64 random = 1;
  for (gsize i = 0; i < G_N_ELEMENTS(counts); i++) {
    IfsMap maps[IFS_MAX_MAPS] = {0};
    for (int map = 0; map < counts[i]; map++) {
      for (int j = 0; j < 4; j++)
        maps[map].matrix[j / 2][j % 2] = 0.4 * plain_random(&random) - 0.2;
      for (int j = 0; j < 2; j++)
        maps[map].offset[j] = 2 * plain_random(&random);
      maps[map].weight = 0.2 + plain_random(&random);
    }
    g_autoptr(Scene) scene = scene_of("system=ifs|color-by=corner");
    ifs_set_maps(scene_edit_system_values(scene), maps, counts[i]);
    check_distribution(scene);
  }
}

/* Halving in space scales area by a quarter, and a flat map must still get some points. */
static void test_weights_by_area(void) {
  g_autoptr(Scene) scene = scene_of("system=ifs|maps=0.5 0 0 0 0.5 0 0 0 0.5 0 0 0;"
                                    "0 0.25 0 0 0 0.25 0.25 0 0 1 0 1;0 0 0 0.2 0 0");
  g_autoptr(Program) program = program_of(scene);
  const AffineSet set = *program->class->affine_maps(program);
  g_assert_cmpfloat_with_epsilon(set.weights[0] / set.weights[1], 4, 1e-12);
  g_assert_true(set.weights[2] > 0 && set.weights[2] < set.weights[1]);
}

/* With a right angle at the origin, the pieces are the cells whose column and row share no bit. */
static void test_triangle_shares(void) {
  enum { SIDE = 32, PIECES = 3 * 3 * 3 * 3 * 3 };
  g_autoptr(Scene) scene = scene_of("positions=0 0;1 0;0 -1|size=32x32|span=1|center-x=0.5|"
                                    "center-y=-0.5|iterations=%d",
                                    PIECES * 10000);
  for (CpuLevel level = 0; use_level(level); level++) {
    g_autoptr(Histogram) drawn = histogram_of(scene, NULL);
    for (int i = 0; i < SIDE * SIDE; i++) {
      /* A point within rounding of an edge may fall into a gap. */
      if ((i / SIDE) & (i % SIDE))
        g_assert_cmpuint(drawn->hits[i], <=, 2);
      else
        g_assert_cmpfloat_with_epsilon((double)drawn->hits[i], 10000, 700);
    }
  }
}

static void test_touching_multipliers(void) {
  static const double known[] = {0.5, 0.5, 0.618, 0.667, 0.692, 0.707, 0.742, 0.764};
  for (int n = 3; n <= 10; n++)
    g_assert_cmpfloat_with_epsilon(chaos_touching_multiplier(n), known[n - 3], 0.0005);
  /* The same from the sum for the scale of an n-flake. */
  for (int n = 3; n <= CHAOS_MAX_CORNERS; n++) {
    double sum = 1;
    for (int k = 1; k <= n / 4; k++)
      sum += cos(2 * G_PI * k / n);
    g_assert_cmpfloat_with_epsilon(chaos_touching_multiplier(n), 1 - 1 / (2 * sum), 1e-13);
  }
}

static void assert_setting(const Scene *scene, const char *key, const char *expected) {
  g_autofree char *text = scene_format(scene, scene_find(scene, key));
  g_assert_cmpstr(text, ==, expected);
  g_assert_true(scene_check(scene, NULL));
}

static void test_editing_corners(void) {
  g_autoptr(Scene) scene = scene_of("corners=4|weights=1 2 3 4");
  Value *values = scene_edit_system_values(scene);
  chaos_move_corner(values, 1, 1, (Point){2, 0.5});
  assert_setting(scene, "layout", "custom");
  assert_setting(scene, "positions", "0 1;2 0.5;0 -1;-1 0");

  g_assert_true(chaos_add_corner(values, 1, (Point){-0.6, -0.6}));
  assert_setting(scene, "positions", "0 1;2 0.5;0 -1;-0.6 -0.6;-1 0");
  assert_setting(scene, "weights", "1 2 3 1 4");

  g_assert_true(chaos_remove_corner(values, 1, 0));
  g_assert_true(chaos_remove_corner(values, 1, 3));
  g_assert_false(chaos_remove_corner(values, 1, 0));
  assert_setting(scene, "positions", "2 0.5;0 -1;-0.6 -0.6");
  assert_setting(scene, "weights", "2 3 1");

  scene_set_all(scene, "corners=64");
  values = scene_edit_system_values(scene);
  assert_setting(scene, "corners", "64");
  g_assert_false(chaos_add_corner(values, 1, (Point){0, 0}));
  g_assert_true(chaos_remove_corner(values, 1, 63));
  g_assert_true(chaos_add_corner(values, 1, (Point){0, 0}));
}

static void test_random_layout(void) {
  g_autoptr(Scene) scene = scene_of("corners=7|layout=random");
  Point first[CHAOS_MAX_CORNERS], again[CHAOS_MAX_CORNERS];
  chaos_corners(scene_system_values(scene), 5, first);
  chaos_corners(scene_system_values(scene), 5, again);
  g_assert_cmpmem(first, 7 * sizeof(Point), again, 7 * sizeof(Point));
  chaos_corners(scene_system_values(scene), 6, again);
  for (int i = 0; i < 7; i++) {
    const Point a = first[i], b = first[(i + 1) % 7];
    g_assert_cmpfloat(a.x * b.y - a.y * b.x, <, 0);
    g_assert_cmpfloat(a.x, !=, again[i].x);
  }
}

static void test_starts(void) {
  static const struct {
    const char *settings;
    Point start;
  } cases[] = {{"start=corner", {0, 1}},
               {"start=center", {0, 0}},
               {"start=center|positions=0 0;3 0;0 6", {1, 2}},
               {"start-x=5|start-y=-7", {5, -7}}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("skip=0|%s", cases[i].settings);
    g_autoptr(Figure) figure = figure_of(scene);
    g_assert_cmpfloat_with_epsilon(figure->lead.at.x, cases[i].start.x, 1e-15);
    g_assert_cmpfloat_with_epsilon(figure->lead.at.y, cases[i].start.y, 1e-15);
  }
}

TEST_TOPIC("affine") {
  g_test_add_func("/affine/distributions", test_distributions);
  g_test_add_func("/affine/many-maps", test_many_maps);
  g_test_add_func("/affine/weights-by-area", test_weights_by_area);
  g_test_add_func("/affine/triangle-shares", test_triangle_shares);
  g_test_add_func("/affine/touching-multipliers", test_touching_multipliers);
  g_test_add_func("/affine/editing-corners", test_editing_corners);
  g_test_add_func("/affine/random-layout", test_random_layout);
  g_test_add_func("/affine/starts", test_starts);
}
