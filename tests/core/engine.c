/* Exactly which points a run counts, and where. */
#include "support.h"

#include "base/parallel.h"

/* A map that sends everything to the point (a0, a6). */
#define CONSTANT_MAP "code=EMMMMMMMMMMMM|"

static void test_exact_totals(void) {
  static const char *const cases[] = {"corners=3", "corners=5|rule=7|color-by=corner",
                                      HENON "|color-by=speed",
                                      "system=hopalong|orbit-length=101|span=1e4"};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("size=37x21|%s", cases[i]);
    g_autoptr(Figure) figure = figure_of(scene);
    const RunOptions options = {.figure = figure};
    g_autoptr(Run) probe = run_of(scene, &options);
    const guint64 lead = batch_start(plan_of(probe), 1), next = batch_start(plan_of(probe), 2);
    const guint64 orbit = plan_of(probe)->orbit_steps;
    const guint64 totals[] = {1,        2,    511,      512,          513,
                              lead - 1, lead, lead + 1, lead + 9,     lead + orbit + 1,
                              next - 1, next, next + 1, next + 100003};
    for (CpuLevel level = 0; use_level(level); level++) {
      for (gsize j = level % SLOWDOWN; j < G_N_ELEMENTS(totals); j += MIN(SLOWDOWN, 3)) {
        scene_edit(scene, SCENE_ITERATIONS)->number = (double)totals[j];
        g_autoptr(Histogram) drawn = histogram_of(scene, &options);
        g_assert_cmpuint(drawn->total, ==, totals[j]);
      }
    }
  }
}

static void test_pixel_formula(void) {
  /* With 40x30 pixels and a span of 3, a unit is 10 pixels. The point is (0.73, 0.41). */
  static const struct {
    const char *view;
    int column, row;
  } cases[] = {
      {"rotation=0", 27, 10},
      {"center-x=1|center-y=1", 17, 20},
      {"stretch=2", 27, 6},
      {"stretch=-1", 27, 19},
      {"stretch=auto", 27, 10},
      {"rotation=90", 15, 7},
      {"rotation=180", 12, 19},
      {"rotation=-90|stretch=2", 28, 22},
      {"rotation=45", 22, 6},
      {"supersample=3", 81, 32},
      {"size=30x40", 22, 15},
      {"center-x=2.72|center-y=-1.08", 0, 0},
      {"center-x=-1.26|center-y=1.9", 39, 29},
      {"center-x=2.74", -1},
      {"center-x=-1.28", -1},
      {"center-y=-1.1", -1},
      {"center-y=1.92", -1},
      {"center-x=1e15", -1},
      {"center-x=-429496729.6", -1},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of(CONSTANT_MAP "a0=0.73|a6=0.41|size=40x30|span=3|"
                                                   "iterations=131500|%s",
                                      cases[i].view);
    g_autoptr(Figure) figure = figure_of(scene);
    for (CpuLevel level = 0; use_level(level); level++) {
      g_autoptr(Histogram) drawn = histogram_of(scene, &(RunOptions){.figure = figure});
      g_assert_cmpuint(drawn->total, ==, cases[i].column < 0 ? 0 : 131500);
      if (cases[i].column >= 0)
        g_assert_cmpuint(drawn->hits[cases[i].row * drawn->width + cases[i].column], ==, 131500);
    }
  }
}

/* The turn by atan(4/3) does not amplify rounding, so the plain orbit is the very same. */
static void test_run_begins_with_the_orbit(void) {
  for (int skip = 0; skip <= 7; skip += 7) {
    g_autoptr(Scene) scene =
        scene_of(CONSTANT_MAP "a1=0.6|a4=-0.8|a7=0.8|a10=0.6|start-x=1|size=203x101|span=2.1|"
                              "center-x=0.3|stretch=-1.3|rotation=25|iterations=3000|skip=%d",
                 skip);
    const View view = {{0.3, 0}, 2.1, -1.3, 25};
    const PlainMap map = plain_map_of(scene);
    g_autoptr(Histogram) plain = histogram_new(203, 101);
    Point at = map.start;
    for (int i = -skip; i < 3000; i++) {
      at = map.step(&map, at.x, at.y);
      if (i >= 0)
        histogram_plot(plain, &view, at, 0);
    }
    for (CpuLevel level = 0; use_level(level); level++) {
      g_autoptr(Histogram) drawn = histogram_of(scene, NULL);
      assert_same_counts(drawn, plain);
    }
  }
}

/* Every point is the last corner, which has the highest tint. */
static void check_hot_pixel(const char *color_by, guint64 before, guint64 points) {
  g_autoptr(Scene) scene = scene_of("weights=0 0 1|size=1x1|color-by=%s", color_by);
  const guint64 tint = strcmp(color_by, "corner") == 0 ? 255 : 0, tints_before = before * tint;
  g_autoptr(Run) run = run_of(scene, NULL);
  counts_add_row(run_counts(run), CHANNEL_HITS, 0, &before);
  if (tint > 0)
    counts_add_row(run_counts(run), CHANNEL_TINTS, 0, &tints_before);
  run_advance(run, points, G_MAXINT64, NULL);
  g_autoptr(Histogram) drawn = histogram_so_far(run);
  g_assert_cmpuint(drawn->hits[0], ==, before + points);
  g_assert_cmpuint(drawn->tints[0], ==, (before + points) * tint);
}

static void test_counters_carry(void) {
  for (CpuLevel level = 0; use_level(level); level++) {
    check_hot_pixel("density", G_MAXUINT32 - 1000000, 3000001);
    check_hot_pixel("corner", G_MAXUINT32 - 1000000, 3000001);
  }
}

static void test_four_billion_hits(void) {
  if (SLOWDOWN > 1) {
    g_test_skip("too slow under a sanitizer");
    return;
  }
  check_hot_pixel("density", 0, G_MAXUINT32 + (guint64)12345);
  if (g_test_thorough())
    check_hot_pixel("corner", 0, G_MAXUINT32 + (guint64)12345);
}

enum { TRAIL = 20 };

static void check_trail(const Scene *scene, Figure *figure, guint64 position) {
  g_autoptr(Run) run = run_of(scene, &(RunOptions){.figure = figure});
  OrbitPoint trail[TRAIL];
  const int n = batch_trail(plan_of(run), position, trail, TRAIL);
  g_assert_true(n >= 2 && n <= TRAIL);
  /* The first is only where the second came from. */
  run_advance(run, position - (n - 1), G_MAXINT64, NULL);
  g_autoptr(Histogram) expected = histogram_so_far(run);
  for (int i = 1; i < n; i++) {
    histogram_plot(expected, &run->view, (Point){trail[i].x, trail[i].y}, 0);
    g_assert_cmpint(trail[i].second_last, ==, trail[i - 1].last);
  }
  run_advance(run, position, G_MAXINT64, NULL);
  g_autoptr(Histogram) drawn = histogram_so_far(run);
  assert_same_counts(drawn, expected);
  if (figure->program->n_picks == 0)
    return;
  g_autofree PlainGame *game = plain_game_new(scene);
  for (int i = 1; i < n; i++) {
    double at[3] = {trail[i - 1].x, trail[i - 1].y};
    plain_game_apply(game, trail[i].last, at);
    g_assert_cmpfloat(hypot(at[0] - trail[i].x, at[1] - trail[i].y), <, 1e-12);
  }
}

static void test_trail(void) {
  static const char *const cases[] = {"corners=5", "corners=4|rule=8", HENON,
                                      "system=hopalong|orbit-length=1001"};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("size=101x101|%s", cases[i]);
    g_autoptr(Figure) figure = figure_of(scene);
    g_autoptr(Run) probe = run_of(scene, &(RunOptions){.figure = figure});
    const guint64 lead = plan_of(probe)->lead_points, orbit = plan_of(probe)->orbit_steps;
    const guint64 positions[] = {1, 19, 530, lead, lead + 3, lead + 75, lead + 3 * orbit + 41};
    for (CpuLevel level = 0; use_level(level); level++)
      for (gsize j = 0; j < G_N_ELEMENTS(positions); j++)
        check_trail(scene, figure, positions[j]);
  }
}

/* Batches that repeated each other would give the right distribution with too much noise. */
static void test_batches_are_fresh(void) {
  static const char *const cases[] = {"corners=4|rotation=45|span=1",
                                      "system=de-jong|a=2.01|b=-2.53|c=1.61|d=-0.33", HENON};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("size=400x400|iterations=8M|%s", cases[i]);
    g_autoptr(Histogram) a = histogram_of(scene, &(RunOptions){.shard = {0, 2}});
    g_autoptr(Histogram) b = histogram_of(scene, &(RunOptions){.shard = {1, 2}});
    const double n = (double)a->total, m = (double)b->total;
    double chi_square = 0, cells = 0;
    for (int cell = 0; cell < 400 * 400; cell++) {
      const double x = (double)a->hits[cell], y = (double)b->hits[cell];
      chi_square += x + y > 0 ? pow(x * m - y * n, 2) / (n * m * (x + y)) : 0;
      cells += x + y > 0;
    }
    g_assert_cmpfloat_with_epsilon(chi_square / cells, 1, 0.3);
  }
}

/* So many cells are fetched while stepping, and those of a thin band are counted then. A flow's
 * lines and an affine map leave the counting to the tally. */
static void test_large_picture_is_its_bands(void) {
  static const char *const cases[] = {"system=de-jong", "system=de-jong|color-by=speed",
                                      "corners=4", "system=formula"};
  enum { SIDE = 4800, TOP = 2400, ROWS = 200 };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("size=%dx%d|iterations=1500k|%s", SIDE, SIDE, cases[i]);
    g_autoptr(Figure) figure = figure_of(scene);
    g_autoptr(Run) whole = run_of(scene, &(RunOptions){.figure = figure, .is_disposable = TRUE});
    g_autoptr(Histogram) band =
        histogram_of(scene, &(RunOptions){figure, .top = TOP, .rows = ROWS});
    run_finish(whole);
    g_assert_cmpuint(band->total, >, 10000);
    for (int row = 0; row < ROWS; row++) {
      guint64 hits[SIDE];
      counts_read_row(run_counts(whole), CHANNEL_HITS, TOP + row, hits);
      g_assert_cmpmem(hits, sizeof hits, band->hits + (gsize)row * SIDE, sizeof hits);
    }
  }
}

/* The worst case for a run's totals: each carry is the first of its group. */
static void check_scattered_carries(guint64 most_carries) {
  enum { BLOCKS = 500, CELLS = BLOCKS * BLOCK_CELLS, STEP = BLOCK_CELLS + 1 };
  Totals *totals = totals_new(&(TotalsPlan){CELLS, 2, DEPTH_NEAREST, most_carries}, NULL);
  guint32 cells[BLOCKS];
  const int n = (int)MIN(most_carries, CELLS / STEP);
  for (int i = 0; i < n; i++)
    cells[i] = i * STEP;
  totals_carry_hits(totals, cells, n, 256);
  totals_carry(totals, CHANNEL_HITS, CELLS + 3, 256); /* a spare cell */
  for (int i = 0; i < n; i++) {
    totals_carry(totals, CHANNEL_TINTS, cells[i], (guint64)i << 40);
    totals_add(totals, CHANNEL_DEPTH, cells[i], G_MAXUINT32 - i);
    totals_add(totals, CHANNEL_DEPTH, cells[i], 1);
  }
  static const Channel channels[] = {CHANNEL_HITS, CHANNEL_TINTS, CHANNEL_DEPTH};
  g_autofree guint64 *read = g_new(guint64, CELLS);
  for (gsize k = 0; k < G_N_ELEMENTS(channels); k++) {
    totals_read(totals, channels[k], (CellLines){0, BLOCK_SIDE, CELLS / BLOCK_SIDE}, read);
    for (guint64 cell = 0; cell < CELLS; cell++) {
      const guint64 i = cell / STEP, expected[] = {256, i << 40, G_MAXUINT32 - i};
      g_assert_cmpuint(read[cell], ==, cell % STEP == 0 && i < (guint64)n ? expected[k] : 0);
    }
  }
  totals_free(totals);
}

static void test_totals(void) {
  check_scattered_carries(1);
  check_scattered_carries(300);
  check_scattered_carries(G_MAXUINT64);
}

/* At 4 bytes a cell for each thread and 4 for the density, it is 1.7 GB. */
static void test_poster_in_one_piece(void) {
  g_autoptr(Scene) scene =
      scene_of("system=de-jong|size=7016x4961|supersample=2|color-by=speed|iterations=4G");
  Budget once, saved;
  parallel_set_threads(2);
  g_assert_true(budget_plan(scene, (gsize)2 << 30, RUNS_DISPOSABLE, &once, NULL));
  g_assert_true(budget_plan(scene, (gsize)2 << 30, RUNS_IN_BANDS, &saved, NULL));
  parallel_set_threads(0);
  g_assert_true(once.bands == 1 && !once.on_disk);
  g_assert_cmpint(saved.bands, ==, 2);
}

static void test_memory_budget(void) {
  g_autoptr(Scene) scene = scene_of("size=1000x1000");
  CountsPlan plan = points_counts_plan(scene, FALSE);
  plan.threads = 3;
  parallel_set_threads(8);
  g_autoptr(Run) run = run_of(scene, &(RunOptions){.memory = counts_bytes(&plan)});
  parallel_set_threads(0);
  g_assert_cmpint(n_threads_of(run), ==, 3);
  g_autoptr(GError) error = NULL;
  g_assert_null(run_new(scene, &(RunOptions){.memory = 1000000}, &error));
  g_assert_nonnull(error);
}

TEST_TOPIC("engine") {
  g_test_add_func("/engine/exact-totals", test_exact_totals);
  g_test_add_func("/engine/pixel-formula", test_pixel_formula);
  g_test_add_func("/engine/run-begins-with-the-orbit", test_run_begins_with_the_orbit);
  g_test_add_func("/engine/counters-carry", test_counters_carry);
  g_test_add_func("/engine/four-billion-hits", test_four_billion_hits);
  g_test_add_func("/engine/trail", test_trail);
  g_test_add_func("/engine/batches-are-fresh", test_batches_are_fresh);
  g_test_add_func("/engine/large-picture-is-its-bands", test_large_picture_is_its_bands);
  g_test_add_func("/engine/totals", test_totals);
  g_test_add_func("/engine/poster-in-one-piece", test_poster_in_one_piece);
  g_test_add_func("/engine/memory-budget", test_memory_budget);
}
