/* The commands, as a script meets them. */
#include "support.h"

#include "config.h"

#define HENON "--set 'code=EWM?MPMMWMMMM'"
#define DIVERGING "--set code=EYYYYYYYYYYYY"

static double number_of(const char *lines, const char *key) {
  g_autofree char *head = g_strdup_printf("\n%s=", key);
  assert_has(lines, head);
  return g_ascii_strtod(strstr(lines, head) + strlen(head), NULL);
}

static void test_help(void) {
  g_autofree char *version = shell_output("stipple --version");
  g_assert_cmpstr(version, ==, "stipple " PACKAGE_VERSION "\n");
  static const char *const helps[][2] = {
      {"", "render|animate|info|points|search|list|merge|--version|--preset"},
      {"render", "--output|--threads|--checkpoint|--shard|--memory|--svg|--dpi|--set|--entry"},
      {"info", "--system|--size|--iterations|--seed"},
      {"points", "CSV"},
      {"search", "--count|--output"},
      {"list", "SYSTEM"},
      {"merge", "CHECKPOINT|--output"}};
  for (size_t i = 0; i < G_N_ELEMENTS(helps); i++) {
    g_autofree char *help = shell_output("stipple %s --help", helps[i][0]);
    assert_has(help, helps[i][1]);
  }
}

static void test_bad_render(void) {
  static const char *const cases[][2] = {
      {"--set cornrs=4", "“cornrs”|“corners”"},
      {"--set corners=2", "corners|“2”|3 to 64"},
      {"--set corners=3.5", "corners|whole"},
      {"--set corners", "--set|KEY=VALUE"},
      {"--set multiplier=2", "multiplier|above 0 and below 2"},
      {"--set multiplier=nan", "multiplier|“nan”"},
      {"--set multiplier=1/0", "multiplier|“1/0”"},
      {"--set 'rule=1\n2'", "rule|8, custom"},
      {"--set stretch=0", "stretch"},
      {"--set background=nocolor", "background|transparent"},
      {"--set palette=nothing", "palette|ember"},
      {"--set palette=none.map", "none.map|No such file"},
      {"--set palette=good.stipple", "good.stipple|not a palette"},
      {"--set code=EABC", "code|12"},
      {"--set code=IMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMM", "I and 30"},
      {"--system mandelbrot", "“mandelbrot”|chaos-game, automaton"},
      {"--preset sierpinsky", "“sierpinsky”|“sierpinski”"},
      {"--size 65536x1", "size|65535"},
      {"--depth 12", "--depth|8|16"},
      {"--pen 1", "--pen|--svg outlines"},
      {"--svg outlines --pen 0mm", "--pen|0.01"},
      {"--svg outlines --levels 30 -o b.svg", "3 million|fewer levels"},
      {"--preset cascade --svg outlines -o b.svg", "diagram|no outlines"},
      {"--size 20000x20000 -o b.pdf", "bitmap in PDF|memory budget"},
      {"--size 100", "size|WIDTHxHEIGHT"},
      {"--iterations 0", "iterations|endless"},
      {"--iterations 1e16", "iterations|“1e16”"},
      {"--seed -1", "seed|“-1”"},
      {"--threads 0", "--threads|1 to"},
      {"--dpi x", "--dpi"},
      {"--svg fine", "--svg|bitmap"},
      {"--memory 1", "--memory|64"},
      {"--shard 0/2 --checkpoint c", "--shard|“0/2”"},
      {"--shard 3/2 --checkpoint c", "--shard|“3/2”"},
      {"--shard 1/2", "--checkpoint"},
      {"--shard 1/2 --checkpoint c --iterations endless", "--shard|iterations"},
      {"--shard 1/2 --checkpoint c --system automaton", "automaton"},
      {"--checkpoint ./new.npy", "different files"},
      {"--size 32767x32767 --iterations endless", "2^31|supersample"},
      {"--size 9000x9000 --iterations endless --memory 100", "one piece|100.0|--memory"},
      {"--frobnicate", "--frobnicate|--help"},
      {"-o new.jpg", "new.jpg|.png, .svg, .pdf, .npy or .stipple"},
      {"--entry fern", "--entry"},
      {"good.stipple --preset sierpinski", "not both"},
      {"good.stipple bad.stipple", "bad.stipple|too many"},
      {"bad.stipple", "bad.stipple: line 2|corners|3 to 64"},
      {"none.stipple", "none.stipple|No such file"},
      {".", "directory"},
      {"/dev/zero", "/dev/zero|too large"}};
  write_text("good.stipple", "system=chaos-game\n");
  write_text("bad.stipple", "system=chaos-game\ncorners=99\n");
  write_text("old.png", "old");
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    shell_fails(2, cases[i][1], "stipple render -o old.png -o new.npy %s", cases[i][0]);
  g_autofree char *left = shell_output("ls -A; cat old.png");
  g_assert_cmpstr(left, ==, "bad.stipple\ngood.stipple\nold.png\nold");
}

static void test_bad_commands(void) {
  shell_fails(2, "“rendr”|render, info", "stipple rendr");
  shell_fails(2, "-o FILE", "stipple render");
  shell_fails(2, "-o DIR", "stipple search");
  shell_fails(2, "--count", "stipple search --count 0 -o found");
  shell_fails(2, "checkpoint", "stipple merge -o a.png");
  shell_fails(2, "“nothing”|clifford", "stipple list nothing");
  shell_fails(2, "automaton|.npy", "stipple points --system automaton");
  shell_fails(2, "STIPPLE_CPU|baseline", "STIPPLE_CPU=z80 stipple info");
  shell_fails(1, "stdout|No space", "stipple points --iterations endless >/dev/full");
  shell("test -z \"$(ls -A)\"");
}

static void test_diverging(void) {
  write_text("old.png", "old");
  shell_fails(1, "infinity", "stipple render " DIVERGING " -o old.png -o new.npy --checkpoint c");
  shell_fails(1, "infinity", "stipple points " DIVERGING);
  g_autofree char *left = shell_output("ls -A; cat old.png");
  g_assert_cmpstr(left, ==, "old.png\nold");
  g_autofree char *info = shell_output("stipple info " DIVERGING);
  assert_has(info, "\nbehavior=diverges\n");
  g_assert_null(strstr(info, "lyapunov"));
}

static void test_info(void) {
  g_autofree char *henon = shell_output("stipple info " HENON);
  assert_has(henon, "system=quadratic\n|\nbehavior=chaotic\n|\ncode=EWM?MPMMWMMMM\n|\na2=-1.4\n");
  g_assert_cmpfloat_with_epsilon(number_of(henon, "lyapunov"), 0.41922, 0.003);
  g_assert_cmpfloat_with_epsilon(number_of(henon, "dimension"), 1.25827, 0.003);
  g_autofree char *cycle = shell_output("stipple info " HENON " --set a2=-0.5");
  assert_has(cycle, "\nbehavior=cycle\n|\nperiod=2\n");
  g_autofree char *triangle = shell_output("stipple info --iterations 250M --seed 1,000");
  assert_has(triangle, "\niterations=250000000\n|\nseed=1000\n");
  g_assert_cmpfloat_with_epsilon(number_of(triangle, "x-min"), -sqrt(3) / 2, 0.01);
  g_assert_cmpfloat_with_epsilon(number_of(triangle, "x-max"), sqrt(3) / 2, 0.01);
  g_assert_cmpfloat_with_epsilon(number_of(triangle, "y-min"), -0.5, 0.01);
  g_assert_cmpfloat_with_epsilon(number_of(triangle, "y-max"), 1, 0.01);
}

static void test_list(void) {
  g_autofree char *all = shell_output("stipple list");
  assert_has(all, " chaos-game | automaton | symmetric-icon | sierpinski | ember ");
  g_autofree char *keys = shell_output("stipple list automaton");
  assert_has(keys, "rule=126\n|0 to 255|\nedges=empty\n|unbounded|\nsize=");
  write_text("two.ifs", "none {\n}\nhalf {\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5\n}\n");
  g_autofree char *entries = shell_output("stipple list two.ifs");
  g_assert_cmpstr(entries, ==, "none\tline 1: the entry is empty\nhalf\tifs, 2 maps\n");
  shell("stipple info two.ifs --entry HALF | grep -qx title=half");
  shell_fails(2, "two.ifs|none|empty", "stipple info two.ifs --entry none");
  shell_fails(2, "“halve”|“half”", "stipple info two.ifs --entry halve");
}

static void test_search(void) {
  g_autofree char *names =
      shell_output("stipple search --system quadratic --count 2 --seed 5 -o new/found");
  g_assert_cmpstr(names, ==, "new/found/quadratic-001.stipple\nnew/found/quadratic-002.stipple\n");
  /* The same seed finds the same scenes, and those found before stay. */
  shell("stipple search --system quadratic --count 2 --seed 5 -o new/found; cd new/found\n"
        "cmp quadratic-001.stipple quadratic-003.stipple\n"
        "cmp quadratic-002.stipple quadratic-004.stipple\n"
        "stipple info quadratic-002.stipple | grep -qx behavior=chaotic\n"
        "! cmp -s quadratic-001.stipple quadratic-002.stipple");
}

static void test_later_arguments_win(void) {
  write_text("a.stipple", "system=chaos-game\ncorners=5\nseed=3\nsize=10x10\n");
  shell("stipple render a.stipple --set corners=6 --set CORNERS=7 --size 20x30 -o a.stipple");
  g_autoptr(Scene) scene = open_scene("a.stipple");
  assert_values(scene, "corners=7|seed=3|size=20x30");
  write_text("b.stipple", "system=chaos-game\ncornrs=5\n");
  g_auto(Result) result = shell_result("stipple info b.stipple");
  g_assert_cmpint(result.status, ==, 0);
  assert_has(result.err, "warning: b.stipple: line 2|“cornrs”|“corners”");
}

static void test_points_follow_the_rule(void) {
  g_autofree char *csv = shell_output("stipple points --iterations 600 --set corners=4 "
                                      "--set multiplier=2/3 --set start=center --set skip=0");
  g_auto(GStrv) lines = g_strsplit(g_strchomp(csv), "\n", -1);
  g_assert_cmpuint(g_strv_length(lines), ==, 601);
  g_assert_cmpstr(lines[0], ==, "x,y,corner");
  double x = 0, y = 0;
  for (char **line = lines + 1; *line; line++) {
    g_auto(GStrv) fields = g_strsplit(*line, ",", -1);
    const double angle = g_ascii_strtod(fields[2], NULL) * G_PI / 2;
    x += (sin(angle) - x) * 2 / 3;
    y += (cos(angle) - y) * 2 / 3;
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(fields[0], NULL), x, 1e-12);
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(fields[1], NULL), y, 1e-12);
  }
}

static void test_points_are_the_counts(gconstpointer system) {
  enum { WIDTH = 74, HEIGHT = 46 };
  shell("stipple render %s --iterations 5000 --size 37x23 --set supersample=2 --set span=2.5 "
        "--set center-x=0.1 --set center-y=0.2 --set stretch=1.25 -o a.stipple -o a.npy",
        (const char *)system);
  g_autofree char *csv = shell_output("stipple points a.stipple");
  g_auto(GStrv) lines = g_strsplit(g_strchomp(csv), "\n", -1);
  g_assert_cmpuint(g_strv_length(lines), ==, 5001);
  guint64 expected[HEIGHT][WIDTH] = {0};
  for (char **line = lines + 1; *line; line++) {
    char *end = NULL;
    const double x = g_ascii_strtod(*line, &end), y = g_ascii_strtod(end + 1, NULL);
    const double scale = HEIGHT / 2.5, column = floor(WIDTH / 2.0 + (x - 0.1) * scale);
    const double row = floor(HEIGHT / 2.0 - (y - 0.2) * scale * 1.25);
    if (column >= 0 && column < WIDTH && row >= 0 && row < HEIGHT)
      expected[(int)row][(int)column]++;
  }
  g_auto(Array) counts = read_npy("a.npy", "u8");
  g_assert_cmpint(counts.columns, ==, WIDTH);
  g_assert_cmpuint(counts.sum, >, 1000);
  g_assert_cmpmem(counts.cells, sizeof(guint64) * counts.rows * WIDTH, expected, sizeof expected);
}

static void test_cells(void) {
  enum { ROWS = 50, COLUMNS = 77 };
  shell("stipple render --system automaton --set rule=30 --set columns=77 --set rows=50 -o a.npy");
  guint64 expected[ROWS][COLUMNS] = {[0][COLUMNS / 2] = 1};
  for (int row = 1; row < ROWS; row++) {
    const guint64 *above = expected[row - 1];
    for (int x = 0; x < COLUMNS; x++)
      expected[row][x] = (x > 0 && above[x - 1]) ^ (above[x] || (x + 1 < COLUMNS && above[x + 1]));
  }
  g_auto(Array) cells = read_npy("a.npy", "u1");
  g_assert_cmpint(cells.columns, ==, COLUMNS);
  g_assert_cmpmem(cells.cells, sizeof(guint64) * cells.rows * COLUMNS, expected, sizeof expected);
}

static void test_threads(void) {
  shell("for n in 1 3; do\n"
        "  stipple render --size 40x30 --iterations 3,333,333 --threads $n -o $n.npy\n"
        "done; cmp 1.npy 3.npy");
  g_auto(Array) counts = read_npy("1.npy", "u8");
  g_assert_cmpuint(counts.sum, ==, 3333333);
}

static void test_locales(void) {
  g_auto(Result) made =
      shell_result("mkdir locales; localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8\n"
                   "LOCPATH=$PWD/locales LC_ALL=de_DE.UTF-8 locale decimal_point");
  if (strcmp(made.out, ",\n") != 0) {
    g_test_skip("a German locale cannot be made");
    return;
  }
  /* The C library never frees its search path, which LeakSanitizer would report. */
  shell(
      "export LOCPATH=$PWD/locales ASAN_OPTIONS=detect_leaks=0\n"
      "for place in C de_DE.UTF-8; do (\n"
      "  mkdir $place; cd $place; export LC_ALL=$place\n"
      "  stipple render --system clifford --set a=-1.25 --set b=1,5 --set c=3/4 --size 20x20 \\\n"
      "    --set title=Größe --iterations 10.000 --dpi 72.5 --checkpoint ../$place.checkpoint \\\n"
      "    -o a.stipple -o a.png -o a.svg -o a.npy\n"
      "  stipple merge ../$place.checkpoint -o b.npy\n"
      "  stipple info a.svg >info; stipple points a.png >points\n"
      ") done; diff -r C de_DE.UTF-8");
  g_autofree char *text = read_text("de_DE.UTF-8/a.stipple");
  assert_has(text, "\na=-1.25\n|\nb=1.5\n|\nc=0.75\n|\niterations=10000\n|\ntitle=Größe\n");
}

static void test_likely_mistakes(void) {
  shell_fails(2, "cannot read myscene_file", "stipple info myscene_file");
  shell_fails(2, "iterations|2,500M", "stipple info --iterations 2,500M");
  shell("stipple render --size 9x9 --iterations 999 --checkpoint run.npy; ln -s run.npy link.png");
  shell_fails(2, "different files", "stipple render run.npy --checkpoint run.npy -o link.png");
  shell_fails(2, "different files", "stipple merge run.npy -o run.npy");
  shell("stipple render run.npy --set span=0.01 -o a.png 2>&1 | grep -q 'warning.*empty'");
  shell("stipple render run.npy --shard 1/2 --checkpoint part -o a.png 2>&1 | grep -q "
        "'warning.*shard'");
}

static void test_dots_are_explained(void) {
#define SETTLES                                                                                    \
  "stipple render --system ikeda --set u=0.918 --size 50x50 --iterations 1000 -o a.png"
  g_auto(Result) result = shell_result(SETTLES);
  g_assert_cmpint(result.status, ==, 0);
  assert_has(result.err, "note|Fixed point|skip=0");
  shell(SETTLES " --set skip=0");
}

TEST_TOPIC("commands") {
  add_test("/commands/help", test_help);
  add_test("/commands/bad-render", test_bad_render);
  add_test("/commands/bad-commands", test_bad_commands);
  add_test("/commands/diverging", test_diverging);
  add_test("/commands/info", test_info);
  add_test("/commands/list", test_list);
  add_test("/commands/search", test_search);
  add_test("/commands/later-arguments-win", test_later_arguments_win);
  add_test("/commands/points/rule", test_points_follow_the_rule);
  add_data_test("/commands/points/chaos-game", "--set corners=5", test_points_are_the_counts);
  add_data_test("/commands/points/henon", HENON, test_points_are_the_counts);
  add_data_test("/commands/points/de-jong", "--system de-jong", test_points_are_the_counts);
  add_test("/commands/cells", test_cells);
  add_test("/commands/threads", test_threads);
  add_test("/commands/locales", test_locales);
  add_test("/commands/likely-mistakes", test_likely_mistakes);
  add_test("/commands/dots-are-explained", test_dots_are_explained);
}
