/* The colors of pieces that overlap, and lines that are unevenly visited. */
#include "support.h"

#include "paint/srgb.h"

enum { SIDE = 33 };

#define OPAQUE "size=33x33|span=2.1|color-by=corner|shading=flat|point-size=0.1|background=black|"

static cairo_surface_t *painted(const Scene *scene) {
  g_autoptr(Run) run = run_of(scene, NULL);
  run_finish(run);
  g_autoptr(Picture) picture = picture_of_run(run, NULL);
  return picture_paint(picture, NULL);
}

static double linear(double encoded) {
  return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

/* Each corner has a color of the palette to itself. A plain loop adds up their light in each pixel.
 */
static void assert_mixed(const char *settings, double tolerance) {
  g_autoptr(Scene) scene = scene_of(OPAQUE "supersample=2|%s", settings);
  g_autofree PlainGame *game = plain_game_new(scene);
  g_autofree double(*sums)[SIDE][4] = g_malloc0(SIDE * sizeof *sums);
  int n_colors = 0, n_compared = 0;
  const double *colors = value_list(&scene->values[SCENE_COLORS], &n_colors);
  for (int i = 0; i < 2000000; i++) {
    const Point at = plain_game_step(game);
    double *sum =
        sums[(int)(SIDE / 2.0 - at.y * SIDE / 2.1)][(int)(SIDE / 2.0 + at.x * SIDE / 2.1)];
    for (int channel = 0; channel < 3; channel++)
      sum[channel] += linear(((guint32)colors[game->last] >> (24 - 8 * channel) & 0xff) / 255.0);
    sum[3]++;
  }
  g_autoptr(cairo_surface_t) surface = painted(scene);
  double error = 0;
  for (int i = 0; i < SIDE * SIDE; i++) {
    const double *sum = sums[i / SIDE][i % SIDE];
    const guint32 pixel = surface_row(surface, i / SIDE)[i % SIDE];
    double light[3], all = 0, expected_all = sum[0] + sum[1] + sum[2];
    for (int channel = 0; channel < 3; channel++)
      all += light[channel] = linear((pixel >> (16 - 8 * channel) & 0xff) / 255.0);
    /* Only the proportions, since a pixel at the edge is partly background. */
    for (int channel = 0; sum[3] > 1500 && channel < 3; channel++) {
      const double difference = fabs(light[channel] / all - sum[channel] / expected_all);
      g_assert_true(sum[channel] > 0 || difference < 6 * tolerance);
      error += difference;
      n_compared++;
    }
  }
  g_assert_cmpint(n_compared, >, 50);
  g_assert_cmpfloat(error / n_compared, <, tolerance);
}

/* Far more points in one bin than a thread's own counter holds. */
static void test_bins_carry(void) {
  g_autoptr(Scene) scene = scene_of("size=2x2|supersample=1|span=4|color-by=corner|corners=5|"
                                    "weights=1 2 3 4 10|iterations=4M");
  g_autoptr(Run) run = run_of(scene, NULL);
  run_finish(run);
  static const int weights[] = {1, 2, 3, 4, 10};
  BlockCounts block;
  g_assert_true(counts_read_block(run_counts(run), 0, &block));
  guint64 total = 0;
  for (int bin = 0; bin < 5; bin++) {
    const guint64 hits = block.of[CHANNEL_BINS + bin / BINS_PER_CHANNEL][bin_cell(0, bin)];
    g_assert_cmpfloat_with_epsilon((double)hits, 200000.0 * weights[bin], 5000);
    total += hits;
  }
  g_assert_cmpuint(total, ==, 4000000);
}

static void test_against_plain_loop(void) {
  assert_mixed("multiplier=0.2|weights=1 0 1|colors=red;lime;blue", 0.01);
  assert_mixed("multiplier=0.3|colors=red;lime;blue", 0.01);
  assert_mixed("corners=4|multiplier=0.3|rule=2|weights=1 2 3 4|colors=red;lime;blue;yellow", 0.01);
  assert_mixed("corners=8|multiplier=0.4|colors=red;lime;blue;yellow;red;cyan;magenta;lime", 0.01);
  assert_mixed("corners=12|multiplier=0.4|weights=1 0 1 0 1 0 1 0 1 0 1 0|"
               "colors=red;lime;blue;lime;red;lime;blue;lime;red;lime;blue;lime",
               0.02);
  /* Here neighbors share bins. */
  assert_mixed("corners=12|multiplier=0.6|colors=red;#ff8000;yellow;#80ff00;lime;#00ff80;cyan;#"
               "0080ff;blue;#8000ff;magenta;#ff0080",
               0.02);
}

static void test_no_color_is_invented(void) {
  static const char *const looks[] = {
      "supersample=1", "supersample=3|point-size=3|iterations=20000", "background=transparent"};
  for (gsize i = 0; i < G_N_ELEMENTS(looks); i++) {
    g_autoptr(Scene) scene =
        scene_of(OPAQUE "multiplier=0.2|weights=1 0 1|colors=red;lime;blue|%s", looks[i]);
    g_autoptr(cairo_surface_t) surface = painted(scene);
    int n_purple = 0;
    for (int k = 0; k < SIDE * SIDE; k++) {
      const guint32 color = pixel_color(surface_row(surface, k / SIDE)[k % SIDE]);
      g_assert_cmphex(color & 0xff0000, ==, 0);
      n_purple += color >> 24 > 100 && (color >> 8 & 0xff) > 100;
    }
    g_assert_cmpint(n_purple, >, 3);
  }
}

static void test_another_palette_after_counting(void) {
  g_autoptr(Scene) scene = scene_of(OPAQUE "corners=5|multiplier=0.3|colors=red;lime;blue");
  g_autoptr(Run) run = run_of(scene, NULL);
  run_finish(run);
  g_autoptr(Picture) picture = picture_of_run(run, NULL);
  scene_set_all(scene, "colors=white;#00ff0080;orange");
  g_autoptr(Picture) restyled = picture_restyle(picture, scene);
  g_autoptr(cairo_surface_t) later = picture_paint(restyled, NULL), anew = painted(scene);
  g_assert_cmpmem(surface_row(later, 0), sizeof(guint32[SIDE][SIDE]), surface_row(anew, 0),
                  sizeof(guint32[SIDE][SIDE]));
}

static int n_lit(const Scene *scene) {
  g_autoptr(cairo_surface_t) surface = painted(scene);
  int n = 0;
  for (int y = 0; y < scene_height(scene); y++)
    for (int x = 0; x < scene_width(scene); x++)
      n += (surface_row(surface, y)[x] & 0xff) > 40;
  return n;
}

/* This orbit spends nearly all its time in short stretches of two closed curves. */
static void test_faint_lines_show(void) {
  g_autoptr(Scene) scene = scene_of(
      "system=symmetric-icon|degree=7|lambda=2.2232424|alpha=-5|beta=-7.043|gamma=0.1765|"
      "omega=-0.34987|size=500x500|iterations=8M|colors=white|background=black|point-size=1");
  const int by_density = n_lit(scene);
  scene_set_all(scene, "shading=flat");
  g_assert_cmpfloat(by_density, >, 0.9 * n_lit(scene));
}

TEST_TOPIC("mixing") {
  g_test_add_func("/mixing/against-plain-loop", test_against_plain_loop);
  g_test_add_func("/mixing/no-color-is-invented", test_no_color_is_invented);
  g_test_add_func("/mixing/another-palette-after-counting", test_another_palette_after_counting);
  g_test_add_func("/mixing/bins-carry", test_bins_carry);
  g_test_add_func("/mixing/faint-lines-show", test_faint_lines_show);
}
