/* Typed maps are as the built-in ones: their keys, verdicts, pictures and searches. */
#include "support.h"

#include "base/parallel.h"
#include "editing/editor.h"
#include "scene/diagram.h"
#include "search/search.h"
#include "systems/typed.h"

static void test_keys(void) {
  g_autoptr(Scene) scene =
      scene_of("equations=x' = γ x + A + a + K + k_on + system + e y; y' = x; γ = 2; y0 = 0.5|"
               "gamma=3|A=4|a=5|constant-K=6|k_on=7|constant-system=8");
  static const struct {
    const char *key;
    double value;
  } expected[] = {
      {"constant-gamma", 2}, {"gamma", 3},           {"capital-a", 4}, {"a", 5},        {"k", 6},
      {"k-on", 7},           {"constant-system", 8}, {"e", G_E},       {"start-y", 0.5}};
  for (gsize i = 0; i < G_N_ELEMENTS(expected); i++)
    g_assert_cmpfloat(number_of(scene, expected[i].key), ==, expected[i].value);
  scene_set_all(scene, "draw=chaos-map|across=gamma|up=constant-k");
  g_assert_cmpstr(diagram_axis_name(scene, AXIS_ACROSS), ==, "constant-gamma");
  g_assert_cmpstr(diagram_axis_name(scene, AXIS_UP), ==, "k");
  /* A value that the new text states wins, one that it does not stays, and a lost axis is reset. */
  scene_set_all(scene, "equations=x' = γ x + a; a = 1");
  g_assert_cmpfloat(number_of(scene, "a"), ==, 1);
  g_assert_cmpfloat(number_of(scene, "constant-gamma"), ==, 2);
  g_assert_cmpstr(diagram_axis_name(scene, AXIS_UP), ==, "a");
  g_assert_false(scene_set(scene, "alpha", "1", NULL));
  g_assert_false(scene_set(scene, "equations", "x' = x/2", NULL));
  scene_set_all(scene, "draw=bifurcation|equations=x' = x/2");
  g_assert_false(scene_set(scene, "draw", "chaos-map", NULL));
}

static void test_verdicts(void) {
  static const struct {
    const char *equations;
    Behavior behavior;
    double exponent, dimension;
  } cases[] = {
      {"x' = 1 - 1.4x^2 + y; y' = 0.3x", BEHAVIOR_CHAOTIC, 0.41922, 1.25827},
      {"x' = 4x(1 - x)", BEHAVIOR_CHAOTIC, G_LN2, 1},
      /* Doubles run out of digits in 53 steps of these three. */
      {"x' = 2x mod 1; y' = (y + floor(2x))/2", BEHAVIOR_CHAOTIC, G_LN2, 2},
      {"x' = 2x mod 1", BEHAVIOR_CHAOTIC, G_LN2, 1},
      {"x' = 2 min(x, 1 - x)", BEHAVIOR_CHAOTIC, G_LN2, 1},
      {"x' = 2x + y mod 1; y' = x + y mod 1", BEHAVIOR_CHAOTIC, 0.96242, 2},
      /* Exponents of ln 3, ln 1/2, ln 1/4 and ln 1/10. */
      {"x' = 3x mod 1; y' = y/2 + x; z' = z/4 + y; w' = w/10 + z", BEHAVIOR_CHAOTIC, 1.09861,
       2.29248},
      {"x' = 2.5x(1 - x)", BEHAVIOR_FIXED_POINT, -G_LN2, 0},
      /* The cycle's multiplier is 4 + 2r - r². */
      {"x' = 3.2x(1 - x)", BEHAVIOR_CYCLE, -0.91629, 0},
      {"x' = x/2; y' = y/3; z' = 1 - z", BEHAVIOR_CYCLE, 0, 0},
      {"x' = x + √2 mod 1", BEHAVIOR_QUASIPERIODIC, 0, 1},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("equations=%s", cases[i].equations);
    g_autoptr(Figure) figure = figure_of(scene);
    g_test_message("%s", cases[i].equations);
    g_assert_cmpint(figure->verdict.behavior, ==, cases[i].behavior);
    g_assert_cmpfloat_with_epsilon(figure->verdict.lyapunov, cases[i].exponent, 0.004);
    g_assert_cmpfloat_with_epsilon(figure->verdict.dimension, cases[i].dimension, 0.004);
  }
}

/* The baker's map fills its square evenly, though all its digits come from the nudges. */
static void test_nudges_leave_no_pattern(void) {
  enum { SIDE = 32, EACH = 8000 };
  g_autoptr(Scene) scene =
      scene_of("equations=x' = 2x mod 1; y' = (y + floor(2x))/2|size=%dx%d|span=1|"
               "stretch=1|center-x=0.5|center-y=0.5|iterations=%d",
               SIDE, SIDE, SIDE * SIDE * EACH);
  g_autoptr(Histogram) histogram = histogram_of(scene, NULL);
  double squares = 0;
  for (int cell = 0; cell < SIDE * SIDE; cell++)
    squares += pow((double)histogram->hits[cell] - EACH, 2);
  g_assert_cmpfloat(squares / (SIDE * SIDE), <, 2 * EACH);
}

static void test_lone_variable_is_drawn_with_its_next(void) {
  g_autoptr(Scene) scene = scene_of("equations=x' = 3.9x(1 - x)|skip=0|start-x=0.2");
  g_autoptr(Figure) figure = figure_of(scene);
  OrbitPoint points[20];
  figure_trace(figure, &(Orbit){.at = figure->lead.at}, G_N_ELEMENTS(points), points);
  g_assert_cmpfloat_with_epsilon(points[0].x, 3.9 * 0.2 * 0.8, 1e-15);
  for (gsize i = 0; i < G_N_ELEMENTS(points); i++)
    g_assert_cmpfloat_with_epsilon(points[i].y, 3.9 * points[i].x * (1 - points[i].x), 1e-15);
}

static void assert_converts(const Scene *map) {
  g_autoptr(Scene) typed = conversion_of(map)->convert(map);
  g_assert_true(typed->system == &system_formula && scene_check(typed, NULL));
  g_autoptr(Run) own = run_of(map, NULL);
  g_autoptr(Run) other = run_of(typed, NULL);
  g_assert_cmpint(other->verdict.behavior, ==, own->verdict.behavior);
  g_assert_cmpfloat_with_epsilon(other->view.span / own->view.span, 1, 0.05);
  g_autoptr(Histogram) expected = histogram_of(map, NULL);
  g_autoptr(Histogram) found = histogram_of(typed, &(RunOptions){.view = &own->view});
  g_assert_cmpfloat(histogram_distance(found, expected), <, 0.03);
}

static void test_edit_formula(void) {
  for (const System *const *system = systems; *system; system++) {
    if ((*system)->kind != &kind_map)
      continue;
    g_test_message("%s", (*system)->name);
    /* Orbits that wander differ, so it takes many. */
    g_autoptr(Scene) map = scene_of("system=%s|iterations=3M|orbit-length=1000", (*system)->name);
    assert_converts(map);
  }
  static const char *const others[] = {
      "system=symmetric-icon|alpha=-2.5|beta=-0.1|gamma=0.9|omega=-0.15|lambda=2.39|degree=16",
      "system=symmetric-icon|draw=bifurcation|across=gamma|across-from=0|across-to=0.1",
      "system=ikeda|u=0.96|orbits=many|spread=7|orbit-length=60",
      "code=HRMEHQUCQFDIMJIAHMGLQMTLMKPQNUSWJEYGAKPDEGV"};
  for (gsize i = 0; i < G_N_ELEMENTS(others); i++) {
    g_autoptr(Scene) map = scene_of("%s|iterations=3M", others[i]);
    assert_converts(map);
  }
}

static void test_same_counts(void) {
  static const char *const cases[] = {
      "equations=x' = sin(2.24y) - z cos(0.43x); y' = z sin(-0.65x) - cos(2.43y); z' = sin x|"
      "iterations=2.5M",
      "system=formula|color-by=speed|iterations=4.5M",
      "system=formula|orbits=many|orbit-length=20|color-by=speed|iterations=1.3M",
      "system=formula|draw=bifurcation|across=rho|iterations=40000"};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("%s|size=64x48", cases[i]);
    parallel_set_threads(1);
    g_autoptr(Histogram) alone = histogram_of(scene, NULL);
    parallel_set_threads(3);
    g_autoptr(Histogram) paused = histogram_with_pauses(scene);
    g_assert_cmpuint(alone->total, >, 1000);
    assert_same_counts(paused, alone);
  }
}

static void test_surprise(void) {
  Random random = random_stream(1, RANDOM_SEARCH, 0);
  g_autoptr(Scene) base =
      scene_of("equations=x' = sin(ay) - cos(bx); y' = sin(cx) - cos(dy)|start-x=0.3");
  g_autoptr(Scene) found = search_surprise(base, &random, NULL);
  g_assert_true(value_equal(&scene_system_values(found)[TYPED_EQUATIONS],
                            &scene_system_values(base)[TYPED_EQUATIONS]));
  g_assert_cmpfloat(number_of(found, "start-x"), ==, 0.3);
  g_autoptr(Scene) built_in =
      scene_of("system=de-jong|a=%g|b=%g|c=%g|d=%g|start-x=0.3", number_of(found, "a"),
               number_of(found, "b"), number_of(found, "c"), number_of(found, "d"));
  g_autoptr(Figure) figure = figure_of(built_in);
  g_assert_cmpint(figure->verdict.behavior, ==, BEHAVIOR_CHAOTIC);
  /* It ends where there is nothing to find. */
  g_autoptr(Scene) fixed = scene_of("equations=x' = 4x(1 - x)");
  g_autoptr(Scene) fleeing = scene_of("equations=x' = 2 + x^2 + a^2");
  g_assert_null(search_surprise(fixed, &random, NULL));
  g_assert_null(search_surprise(fleeing, &random, NULL));
}

TEST_TOPIC("typed-maps") {
  g_test_add_func("/typed-maps/keys", test_keys);
  g_test_add_func("/typed-maps/verdicts", test_verdicts);
  g_test_add_func("/typed-maps/lone-variable", test_lone_variable_is_drawn_with_its_next);
  g_test_add_func("/typed-maps/nudges-leave-no-pattern", test_nudges_leave_no_pattern);
  g_test_add_func("/typed-maps/edit-formula", test_edit_formula);
  g_test_add_func("/typed-maps/same-counts", test_same_counts);
  g_test_add_func("/typed-maps/surprise", test_surprise);
}
