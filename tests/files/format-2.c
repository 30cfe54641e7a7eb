/* One file of each kind that version 1.1 added, which every later version must open. Never write
 * them again. They were drawn at the baseline level. */
#include "support.h"

static char *frozen(const char *name) {
  return g_test_build_filename(G_TEST_DIST, "files", "format-2", name, NULL);
}

static void fetch(const char *name) {
  g_autofree char *path = frozen(name), *quoted = g_shell_quote(path);
  shell("cat %s >%s", quoted, name);
}

typedef struct {
  const char *name, *values;
} Stored;

#define FORMULA                                                                                    \
  "system=formula|title=Café <&> ]]> a\\b|size=48x36|margin=5|iterations=200000|a=1.375|"         \
  "equations=x' = 1 - a x^2 + y; y' = gamma x; a = 1.375; gamma = 0.3|constant-gamma=0.3|"         \
  "tone=even|denoise=0.5|colors=#102030;#ff8000;#ffeedd|color-positions=0 0.25 1|span=3"

static const Stored scenes[] = {
    {"formula.stipple", FORMULA},
    {"formula.svg", FORMULA},
    {"formula.pdf", FORMULA},
    {"formula-deep.png", FORMULA},
    {"outlines.svg", "system=chaos-game|corners=3|size=48x36"},
    {"flow.png", "system=formula|rho=28|turn=35|tilt=20|perspective=0.5|color-by=depth"},
    {"solid.png", "layout=tetrahedron|shading=solid|span=2.5"},
    {"chaos-map.png", "draw=chaos-map|size=48x36"},
    {"bifurcation.png", "system=quadratic|draw=bifurcation|iterations=2000000"},
    {"cloud.png", "system=clifford|orbits=many"},
    {"film-0002.png", "system=de-jong|size=32x24"},
};

static void test_scene(gconstpointer data) {
  const Stored *stored = data;
  fetch(stored->name);
  g_autoptr(Scene) scene = open_scene(stored->name);
  assert_values(scene, stored->values);
  /* A frame has its film's exposure. */
  if (!g_str_has_suffix(stored->name, ".png") || g_str_has_prefix(stored->name, "film"))
    return;
  shell("STIPPLE_CPU=baseline stipple render %s -o again.png", stored->name);
  g_assert_cmpfloat(png_difference("again.png", stored->name).mean, <, 0.5);
}

static Source *open_animated(const char *name) {
  fetch(name);
  g_autoptr(GError) error = NULL;
  Source *source = source_open(name, &error);
  g_assert_no_error(error);
  g_assert_nonnull(source->animation);
  return source;
}

static void test_keyframes(gconstpointer name) {
  g_autoptr(Source) source = open_animated(name);
  const Animation *animation = source->animation;
  g_assert_cmpint(animation_n_frames(animation), ==, 4);
  g_assert_cmpint(animation_length(animation), ==, 2);
  assert_values(animation_keyframe(animation, 0)->scene, "system=de-jong|a=1.4|exposure=1");
  assert_values(animation_keyframe(animation, 1)->scene, "system=de-jong|a=1.5|exposure=2");
}

static void test_loop(void) {
  g_autoptr(Source) source = open_animated("loop.stipple");
  g_assert_cmpint(animation_motion(source->animation), ==, MOTION_TURN);
  g_assert_cmpfloat(animation_seconds(source->animation), ==, 3);
}

/* It goes on to the counts and the picture of a run that was never stopped. */
static void test_checkpoint(gconstpointer data) {
  const Stored *stored = data;
  fetch(stored->name);
  shell("export STIPPLE_CPU=baseline\n"
        "stipple render %s --checkpoint %s %s -o a.npy -o a.png -o a.stipple\n"
        "stipple render a.stipple -o b.npy -o b.png; cmp a.npy b.npy; cmp a.png b.png",
        stored->name, stored->name, stored->values);
}

TEST_TOPIC("format-2") {
  static const char *const films[] = {"film.stipple", "film.mp4", "film.webm", "film.gif"};
  static const Stored checkpoints[] = {{"bins.checkpoint", "--iterations 400k"},
                                       {"depths.checkpoint", "--iterations 400k"},
                                       {"solid.checkpoint", "--iterations 400k"},
                                       {"bands.checkpoint", "--iterations 67M"}};
  for (gsize i = 0; i < G_N_ELEMENTS(scenes); i++) {
    g_autofree char *path = g_strconcat("/format-2/", scenes[i].name, NULL);
    add_data_test(path, &scenes[i], test_scene);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(films); i++) {
    g_autofree char *path = g_strconcat("/format-2/", films[i], NULL);
    add_data_test(path, films[i], test_keyframes);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(checkpoints); i++) {
    g_autofree char *path = g_strconcat("/format-2/", checkpoints[i].name, NULL);
    add_data_test(path, &checkpoints[i], test_checkpoint);
  }
  add_test("/format-2/loop.stipple", test_loop);
}
