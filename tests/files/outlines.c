/* Outlines in SVG and PDF, as rsvg-convert and pdftoppm show them. */
#include "support.h"

#include "jobs/forecast.h"

#define INK "--set shading=flat --set colors=black --set background=white"

static gboolean has_ink(cairo_surface_t *png, int x, int y) {
  return x >= 0 && y >= 0 && x < cairo_image_surface_get_width(png) &&
         y < cairo_image_surface_get_height(png) && png_channel(png, x, y, 2) < 245;
}

/* The share of the first picture's ink that has none of the second's within `reach` pixels. */
static double stray_ink(const char *first, const char *second, int reach) {
  g_autoptr(cairo_surface_t) a = read_png(first);
  g_autoptr(cairo_surface_t) b = read_png(second);
  const int width = cairo_image_surface_get_width(a), side = 2 * reach + 1;
  g_assert_cmpint(cairo_image_surface_get_width(b), ==, width);
  double all = 0, stray = 0;
  for (int i = 0; i < width * cairo_image_surface_get_height(a); i++) {
    const int x = i % width, y = i / width;
    gboolean is_near = !has_ink(a, x, y);
    all += !is_near;
    for (int k = 0; !is_near && k < side * side; k++)
      is_near = has_ink(b, x + k % side - reach, y + k / side - reach);
    stray += !is_near;
  }
  g_assert_cmpfloat(all, >, 200);
  return stray / all;
}

static gboolean can_view(void) {
  return have_program("rsvg-convert") && have_program("pdftoppm");
}

#define VIEW_BOTH                                                                                  \
  "rsvg-convert -b white a.svg -o svg.png; pdftoppm -r 96 -png -singlefile a.pdf pdf"

static void test_like_png(gconstpointer arguments) {
  if (!can_view())
    return;
  shell("stipple render --size 320x240 --iterations 4M %s " INK
        " --svg outlines -o a.png -o a.svg -o a.pdf\n" VIEW_BOTH "\n"
        "! grep -q '<image' a.svg; test $(grep -c groupmode a.svg) = 1",
        (const char *)arguments);
  static const char *const shown[] = {"svg.png", "pdf.png"};
  for (gsize i = 0; i < G_N_ELEMENTS(shown); i++) {
    g_assert_cmpfloat(stray_ink("a.png", shown[i], 1), <, 0.01);
    g_assert_cmpfloat(stray_ink(shown[i], "a.png", 2), <, 0.01);
  }
}

static void test_tiles_are_exact(void) {
  if (!can_view())
    return;
  shell("stipple render --system automaton --set rule=30 --set start=random --set columns=40 "
        "--size 320x240 " INK " --svg outlines -o a.png -o a.svg -o a.pdf\n" VIEW_BOTH);
  g_assert_cmpint(png_difference("a.png", "svg.png").worst, ==, 0);
  /* Colored bands that touch leave no seam at any size. */
  shell("stipple render --system automaton --set rule=255 --set start=random --set columns=23 "
        "--size 97x83 --set "
        "background=transparent --svg outlines -o a.svg\n"
        "rsvg-convert --zoom 2.37 a.svg -o svg.png");
  g_autoptr(cairo_surface_t) png = read_png("svg.png");
  for (int y = 20; y < 190; y++)
    g_assert_cmpint(png_channel(png, 100, y, 0), >=, 250);
}

static void test_colors(void) {
  if (!can_view())
    return;
  shell("stipple render --preset three-colors --set 'colors=red;lime;blue' --set background=black "
        "--set shading=flat "
        "--size 300x300 --svg outlines --levels 1 -o a.svg -o a.pdf\n" VIEW_BOTH
        "\ntest $(grep -c groupmode a.svg) = 3");
  static const struct { int x, y; } middles[] = {{150, 110}, {215, 230}, {85, 230}};
  g_autoptr(cairo_surface_t) svg = read_png("svg.png");
  g_autoptr(cairo_surface_t) pdf = read_png("pdf.png");
  for (int i = 0; i < 9; i++) {
    g_assert_cmpint(png_channel(svg, middles[i / 3].x, middles[i / 3].y, 1 + i % 3), ==,
                    i / 3 == i % 3 ? 255 : 0);
    g_assert_cmpint(png_channel(pdf, middles[i / 3].x, middles[i / 3].y, 1 + i % 3), ==,
                    i / 3 == i % 3 ? 255 : 0);
  }
}

/* Of all the color in it. Green rises along the palettes that are tried. */
static double green_share(const char *path) {
  g_autoptr(cairo_surface_t) png = read_png(path);
  double sums[3] = {0};
  for (int i = 0; i < 3 * 500 * 500; i++)
    sums[i % 3] += png_channel(png, i / 3 % 500, i / 1500, 1 + i % 3);
  return sums[1] / (sums[0] + sums[1] + sums[2]);
}

static void test_tones(gconstpointer preset) {
  if (!can_view())
    return;
  shell("stipple render --preset %s --size 500x500 --iterations 20M --set background=black --svg "
        "outlines -o a.png -o a.svg; rsvg-convert a.svg -o svg.png",
        (const char *)preset);
  g_assert_cmpfloat_with_epsilon(green_share("svg.png"), green_share("a.png"), 0.04);
}

static void test_for_a_pen(void) {
  if (!can_view())
    return;
  shell("stipple render --size 300x300 --set colors=black --svg outlines --levels 1 --pen "
        "0.5mm -o a.svg -o a.pdf\n" VIEW_BOTH "\n! grep -q '<rect' a.svg");
  g_autofree char *text = read_text("a.svg");
  assert_has(text, "fill=\"none\"|stroke-width=\"1.89\"");
  g_autoptr(cairo_surface_t) pdf = read_png("pdf.png");
  g_assert_false(has_ink(pdf, 150, 110));
  g_assert_cmpfloat(stray_ink("pdf.png", "svg.png", 1), ==, 0);
}

static void test_a4_triangle(void) {
  shell("stipple render --size 3508x2480 --dpi 300 --svg outlines -o a.svg -o a.pdf -o a.stipple\n"
        "test $(wc -c <a.svg) -lt 2000000; test $(wc -c <a.pdf) -lt 2000000");
  g_autoptr(Scene) scene = open_scene("a.stipple");
  for (ExportKind kind = EXPORT_SVG; kind <= EXPORT_PDF; kind++) {
    const char *path = kind == EXPORT_SVG ? "a.svg" : "a.pdf";
    g_autoptr(Scene) carried = open_scene(path);
    assert_same_scene(carried, scene);
    Forecast forecast;
    g_autoptr(GBytes) bytes = read_bytes(path);
    g_assert_true(
        export_forecast(scene, kind, &(FileOptions){VECTOR_OUTLINES}, NULL, &forecast, NULL));
    g_assert_cmpuint(forecast.n_paths, ==, 59049);
    g_assert_cmpfloat(fabs(log(forecast.bytes / (double)g_bytes_get_size(bytes))), <,
                      log(kind == EXPORT_SVG ? 1.01 : 2.1));
    forecast_clear(&forecast);
  }
  if (!have_program("pdfinfo"))
    return;
  g_autofree char *info = shell_output("pdfinfo a.pdf");
  assert_has(info, "841.92 x 595.2 pts|(A4)");
}

static void test_bitmap_in_pdf(void) {
  if (!have_program("pdfimages"))
    return;
  shell(
      "stipple render --system clifford --size 200x150 --iterations 1M --dpi 100 -o a.png -o a.pdf "
      "--set 'title=a) /Keywords (stipple-scene:AA \\\\ é'\npdfimages -png a.pdf b");
  g_assert_cmpint(png_difference("a.png", "b-000.png").worst, ==, 0);
  g_autofree char *info = shell_output("pdfinfo -enc UTF-8 a.pdf");
  assert_has(info, "144 x 108 pts|a) /Keywords");
  g_autoptr(Scene) png = open_scene("a.png");
  g_autoptr(Scene) pdf = open_scene("a.pdf");
  assert_same_scene(pdf, png);
  assert_refused("%PDF-1.4\n", 9, "PDF|no scene");
}

TEST_TOPIC("outlines") {
  static const struct {
    const char *name, *arguments;
  } figures[] = {
      {"triangle", ""},
      {"rule", "--preset square-after-repeat --iterations 40M"},
      {"two-back", "--preset square-second-last --set margin=10"},
      {"fern", "--preset fern --iterations 40M --set rotation=30"},
      {"deep-zoom", "--preset square-no-repeat --set rotation=0 --set span=1e-9 --set "
                    "center-y=0.333333333333333333"},
      {"in-space", "--preset pyramid"},
      {"flow", "--preset lorenz --iterations 3000 --set fade=0"},
      {"flows", "--preset van-der-pol --iterations 5000"},
      {"map", "--system de-jong --iterations 3000"},
      {"cloud", "--preset falling-in --iterations 3000"},
      {"automaton", "--preset rule-150 --set span=70 --set center-x=80 --set center-y=-50"}};
  for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
    g_autofree char *name = g_strconcat("/outlines/like-png/", figures[i].name, NULL);
    add_data_test(name, figures[i].arguments, test_like_png);
  }
  add_test("/outlines/tiles-are-exact", test_tiles_are_exact);
  add_test("/outlines/colors", test_colors);
  add_data_test("/outlines/tones/even", "sierpinski", test_tones);
  add_data_test("/outlines/tones/overlapping", "rose-window", test_tones);
  add_test("/outlines/for-a-pen", test_for_a_pen);
  add_test("/outlines/a4-triangle", test_a4_triangle);
  add_test("/outlines/bitmap-in-pdf", test_bitmap_in_pdf);
}
