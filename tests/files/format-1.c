/* Files of format 1, which every later version must open. Never write them again. */
#include "support.h"

static const char *frozen(const char *name) {
  return g_test_get_filename(G_TEST_DIST, "files", "format-1", name, NULL);
}

static void test_opens(gconstpointer name) {
  g_autoptr(Scene) scene = open_scene(frozen(name));
  assert_values(scene, "system=chaos-game|title= Café <&> ]]> a\\b|size=8x6|iterations=1000|seed=7|"
                       "skip=auto|corners=5|layout=regular|multiplier=0.625|rule=2|start=random|"
                       "palette=custom|colors=#102030;#ffeedd80|background=#000040|shading=density|"
                       "color-by=corner|exposure=1.5|gamma=1|point-size=1|supersample=1|span=2.5|"
                       "center-x=0.125|center-y=-0.0625|stretch=1|rotation=15");
}

static void test_resumes(void) {
  static const guint64 saved[6][8] = {{0, 0, 0, 2, 0, 0, 0, 0},      {0, 0, 63, 106, 59, 5, 0, 0},
                                      {0, 23, 80, 16, 88, 47, 0, 0}, {0, 30, 99, 46, 88, 55, 0, 0},
                                      {0, 0, 59, 84, 50, 0, 0, 0},   {0}};
  g_autofree char *path = g_shell_quote(frozen("pentagon.checkpoint"));
  shell("cat %s >run; stipple merge run -o kept.npy\n"
        "stipple render run --checkpoint run --iterations 1010 -o more.npy",
        path);
  g_auto(Array) kept = read_npy("kept.npy", "u8");
  g_assert_cmpmem(kept.cells, sizeof(guint64) * kept.rows * kept.columns, saved, sizeof saved);
  g_auto(Array) more = read_npy("more.npy", "u8");
  g_assert_cmpuint(more.sum, ==, 1010);
  for (int i = 0; i < 6 * 8; i++)
    g_assert_cmpuint(more.cells[i], >=, saved[i / 8][i % 8]);
}

/* core/pins.c has more of these; this one goes through the command line. */
static void test_resumes_past_the_lead_orbit(void) {
  g_autofree char *path = g_shell_quote(frozen("rule-6.checkpoint"));
  g_autofree char *pins = g_shell_quote(frozen("counts.tsv"));
  shell("cat %s >run; stipple render run --checkpoint run --iterations 2300001 -o a.npy\n"
        "test $(tail -c +129 a.npy | sha256sum | cut -c -12) = $(grep ^rule-6 %s | cut -f 3)",
        path, pins);
}

/* The release painted these. It had fewer levels of tone, and so rounded differently. */
static void test_keeps_its_look(gconstpointer name) {
  g_autofree char *path = g_shell_quote(frozen(name));
  shell("STIPPLE_CPU=baseline stipple render %s -o a.png; stipple render a.png -o a.stipple", path);
  g_autoptr(Scene) saved = open_scene("a.stipple");
  assert_values(saved, "blend=srgb|contrast=1|roll-off=0|denoise=0|filter=box");
  g_assert_cmpint(png_difference("a.png", frozen(name)).worst, <=, 3);
}

TEST_TOPIC("format-1") {
  g_test_add_data_func("/format-1/scene", "pentagon.stipple", test_opens);
  g_test_add_data_func("/format-1/png", "pentagon.png", test_opens);
  g_test_add_data_func("/format-1/svg", "pentagon.svg", test_opens);
  g_test_add_data_func("/format-1/checkpoint", "pentagon.checkpoint", test_opens);
  add_data_test("/format-1/look/tones", "look-tones.png", test_keeps_its_look);
  add_data_test("/format-1/look/speed", "look-speed.png", test_keeps_its_look);
  add_data_test("/format-1/look/dots", "look-dots.png", test_keeps_its_look);
  add_test("/format-1/resumes", test_resumes);
  add_test("/format-1/resumes-past-the-lead-orbit", test_resumes_past_the_lead_orbit);
}
