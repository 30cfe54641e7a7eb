/* Diagrams and clouds on the command line and in files. */
#include "support.h"

#define PLANE                                                                                      \
  "--set code=EMMCMMMMWMMMM --set draw=chaos-map --set across=a1 --set across-from=2.7 --set "     \
  "across-to=4.3 --set up=start-x --set up-from=-1 --set up-to=1 --size 8x2"

static double real_at(const Array *array, int row, int column) {
  double real = 0;
  memcpy(&real, &array->cells[row * array->columns + column], sizeof real);
  return real;
}

/* The pixels' centers have r = 2.8, 3.0 ... 4.2, and start at 0.5 on top and at -0.5 below. */
static void test_exponents(void) {
  shell("stipple render " PLANE " --set palette=ink -o a.npy -o a.png");
  g_auto(Array) array = read_npy("a.npy", "f8");
  g_assert_true(array.rows == 2 && array.columns == 8);
  g_assert_cmpfloat_with_epsilon(real_at(&array, 0, 0), log(0.8), 1e-4);
  g_assert_cmpfloat_with_epsilon(real_at(&array, 0, 2), log(0.16) / 2, 1e-4);
  g_assert_cmpfloat(real_at(&array, 0, 5), >, 0.4);
  g_assert_true(isnan(real_at(&array, 0, 7)) && isnan(real_at(&array, 1, 0)));
  /* Escapes have the background, periods a hue each, and chaos the palette's grays. */
  g_autoptr(cairo_surface_t) png = read_png("a.png");
  g_assert_cmpint(png_channel(png, 0, 1, 1), ==, 255);
  g_assert_cmpint(png_channel(png, 0, 0, 3), >, png_channel(png, 0, 0, 2) + 5);
  g_assert_cmpint(png_channel(png, 2, 0, 2), >, png_channel(png, 2, 0, 1) + 5);
  g_assert_cmpint(png_channel(png, 5, 0, 2), <, 100);
}

static void test_reopening(gconstpointer preset) {
  shell("stipple render --preset %s --size 90x60 --iterations 300k -o a.png -o a.svg -o a.npy;"
        "stipple render a.png --threads 1 -o b.png; stipple render a.svg -o b.npy;"
        "cmp a.png b.png; cmp a.npy b.npy",
        (const char *)preset);
}

static void test_shards(gconstpointer preset) {
  shell("run='stipple render --preset %s --set rotation=9 --size 90x60'; $run --iterations 3M -o "
        "whole.npy;"
        "for i in 1 2; do $run --iterations 1234567 --shard $i/2 --checkpoint $i.run;"
        "$run --iterations 3M --shard $i/2 --checkpoint $i.run; done;"
        "stipple merge 1.run 2.run -o merged.npy; cmp whole.npy merged.npy",
        (const char *)preset);
}

/* Nearly all of it escapes at once. With this budget it takes bands, and a temporary file. */
static void test_large_map(void) {
  shell(
      "run='stipple render --preset shrimps --set across-from=-40 --set up-to=9 --size 1800x1200';"
      "$run -o a.png -o a.npy; $run --memory 64 -o b.png -o b.npy; cmp a.png b.png; cmp a.npy "
      "b.npy");
}

static void test_info(void) {
  g_autofree char *info = shell_output("stipple info --system clifford --set draw=chaos-map");
  assert_has(info, "\nacross=a\n|\nup=b\n|across-from=-2.5\n|up-to=2.5\n|behavior=chaotic");
  g_assert_null(strstr(info, "span="));
  g_autofree char *keys = shell_output("stipple list ikeda");
  assert_has(keys, "\ndraw=figure|chaos-map|\nup-from=auto|\norbits=one|\nspread=1|\ntone=log");
  g_autofree char *others = shell_output("stipple list ifs");
  g_assert_null(strstr(others, "draw="));
}

static void test_refusals(void) {
  static const char *const cases[][2] = {
      {"--system ifs --set draw=bifurcation", "ifs has no diagrams"},
      {"--system ikeda --set draw=map", "draw|figure, bifurcation, chaos-map"},
      {"--system ikeda --set across=v", "across|v|u, start-x, start-y"},
      {"--system symmetric-icon --set across=degree", "across|degree|lambda"},
      {"--system polynomial --set draw=chaos-map --set across=a40", "across|a40|a19, start-x"},
      {"--preset cascade --set up=a2", "up|a2|x, y"},
      {"--preset mask --set up=y", "up|a, b, c, d"},
      {"--preset mask --set across=a --set up=a", "two different keys"},
      {"--preset cascade --set across-to=2.8", "across-from and across-to|must differ"},
      {"--preset cascade --set skip=1M", "skip|100000"},
      {"--preset mask --shard 1/2 --checkpoint a.run", "chaos map|shards"},
      {"--system ikeda --set orbits=many --set spread=-1", "spread|from 0"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    shell_fails(2, cases[i][1], "stipple render %s -o a.png", cases[i][0]);
  shell_fails(1, "diverge|every a1",
              "stipple render --preset cascade --set across-from=5 --set across-to=6 -o a.png");
  g_auto(Result) blank = shell_result("stipple render " PLANE " --set up-to=-0.5 -o a.png");
  g_assert_cmpint(blank.status, ==, 0);
  assert_has(blank.err, "warning|flies off");
}

TEST_TOPIC("diagrams") {
  add_test("/diagrams/exponents", test_exponents);
  add_data_test("/diagrams/reopening/bifurcation", "cascade", test_reopening);
  add_data_test("/diagrams/reopening/chaos-map", "shrimps", test_reopening);
  add_data_test("/diagrams/reopening/cloud", "ikeda-spiral", test_reopening);
  add_data_test("/diagrams/shards/bifurcation", "henon-cascade", test_shards);
  add_data_test("/diagrams/shards/cloud", "ikeda-spiral", test_shards);
  add_test("/diagrams/large-map", test_large_map);
  add_test("/diagrams/info", test_info);
  add_test("/diagrams/refusals", test_refusals);
}
