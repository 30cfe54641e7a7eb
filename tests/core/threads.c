/* The counts are the same however the work is divided. Small enough for ThreadSanitizer. */
#include "support.h"

#include "base/parallel.h"
#include "jobs/live-film.h"

static const char *const cases[][2] = {
    {"triangle", "corners=3|iterations=2400001"},
    {"tinted", "corners=5|rule=6|color-by=corner|rotation=10|iterations=2400001"},
    {"attractor", "code=CVQKGHQTPHTE|color-by=speed|iterations=2400001"},
    {"wanderer", "system=hopalong|orbit-length=1001|iterations=600001"},
    {"zoomed", "corners=4|rule=7|center-x=0.33|center-y=0.66|span=0.05|iterations=2400001"},
    {"deep", "corners=3|center-y=1|span=1e-9|color-by=corner|iterations=2400001"},
};

static void check_threads(const Scene *scene, Figure *figure, const Histogram *expected) {
  for (int threads = 2; threads <= 7; threads += 5) {
    parallel_set_threads(threads);
    g_autoptr(Histogram) drawn = histogram_of(scene, &(RunOptions){.figure = figure});
    assert_same_counts(drawn, expected);
  }
}

static void check_pauses(const Scene *scene, Figure *figure, const Histogram *expected) {
  static const guint64 stops[] = {1, 513, 1002, 131071, 131073, 150001};
  g_autoptr(Scene) shorter = scene_copy(scene);
  scene_set_all(shorter, "iterations=200003");
  g_autoptr(Run) run = run_of(shorter, &(RunOptions){.figure = figure});
  for (gsize i = 0; i < G_N_ELEMENTS(stops); i++) {
    run_advance(run, stops[i], G_MAXINT64, NULL);
    g_assert_cmpuint(run->position, ==, stops[i]);
    if (i % 2)
      histogram_free(histogram_so_far(run));
  }
  run_finish(run);
  run_set_scene(run, scene);
  /* Interrupted or out of time, a run still moves on by a batch. */
  const atomic_bool interrupt = TRUE;
  for (int i = 0; run->position < run_goal(run); i++) {
    const guint64 before = run->position;
    run_advance(run, run_goal(run), i % 2 ? 0 : G_MAXINT64, i % 2 ? NULL : &interrupt);
    g_assert_cmpuint(run->position, >, before);
    g_assert_cmpuint(batch_of(plan_of(run), run->position), <=,
                     batch_of(plan_of(run), before) + n_threads_of(run));
  }
  g_autoptr(Histogram) drawn = histogram_so_far(run);
  assert_same_counts(drawn, expected);
}

static void check_shards(const Scene *scene, Figure *figure, const Histogram *expected) {
  enum { SHARDS = 3 };
  g_autoptr(Histogram) sum = histogram_new(expected->width, expected->height);
  for (int i = 0; i < SHARDS; i++) {
    g_autoptr(Run) run = run_of(scene, &(RunOptions){.figure = figure, .shard = {i, SHARDS}});
    run_advance(run, 140001, G_MAXINT64, NULL);
    run_finish(run);
    g_autoptr(Histogram) part = histogram_so_far(run);
    g_assert_cmpuint(part->total, <, expected->total);
    histogram_add(sum, part, 0);
  }
  assert_same_counts(sum, expected);
}

static void check_bands(const Scene *scene, Figure *figure, const Histogram *expected) {
  enum { BAND = 24 };
  g_autoptr(Histogram) sum = histogram_new(expected->width, expected->height);
  for (int top = 0; top < sum->height; top += BAND) {
    const RunOptions options = {.figure = figure, .top = top, .rows = MIN(BAND, sum->height - top)};
    g_autoptr(Histogram) part = histogram_of(scene, &options);
    histogram_add(sum, part, top);
  }
  assert_same_counts(sum, expected);
}

static void test_same_counts(gconstpointer settings) {
  g_autoptr(Scene) scene = scene_of("size=29x21|supersample=2|%s", (const char *)settings);
  g_autoptr(Figure) figure = figure_of(scene);
  for (CpuLevel level = SLOWDOWN > 1 ? cpu_best_level() : 0; use_level(level); level++) {
    parallel_set_threads(1);
    g_autoptr(Histogram) expected = histogram_of(scene, NULL);
    g_assert_cmpuint(expected->total, >, scene_iterations(scene) / 4);
    check_threads(scene, figure, expected);
    parallel_set_threads(2);
    check_pauses(scene, figure, expected);
    check_shards(scene, figure, expected);
    check_bands(scene, figure, expected);
  }
}

/* Large enough that collecting is shared out too. */
static void test_large_picture(void) {
  g_autoptr(Scene) scene = scene_of("size=700x500|iterations=1500000");
  parallel_set_threads(1);
  g_autoptr(Histogram) expected = histogram_of(scene, NULL);
  g_assert_cmpuint(expected->total, ==, 1500000);
  check_threads(scene, NULL, expected);
}

/* Its patches are sculpted and lit side by side. */
static void test_solid(void) {
  g_autoptr(Scene) scene =
      scene_of("layout=tetrahedron|shading=solid|turn=20|size=280x150|iterations=300000");
  parallel_set_threads(1);
  g_autoptr(Picture) first = picture_render(scene, NULL);
  g_autoptr(cairo_surface_t) expected = picture_paint(first, NULL);
  parallel_set_threads(3);
  g_autoptr(Picture) second = picture_render(scene, NULL);
  g_autoptr(cairo_surface_t) painted = picture_paint(second, NULL);
  g_assert_cmphex(surface_row(expected, 75)[0], !=, surface_row(expected, 100)[140]);
  for (int y = 0; y < 150; y++)
    g_assert_cmpmem(surface_row(painted, y), 280 * sizeof(guint32), surface_row(expected, y),
                    280 * sizeof(guint32));
}

static void test_seed_matters(void) {
  g_autoptr(Scene) scene = scene_of("seed=1");
  g_autoptr(Histogram) first = histogram_of(scene, &(RunOptions){.shard = {1, 2}});
  scene_set_all(scene, "seed=2");
  g_autoptr(Histogram) second = histogram_of(scene, &(RunOptions){.shard = {1, 2}});
  g_assert_cmpfloat(histogram_distance(first, second), >, 1e-3);
}

static gboolean mark_until_500(gpointer data, guint64 item, int worker G_GNUC_UNUSED) {
  ((int *)data)[item]++;
  return item < 500;
}

static void test_stopping_leaves_a_prefix(void) {
  for (int threads = 1; threads <= 8; threads++) {
    int marks[1000] = {0};
    const guint64 done = parallel_for(G_N_ELEMENTS(marks), threads, mark_until_500, marks);
    g_assert_true(done > 500 && done <= 500 + (guint64)threads);
    for (guint64 i = 0; i < G_N_ELEMENTS(marks); i++)
      g_assert_cmpint(marks[i], ==, i < done);
  }
}

static void keep_glimpse(gpointer data, Glimpse *glimpse) {
  g_clear_pointer((Glimpse **)data, glimpse_free);
  *(Glimpse **)data = glimpse;
}

/* Requests overtake each other, and the last one is what is shown. */
static void test_live_film(void) {
  g_autoptr(Scene) scene = scene_of("size=40x30|iterations=20000|twist=0");
  g_autoptr(Animation) animation = animation_new();
  animation_append(animation, scene);
  scene_set_all(scene, "twist=20");
  animation_append(animation, scene);
  Glimpse *latest = NULL;
  /* GLib makes its main context on first use, under a lock that ThreadSanitizer does not see. */
  g_main_context_iteration(NULL, FALSE);
  LiveFilm *live = live_film_new(100, keep_glimpse, &latest);
  for (int i = 0; i < 12; i++) {
    live_film_load(live, scene, i % 4 == 2 ? NULL : animation);
    live_film_cue(live, (Cue)(i % 3), 0.1 * i);
    g_usleep(1500UL * i);
  }
  const guint serial = live_film_cue(live, CUE_HOLD, 1.5);
  while (!latest || latest->serial < serial)
    g_main_context_iteration(NULL, TRUE);
  g_assert_cmpfloat_with_epsilon(number_of(latest->scene, "twist"), 10, 1e-9);
  live_film_cue(live, CUE_PLAY, 2.95);
  while (!latest->has_ended)
    g_main_context_iteration(NULL, TRUE);
  live_film_close(live, NULL);
  g_main_context_iteration(NULL, TRUE);
  glimpse_free(latest);
}

TEST_TOPIC("threads") {
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/threads/same-counts/", cases[i][0], NULL);
    g_test_add_data_func(path, cases[i][1], test_same_counts);
  }
  g_test_add_func("/threads/large-picture", test_large_picture);
  g_test_add_func("/threads/solid", test_solid);
  g_test_add_func("/threads/live-film", test_live_film);
  g_test_add_func("/threads/seed-matters", test_seed_matters);
  g_test_add_func("/threads/stopping-leaves-a-prefix", test_stopping_leaves_a_prefix);
}
