/* How counts become pixels. Nothing here depends on the constants of the tone curve. */
#include "support.h"

#include "render/picture.h"

#define WHITE_ON_BLACK "colors=white|background=black|"

static Picture *picture_now(Run *run) {
  Picture *picture = picture_of_run(run, NULL);
  g_assert_nonnull(picture);
  return picture;
}

static cairo_surface_t *paint_now(Run *run) {
  g_autoptr(Picture) picture = picture_now(run);
  return picture_paint(picture, NULL);
}

static cairo_surface_t *paint_scene(const Scene *scene) {
  g_autoptr(Run) run = run_of(scene, NULL);
  run_finish(run);
  return paint_now(run);
}

static void add_hits(Run *run, int column, int row, guint64 hits) {
  Counts *counts = run_counts(run);
  g_autofree guint64 *line = g_new0(guint64, counts->width);
  line[column] = hits;
  counts_add_row(counts, CHANNEL_HITS, row, line);
}

static int green(cairo_surface_t *surface, int x, int y) {
  return (int)(surface_row(surface, y)[x] >> 8 & 0xff);
}

static double total_green(cairo_surface_t *surface) {
  double sum = 0;
  for (int y = 0; y < cairo_image_surface_get_height(surface); y++)
    for (int x = 0; x < cairo_image_surface_get_width(surface); x++)
      sum += green(surface, x, y);
  return sum;
}

static void assert_same_rows(cairo_surface_t *part, cairo_surface_t *whole, int top) {
  const gsize size = cairo_image_surface_get_width(whole) * sizeof(guint32);
  for (int y = 0; y < cairo_image_surface_get_height(part); y++)
    g_assert_cmpmem(surface_row(part, y), size, surface_row(whole, top + y), size);
}

static void test_each_corner_has_its_color(void) {
  g_autoptr(Scene) scene = scene_of("size=101x101|span=2.02|shading=flat|color-by=corner|point-"
                                    "size=1|colors=red;lime;blue|background=black");
  g_autoptr(cairo_surface_t) surface = paint_scene(scene);
  g_assert_cmphex(surface_row(surface, 1)[50], ==, 0xffff0000);
  g_assert_cmpint(green(surface, 92, 75), >=, 254);
  g_assert_cmphex(surface_row(surface, 75)[8], ==, 0xff0000ff);
}

static void test_flat_shows_on_any_ground(void) {
  g_autoptr(Scene) scene =
      scene_of("size=101x101|span=2.02|shading=flat|colors=navy;ivory|background=white");
  g_autoptr(cairo_surface_t) surface = paint_scene(scene);
  g_assert_cmphex(surface_row(surface, 1)[50], ==, 0xff000080);
}

static void test_brightness_holds(void) {
  static const char *const cases[] = {"corners=3", "system=de-jong", FERN};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene =
        scene_of("size=120x120|palette=silver|point-size=1|contrast=1|%s", cases[i]);
    g_autoptr(Run) run = run_of(scene, NULL);
    run_advance(run, 1000000, G_MAXINT64, NULL);
    g_autoptr(cairo_surface_t) early = paint_now(run);
    run_advance(run, 40000000 / SLOWDOWN, G_MAXINT64, NULL);
    g_autoptr(cairo_surface_t) late = paint_now(run);
    g_assert_cmpfloat_with_epsilon(total_green(late) / total_green(early), 1, 0.05);
    add_hits(run, 0, 0, (guint64)1 << 40);
    g_autoptr(cairo_surface_t) hot = paint_now(run);
    /* White is at the sixth densest cell of so small a picture, and moves on by one. */
    g_assert_cmpfloat_with_epsilon(total_green(hot) / total_green(late), 1, 0.03);
  }
}

static void test_denser_is_brighter(void) {
  g_autoptr(Scene) scene = scene_of("size=64x1|palette=silver|point-size=1");
  g_autoptr(Run) run = run_of(scene, NULL);
  for (int x = 1; x < 64; x++)
    add_hits(run, x, 0, (guint64)x * x * 10);
  g_autoptr(cairo_surface_t) surface = paint_now(run);
  for (int x = 1; x < 64; x++)
    g_assert_cmpint(green(surface, x, 0), >=, green(surface, x - 1, 0));
  g_assert_cmpint(green(surface, 0, 0), ==, 0);
  g_assert_cmpint(green(surface, 63, 0), >, green(surface, 10, 0) + 50);
}

/* Measured, the exposure makes up for more points. Given, it makes equal counts look equal. */
static void test_given_exposure(void) {
  g_autoptr(Scene) scene = scene_of("size=2x1|palette=silver|point-size=1");
  const Exposure exposure = {.typical = 100, .white = 1000};
  guint32 pixels[2][2];
  for (int i = 0; i < 2; i++) {
    g_autoptr(Run) run = run_of(scene, NULL);
    add_hits(run, 0, 0, 40 << 2 * i);
    add_hits(run, 1, 0, 160 << 2 * i);
    g_autoptr(Picture) picture = picture_now(run);
    Developer *developer = developer_new(scene, ((PointPicture *)picture)->density, FALSE, NULL);
    developer_treat(developer, scene, &(Treatment){.exposure = exposure, .gain = 1});
    developer_paint(developer, 0, 1, pixels[i]);
    developer_free(developer);
  }
  g_assert_cmphex(pixels[0][1], ==, pixels[1][0]);
  g_assert_true(pixels[0][0] < pixels[0][1] && pixels[1][0] < pixels[1][1]);
}

/* The greens of 64 cells whose counts rise by a fifth each, with a fixed exposure. */
static void paint_ramp(const char *look, int greens[64]) {
  g_autoptr(Scene) scene =
      scene_of("size=64x1|colors=#ffffff00;white|background=black|point-size=1|%s", look);
  g_autoptr(Run) run = run_of(scene, NULL);
  for (int x = 0; x < 64; x++)
    add_hits(run, x, 0, (guint64)(10 * pow(1.2, x)));
  g_autoptr(Picture) picture = picture_now(run);
  g_autoptr(Developer) developer =
      developer_new(scene, ((PointPicture *)picture)->density, FALSE, NULL);
  developer_treat(developer, scene, &(Treatment){.exposure = {1000, 10000}, .gain = 1});
  guint32 pixels[64];
  developer_paint(developer, 0, 1, pixels);
  for (int x = 0; x < 64; x++)
    greens[x] = (int)(pixels[x] >> 8 & 0xff);
}

/* Cell 38 is the first above the exposure's white. */
static void test_highlights_and_contrast(void) {
  int clipped[64], rolled[64], steep[64];
  paint_ramp("contrast=1|roll-off=0", clipped);
  paint_ramp("contrast=1", rolled);
  paint_ramp("contrast=2|roll-off=0", steep);
  g_assert_true(clipped[37] < 255 && clipped[38] == 255);
  g_assert_cmpint(rolled[38], <, rolled[44] - 5);
  g_assert_cmpint(rolled[63], ==, 255);
  g_assert_cmpmem(rolled, 28 * sizeof(int), clipped, 28 * sizeof(int));
  g_assert_cmpint(steep[32] - steep[28], >, 3 * (clipped[32] - clipped[28]) / 2);
  g_assert_true(steep[20] < clipped[20] && steep[20] > 0 && steep[36] > clipped[36]);
}

/* Half of Oklab's lightness is an eighth of the light, and that is 99 in sRGB. */
static void test_perceptual_blending(void) {
  g_autoptr(Scene) scene = scene_of("colors=black;white");
  double rgba[4];
  scene_sample_palette(scene, 0.5, rgba);
  g_assert_cmphex(color_pack(rgba), ==, 0x636363ff);
}

/* A slope of a twentieth of a level for each column would be flat bands without dithering. */
static void test_no_banding(void) {
  g_autoptr(Scene) scene =
      scene_of("size=64x128|colors=#ffffff00;white|background=black|tone=linear|denoise=1");
  g_autoptr(Run) run = run_of(scene, NULL);
  for (int i = 0; i < 64 * 128; i++)
    add_hits(run, i % 64, i / 64, 1000000 + 4000 * (i % 64));
  g_autoptr(cairo_surface_t) surface = paint_now(run);
  for (int x = 0; x < 64; x++) {
    double sum = 0;
    for (int y = 0; y < 128; y++)
      sum += green(surface, x, y);
    g_assert_cmpfloat_with_epsilon(sum / 128, 255 * (1000000 + 4000.0 * x) / (20 * 1126000.0), 0.1);
  }
}

static void test_supersampling_is_linear(void) {
  for (int samples = 1; samples <= 4; samples++) {
    g_autoptr(Scene) scene =
        scene_of(WHITE_ON_BLACK "size=1x1|shading=flat|point-size=0.1|supersample=%d", samples);
    g_autoptr(Run) run = run_of(scene, NULL);
    for (int lit = 1; lit <= samples * samples; lit++) {
      add_hits(run, (lit - 1) % samples, (lit - 1) / samples, 1);
      g_autoptr(cairo_surface_t) surface = paint_now(run);
      /* The sRGB curve: half the light is 188. */
      const double share = (double)lit / (samples * samples);
      g_assert_cmpfloat_with_epsilon(green(surface, 0, 0),
                                     255 * (1.055 * pow(share, 1 / 2.4) - 0.055), 1);
    }
  }
}

static void test_flat_shading(void) {
  g_autoptr(Scene) scene =
      scene_of(FERN "|size=61x47|shading=flat|point-size=1|colors=#20c060|background=#102030");
  g_autoptr(Histogram) counts = histogram_of(scene, NULL);
  g_autoptr(cairo_surface_t) surface = paint_scene(scene);
  for (int i = 0; i < 61 * 47; i++)
    g_assert_cmphex(surface_row(surface, i / 61)[i % 61], ==,
                    counts->hits[i] ? 0xff20c060 : 0xff102030);
}

static void test_transparent_background(void) {
  g_autoptr(Scene) scene = scene_of(
      "size=3x1|supersample=2|shading=flat|point-size=0.5|colors=red|background=transparent");
  g_autoptr(Run) run = run_of(scene, NULL);
  for (int i = 0; i < 6; i++)
    add_hits(run, i / 2, i % 2, 1);
  g_autoptr(cairo_surface_t) surface = paint_now(run);
  g_assert_cmpint(cairo_image_surface_get_format(surface), ==, CAIRO_FORMAT_ARGB32);
  const guint32 *pixels = surface_row(surface, 0);
  g_assert_cmphex(pixels[0], ==, 0xffff0000);
  /* Half covered is full red at half opacity, with no dark fringe. */
  g_assert_true(pixels[1] == 0x80800000 || pixels[1] == 0x7f7f0000);
  g_assert_cmphex(pixels[2], ==, 0);
}

static void test_point_size(void) {
  for (int size = 1; size <= 24; size++) {
    g_autoptr(Scene) scene = scene_of(WHITE_ON_BLACK "size=41x41|shading=flat|point-size=%d", size);
    g_autoptr(Run) run = run_of(scene, NULL);
    add_hits(run, 20, 20, 1);
    g_autoptr(cairo_surface_t) surface = paint_now(run);
    Bounds lit = BOUNDS_EMPTY;
    for (int y = 0; y < 41; y++)
      for (int x = 0; x < 41; x++)
        if (green(surface, x, y))
          bounds_add(&lit, (Point){x, y});
    g_assert_cmpfloat(lit.right - lit.left + 1, ==, size);
    g_assert_cmpfloat(lit.top - lit.bottom + 1, ==, size);
    g_assert_cmpfloat(fabs(lit.left + lit.right - 40), <=, 1);
    g_assert_cmpfloat(fabs(lit.bottom + lit.top - 40), <=, 1);
    g_assert_cmpfloat_with_epsilon(total_green(surface) / 255, G_PI / 4 * size * size, size);
  }
}

static const char *const varied[] = {
    "corners=5|iterations=300",
    "corners=3|iterations=2000|point-size=5.5|supersample=3|color-by=corner",
    (HENON "|iterations=100000|supersample=2|color-by=speed|background=transparent"),
    "system=clifford|iterations=30000|supersample=2|denoise=1",
    "corners=5|iterations=19000|supersample=3|denoise=0.6|color-by=corner|point-size=2",
    (SPATIAL_IFS "|iterations=40000|denoise=1|fade=0.5|color-by=speed|colors=red;#00ff0080"),
    "system=automaton|columns=20",
    "system=automaton|columns=333|rule=30",
};

static void test_strips_equal_whole(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(varied); i++) {
    g_autoptr(Scene) scene = scene_of("size=93x71|%s", varied[i]);
    g_autoptr(Run) run = run_of(scene, NULL);
    run_finish(run);
    g_autoptr(Picture) picture = picture_now(run);
    g_autoptr(cairo_surface_t) whole = picture_paint(picture, NULL);
    for (int top = 0, rows = 1; top < 71; top += rows, rows += 6) {
      g_autoptr(cairo_surface_t) strip =
          picture_paint_rows(picture, top, MIN(rows, 71 - top), NULL);
      assert_same_rows(strip, whole, top);
    }
  }
}

static void test_cpu_levels_agree(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(varied); i++) {
    g_autoptr(Scene) scene = scene_of("size=93x71|%s", varied[i]);
    g_autoptr(Run) run = run_of(scene, NULL);
    run_finish(run);
    g_autoptr(cairo_surface_t) best = paint_now(run);
    for (CpuLevel level = 0; use_level(level); level++) {
      g_autoptr(cairo_surface_t) own = paint_now(run);
      for (int k = 0; k < 93 * 71; k++)
        g_assert_cmpint(abs(green(own, k % 93, k / 93) - green(best, k % 93, k / 93)), <=, 1);
    }
  }
}

static void test_restyle_equals_fresh(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(varied); i++) {
    g_autoptr(Scene) scene = scene_of("size=93x71|%s", varied[i]);
    g_autoptr(Run) run = run_of(scene, NULL);
    run_finish(run);
    g_autoptr(Picture) picture = picture_now(run);
    scene_set_all(scene, "palette=sepia|background=#eeddcc|exposure=3|gamma=1.7|point-size=2");
    g_autoptr(Picture) restyled = picture_restyle(picture, scene);
    g_autoptr(cairo_surface_t) before = picture_paint(picture, NULL);
    g_autoptr(cairo_surface_t) after = picture_paint(restyled, NULL);
    g_autoptr(cairo_surface_t) fresh = paint_scene(scene);
    assert_same_rows(after, fresh, 0);
    g_assert_cmpfloat(total_green(before), !=, total_green(after));
  }
}

/* Rule 90 is Pascal's triangle modulo 2. */
static gboolean pascal_is_odd(int row, int offset) {
  const int twice = row + offset;
  return ABS(offset) <= row && twice % 2 == 0 && (twice / 2 & ~row) == 0;
}

static void test_tiles(void) {
  for (int tile = 1; tile <= 5; tile++) {
    g_autoptr(Scene) scene =
        scene_of(WHITE_ON_BLACK "system=automaton|rule=90|columns=71|shading=flat|size=%dx%d",
                 71 * tile, 32 * tile);
    g_autoptr(Run) run = run_of(scene, NULL);
    for (int shown = 11; shown <= 32; shown += 21) {
      run_advance(run, shown, G_MAXINT64, NULL);
      g_autoptr(cairo_surface_t) surface = paint_now(run);
      for (int y = 0; y < 32 * tile; y++)
        for (int x = 0; x < 71 * tile; x++)
          g_assert_cmpint(green(surface, x, y), ==,
                          y / tile < shown && pascal_is_odd(y / tile, x / tile - 35) ? 255 : 0);
    }
  }
}

/* Rule 51 inverts every row, so each pixel is half filled. */
static void test_small_tiles_average(void) {
  g_autoptr(Scene) scene = scene_of(
      WHITE_ON_BLACK "system=automaton|rule=51|start=random|columns=160|shading=flat|size=40x30");
  g_autoptr(cairo_surface_t) surface = paint_scene(scene);
  for (int i = 0; i < 40 * 30; i++)
    g_assert_cmpfloat_with_epsilon(green(surface, i % 40, i / 40), 187.5, 1);
}

TEST_TOPIC("paint") {
  g_test_add_func("/paint/brightness-holds", test_brightness_holds);
  g_test_add_func("/paint/denser-is-brighter", test_denser_is_brighter);
  g_test_add_func("/paint/given-exposure", test_given_exposure);
  g_test_add_func("/paint/supersampling-is-linear", test_supersampling_is_linear);
  g_test_add_func("/paint/flat-shading", test_flat_shading);
  g_test_add_func("/paint/transparent-background", test_transparent_background);
  g_test_add_func("/paint/point-size", test_point_size);
  g_test_add_func("/paint/strips-equal-whole", test_strips_equal_whole);
  g_test_add_func("/paint/restyle-equals-fresh", test_restyle_equals_fresh);
  g_test_add_func("/paint/highlights-and-contrast", test_highlights_and_contrast);
  g_test_add_func("/paint/perceptual-blending", test_perceptual_blending);
  g_test_add_func("/paint/no-banding", test_no_banding);
  g_test_add_func("/paint/cpu-levels-agree", test_cpu_levels_agree);
  g_test_add_func("/paint/tiles", test_tiles);
  g_test_add_func("/paint/small-tiles-average", test_small_tiles_average);
  g_test_add_func("/paint/each-corner-has-its-color", test_each_corner_has_its_color);
  g_test_add_func("/paint/flat-shows-on-any-ground", test_flat_shows_on_any_ground);
}
