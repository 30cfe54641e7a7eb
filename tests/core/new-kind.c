/* A new kind of system needs no change outside its own files. */
#include "support.h"
#include "toy-system.h"

#include "formats/scene-text.h"
#include "search/search.h"

static Scene *toy_scene(const char *settings) {
  Scene *scene = scene_new(&system_toy);
  scene_set_all(scene, "size=15x15|supersample=1|iterations=2M");
  scene_set_all(scene, settings);
  return scene;
}

static void test_parameters_follow_the_text(void) {
  /* A key may come before the text that defines it. */
  g_autoptr(Scene) scene = toy_scene("q=0.25|terms=p:1 q:2 r:3|r=0.5");
  g_autoptr(Scene) before = scene_copy(scene);
  g_assert_cmpint(scene_find(scene, "bend"), ==, -1);
  g_assert_true(number_of(scene, "p") == 1 && number_of(scene, "q") == 0.25);

  /* A value stays with its key, unless the text gives that a new default. */
  scene_set_all(scene, "terms=r:4 s:5 t:6 q:2");
  g_assert_true(number_of(scene, "q") == 0.25 && number_of(scene, "r") == 4);
  g_assert_false(scene_set(scene, "p", "1", NULL));
  g_assert_cmpint(scene_compare(scene, before, NULL), ==, EFFECT_FIGURE);
  g_assert_cmpint(scene_compare(before, scene, NULL), ==, EFFECT_FIGURE);
  g_assert_true(number_of(before, "r") == 0.5 && scene_find(before, "s") < 0);

  g_autofree char *text = scene_to_text(scene);
  g_assert_nonnull(strstr(text, "[toy]\nterms=r:4 s:5 t:6 q:2\nr=4\ns=5\nt=6\nq=0.25\n"));
  scene_reset_group(scene, GROUP_SYSTEM);
  g_assert_cmpfloat(number_of(scene, "bend"), ==, -1.4);
  g_assert_cmpint(scene_find(scene, "q"), ==, -1);
}

static void test_failure_changes_nothing(void) {
  g_autoptr(Scene) scene = toy_scene("bend=-1.3"), before = scene_copy(scene);
  g_autoptr(GArray) settings = settings_new();
  settings_add(settings, "terms", "p:1", 0);
  settings_add(settings, "p", "10", 0);
  g_assert_false(scene_apply(scene, settings, NULL, NULL));
  g_assert_true(scene_equal(scene, before));
}

static void test_bad_text_is_an_error(void) {
  static const struct {
    const char *terms, *named;
  } cases[] = {{"p:1 q", "“q”"}, {"p:10", "“10”"}, {"p:1 p:2 p:3", "“p”"}};
  g_autoptr(Scene) scene = toy_scene("bend=-1.3"), before = scene_copy(scene);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_false(scene_set(scene, "terms", cases[i].terms, &error));
    g_assert_nonnull(strstr(error->message, cases[i].named));
    g_assert_true(scene_equal(scene, before));
  }
}

static void test_taken_key_keeps_its_meaning(void) {
  g_autoptr(Scene) scene = toy_scene("terms=seed:1 q:0|seed=7|term-seed=0.5");
  g_assert_cmpuint(scene_seed(scene), ==, 7);
  g_assert_cmpfloat(number_of(scene, "term-seed"), ==, 0.5);
}

static void test_draws_its_figure(void) {
  enum { POINTS = 400000 };
  g_autoptr(Scene) scene = toy_scene("span=3|color-by=speed");
  g_autoptr(Histogram) plain = histogram_new(15, 15);
  Point at = {0.1, 0.1};
  for (int i = -1000; i < POINTS; i++) {
    at = (Point){1 - 1.4 * at.x * at.x + 0.3 * at.y, at.x};
    if (i >= 0)
      histogram_plot(plain, &(View){.span = 3, .stretch = 1}, at, 0);
  }
  for (CpuLevel level = 0; use_level(level); level++) {
    g_autoptr(Run) run = run_of(scene, NULL);
    run_finish(run);
    g_autoptr(Histogram) drawn = histogram_so_far(run);
    g_assert_cmpuint(drawn->total, ==, 2000000);
    g_assert_cmpfloat(histogram_distance(drawn, plain), <, 0.01);
    /* Hénon's exponent, in steps half as long. */
    g_assert_cmpfloat_with_epsilon(run->verdict.lyapunov, 0.41922 / 2, 0.005);
  }
}

static void test_all_coordinates_carry_on(void) {
  enum { STEPS = 3 * CHUNK_STEPS };
  g_autoptr(Scene) scene = toy_scene("span=3");
  g_autoptr(Run) run = run_of(scene, NULL);
  OrbitPoint trail[STEPS];
  const guint64 position = plan_of(run)->lead_points + STEPS;
  g_assert_cmpint(batch_trail(plan_of(run), position, trail, STEPS), ==, STEPS);
  for (int i = 2; i < STEPS; i++)
    g_assert_cmpfloat_with_epsilon(
        trail[i].x, 1 - 1.4 * trail[i - 2].x * trail[i - 2].x + 0.3 * trail[i - 2].y, 1e-12);
}

static void test_can_be_searched(void) {
  g_autoptr(Scene) base = toy_scene("terms=p:1 q:0 r:-1.4");
  Random random = random_stream(1, RANDOM_SEARCH, 0);
  g_autoptr(Scene) surprise = search_surprise(base, &random, NULL);
  g_autoptr(Scene) variation = search_variation(base, 0.1, &random, NULL);
  const Scene *const finds[] = {surprise, variation};
  for (gsize i = 0; i < G_N_ELEMENTS(finds); i++) {
    g_assert_nonnull(finds[i]);
    g_assert_true(number_of(finds[i], "p") != 1 || number_of(finds[i], "r") != -1.4);
    g_autoptr(Figure) figure = figure_of(finds[i]);
    g_assert_cmpint(figure->verdict.behavior, ==, BEHAVIOR_CHAOTIC);
  }
}

TEST_TOPIC("new-kind") {
  g_test_add_func("/new-kind/parameters-follow-the-text", test_parameters_follow_the_text);
  g_test_add_func("/new-kind/failure-changes-nothing", test_failure_changes_nothing);
  g_test_add_func("/new-kind/bad-text-is-an-error", test_bad_text_is_an_error);
  g_test_add_func("/new-kind/taken-key-keeps-its-meaning", test_taken_key_keeps_its_meaning);
  g_test_add_func("/new-kind/draws-its-figure", test_draws_its_figure);
  g_test_add_func("/new-kind/all-coordinates-carry-on", test_all_coordinates_carry_on);
  g_test_add_func("/new-kind/can-be-searched", test_can_be_searched);
}
