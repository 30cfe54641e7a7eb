/* Typed formulas on the command line and in files. */
#include "support.h"

#include "formats/scene-text.h"
#include "render/renderer.h"

#define SMALL "--size 64x48 --set supersample=1"

static void test_mistakes(void) {
  shell_fails(2, "equations, column 8|frob",
              "stipple render --set \"equations=x' = 2 frob(x)\" -o a.png");
  write_text("bad.txt", "Mine\nx' = 1 - a x^2 + y\ny' = (b x\na = 1.4");
  shell_fails(2, "bad.txt|line 3, column 6|never closed", "stipple info bad.txt");
  write_text("bad.stipple", "system=formula\n\nequations=x' = x +");
  shell_fails(2, "bad.stipple|line 3|missing", "stipple info bad.stipple");
  shell_fails(2, "32768", "stipple info --set \"equations=x' = $(printf '%%40000s' x)\"");
  shell_fails(1, "diverges", "stipple render --set \"equations=x' = 1/(x - x)\" -o a.png");
  shell_fails(1, "no scene", "stipple search --set \"equations=x' = x/2\" -o found");
  shell("test ! -e a.png");
}

static void test_text_of_equations(void) {
  write_text("henon.txt", "\ufeffHénon map\r\nxₙ₊₁ = 1 − axₙ² + yₙ\r\nyₙ₊₁ = bxₙ\r\n"
                          "a = 1,4; b = 0,3\r\nstart-x = 0.25\r\n");
  g_auto(Result) result = shell_result("stipple info henon.txt --set b=0.29");
  assert_has(result.out,
             "system=formula|title=Hénon map|\na=1.4|\nb=0.29|start-x=0.25|behavior=chaotic");
  assert_has(result.err, "equations of a map");
  write_text("remark.txt", "x' = a x # grows\n  + y\ny' = b x\na = 0.5, b = 0.1");
  shell("for file in henon.txt remark.txt; do stipple info $file 2>/dev/null >first;"
        "stipple info --set \"$(grep ^equations= first)\" | grep -q ^b=; done");
  g_autoptr(Source) values = parse_text("rho = 99.96");
  g_autoptr(Scene) lorenz = scene_new(system_find("formula", NULL));
  g_autoptr(Scene) knot = source_apply_values(values, lorenz, TRUE, NULL);
  assert_values(knot, "rho=99.96|sigma=10");
}

static void test_scene_keeps_the_text(void) {
  static const char *const texts[] = {
      " x' = \\sin(\\nu x) + u; # a \"remark\"; [b]\nu = \\rho\\tan x\\\\\ne = 2\t",
      "x' = a x # <&>\r\n\n\nnu = 1 # \\& \\n"};
  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(Scene) scene = scene_new(NULL);
    g_assert_true(scene_set(scene, "equations", texts[i], NULL));
    g_autofree char *text = scene_to_text(scene);
    g_autoptr(Scene) again = parse_scene(text);
    assert_same_scene(again, scene);
  }
  g_autoptr(Scene) by_hand = parse_scene(
      "equations=\\dot x = \\sigma\\sin y; \\dot y = \\rho\\tan\\theta + \\nu\\nk = 2\nsigma=3");
  assert_values(by_hand, "system=formula|sigma=3|rho=1|theta=1|nu=1|k=2");
}

static void test_equations_state_the_values(void) {
#define DUFFING "stipple render --preset duffing --set constant-gamma=0.45 " SMALL
  shell(DUFFING " --checkpoint run -o a.stipple -o a.npy -o a.png\n"
                "grep -q 'γ = 0.45' a.stipple; grep -qx constant-gamma=0.45 a.stipple\n"
                "stipple info --preset duffing --set constant-gamma=0.45 | grep -q 'γ = 0.45'\n"
                "stipple render a.png -o b.npy; cmp a.npy b.npy\n" DUFFING
                " --checkpoint run --iterations 40000 -o c.npy\n"
                "stipple render a.stipple --iterations 40000 -o d.npy; cmp c.npy d.npy");
  shell_fails(2, "run", DUFFING " --set constant-gamma=0.46 --checkpoint run --iterations 50000");
  /* This diagram spans the slider, whose range goes by the stated 0.3. */
  shell(DUFFING " --set draw=bifurcation --set across=constant-gamma -o e.stipple -o e.npy\n"
                "grep -q 'ranges of their sliders' e.stipple; stipple render e.stipple -o f.npy; "
                "cmp e.npy f.npy");
}

static void test_pictures_reopen(void) {
  shell("stipple render --preset chua " SMALL
        " --set alpha=9.1 -o a.png -o a.svg -o a.stipple -o a.npy;"
        "for kind in png svg stipple; do stipple render a.$kind -o b.npy; cmp a.npy b.npy; done");
}

static void test_checkpoints_and_shards(void) {
  /* The first checkpoint is among the lines, where one cell has more hits than there are points. */
  shell("stipple render --system formula --set rho=10 --set skip=0 --size 2000x1500 --iterations "
        "9000 "
        "--set span=20 --checkpoint rest.checkpoint -o a.npy; stipple render rest.checkpoint -o "
        "b.npy;"
        "cmp a.npy b.npy");
  shell("stipple render --system formula " SMALL " --iterations 10M -o whole.npy;"
        "stipple render --system formula " SMALL
        " --iterations 70000 --checkpoint a.checkpoint -o a.npy;"
        "stipple render a.checkpoint --iterations 10M --threads 3 -o a.npy; cmp a.npy whole.npy");
  shell("for i in 1 2; do stipple render --system formula " SMALL " --iterations 10M --shard $i/2 "
        "--checkpoint $i.checkpoint; done; stipple merge 1.checkpoint 2.checkpoint -o merged.npy;"
        "cmp merged.npy whole.npy");
}

static const char *cell(char *const *headings, char *const *cells, const char *heading) {
  for (int i = 0; headings[i] && cells[i]; i++)
    if (strcmp(headings[i], heading) == 0)
      return cells[i];
  return "";
}

static Scene *scene_of_row(char *const *headings, char *const *cells) {
  const gboolean is_code = strcmp(headings[0], "code") == 0;
  g_autoptr(GString) settings = g_string_new(is_code ? "code=" : "equations=");
  g_string_append(settings, cell(headings, cells, is_code ? "code" : "equations"));
  g_auto(GStrv) constants = g_strsplit(cell(headings, cells, "constants"), " ", -1);
  g_auto(GStrv) start = g_strsplit(cell(headings, cells, "start"), " ", -1);
  for (int i = 0; constants[i]; i++)
    g_string_append_printf(settings, "|%s", constants[i]);
  for (int i = 0; start[i]; i++)
    g_string_append_printf(settings, "|start-%c=%s", 'x' + i, start[i]);
  Scene *scene = scene_new(NULL);
  scene_set_all(scene, settings->str);
  return scene;
}

static void check_row(char *const *headings, char *const *cells) {
  g_autoptr(Scene) scene = scene_of_row(headings, cells);
  Findings findings;
  g_test_message("%s", cells[0]);
  g_assert_true(renderer_of(scene)->inspect(scene, &findings, NULL));
  g_assert_cmpint(findings.verdict.behavior, !=, BEHAVIOR_DIVERGES);
  const double exponent = g_ascii_strtod(cell(headings, cells, "exponent"), NULL);
  const double error = g_ascii_strtod(cell(headings, cells, "error"), NULL);
  if (exponent > 0)
    g_assert_cmpfloat_with_epsilon(findings.verdict.lyapunov, exponent,
                                   fmax(exponent / 10, 3 * error));
  /* Some flows make rare wide loops, so that the extremes of any one orbit are a matter of luck. */
  g_auto(GStrv) bounds = g_strsplit(cell(headings, cells, "bounds"), " ", -1);
  const Bounds *b = &findings.bounds;
  const double found[] = {b->left, b->right, b->bottom, b->top};
  for (int i = 0; i < 4 && bounds[0]; i++)
    g_assert_cmpfloat_with_epsilon(found[i], g_ascii_strtod(bounds[i], NULL),
                                   (found[i | 1] - found[i & 2]) * 0.15);
}

/* Tables of published formulas, from a folder beside the project. A sanitizer looks for faults in
 * the code and not in the numbers, and for that a few rows do. */
static void test_table(gconstpointer name) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "../../shared/samples", name, NULL);
  if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
    g_test_skip("the samples are not here");
    return;
  }
  g_autofree char *text = read_text(path);
  g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
  g_auto(GStrv) headings = g_strsplit(lines[0], "\t", -1);
  for (guint i = 1; i < g_strv_length(lines); i += have_sanitizer() ? 15 : 1) {
    g_auto(GStrv) cells = g_strsplit(lines[i], "\t", -1);
    check_row(headings, cells);
  }
}

TEST_TOPIC("formulas") {
  add_test("/formulas/mistakes", test_mistakes);
  add_test("/formulas/text-of-equations", test_text_of_equations);
  add_test("/formulas/scene-keeps-the-text", test_scene_keeps_the_text);
  add_test("/formulas/equations-state-the-values", test_equations_state_the_values);
  add_test("/formulas/pictures-reopen", test_pictures_reopen);
  add_test("/formulas/checkpoints-and-shards", test_checkpoints_and_shards);
  g_test_add_data_func("/formulas/table/flows", "flows.tsv", test_table);
  g_test_add_data_func("/formulas/table/maps", "maps.tsv", test_table);
  g_test_add_data_func("/formulas/table/sprott", "sprott-3d.tsv", test_table);
}
