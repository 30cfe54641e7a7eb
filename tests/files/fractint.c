/* Fractint's .ifs files. */
#include "support.h"

#define MAPS "maps=0.5 0.25 -0.125 0.5 1 2 0.75;0.5 0 0 0.5 -3 0 0.25"
#define ROWS ".5 .25 -.125 .5 1 2 .75\n.5 0 0 .5 -3 0 .25\n"

static void test_spellings(void) {
  static const char *const texts[] = {
      "tree {\n" ROWS "}\n",
      "Words before.\ncomment {\n 1 2 { x\n}\n\ttree{ 9 9 9 ; {note}\n" ROWS "} words\n\x1a more {",
      "\ufeff; caf\xe9 {\r\ntree { by me\r\n.5,.25,-.125,.5,1,2,.75,\r\n.5, 0, 0, .5, -3, 0, .25}",
      "tree {\n.5 .25 ; first\n-.125\t.5 1 2 .75 .5 0\n0 5e-1 -3 0 1/4 }",
      "tree {\n0,5 0,25 -0,125 0,5 1 2 0,75\n0,5 0 0 0,5 -3 0 0,25\n}",
      "tree { .5 .25 -.125 .5 1 2 .75 .5 0 0 .5 -3 0 .25 }",
      "tree\n{\n" ROWS "}\n",
      "10 12 94 by me\ntree { see :-} {1992}\n" ROWS "}\n",
      "{ a note }\ntree {\n\u00a0\u00a0" ROWS "}\n"};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(Source) source = parse_text(texts[i]);
    g_assert_cmpuint(source->entries->len, ==, 1);
    g_autoptr(Scene) scene = source_scene(source, "TREE", NULL);
    g_assert_nonnull(scene);
    assert_values(scene, "system=ifs|title=tree|" MAPS);
  }
}

static void test_oddities(void) {
  g_autoptr(Scene) marked = parse_scene("p=1 #2 {\n0 0 0 1 0,0 1\n}");
  assert_values(marked, "title=p=1 #2|maps=0 0 0 1 0 0 1");
  g_autoptr(Scene) second = parse_scene("notes {\n1 1 1 1 1 1 1\n}\ntree {\n" ROWS "}");
  assert_values(second, "title=tree");
}

static void test_spatial(void) {
  g_autoptr(Scene) scene = parse_scene("3dthing (3D) {\n.1 .2 .3 .4 .5 .6 .7 .8 .9 1 2 3 1\n}");
  assert_values(scene, "title=3dthing|maps=0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1 2 3 1");
}

static void test_broken_entries(void) {
  static const char *const problems[][2] = {{"empty", "typed: empty: line 1|is empty"},
                                            {"short", "line 3|3 numbers|needs 7"},
                                            {"word", "line 7|“nan"},
                                            {"vast", "line 9|million"},
                                            {"open", "line 10|closing brace"},
                                            {"long", "line 15|128 maps"},
                                            {"cut", "closing brace"}};
  g_autoptr(GString) text =
      g_string_new("empty {\n}\nshort {\n1 2 3\n}\nword {\n1 nan 3\n}\n"
                   "vast { 1e300 0 0 0 0 0 1 }\nopen {\ngood {\n" ROWS "}\nlong {\n");
  for (int i = 0; i < 200; i++)
    g_string_append(text, ROWS);
  g_autoptr(Source) source = parse_text(g_string_append(text, "}\ncut {\n" ROWS)->str);
  for (size_t i = 0; i < G_N_ELEMENTS(problems); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(source_scene(source, problems[i][0], &error));
    assert_has(error->message, problems[i][1]);
  }
  g_autoptr(Scene) first = source_scene(source, NULL, NULL);
  assert_values(first, "title=good|" MAPS);
}

/* Each map sends every point to a pixel of its own, so the counts are the picks. */
static void test_odd_weights(void) {
  enum { MAPS_EACH = 4, DRAWS = 200000 };
  static const double cases[][MAPS_EACH] = {
      {0.1, 0.2, 0.3, 0.4}, {0.1, 0.1, 0.1, 0.1}, {0.7, 0.6, 0.5, 0.2}, {-0.2, 0.5, 0.4, 0.1},
      {0.5, -0.3, 0.5, 0},  {0.3, -1, 1.2, -0.8}, {0, 0, 0, 0}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) text = g_string_new("odd {\n");
    for (int map = 0; map < MAPS_EACH; map++)
      g_string_append_printf(text, "0 0 0 0 %d 0 %g\n", map, cases[i][map]);
    write_text("odd.ifs", g_string_append(text, "}\n")->str);
    shell("stipple render odd.ifs --size 4x1 --iterations %d --set supersample=1 --set span=1 "
          "--set center-x=1.5 -o a.npy",
          DRAWS);
    double expected[MAPS_EACH] = {0};
    for (int draw = 0; draw < DRAWS; draw++) {
      int map = 0;
      double sum = cases[i][0];
      while (sum < (draw + 0.5) / DRAWS && map < MAPS_EACH - 1)
        sum += cases[i][++map];
      expected[map]++;
    }
    g_auto(Array) counts = read_npy("a.npy", "u8");
    for (int map = 0; map < MAPS_EACH; map++)
      g_assert_cmpfloat(fabs((double)counts.cells[map] - expected[map]), <=,
                        5 * sqrt(expected[map]));
  }
}

TEST_TOPIC("fractint") {
  g_test_add_func("/fractint/spellings", test_spellings);
  g_test_add_func("/fractint/spatial", test_spatial);
  g_test_add_func("/fractint/broken-entries", test_broken_entries);
  add_test("/fractint/odd-weights", test_odd_weights);
  g_test_add_func("/fractint/oddities", test_oddities);
}
