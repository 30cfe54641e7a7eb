/* SVG files as rsvg-convert shows them. */
#include "support.h"

#define NOISE "--system automaton --set rule=30 --set start=random --set edges=wrap"
#define FILLED "--system automaton --set rule=255 --set start=random"

typedef struct {
  const char *name, *arguments;
  const char *mark;   /* of the kind of shapes expected */
  double mean, worst; /* differences from the PNG file, of 255 */
} Likeness;

static const Likeness likenesses[] = {
    {"tiles", "--system automaton --set columns=37", "<path", 0, 0},
    {"tiles-transparent", NOISE " --set columns=37 --set background=transparent", "<path", 0, 0},
    {"tiles-flipped", NOISE " --set columns=31 --set stretch=-1.5", "<path", 0, 0},
    {"tiles-small", NOISE " --size 100x75 --set columns=40", "<path", 0, 0},
    {"tiles-between-pixels", NOISE " --size 100x75 --set columns=77", "<path", 2, 8},
    {"tiles-under-a-pixel", NOISE " --set columns=500", "<path", 2, 8},
    {"dots", "--iterations 300 --set point-size=5 --set color-by=corner", "linecap", 3, 255},
    {"dots-transparent", "--iterations 300 --set point-size=5 --set background=transparent",
     "linecap", 3, 255},
    {"levels", "--system clifford --iterations 1M --set point-size=0.5", "<path", 1, 8},
    {"levels-transparent",
     "--system clifford --iterations 1M --set point-size=0.5 --set background=transparent", "<path",
     1, 8},
    {"bitmap", "--system clifford --iterations 1M --svg bitmap", "<image", 0, 0},
    {"bitmap-in-pieces", NOISE " --size 1200x1000 --svg bitmap --set background=transparent",
     "<image", 0.1, 1}};

static void assert_like_png(double mean, double worst) {
  shell("rsvg-convert a.svg -o b.png");
  const Difference difference = png_difference("a.png", "b.png");
  g_assert_cmpfloat(difference.mean, <=, mean);
  g_assert_cmpfloat(difference.worst, <=, worst);
}

static void test_likeness(gconstpointer data) {
  const Likeness *likeness = data;
  if (!have_program("rsvg-convert"))
    return;
  shell("stipple render --size 160x120 %s -o a.png -o a.svg", likeness->arguments);
  g_autofree char *text = read_text("a.svg");
  assert_has(text, likeness->mark);
  g_assert_true(strcmp(likeness->mark, "<image") == 0 || !strstr(text, "<image"));
  assert_like_png(likeness->mean, likeness->worst);
}

/* Each scene covers its picture but for the top, so a pixel that is not opaque is a seam. */
static void test_no_seams(gconstpointer arguments) {
  if (!have_program("rsvg-convert"))
    return;
  shell("stipple render --size 97x83 %s --set 'palette=red;blue' --set background=transparent -o "
        "a.svg",
        (const char *)arguments);
  static const char *const zooms[] = {"1", "2.37", "7.3", "11"};
  for (size_t i = 0; i < G_N_ELEMENTS(zooms); i++) {
    shell("rsvg-convert --zoom %s a.svg -o a.png", zooms[i]);
    g_autoptr(cairo_surface_t) png = read_png("a.png");
    const int height = cairo_image_surface_get_height(png);
    for (int y = height / 5; y < height - 1; y++)
      for (int x = 0; x < cairo_image_surface_get_width(png) - 1; x++)
        if (png_channel(png, x, y, 0) != 255)
          g_error("there is a seam at %d, %d when magnified by %s", x, y, zooms[i]);
  }
}

static void test_too_large(void) {
  write_text("a.svg", "old");
  shell_fails(1, "20 MB|--svg bitmap",
              "stipple render " NOISE " --set columns=1800 --size 1800x1800 -o a.svg -o a.stipple");
  shell("test \"$(cat a.svg)\" = old\n"
        "stipple render a.stipple --svg bitmap -o a.svg\n"
        "stipple render a.svg -o b.stipple; cmp a.stipple b.stipple");
}

static void test_over_ten_megabytes(void) {
  if (!have_program("rsvg-convert"))
    return;
  shell("stipple render " NOISE " --set columns=1150 --size 1150x1150 -o a.svg -o a.png");
  g_autoptr(GBytes) bytes = read_bytes("a.svg");
  g_assert_cmpuint(g_bytes_get_size(bytes), >, 10 << 20);
  g_assert_cmpuint(g_bytes_get_size(bytes), <, 21 << 20);
  assert_like_png(0, 0);
  g_autoptr(Scene) scene = open_scene("a.svg");
  assert_values(scene, "rule=30|columns=1150");
}

static void test_printed_size(void) {
  shell("stipple render --system automaton --size 3508x2480 --dpi 300 -o a.svg");
  g_autofree char *text = read_text("a.svg");
  assert_has(text, "width=\"297mm\" height=\"210mm\" viewBox=\"0 0 3508 2480\"");
}

static void test_little_memory(void) {
  shell("%s\n"
        "stipple render " FILLED " --size 8000x8000 --svg bitmap -o a.svg\n"
        "stipple render " NOISE " --set columns=1900 --size 1900x1900 --svg shapes -o b.svg",
        address_limit(262144));
  shell_fails(1, "memory budget|--svg bitmap",
              "stipple render " NOISE
              " --set columns=1900 --size 1900x1900 --svg shapes --memory 64 -o b.svg");
}

TEST_TOPIC("svg") {
  for (size_t i = 0; i < G_N_ELEMENTS(likenesses); i++) {
    g_autofree char *name = g_strconcat("/svg/like-png/", likenesses[i].name, NULL);
    add_data_test(name, &likenesses[i], test_likeness);
  }
  add_data_test("/svg/seams/large-tiles", FILLED " --set columns=23", test_no_seams);
  add_data_test("/svg/seams/small-tiles", FILLED " --set columns=71", test_no_seams);
  add_data_test(
      "/svg/seams/levels",
      "--set corners=4 --set span=0.6 --set point-size=0.5 --iterations 3M --set exposure=3",
      test_no_seams);
  add_test("/svg/too-large", test_too_large);
  add_test("/svg/over-ten-megabytes", test_over_ten_megabytes);
  add_test("/svg/printed-size", test_printed_size);
  add_test("/svg/little-memory", test_little_memory);
}
