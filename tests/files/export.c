/* PNG files, the scene that exports carry, and work in bands. */
#include "support.h"

#include "jobs/forecast.h"

#include "base/parallel.h"
#include "jobs/export.h"
#include "render/budget.h"

typedef struct {
  int tile;
  const char *background;
} Tiling;

/* Rule 126 in 42 by 40 tiles. At 75 pixels a tile the picture is written in strips. */
static void test_png(gconstpointer data) {
  enum { COLUMNS = 42, ROWS = 40 };
  const Tiling *tiling = data;
  const int tile = tiling->tile;
  const gboolean is_clear = strcmp(tiling->background, "transparent") == 0;
  shell("stipple render --system automaton --set columns=42 --set shading=flat --size %dx%d "
        "--set 'palette=%s' --set 'background=%s' --dpi 254 -o a.png -o a.stipple",
        COLUMNS * tile, ROWS * tile, is_clear ? "#ff804080" : "#ff8040", tiling->background);
  g_autoptr(cairo_surface_t) png = read_png("a.png");
  g_assert_cmpint(cairo_image_surface_get_width(png), ==, (gint64)COLUMNS * tile);
  g_assert_cmpint(cairo_image_surface_get_height(png), ==, (gint64)ROWS * tile);
  static const int colors[2][2][4] = {{{255, 0x20, 0x40, 0x60}, {255, 255, 128, 64}},
                                      {{0, 0, 0, 0}, {128, 128, 64, 32}}};
  int cells[ROWS + 1][COLUMNS + 2] = {[0][1 + COLUMNS / 2] = 1};
  for (int row = 0; row < ROWS; row++) {
    for (int x = 0; x < COLUMNS; x++) {
      const int *three = &cells[row][x];
      cells[row + 1][x + 1] = (three[0] + three[1] + three[2]) % 3 != 0;
      for (int i = 0; i < 4 * tile; i++)
        g_assert_cmpint(abs(png_channel(png, x * tile + i / 4, row * tile + i / 4, i % 4) -
                            colors[is_clear][three[1]][i % 4]),
                        <=, 1);
    }
  }
  /* 254 dots an inch are 10,000 a meter. */
  static const char density[] = "\0\0\0\x09pHYs\0\0\x27\x10\0\0\x27\x10\x01";
  g_autoptr(GBytes) bytes = read_bytes("a.png");
  g_assert_nonnull(memmem(g_bytes_get_data(bytes, NULL), 100, density, sizeof density - 1));
  shell("stipple render a.png -o b.stipple; cmp a.stipple b.stipple");
}

static void test_titles(void) {
  static const char *const titles[] = {"a < b & c > d",
                                       "]]> <![CDATA[ &amp; <!--",
                                       "</stipple:scene></svg>",
                                       "two\nsystem=ikeda\n",
                                       "  spaces  ",
                                       " ",
                                       "\ttabs\t",
                                       "C:\\new\\s\\",
                                       "Größe 雪 🌿\u00a0",
                                       "\"quoted\" ; # = {",
                                       "100%s %n"};
  static const char *const paths[] = {"a.png", "a.svg", "a.stipple", NULL};
  g_autoptr(Scene) scene = parse_scene("system=automaton\ncolumns=4\nsize=12x12\n");
  for (size_t i = 0; i < G_N_ELEMENTS(titles); i++) {
    g_assert_true(scene_set(scene, "title", titles[i], NULL));
    g_assert_true(export_scene(scene, &(Export){paths}, NULL, NULL));
    for (const char *const *path = paths; *path; path++) {
      g_autoptr(Scene) again = open_scene(*path);
      g_assert_cmpstr(scene_display_title(again), ==, titles[i]);
      assert_same_scene(again, scene);
    }
    g_autoptr(GKeyFile) keys = g_key_file_new();
    g_assert_true(g_key_file_load_from_file(keys, "a.stipple", G_KEY_FILE_NONE, NULL));
    g_autofree char *title = g_key_file_get_string(keys, "stipple", "title", NULL);
    g_assert_cmpstr(title, ==, titles[i]);
    shell("! command -v rsvg-convert || rsvg-convert a.svg -o b.png");
  }
}

static void test_reopened_files_draw_the_same(void) {
  shell("stipple render --system ifs --size 60x80 --iterations 50k --set color-by=corner "
        "--set rotation=1/3 --set background=transparent -o a.PNG -o a.svg -o a.stipple\n"
        "for file in a.*; do stipple render $file -o b.png; cmp a.PNG b.png; done\n"
        "cat a.PNG | stipple render /dev/stdin -o c.png; cmp a.PNG c.png");
}

static void test_bands(gconstpointer arguments) {
  shell("stipple render %s --size 1500x1351 --iterations 1.5M -o a.stipple -o a.npy -o a.png\n"
        "stipple render a.stipple --memory 64 --threads 2 -o b.npy -o b.png\n"
        "cmp a.npy b.npy; cmp a.png b.png",
        (const char *)arguments);
  g_autoptr(Scene) scene = open_scene("a.stipple");
  Budget budget;
  parallel_set_threads(2);
  g_assert_true(budget_plan(scene, 64 << 20, RUNS_DISPOSABLE, &budget, NULL));
  g_assert_cmpint(budget.bands, >, 1);
}

/* Strips are packed apart, in two ways, and each row is filtered in one of four. */
static void test_png_has_the_painted_pixels(gconstpointer arguments) {
  shell("stipple render %s --size 301x203 --threads 3 -o a.stipple -o a.png",
        (const char *)arguments);
  g_autoptr(Scene) scene = open_scene("a.stipple");
  g_autoptr(Picture) picture = picture_render(scene, NULL);
  g_autoptr(cairo_surface_t) painted = picture_paint(picture, NULL), read = read_png("a.png");
  for (int y = 0; y < 203; y++)
    g_assert_cmpmem(surface_row(read, y), 301 * sizeof(guint32), surface_row(painted, y),
                    301 * sizeof(guint32));
}

/* Against the files themselves, which are several times larger than the samples. */
static void test_forecast(void) {
  static const struct {
    const char *options;
    ShapeKind kind;
  } cases[] = {{"--preset sierpinski --iterations 300M", SHAPES_LEVELS},
               {"--preset fern --iterations 5000", SHAPES_DOTS},
               {"--preset rule-30", SHAPES_TILES}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    shell("stipple render %s --size 2000x1500 -o a.stipple -o a.png -o a.svg", cases[i].options);
    g_autoptr(Scene) page = open_scene("a.stipple");
    for (ExportKind kind = EXPORT_PNG; kind <= EXPORT_SVG; kind++) {
      Forecast forecast;
      g_autoptr(GBytes) file = read_bytes(kind == EXPORT_PNG ? "a.png" : "a.svg");
      g_assert_true(export_forecast(page, kind, &(FileOptions){0}, NULL, &forecast, NULL));
      g_assert_cmpfloat(fabs(log(forecast.bytes / (double)g_bytes_get_size(file))), <, log(1.5));
      g_assert_true(kind == EXPORT_PNG ||
                    (forecast.shapes.kind == cases[i].kind && !forecast.is_too_large));
      forecast_clear(&forecast);
    }
  }
}

TEST_TOPIC("export") {
  static const Tiling tilings[] = {
      {5, "#204060"}, {5, "transparent"}, {75, "#204060"}, {75, "transparent"}};
  add_data_test("/export/png/opaque", &tilings[0], test_png);
  add_data_test("/export/png/transparent", &tilings[1], test_png);
  add_data_test("/export/png/strips-opaque", &tilings[2], test_png);
  add_data_test("/export/png/strips-transparent", &tilings[3], test_png);
  add_test("/export/titles", test_titles);
  add_test("/export/reopened-files-draw-the-same", test_reopened_files_draw_the_same);
  add_data_test("/export/bands/plain", "--system clifford --set rotation=20", test_bands);
  add_data_test("/export/bands/zoomed-dots",
                "--set color-by=corner --set point-size=4 --set span=1e-3 --set center-y=0.9996",
                test_bands);
  add_test("/export/forecast", test_forecast);
  add_data_test("/export/png/grain", "--system de-jong --iterations 2M",
                test_png_has_the_painted_pixels);
  add_data_test("/export/png/pattern", "--preset rule-30", test_png_has_the_painted_pixels);
  add_data_test("/export/png/fern", "--preset fern --iterations 2M --set background=transparent",
                test_png_has_the_painted_pixels);
}
