/* Edges, tones and denoising, measured in the files that users get. */
#include "support.h"

#include <png.h>

/* A turn by one radian, which hits all of a circle evenly. */
#define CIRCLE                                                                                     \
  "stipple render --set \"equations=x' = x cos 1 - y sin 1; y' = x sin 1 + y cos 1\" --set "       \
  "start-x=1 --set start-y=0 --set span=2.4 --size 600x600 --iterations 5M"
#define GRAYS "--set 'colors=#ffffff00;#ffffff' --set background=black"

static double brightness(cairo_surface_t *png, int x, int y) {
  return png_channel(png, x, y, 1) + png_channel(png, x, y, 2) + png_channel(png, x, y, 3);
}

typedef struct {
  double ripple; /* the standard deviation among sectors, as a share of their mean */
  double width;  /* that of the distance from the middle, in pixels */
} Ring;

static Ring measure_ring(const char *path) {
  enum { SECTORS = 90, SIDE = 600 };
  g_autoptr(cairo_surface_t) png = read_png(path);
  double sectors[SECTORS] = {0}, total = 0, radii = 0, squares = 0, deviations = 0;
  for (int y = 0; y < SIDE; y++) {
    for (int x = 0; x < SIDE; x++) {
      const double light = fabs(brightness(png, x, y) - brightness(png, 0, 0)),
                   dx = x + 0.5 - SIDE / 2.0, dy = y + 0.5 - SIDE / 2.0;
      const double place = (atan2(dy, dx) / (2 * G_PI) + 1) * SECTORS, radius = hypot(dx, dy);
      sectors[(int)place % SECTORS] += light * (1 - fmod(place, 1));
      sectors[((int)place + 1) % SECTORS] += light * fmod(place, 1);
      total += light;
      radii += light * radius;
      squares += light * radius * radius;
    }
  }
  for (int i = 0; i < SECTORS; i++)
    deviations += pow(sectors[i] * SECTORS / total - 1, 2);
  return (Ring){sqrt(deviations / SECTORS), sqrt(squares / total - pow(radii / total, 2))};
}

static void test_edges(gconstpointer look) {
  shell(CIRCLE " %s -o smooth.png 2>/dev/null; stipple render smooth.png --set filter=box -o "
               "box.png 2>/dev/null",
        (const char *)look);
  const Ring smooth = measure_ring("smooth.png"), box = measure_ring("box.png");
  g_test_message("ripple %.4f from %.4f, width %.2f from %.2f", smooth.ripple, box.ripple,
                 smooth.width, box.width);
  g_assert_cmpfloat(smooth.ripple, <, 0.015);
  g_assert_cmpfloat(box.ripple, >, 0.025);
  g_assert_cmpfloat(smooth.width, <, box.width + 0.2);
}

static double rms_difference(const char *first, const char *second) {
  g_autoptr(cairo_surface_t) a = read_png(first);
  g_autoptr(cairo_surface_t) b = read_png(second);
  const int width = cairo_image_surface_get_width(a), height = cairo_image_surface_get_height(a);
  double sum = 0;
  for (int y = 0; y < height; y++)
    for (int i = 0; i < 3 * width; i++)
      sum += pow(png_channel(a, i / 3, y, 1 + i % 3) - png_channel(b, i / 3, y, 1 + i % 3), 2);
  return sqrt(sum / (3.0 * width * height));
}

/* Above that of the background. */
static double mean_brightness(const char *path) {
  g_autoptr(cairo_surface_t) png = read_png(path);
  const int width = cairo_image_surface_get_width(png),
            height = cairo_image_surface_get_height(png);
  double sum = 0;
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      sum += brightness(png, x, y) - brightness(png, 0, 0);
  return sum / width / height;
}

static void test_denoise(void) {
  shell("go='stipple render --system clifford --size 600x600 --iterations 500k'\n"
        "$go --set denoise=0 --iterations 1G -o true.png; $go --set denoise=0 -o grainy.png\n"
        "$go -o usual.png; $go --set denoise=1 -o most.png; $go --set denoise=0.3 -o little.png\n"
        "$go --size 150x150 -o small.png; $go --size 1800x1800 -o large.png");
  const double grainy = rms_difference("grainy.png", "true.png"),
               usual = rms_difference("usual.png", "true.png");
  g_test_message("left of the error: %.3f", usual / grainy);
  g_assert_cmpfloat(usual, <, 0.55 * grainy);
  g_assert_cmpfloat(rms_difference("most.png", "true.png"), <, 0.55 * grainy);
  const double little = rms_difference("little.png", "true.png");
  g_assert_true(usual < little && little < grainy);
  static const char *const sizes[] = {"small.png", "usual.png", "large.png"};
  for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
    g_test_message("%s: %.3f", sizes[i], mean_brightness(sizes[i]) / mean_brightness("true.png"));
    g_assert_cmpfloat_with_epsilon(mean_brightness(sizes[i]) / mean_brightness("true.png"), 1, 0.1);
  }
}

/* Whoever wants dots or lines gets them, and many points are not blurred. */
static void test_denoise_holds_back(void) {
  static const char *const plain[] = {"--iterations 1M",
                                      "--system clifford --iterations 100k",
                                      "--system clifford --iterations 1M --set point-size=1",
                                      "--preset lorenz",
                                      "--system clifford --iterations 3000 --set denoise=1",
                                      "--system clifford --iterations 5M --set span=0.2",
                                      "--system clifford --iterations 1M --set shading=flat"};
  for (gsize i = 0; i < G_N_ELEMENTS(plain); i++) {
    shell(
        "stipple render %s --size 200x200 -o a.png; stipple render a.png --set denoise=0 -o b.png",
        plain[i]);
    g_assert_cmpint(png_difference("a.png", "b.png").worst, ==, 0);
  }
  shell("stipple render --size 300x300 --iterations 30M --set denoise=1 -o a.png; stipple render "
        "a.png --set denoise=0 -o b.png");
  g_assert_cmpfloat(png_difference("a.png", "b.png").mean, <, 0.1);
}

typedef struct {
  int width, height;
  guint16 *rgba;
} Deep;

/* The numbers in the file, with no conversion. */
static Deep read_deep(const char *path) {
  FILE *file = fopen(path, "rb");
  g_assert_nonnull(file);
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct(png);
  png_init_io(png, file);
  png_read_png(png, info, PNG_TRANSFORM_IDENTITY, NULL);
  g_assert_cmpint(png_get_bit_depth(png, info), ==, 16);
  Deep deep = {(int)png_get_image_width(png, info), (int)png_get_image_height(png, info)};
  const gsize channels = png_get_channels(png, info), n = (gsize)deep.width * deep.height * 4;
  deep.rgba = g_new0(guint16, n);
  for (gsize i = 0; i < n; i++) {
    const png_byte *row = png_get_rows(png, info)[i / 4 / deep.width];
    deep.rgba[i] = i % 4 < channels
                       ? png_get_uint_16(row + 2 * (i / 4 % deep.width * channels + i % 4))
                       : G_MAXUINT16;
  }
  png_destroy_read_struct(&png, &info, NULL);
  fclose(file);
  return deep;
}

static void test_deep(gconstpointer arguments) {
  shell("stipple render %s --size 300x240 --set margin=5 -o a.png; stipple render a.png --depth 16 "
        "-o deep.png\n"
        "stipple render deep.png -o b.png; cmp a.png b.png",
        (const char *)arguments);
  const Deep deep = read_deep("deep.png");
  g_autoptr(cairo_surface_t) png = read_png("a.png");
  g_autofree gboolean *is_seen = g_new0(gboolean, G_MAXUINT16 + 1);
  int greens = 0;
  double error = 0;
  for (int i = 0; i < deep.width * deep.height; i++) {
    const guint16 *rgba = deep.rgba + 4 * (gsize)i;
    greens += !is_seen[rgba[1]];
    is_seen[rgba[1]] = TRUE;
    for (int k = 0; k < 4; k++)
      error += fabs(rgba[k] / 257.0 * (k < 3 ? rgba[3] / 65535.0 : 1) -
                    png_channel(png, i % deep.width, i / deep.width, (k + 1) % 4));
  }
  g_assert_cmpint(greens, >, 3000);
  g_assert_cmpfloat(error / (4.0 * deep.width * deep.height), <, 0.5);
  g_free(deep.rgba);
}

/* The linear curve on a palette of grays gives back the counts. */
static void test_deep_tones_are_true(void) {
  shell("stipple render --system clifford --size 80x60 --iterations 20M " GRAYS
        " --set tone=linear --set roll-off=0 --set denoise=0 "
        "--set supersample=1 --set point-size=1 --depth 16 -o a.png -o a.npy");
  const Deep deep = read_deep("a.png");
  g_auto(Array) counts = read_npy("a.npy", "u8");
  for (gsize i = 0; i < 4800; i++) {
    const double expected =
        G_MAXUINT16 * MIN((double)counts.cells[i] / (20.0 * (double)counts.sum / 4800), 1);
    if (expected < 0.99 * G_MAXUINT16)
      g_assert_cmpfloat_with_epsilon(deep.rgba[4 * i], expected, 2 + 0.001 * expected);
  }
  g_free(deep.rgba);
}

static void test_even_tone(gconstpointer points) {
  enum { PARTS = 8 };
  shell("stipple render --system de-jong --size 400x400 --iterations %s " GRAYS
        " --set tone=even -o a.png",
        (const char *)points);
  g_autoptr(cairo_surface_t) png = read_png("a.png");
  double areas[PARTS] = {0}, all = 0;
  for (int i = 0; i < 400 * 400; i++) {
    const int level = png_channel(png, i % 400, i / 400, 2);
    areas[level * PARTS / 256] += level > 0;
    all += level > 0;
  }
  for (int i = 0; i < PARTS; i++)
    g_assert_cmpfloat_with_epsilon(areas[i] / all, 1.0 / PARTS, 0.03);
}

static void test_largest_page(void) {
  if (!have_program("pdfinfo"))
    return;
  g_auto(Result) large =
      shell_result("stipple render --size 20000x14000 --svg outlines --levels 2 -o a.pdf");
  g_assert_cmpint(large.status, ==, 0);
  /* 20000 pixels at 96 to the inch are 15000 points. */
  assert_has(large.err, "warning|508 cm|104%");
  shell("pdfinfo a.pdf | grep -q ' 14400 x 10080 pts'\n"
        "stipple render --size 19200x100 --svg outlines --levels 2 -o a.pdf\n"
        "pdfinfo a.pdf | grep -q ' 14400 x 75 pts'");
}

TEST_TOPIC("prints") {
  add_test("/prints/largest-page", test_largest_page);
  add_data_test("/prints/edges/usual", "", test_edges);
  add_data_test("/prints/edges/finest", "--set point-size=0.5", test_edges);
  add_data_test("/prints/edges/on-paper", "--set point-size=1 --set palette=ink", test_edges);
  add_test("/prints/denoise", test_denoise);
  add_test("/prints/denoise-holds-back", test_denoise_holds_back);
  add_data_test("/prints/deep/density", "--system de-jong --iterations 5M", test_deep);
  add_data_test("/prints/deep/clear-by-speed",
                "--preset jellyfish --iterations 5M --set background=transparent", test_deep);
  add_data_test("/prints/deep/solid", "--preset menger --iterations 5M", test_deep);
  add_data_test("/prints/deep/chaos-map", "--preset shrimps", test_deep);
  add_test("/prints/deep/tones-are-true", test_deep_tones_are_true);
  add_data_test("/prints/even-tone/dense", "60M", test_even_tone);
  add_data_test("/prints/even-tone/sparse", "600k", test_even_tone);
}
