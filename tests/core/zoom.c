/* Deep zoom draws the true picture, and stays bright. */
#include "support.h"

#include "engine/zoom.h"

#define ONE_BATCH "iterations=1048576"

static Point place_on_figure(PlainGame *game, int steps) {
  Point at = {0, 0};
  for (int i = 0; i < steps; i++)
    at = plain_game_step(game);
  return at;
}

/* Returns whether the engine used deep zoom. */
static gboolean check_against_brute_force(const Scene *scene) {
  g_autoptr(Figure) figure = figure_of(scene);
  const View view = figure_view(figure, scene);
  g_autoptr(Histogram) plain =
      plain_game_histogram(scene, &view, speeds_of(scene, figure), 2400000 / SLOWDOWN);
  int n_levels = 0, n_zoomed = 0;
  for (CpuLevel level = 0; use_level(level); level++) {
    g_autoptr(Run) run = run_of(scene, &(RunOptions){.figure = figure});
    run_finish(run);
    g_autoptr(Histogram) drawn = histogram_so_far(run);
    assert_same_distribution(drawn, plain);
    assert_same_tints(drawn, plain);
    n_levels++;
    n_zoomed += run->is_deep_zoom;
  }
  g_assert_true(n_zoomed == 0 || n_zoomed == n_levels);
  return n_zoomed > 0;
}

static Scene *close_up(const char *settings, double span) {
  Scene *scene = scene_of(ONE_BATCH "|size=15x11|%s", settings);
  g_autofree PlainGame *game = plain_game_new(scene);
  look_at(scene, place_on_figure(game, 10), span);
  return scene;
}

static void test_numbered_rules(void) {
  for (int rule = 1; rule <= 8; rule++) {
    g_autofree char *settings = g_strdup_printf("corners=%d|rule=%d", 4 + rule % 2, rule);
    g_autoptr(Scene) scene = close_up(settings, 0.3);
    g_assert_true(check_against_brute_force(scene));
  }
}

static void test_other_games(void) {
  static const struct {
    const char *settings;
    double span;
  } cases[] = {
      {"corners=3|rotation=30|stretch=-1.5", 0.25},
      {"corners=5|forbid-last=1 -1|forbid-second-last=2|color-by=corner", 0.3},
      {"corners=4|forbid-last=1 3|after-repeat=true|color-by=speed", 0.3},
      {"corners=4|weights=1 4 2 3|rule=8", 0.3},
      {"corners=5|weights=3 0 1 2 1|rule=2|color-by=speed", 0.3},
      {"corners=6|twist=25|multiplier=0.6|rule=3|color-by=corner", 0.4},
      {"corners=3|midpoints=true|center-target=true|multiplier=0.65|rule=7", 0.25},
      {"corners=3|multiplier=1.5|color-by=corner", 0.8},
      {FERN "|color-by=corner", 1},
      {FERN "|color-by=speed", 1},
      {SPATIAL_IFS "|color-by=speed", 0.3},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = close_up(cases[i].settings, cases[i].span);
    g_assert_true(check_against_brute_force(scene));
  }
}

/* Where pieces overlap the sequences multiply. With eight corners at 0.25, as many as may be kept
 * still lead to most of the figure, so they are not used. Where a map does not contract there are
 * none. */
static void test_overlapping_and_expanding(void) {
  static const struct {
    const char *settings;
    gboolean is_zoomed;
  } cases[] = {
      {"corners=5|multiplier=0.45", TRUE},
      {"corners=8|multiplier=0.25", FALSE},
      {"corners=40|multiplier=0.5|rule=6", TRUE},
      {"system=ifs|maps=0 -1 1 0 0 0 1;0.4 0 0 0.4 0.6 0.1 2", FALSE},
      {"system=ifs|maps=1.1 0 0 0.3 0 0 1;0.3 0 0.1 0.4 0.7 0.5 3;0.4 0 0 0.4 0 -0.5 3", FALSE},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = close_up(cases[i].settings, 0.25);
    g_assert_cmpint(check_against_brute_force(scene), ==, cases[i].is_zoomed);
  }
}

/* Close views in which the sequences would never end, or the histories are very many. */
static const char *const hard_cases[] = {
    "corners=12|multiplier=0.05",
    "corners=3|multiplier=0.0002",
    "corners=64|rule=6",
    "corners=64|multiplier=0.99|rule=8",
    "corners=64|midpoints=true|center-target=true|forbid-last=1|forbid-second-last=2",
    "corners=3|multiplier=1",
    "system=ifs|maps=0.999 0 0 0.001 0 0 1;0.001 0 0 0.999 1 0 1",
    "system=ifs|maps=0.5 0 0 0.5 1 1 1;0.5 0 0 0.5 1 1 1;0.5 0 0 0.5 0 0 1",
};

/* Whether or not a run then finds it worth using, the search is made, and so is its table here.
 * Returns the work. */
static int check_work_and_memory(const Scene *scene) {
  g_autoptr(Program) program = program_of(scene);
  const View view = view_resolve(scene, NULL, 0, 0);
  const Camera camera = camera_new(&view, scene_width(scene), scene_height(scene));
  const Lens lens = lens_new(scene, &(Body){.radius = 1});
  g_autoptr(ZoomSearch) search =
      zoom_search_new(program->class->affine_maps(program), &lens, &camera);
  g_assert_nonnull(search);
  Projection *projection = zoom_new(search, &camera, CPU_BASELINE, DETAIL_NONE);
  const Zoom *zoom = (const Zoom *)projection;
  g_test_message("%d tried, %d kept", search->n_tried, zoom->n_outcomes - 1);
  g_assert_cmpint(search->n_tried, <, 270000);
  g_assert_cmpint(zoom->n_outcomes - 1, <=, 16384); /* as the manual says */
  g_assert_cmpuint(zoom->n_entries * sizeof(AliasEntry) + zoom->n_outcomes * sizeof(ZoomMaps), <,
                   16 << 20);
  projection_free(projection);
  return search->n_tried;
}

static void test_work_and_memory_are_bounded(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(hard_cases); i++) {
    g_autoptr(Scene) scene = close_up(hard_cases[i], 1e-10);
    check_work_and_memory(scene);
    g_autoptr(Run) run = run_of(scene, NULL);
    run_advance(run, 1000, G_MAXINT64, NULL);
    g_assert_cmpuint(run->position, ==, 1000);
  }
  /* At this tip only repeats of the first map stay in view, so the list stays short, but it would
   * take log(1e-13) / log(0.9998) = 150,000 of them, each with 12 picks to try. */
  g_autoptr(GString) maps = g_string_new("system=ifs|span=1e-13|maps=0.9998 0 0 0.9998 0 0 1000");
  for (int i = 1; i < 12; i++)
    g_string_append_printf(maps, ";0 0 0 0 %d 1 1", i);
  g_autoptr(Scene) slow = scene_of("%s", maps->str);
  g_assert_cmpint(check_work_and_memory(slow), >, 250000);
}

/* A view inside the piece of two picks looks the same after any further picks that may follow. */
static void check_self_similarity(const char *settings) {
  static const int depths[] = {28, 38}; /* in all, 2^30 and 10^12 times smaller than the figure */
  g_autoptr(Scene) scene = scene_of(ONE_BATCH "|%s", settings);
  g_autoptr(Figure) figure = figure_of(scene);
  g_autofree PlainGame *game = plain_game_new(scene);
  double center[3] = {0.02, -0.03};
  plain_game_apply(game, game->second_last, center);
  plain_game_apply(game, game->last, center);
  const View view = {{center[0], center[1]}, 0.65 / 4, 1, 0};
  g_autoptr(Histogram) plain = plain_game_histogram(scene, &view, figure->speeds, 2000000);
  int depth = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(depths); i++) {
    for (; depth < depths[i]; depth++) {
      plain_game_step(game);
      plain_game_apply(game, game->last, center);
    }
    look_at(scene, (Point){center[0], center[1]}, ldexp(view.span, -depth));
    for (CpuLevel level = 0; use_level(level); level++) {
      g_autoptr(Histogram) drawn = histogram_of(scene, &(RunOptions){.figure = figure});
      assert_same_distribution(drawn, plain);
    }
  }
}

static void test_self_similarity(void) {
  check_self_similarity("corners=3");
  check_self_similarity("corners=4|rule=2");
  check_self_similarity("corners=4|rule=7|weights=1 2 1 3");
}

static void check_brightness(int corners, int rule) {
  enum { PLACES = 40 / SLOWDOWN, POINTS = 2000 };
  g_autoptr(Scene) scene =
      scene_of("size=64x36|iterations=%d|corners=%d|rule=%d", POINTS, corners, rule);
  g_autoptr(Figure) figure = figure_of(scene);
  g_autofree PlainGame *game = plain_game_new(scene);
  guint64 least = POINTS;
  for (int place = 0; place < PLACES; place++) {
    /* The first is the top corner, where the rule lets an orbit stay there. */
    const Point center = place == 0 && rule != 2 ? (Point){0, 1} : place_on_figure(game, 50);
    look_at(scene, center, 2 * 0x1p-30);
    use_level(place % (cpu_best_level() + 1));
    g_autoptr(Histogram) drawn = histogram_of(scene, &(RunOptions){.figure = figure});
    least = MIN(least, drawn->total);
  }
  g_test_message("at least %.2f in view", (double)least / POINTS);
  g_assert_cmpuint(least, >=, POINTS / 4);
}

static void test_stays_bright(void) {
  check_brightness(3, 1);
  for (int rule = 2; rule <= 8; rule++)
    check_brightness(4, rule);
}

static void test_lead_orbit_shows(void) {
  static const char *const cases[] = {"span=1|center-y=-0.4|iterations=10000",
                                      "span=0.1|center-y=0.98|skip=0|start=center|iterations=1000"};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("%s", cases[i]);
    g_autoptr(Run) run = run_of(scene, NULL);
    g_assert_nonnull(plan_of(run)->zoom);
    run_finish(run);
    g_autoptr(Histogram) drawn = histogram_so_far(run), expected = histogram_new(15, 15);
    Orbit orbit = plan_of(run)->figure->lead;
    for (guint64 step = 0; step < run->position; step++) {
      OrbitPoint at;
      figure_trace(plan_of(run)->figure, &orbit, 1, &at);
      histogram_plot(expected, &run->view, (Point){at.x, at.y}, 0);
    }
    g_assert_cmpuint(expected->total, >, 0);
    assert_same_counts(drawn, expected);
  }
}

static void test_empty_view(void) {
  /* In the middle hole, off the figure, and where only a forbidden repeat could lead. */
  static const char *const cases[] = {"span=0.1", "span=1e-12", "center-x=50|span=3",
                                      "corners=4|rule=2|center-y=1|span=0.1"};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("iterations=5000|color-by=speed|%s", cases[i]);
    for (CpuLevel level = 0; use_level(level); level++) {
      g_autoptr(Histogram) drawn = histogram_of(scene, NULL);
      g_assert_cmpuint(drawn->total, ==, 0);
    }
  }
}

TEST_TOPIC("zoom") {
  g_test_add_func("/zoom/numbered-rules", test_numbered_rules);
  g_test_add_func("/zoom/other-games", test_other_games);
  g_test_add_func("/zoom/overlapping-and-expanding", test_overlapping_and_expanding);
  g_test_add_func("/zoom/work-and-memory-are-bounded", test_work_and_memory_are_bounded);
  g_test_add_func("/zoom/self-similarity", test_self_similarity);
  g_test_add_func("/zoom/stays-bright", test_stays_bright);
  g_test_add_func("/zoom/empty-view", test_empty_view);
  g_test_add_func("/zoom/lead-orbit-shows", test_lead_orbit_shows);
}
