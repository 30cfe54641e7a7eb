/* The frames of animations: against stills, against each other, and at a loop's seam. */
#include "support.h"

#include "base/names.h"
#include "motion/loops.h"
#include "motion/studio.h"
#include "motion/vary.h"
#include "paint/surface.h"
#include "scene/presets.h"

#define SMALL "size=64x48|supersample=2|iterations=120000|colors=black;white|background=black"

/* `range` may be NULL. `values` has key=value with | between them. */
static Film *film_of(const Scene *scene, const char *range, const char *values) {
  g_autoptr(Animation) animation = animation_new();
  g_auto(GStrv) words = g_strsplit_set(values, "|=", -1);
  for (char **word = words; *word; word += 2)
    for (AnimationParam i = 0; i < N_ANIMATION_PARAMS; i++)
      if (strcmp(animation_params[i].key, *word) == 0)
        g_assert_true(animation_parse(animation, i, word[1], "", NULL));
  animation_insert(animation, scene, 0);
  g_autoptr(GError) error = NULL;
  g_autoptr(Animation) keyframes = loop_unfold(animation, scene, NULL, &error);
  g_assert_no_error(error);
  g_assert_true(!range || animation_vary(keyframes, (const char *const[]){range, NULL}, NULL));
  return film_new(keyframes, FALSE, NULL, NULL);
}

static cairo_surface_t *still_of(const Scene *scene) {
  g_autoptr(Picture) picture = picture_render(scene, NULL);
  return picture_paint(picture, NULL);
}

static cairo_surface_t *frame_of(Studio *studio, int frame) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Picture) picture = studio_frame(studio, frame, &error);
  g_assert_no_error(error);
  return picture_paint(picture, NULL);
}

static int green_at(cairo_surface_t *surface, int i) {
  const int width = cairo_image_surface_get_width(surface);
  return (guint8)(surface_row(surface, i / width)[i % width] >> 8);
}

static int n_pixels(cairo_surface_t *surface) {
  return cairo_image_surface_get_width(surface) * cairo_image_surface_get_height(surface);
}

/* The mean difference, of 255; with NULL, from black. */
static double distance(cairo_surface_t *a, cairo_surface_t *b) {
  double sum = 0;
  for (int i = 0; i < n_pixels(a); i++)
    sum += abs(green_at(a, i) - (b ? green_at(b, i) : 0));
  return sum / n_pixels(a);
}

static void test_frames_are_the_stills_between(void) {
  g_autoptr(Scene) scene = scene_of(SMALL "|system=de-jong|span=4.6|iterations=600000");
  g_autoptr(Film) film = film_of(scene, "b=-2.3:-2.6", "seconds=1|fps=5|ease=linear");
  g_autoptr(Studio) studio = studio_new(film, 0, NULL);
  g_autoptr(cairo_surface_t) first = frame_of(studio, 0), middle = frame_of(studio, 2),
                             last = frame_of(studio, 4);
  g_autoptr(cairo_surface_t) first_still = still_of(scene);
  scene_set_all(scene, "b=-2.45");
  g_autoptr(cairo_surface_t) middle_still = still_of(scene);
  scene_set_all(scene, "b=-2.6");
  g_autoptr(cairo_surface_t) last_still = still_of(scene);
  g_assert_cmpfloat(distance(first, first_still), ==, 0);
  g_assert_cmpfloat(distance(last, last_still), ==, 0);
  g_test_message("from the still between: %.2f; from the first: %.2f",
                 distance(middle, middle_still), distance(middle, first));
  g_assert_cmpfloat(distance(middle, middle_still), <, distance(middle, first) / 4);
}

static void test_order_does_not_matter(void) {
  g_autoptr(Scene) scene = scene_of(SMALL "|system=de-jong");
  g_autoptr(Film) film = film_of(scene, "a=1.41:1.44", "seconds=1|fps=7");
  g_autoptr(Studio) onward = studio_new(film, 0, NULL);
  for (int frame = 0; frame < 7; frame++) {
    g_autoptr(cairo_surface_t) expected = frame_of(onward, frame);
    g_autoptr(Studio) fresh = frame % 3 == 2 ? studio_new(film, 0, NULL) : NULL;
    g_autoptr(cairo_surface_t) alone = fresh ? frame_of(fresh, frame) : NULL;
    g_assert_true(!alone || distance(alone, expected) == 0);
  }
}

/* The least light of any frame, as a share of the first one's. */
static double darkest_share(const char *values) {
  g_autoptr(Scene) scene = scene_of(SMALL "|system=de-jong");
  g_autoptr(Film) film = film_of(scene, "a=1.405:1.44", values);
  g_autoptr(Studio) studio = studio_new(film, 0, NULL);
  double first = 0, least = INFINITY;
  for (int frame = 0; frame < animation_n_frames(film->animation); frame++) {
    g_autoptr(cairo_surface_t) surface = frame_of(studio, frame);
    first = frame == 0 ? distance(surface, NULL) : first;
    least = MIN(least, distance(surface, NULL));
  }
  return least / first;
}

static void test_a_window_does_not_blink(void) {
  g_assert_cmpfloat(darkest_share("seconds=3|fps=1|ease=linear|windows=show"), <, 0.1);
  g_assert_cmpfloat(darkest_share("seconds=12|fps=1|ease=linear"), >, 0.7);
}

static double light_in_column(cairo_surface_t *surface, int x) {
  double sum = 0;
  for (int y = 0; y < cairo_image_surface_get_height(surface); y++)
    sum += (guint8)surface_row(surface, y)[x];
  return sum;
}

/* Clifford's figure is 2 + 2 |c| wide. */
static void test_one_view_holds_all(void) {
  g_autoptr(Scene) scene = scene_of(SMALL "|system=clifford|size=40x64");
  g_autoptr(Film) film = film_of(scene, "c=0.8:1.6", "seconds=1|fps=5");
  g_autoptr(Studio) studio = studio_new(film, 0, NULL);
  for (int frame = 0; frame < 5; frame++) {
    g_autoptr(Picture) picture = studio_frame(studio, frame, NULL);
    g_autoptr(cairo_surface_t) surface = picture_paint(picture, NULL);
    g_assert_cmpfloat(picture->view.span, ==,
                      number_of(animation_keyframe(film->animation, 0)->scene, "span"));
    g_assert_cmpfloat(picture->view.span, <, 5.2 * 1.15);
    g_assert_cmpfloat(picture->share_in_view, ==, 1);
    g_assert_cmpfloat(light_in_column(surface, 0) + light_in_column(surface, 39), ==, 0);
  }
}

/* A fern is ten high, and a dragon about one. */
static void test_the_view_follows(void) {
  g_autoptr(Scene) from = scene_of(SMALL "|" FERN),
                   to = scene_of(SMALL
                                 "|system=ifs|maps=0.5 -0.5 0.5 0.5 0 0;-0.5 -0.5 0.5 -0.5 1 0");
  g_autoptr(Animation) animation = animation_new();
  animation_set(animation, ANIMATION_FPS, 1.1);
  animation_insert(animation, from, 0);
  animation_insert(animation, to, 8);
  g_autoptr(Film) film = film_new(animation, FALSE, NULL, NULL);
  g_autoptr(Studio) studio = studio_new(film, 0, NULL);
  for (int frame = 0; frame < 9; frame++) {
    g_autoptr(Picture) picture = studio_frame(studio, frame, NULL);
    g_autoptr(Scene) own = scene_copy(picture->scene);
    scene_set_all(own, "span=auto");
    g_autoptr(Figure) figure = figure_of(own);
    g_assert_cmpfloat(picture->view.span / figure_view(figure, own).span, <,
                      frame % 8 ? 2 : 1.0001);
    g_assert_cmpfloat(picture->share_in_view, >, 0.9);
  }
}

/* The logistic map escapes once its rate is above 4. */
static void test_escapes_are_foreseen(void) {
  g_autoptr(Scene) scene = scene_of(SMALL "|" LOGISTIC);
  g_autoptr(Film) film = film_of(scene, "a1=3.9:4.1", "seconds=8|loop=true|ease=linear");
  const Trouble *worst = troubles_worst(film->troubles);
  g_assert_true(worst->escapes);
  g_assert_cmpfloat_with_epsilon(worst->seconds.low, 2, 0.05);
  g_assert_true(film_moment(film, 5.9).escapes && !film_moment(film, 6.1).escapes &&
                !film_moment(film, 1.9).escapes);
  g_assert_false(film_check(film, NULL));
}

/* It has a cycle of 3 from 1 + sqrt(8) on. */
static void test_lulls_are_foreseen(void) {
  g_autoptr(Scene) scene = scene_of(SMALL "|equations=x' = (3.82 + r / 25) x (1 - x); r = 0.5");
  g_autoptr(Film) film = film_of(scene, "r=0:1", "seconds=10|ease=linear");
  const Trouble *worst = troubles_worst(film->troubles);
  g_assert_false(worst->escapes);
  g_assert_cmpfloat_with_epsilon(worst->seconds.low, (1 + sqrt(8) - 3.82) * 250, 0.1);
  g_assert_true(film_check(film, NULL));
}

static void test_cross_fade(void) {
  g_autoptr(Scene) from = scene_of(SMALL "|corners=3"),
                   to = scene_of(SMALL "|system=automaton|columns=32");
  g_autoptr(Animation) animation = animation_new();
  animation_set(animation, ANIMATION_FPS, 5.0 / 8);
  animation_set(animation, ANIMATION_EASE, EASE_LINEAR);
  animation_insert(animation, from, 0);
  animation_insert(animation, to, 8);
  g_autoptr(Film) film = film_new(animation, FALSE, NULL, NULL);
  g_autoptr(Studio) studio = studio_new(film, 0, NULL);
  g_autoptr(cairo_surface_t) first = still_of(from), last = still_of(to);
  for (int frame = 0; frame < 5; frame++) {
    g_autoptr(cairo_surface_t) own = frame_of(studio, frame);
    for (int i = 0; i < n_pixels(own); i++)
      g_assert_cmpfloat_with_epsilon(
          green_at(own, i), (green_at(first, i) * (4 - frame) + green_at(last, i) * frame) / 4.0,
          1.01);
  }
}

static int lit_columns(cairo_surface_t *surface) {
  int n = 0;
  for (int x = 0; x < cairo_image_surface_get_width(surface); x++)
    n += light_in_column(surface, x) > 0;
  return n;
}

/* The view moves by 8 pixels a frame, and so by 7 between the first and the last of 8 instants. */
static void test_blur(void) {
  static const char *const looks[] = {"iterations=2500000", "shading=flat"};
  for (size_t i = 0; i < G_N_ELEMENTS(looks); i++) {
    int widths[2];
    for (int blur = 0; blur < 2; blur++) {
      g_autoptr(Scene) scene =
          scene_of(SMALL "|span=4.8|supersample=1|denoise=0|point-size=1|%s", looks[i]);
      g_autoptr(Film) film = film_of(
          scene, "center-x=0:3.2", blur ? "seconds=1|fps=5|ease=linear|blur=1" : "seconds=1|fps=5");
      g_autoptr(Studio) studio = studio_new(film, 0, NULL);
      g_autoptr(cairo_surface_t) surface = frame_of(studio, 0);
      widths[blur] = lit_columns(surface);
    }
    g_assert_cmpint(widths[1], ==, widths[0] + 7);
  }
}

static void test_growth(void) {
  g_autoptr(Scene) scene = scene_of(SMALL);
  g_autoptr(Film) film = film_of(scene, NULL, "motion=grow|seconds=1|fps=12");
  g_autoptr(Studio) studio = studio_new(film, 0, NULL);
  guint64 points[12];
  for (int frame = 0; frame < 12; frame++) {
    g_autoptr(Picture) picture = studio_frame(studio, frame, NULL);
    points[frame] = scene_iterations(picture->scene);
    g_assert_true(frame == 0 || points[frame] > points[frame - 1]);
  }
  g_assert_true(points[0] == 1 && points[3] < 20 && points[11] == 120000);
}

/* The step from the last frame to the first is like the steps before and after it. */
static void test_seam(gconstpointer data) {
  const char *const *own = data;
  g_autoptr(Scene) scene = scene_of(SMALL "|iterations=400000|%s", own[1]);
  g_autofree char *values = g_strdup_printf("motion=%s|seconds=4|fps=50", own[0]);
  g_autoptr(Film) film = film_of(scene, NULL, values);
  g_assert_true(film_check(film, NULL));
  g_autoptr(Studio) studio = studio_new(film, 0, NULL);
  g_autoptr(cairo_surface_t) first = frame_of(studio, 0), second = frame_of(studio, 1),
                             far = frame_of(studio, 75);
  g_autoptr(cairo_surface_t) before = frame_of(studio, 198), last = frame_of(studio, 199);
  const double seam = distance(last, first),
               usual = (distance(before, last) + distance(first, second)) / 2;
  g_test_message("seam %.2f, neighbors %.2f, far %.2f", seam, usual, distance(first, far));
  g_assert_cmpfloat(seam, <, 1.25 * usual + 0.1);
  g_assert_cmpfloat(seam, >, 0.75 * usual);
  g_assert_cmpfloat(distance(first, far), >, 1.5 * usual);
}

static double plain_exponent(const Scene *scene) {
  const PlainMap map = plain_map_of(scene);
  Point at = map.start, beside = {at.x + 1e-9, at.y};
  double sum = 0;
  for (int i = -2000; i < 5000; i++) {
    at = map.step(&map, at.x, at.y);
    beside = map.step(&map, beside.x, beside.y);
    const double growth = point_distance(at, beside) / 1e-9;
    beside = point_between(at, beside, 1 / growth);
    sum += i >= 0 ? log(growth) : 0;
  }
  return sum / 5000;
}

static void test_drift_stays_chaotic(void) {
  static const char *const names[] = {"henon", "clifford"};
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Scene) scene = preset_scene(preset_find(names[i], NULL));
    g_autoptr(Animation) animation = animation_new();
    animation_set(animation, ANIMATION_MOTION, MOTION_DRIFT);
    g_autoptr(Animation) loop = loop_unfold(animation, scene, NULL, NULL);
    g_assert_true(scene_equal(animation_keyframe(loop, 0)->scene, scene));
    int n_chaotic = 0;
    for (int j = 0; j < 50; j++) {
      g_autoptr(Scene) own = animation_scene_at(loop, 8 * j / 50.0);
      const double exponent = plain_exponent(own);
      g_assert_false(isnan(exponent));
      n_chaotic += exponent > 0.05;
    }
    g_assert_cmpint(n_chaotic, >=, 44);
  }
}

static void assert_loops(const Preset *preset, Motion motion) {
  g_autoptr(Scene) scene = preset_scene(preset);
  g_autoptr(Animation) animation = animation_new();
  animation_set(animation, ANIMATION_MOTION, motion);
  /* Seen from the side, its pieces are turned out of the picture's plane. */
  if (loop_obstacle(scene, motion) ||
      (motion == MOTION_DIVE && strcmp(preset->name, "romanesco") == 0))
    return;
  g_test_message("%s, motion %d", preset->name, motion);
  g_autoptr(GError) error = NULL;
  g_autoptr(Animation) loop = loop_unfold(animation, scene, NULL, &error);
  g_assert_no_error(error);
  g_autoptr(Film) film = film_new(loop, !g_test_thorough(), NULL, NULL);
  g_autoptr(Studio) studio = studio_new(film, 0, NULL);
  g_autoptr(Picture) picture =
      studio_glimpse(studio, 4.4, (Effort){2000, 5000}, &(Cost){0}, &error);
  g_assert_no_error(error);
  g_assert_true(film_check(film, NULL));
  g_assert_cmpfloat(picture->share_in_view, >, 0);
}

static void test_loops_of_presets(void) {
  for (const Preset *preset = presets; preset->name; preset++)
    for (Motion motion = MOTION_DRIFT; motion < N_MOTIONS; motion++)
      if (g_test_thorough() || is_one_of(preset->name, "popcorn rule-30 cascade"))
        assert_loops(preset, motion);
}

static void test_no_dive_into_a_skewed_figure(void) {
  g_autoptr(Scene) scene =
      scene_of("system=ifs|maps=0.5 0.2 0 0.3 0 0;0.5 0.2 0 0.3 1 0;0.5 0.2 0 0.3 0 1");
  g_autoptr(Animation) animation = animation_new();
  animation_set(animation, ANIMATION_MOTION, MOTION_DIVE);
  g_autoptr(GError) error = NULL;
  g_assert_null(loop_unfold(animation, scene, NULL, &error));
  g_assert_nonnull(strstr(error->message, "repeats itself"));
}

TEST_TOPIC("films") {
  static const char *const loops[][3] = {{"drift", "system=de-jong", "drift"},
                                         {"drift", FERN, "drift-fern"},
                                         {"turn", SPATIAL_IFS "|shading=solid", "turn"},
                                         {"dive", "corners=4|rule=2", "dive-rule"},
                                         {"dive", FERN, "dive-fern"}};
  g_test_add_func("/films/frames-are-the-stills-between", test_frames_are_the_stills_between);
  g_test_add_func("/films/order-does-not-matter", test_order_does_not_matter);
  g_test_add_func("/films/a-window-does-not-blink", test_a_window_does_not_blink);
  g_test_add_func("/films/one-view-holds-all", test_one_view_holds_all);
  g_test_add_func("/films/the-view-follows", test_the_view_follows);
  g_test_add_func("/films/escapes-are-foreseen", test_escapes_are_foreseen);
  g_test_add_func("/films/lulls-are-foreseen", test_lulls_are_foreseen);
  g_test_add_func("/films/cross-fade", test_cross_fade);
  g_test_add_func("/films/blur", test_blur);
  g_test_add_func("/films/growth", test_growth);
  for (size_t i = 0; i < G_N_ELEMENTS(loops); i++) {
    g_autofree char *path = g_strconcat("/films/seam/", loops[i][2], NULL);
    g_test_add_data_func(path, loops[i], test_seam);
  }
  g_test_add_func("/films/drift-stays-chaotic", test_drift_stays_chaotic);
  g_test_add_func("/films/loops-of-presets", test_loops_of_presets);
  g_test_add_func("/films/no-dive-into-a-skewed-figure", test_no_dive_into_a_skewed_figure);
}
