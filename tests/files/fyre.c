/* Fyre's PNG files. */
#include "support.h"

static GBytes *fyre_png(const char *keyword, const char *settings) {
  g_autoptr(GString) chunk = g_string_append(g_string_append_c(g_string_new(keyword), 0), settings);
  return png_with_chunk("tEXt", chunk->str, chunk->len);
}

static void write_fyre(const char *keyword, const char *settings) {
  g_autoptr(GBytes) png = fyre_png(keyword, settings);
  g_assert_true(g_file_set_contents("fyre.png", g_bytes_get_data(png, NULL),
                                    (gssize)g_bytes_get_size(png), NULL));
}

static void test_defaults(void) {
  write_fyre("de_jong_params", "");
  g_autoptr(Scene) scene = open_scene("fyre.png");
  assert_values(scene, "system=de-jong|a=2.38767|b=-1.22713|c=-0.39595|d=-4.67104|size=600x600|"
                       "span=5|stretch=-1|background=#ffffff|colors=#00000000;#000000");
}

static void test_colors(void) {
  write_fyre("fyre_params",
             "fgcolor = #005FAF\nbgcolor = #101040\na = 1,400000\nclamped = TRUE \n");
  g_autoptr(Scene) scene = open_scene("fyre.png");
  assert_values(scene, "a=1.4|background=#101040|colors=#005faf00;#005faf");
  write_fyre("fyre_params", "bgalpha = 0\nfgalpha = 32896\n");
  g_autoptr(Scene) clear = open_scene("fyre.png");
  assert_values(clear, "background=transparent|colors=#00000000;#00000080");
}

static void test_messages(void) {
  write_fyre("fyre_params", "tileable = TRUE\nblur-radius = 0.5\n");
  g_auto(Result) result = shell_result("stipple render fyre.png -o a.stipple");
  g_assert_cmpint(result.status, ==, 0);
  assert_has(result.err, "warning: fyre.png|tileable|blur-radius");
  static const char *const cases[][2] = {{"zoom = 1\na = nan\n", "line 2|a = nan"},
                                         {"width = 99999\n", "65535"},
                                         {"zoom = 0\n", "span"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GBytes) png = fyre_png("fyre_params", cases[i][0]);
    assert_refused(g_bytes_get_data(png, NULL), g_bytes_get_size(png), cases[i][1]);
  }
}

typedef struct {
  int width, height;
  double zoom, aspect, x_offset, y_offset, rotation;
} Framing;

static void test_framing(gconstpointer data) {
  const Framing *f = data;
  g_autofree char *settings = g_strdup_printf("width = %d\nheight = %d\nzoom = %f\naspect = "
                                              "%f\nxoffset = %f\nyoffset = %f\nrotation = %f\n",
                                              f->width, f->height, f->zoom, f->aspect, f->x_offset,
                                              f->y_offset, f->rotation);
  write_fyre("fyre_params", settings);
  shell("stipple render fyre.png --iterations 5000 -o a.npy");
  g_autofree char *csv = shell_output("stipple points fyre.png --iterations 5000");
  g_auto(GStrv) lines = g_strsplit(g_strchomp(csv), "\n", -1);
  const gsize n = (gsize)f->width * f->height;
  g_autofree guint64 *expected = g_new0(guint64, n);
  for (char **line = lines + 1; *line; line++) {
    char *end = NULL;
    const double u = g_ascii_strtod(*line, &end) * f->aspect;
    const double v = g_ascii_strtod(end + 1, NULL) / f->aspect;
    const double c = cos(f->rotation), s = sin(f->rotation), scale = f->width * f->zoom / 5;
    const double x = f->width / 2.0 + (u * c + v * s + f->x_offset) * scale;
    const double y = f->height / 2.0 + (-u * s + v * c + f->y_offset) * scale;
    if (x >= 0 && x < f->width && y >= 0 && y < f->height)
      expected[(int)y * f->width + (int)x]++;
  }
  g_auto(Array) counts = read_npy("a.npy", "u8");
  g_assert_cmpuint(counts.sum, >, 1000);
  g_assert_cmpmem(counts.cells, sizeof(guint64) * counts.rows * counts.columns, expected,
                  sizeof(guint64) * n);
}

/* Fyre's picture by a plain loop: every ninth point is a new one, and tones are linear. */
static void test_transients(void) {
  enum { SIDE = 40, LENGTH = 9, ORBITS = 200000 };
  write_fyre(
      "fyre_params",
      "width = 40\nheight = 40\na = 1.1\nb = 0.4\nc = -0.9\nd = 0.5\nexposure = 0.1\n"
      "gamma = 1.5\nfgcolor = #804000\nemphasize-transient = TRUE\ntransient-iterations = 9\n"
      "initial-conditions = square_uniform\ninitial-xscale = 2\ninitial-yscale = 0.5\n"
      "initial-xoffset = 0.3\nblur-ratio = 0.2\n");
  shell("stipple render fyre.png --iterations 1.8M --set point-size=1 -o a.png");
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int counts[SIDE][SIDE] = {0};
  for (int orbit = 0; orbit < ORBITS; orbit++) {
    Point at = {0.3 + g_rand_double_range(random, -2, 2), g_rand_double_range(random, -0.5, 0.5)};
    for (int step = 0; step < LENGTH; step++) {
      at = (Point){sin(1.1 * at.y) - cos(0.4 * at.x), sin(-0.9 * at.x) - cos(0.5 * at.y)};
      counts[(int)(SIDE * (0.5 + at.y / 5))][(int)(SIDE * (0.5 + at.x / 5))]++;
    }
  }
  g_autoptr(cairo_surface_t) png = read_png("a.png");
  static const int ink[] = {0x80, 0x40, 0};
  int past_ink = 0, before_ink = 0;
  for (int i = 0; i < SIDE * SIDE; i++) {
    const int x = i % SIDE, y = i / SIDE;
    const double tone = pow(counts[y][x] * 0.1 * SIDE * SIDE / (ORBITS * LENGTH), 1 / 1.5);
    past_ink += tone > 1.2;
    before_ink += tone > 0.2 && tone < 0.8;
    for (int channel = 0; channel < 3; channel++)
      g_assert_cmpfloat_with_epsilon(png_channel(png, x, y, channel + 1),
                                     MAX(0, 255 + (ink[channel] - 255) * tone), 12);
  }
  g_assert_true(past_ink > 5 && before_ink > 5);
}

TEST_TOPIC("fyre") {
  static const Framing wide = {76, 54, 0.8, 1.2, 0.3, -0.2, 0.5};
  static const Framing tall = {40, 60, 1.3, 0.7, -0.5, 0.4, -4};
  add_test("/fyre/defaults", test_defaults);
  add_test("/fyre/colors", test_colors);
  add_test("/fyre/transients", test_transients);
  add_test("/fyre/messages", test_messages);
  add_data_test("/fyre/framing/wide", &wide, test_framing);
  add_data_test("/fyre/framing/tall", &tall, test_framing);
}
