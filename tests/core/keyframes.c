/* The scenes between keyframes, and editing those. Nothing is drawn here. */
#include "support.h"

#include "motion/passage.h"
#include "motion/vary.h"
#include "systems/chaos-game.h"
#include "systems/ifs.h"

/* Evenly spaced over one second. Each is `shared`, and then its own settings. */
static Animation *animation_of(Ease ease, gboolean loops, const char *shared,
                               const char *const *keyframes) {
  Animation *animation = animation_new();
  animation_set(animation, ANIMATION_SECONDS, 1);
  animation_set(animation, ANIMATION_EASE, ease);
  animation_set(animation, ANIMATION_LOOP, loops);
  for (; *keyframes; keyframes++) {
    g_autoptr(Scene) scene = scene_of("%s|%s", shared, *keyframes);
    animation_insert(animation, scene, 0);
  }
  animation_space_evenly(animation);
  return animation;
}

#define ALL(...) ((const char *const[]){__VA_ARGS__, NULL})

static double number_at(const Animation *animation, double time, const char *key) {
  g_autoptr(Scene) scene = animation_scene_at(animation, time);
  return number_of(scene, key);
}

static void assert_no_kink(const Animation *animation, double time, const char *key, double unit) {
  const double step = 1e-6, at = number_at(animation, time, key);
  const double before = (at - number_at(animation, fmod(time + 1 - step, 1), key)) / step;
  const double after = (number_at(animation, time + step, key) - at) / step;
  g_assert_cmpfloat_with_epsilon(before / unit, after / unit, 1e-3);
}

static void test_numbers(void) {
  g_autoptr(Animation) straight =
      animation_of(EASE_LINEAR, FALSE, "system=de-jong", ALL("a=1", "a=2", "a=5"));
  g_assert_cmpfloat_with_epsilon(number_at(straight, 0.125, "a"), 1.25, 1e-12);
  g_assert_cmpfloat_with_epsilon(number_at(straight, 0.75, "a"), 3.5, 1e-12);
  g_autoptr(Animation) smooth =
      animation_of(EASE_SMOOTH, FALSE, "system=de-jong", ALL("a=1", "a=2", "a=5", "a=5", "a=0"));
  static const double values[] = {1, 2, 5, 5, 0};
  for (int i = 0; i < 5; i++)
    g_assert_cmpfloat(number_at(smooth, i / 4.0, "a"), ==, values[i]);
  for (int i = 1; i < 4; i++)
    assert_no_kink(smooth, i / 4.0, "a", 1);
  g_assert_cmpfloat(number_at(smooth, 0.26, "a") - number_at(smooth, 0.24, "a"), >, 0.1);
  g_assert_cmpfloat_with_epsilon(number_at(smooth, 1e-4, "a"), 1, 1e-6);
  for (int i = 0; i <= 100; i++)
    g_assert_cmpfloat(number_at(smooth, i / 100.0, "a"), <=, 5);
  g_assert_cmpfloat(number_at(smooth, 0.6, "a"), ==, 5);
  g_autoptr(Animation) loop =
      animation_of(EASE_SMOOTH, TRUE, "system=de-jong", ALL("a=2", "a=3", "a=1"));
  assert_no_kink(loop, 0, "a", 1);
  g_assert_cmpfloat_with_epsilon(number_at(loop, 1 - 1e-9, "a"), 2, 1e-6);
}

static void test_factors_and_angles(void) {
  g_autoptr(Animation) animation =
      animation_of(EASE_LINEAR, FALSE, "layout=cube",
                   ALL("span=8|iterations=100|exposure=1|rotation=350|turn=170|twist=-10",
                       "span=0.5|iterations=1M|exposure=9|rotation=30|turn=-150|twist=30"));
  g_assert_cmpfloat_with_epsilon(number_at(animation, 0.25, "span"), 4, 1e-12);
  g_assert_cmpfloat(number_at(animation, 0.5, "iterations"), ==, 10000);
  g_assert_cmpfloat_with_epsilon(number_at(animation, 0.5, "exposure"), 3, 1e-12);
  g_assert_cmpfloat_with_epsilon(remainder(number_at(animation, 0.5, "rotation"), 360), 10, 1e-9);
  g_assert_cmpfloat_with_epsilon(remainder(number_at(animation, 0.5, "turn"), 360), -170, 1e-9);
  g_assert_cmpfloat_with_epsilon(number_at(animation, 0.5, "twist"), 10, 1e-9);
}

/* From the middle of the picture, in spans. */
static Point seen_at(const Animation *animation, double time, Point place) {
  g_autoptr(Scene) scene = animation_scene_at(animation, time);
  const double span = number_of(scene, "span");
  return (Point){(place.x - number_of(scene, "center-x")) / span,
                 (place.y - number_of(scene, "center-y")) / span};
}

static void test_a_zoom_keeps_its_goal_in_sight(void) {
  for (Ease ease = EASE_SMOOTH; ease <= EASE_LINEAR; ease++) {
    g_autoptr(Animation) animation = animation_of(
        ease, FALSE, "corners=3", ALL("span=2", "span=2e-9|center-x=0.5|center-y=-0.25"));
    for (int i = 0; i <= 50; i++) {
      const Point seen = seen_at(animation, i / 50.0, (Point){0.5, -0.25});
      g_assert_cmpfloat(hypot(seen.x, seen.y), <, 0.2796);
    }
  }
  g_autoptr(Animation) tour =
      animation_of(EASE_SMOOTH, FALSE, "corners=3",
                   ALL("span=2", "span=0.5|center-x=0.3", "span=0.1|center-x=0.4",
                       "span=0.1|center-x=0.6", "span=0.105|center-x=0.9"));
  for (int i = 1; i < 4; i++)
    assert_no_kink(tour, i / 4.0, "center-x", 1);
}

/* The place (0, 0, 5) is at x = 5 sin(turn). */
static void test_a_turn_keeps_its_pivot(void) {
  g_autoptr(Animation) animation = animation_of(EASE_SMOOTH, FALSE, "layout=cube|tilt=0|span=1",
                                                ALL("turn=0", "turn=90|center-x=5"));
  for (int i = 1; i < 10; i++)
    g_assert_cmpfloat_with_epsilon(number_at(animation, i / 10.0, "center-x"),
                                   5 * sin(number_at(animation, i / 10.0, "turn") * G_PI / 180),
                                   1e-6);
}

static void test_diagrams_zoom(void) {
  g_autoptr(Animation) animation =
      animation_of(EASE_LINEAR, FALSE, HENON "|draw=bifurcation|up-from=-1|up-to=1",
                   ALL("across-from=0|across-to=1", "across-from=0.99|across-to=1"));
  g_assert_cmpfloat_with_epsilon(number_at(animation, 0.5, "across-from"), 0.9, 1e-9);
  g_assert_cmpfloat_with_epsilon(number_at(animation, 0.5, "across-to"), 1, 1e-9);
}

/* Half way in Oklab's lightness is an eighth of the light, which sRGB writes as 99. */
static void test_colors(void) {
  g_autoptr(Animation) animation = animation_of(
      EASE_LINEAR, FALSE, "corners=3",
      ALL("colors=black|background=white", "colors=white;white;white|background=black"));
  g_autoptr(Scene) scene = animation_scene_at(animation, 0.5);
  double rgba[4];
  scene_sample_palette(scene, 0.3, rgba);
  g_assert_cmphex(color_pack(rgba), ==, 0x636363ff);
  g_assert_cmphex((guint32)number_of(scene, "background"), ==, 0x636363ff);
  g_assert_true(scene_check(scene, NULL));
}

static IfsMap map_between(const char *from, const char *to, int index) {
  g_autoptr(Animation) animation = animation_of(EASE_LINEAR, FALSE, "system=ifs", ALL(from, to));
  g_autoptr(Scene) scene = animation_scene_at(animation, 0.5);
  return ifs_maps(scene_system_values(scene), &(int){0})[index];
}

static void assert_matrix(const IfsMap *map, const double expected[9]) {
  for (int i = 0; i < 9; i++)
    g_assert_cmpfloat_with_epsilon(map->matrix[i / 3][i % 3], expected[i], 1e-9);
}

static void test_maps_turn(void) {
  const double r = sqrt(0.125);
  IfsMap map = map_between("maps=0.5 0 0 0.5 0 0", "maps=0 -0.5 0.5 0 2 4", 0);
  assert_matrix(&map, (const double[]){r, -r, 0, r, r, 0, 0, 0, 0});
  g_assert_true(map.offset[0] == 1 && map.offset[1] == 2 && map.weight == IFS_BY_AREA);
  map = map_between("maps=0.5 0 0 0.5 0 0", "maps=-0.5 0 0 -0.5 0 0", 0);
  g_assert_cmpfloat_with_epsilon(map.matrix[0][1] * map.matrix[1][0], -0.25, 1e-9);
  /* Two mirror images, a quarter turn apart. */
  map = map_between("maps=0.5 0 0 -0.5 0 0", "maps=0 0.5 0.5 0 0 0", 0);
  assert_matrix(&map, (const double[]){r, r, 0, r, -r, 0, 0, 0, 0});
  map = map_between("maps=0.5 0 0 0 0.5 0 0 0 0.5 0 0 1", "maps=0.5 0 0 0 0 -0.5 0 0.5 0 0 0 1", 0);
  assert_matrix(&map, (const double[]){0.5, 0, 0, 0, r, -r, 0, r, r});
  map = map_between("maps=0.5 0 0 0.5 0 0", "maps=0.5 0 0 0.5 0 0;0.5 0 0 0.5 1 0", 1);
  g_assert_cmpfloat_with_epsilon(map.weight, 0.25, 1e-12);
  g_assert_cmpfloat(map.offset[0], ==, 1);
}

static void test_a_dragged_corner_moves(void) {
  g_autoptr(Animation) animation = animation_of(
      EASE_LINEAR, FALSE, "corners=4",
      ALL("layout=regular", "layout=custom|positions=0 3;1 0;0 -1;-1 0|weights=3 1 1 1"));
  g_autoptr(Scene) scene = animation_scene_at(animation, 0.5);
  Point corners[CHAOS_MAX_CORNERS];
  chaos_corners(scene_system_values(scene), 1, corners);
  g_assert_cmpfloat(point_distance(corners[0], (Point){0, 2}), <, 1e-12);
  g_assert_cmpfloat(chaos_weight(scene_system_values(scene), 0), ==, 2);
}

static void test_what_fades(void) {
  static const struct {
    const char *from, *to;
    PassageKind kind;
  } cases[] = {
      {"system=de-jong", "system=clifford", PASSAGE_FADES_WHOLE},
      {"corners=4|rule=2", "corners=4|rule=3", PASSAGE_FADES_WHOLE},
      {"corners=4", "corners=5", PASSAGE_FADES_WHOLE},
      {"system=automaton|rule=30", "system=automaton|rule=90", PASSAGE_FADES_WHOLE},
      {"system=de-jong|stretch=1", "system=de-jong|stretch=-1", PASSAGE_FADES_WHOLE},
      {"equations=x' = a sin x; a = 2", "equations=x' = a cos x; a = 2", PASSAGE_FADES_WHOLE},
      {"equations=x' = a sin x; a = 2", "equations=x' = a sin x; a = 3", PASSAGE_BLENDS},
      {"system=de-jong|a=1", "system=de-jong|color-by=speed", PASSAGE_FADES_LOOK},
      {"system=de-jong|title=One|size=9x9", "system=de-jong|span=2|palette=ink", PASSAGE_BLENDS}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Animation) animation =
        animation_of(EASE_LINEAR, FALSE, "seed=1", ALL(cases[i].from, cases[i].to));
    g_autoptr(Passage) passage = passage_new(animation, 0);
    g_assert_cmpint(passage->kind, ==, cases[i].kind);
    animation_keyframe(animation, 1)->fades_in = TRUE;
    g_autoptr(Passage) faded = passage_new(animation, 0);
    g_assert_cmpint(faded->kind, ==, PASSAGE_FADES_WHOLE);
  }
  g_autoptr(Animation) typed =
      animation_of(EASE_LINEAR, FALSE, "seed=1", ALL(cases[6].from, cases[6].to));
  g_assert_cmpfloat(number_at(typed, 0.5, "a"), ==, 2.5);
}

static void assert_times(const Animation *animation, const char *expected) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (int i = 0; i < animation_length(animation); i++)
    g_string_append_printf(text, "%g@%g ",
                           number_of(animation_keyframe(animation, i)->scene, "seed"),
                           animation_keyframe(animation, i)->time);
  g_string_append_printf(text, "of %g", animation_seconds(animation));
  g_assert_cmpstr(text->str, ==, expected);
}

static void test_editing(void) {
  g_autoptr(Animation) animation = animation_new();
  for (int seed = 1; seed <= 4; seed++) {
    g_autoptr(Scene) scene = scene_of("seed=%d", seed);
    animation_append(animation, scene);
  }
  assert_times(animation, "1@0 2@3 3@6 4@9 of 9");
  animation_set(animation, ANIMATION_SECONDS, 12);
  animation_set(animation, ANIMATION_LOOP, TRUE);
  assert_times(animation, "1@0 2@3 3@6 4@9 of 12");
  g_assert_cmpint(animation_retime(animation, 1, 7), ==, 2);
  animation_swap(animation, 0, 3);
  assert_times(animation, "4@0 3@6 2@7 1@9 of 12");
  animation_remove(animation, 0);
  assert_times(animation, "3@0 2@1 1@3 of 6");
  animation_set(animation, ANIMATION_LOOP, FALSE);
  assert_times(animation, "3@0 2@2 1@6 of 6");
  g_assert_cmpint(animation_n_frames(animation), ==, 180);
  g_assert_cmpfloat(animation_frame_time(animation, 179), ==, 6);
  animation_set(animation, ANIMATION_LOOP, TRUE);
  g_assert_cmpfloat(animation_frame_time(animation, 180), ==, 6);
}

static void test_varying(void) {
  g_autoptr(Animation) loop = animation_of(EASE_SMOOTH, TRUE, "layout=cube", ALL("seed=1"));
  g_assert_true(animation_vary(loop, ALL("turn=0:720", "multiplier=0.5:0.7"), NULL));
  for (int i = 0; i < 20; i++)
    g_assert_cmpfloat(fabs(remainder(number_at(loop, i / 20.0, "turn") - 36 * i, 360)), <, 1e-9);
  g_assert_cmpfloat_with_epsilon(number_at(loop, 0.5, "multiplier"), 0.7, 1e-12);
  g_assert_cmpfloat_with_epsilon(number_at(loop, 0.2, "multiplier"),
                                 number_at(loop, 0.8, "multiplier"), 1e-12);
  g_autoptr(Animation) counted = animation_of(EASE_SMOOTH, FALSE, "corners=3", ALL("seed=1"));
  g_assert_true(animation_vary(counted, ALL("corners=3:7"), NULL));
  for (int i = 0; i <= 4; i++)
    g_assert_cmpfloat(number_at(counted, i / 4.0, "corners"), ==, 3 + i);
  g_autoptr(Animation) far = animation_of(EASE_LINEAR, FALSE, "corners=3", ALL("seed=1"));
  g_assert_true(animation_vary(far, ALL("rotation=0:270"), NULL));
  g_assert_cmpfloat_with_epsilon(number_at(far, 0.5, "rotation"), 135, 1e-9);
}

TEST_TOPIC("keyframes") {
  g_test_add_func("/keyframes/numbers", test_numbers);
  g_test_add_func("/keyframes/factors-and-angles", test_factors_and_angles);
  g_test_add_func("/keyframes/a-zoom-keeps-its-goal-in-sight", test_a_zoom_keeps_its_goal_in_sight);
  g_test_add_func("/keyframes/a-turn-keeps-its-pivot", test_a_turn_keeps_its_pivot);
  g_test_add_func("/keyframes/diagrams-zoom", test_diagrams_zoom);
  g_test_add_func("/keyframes/colors", test_colors);
  g_test_add_func("/keyframes/maps-turn", test_maps_turn);
  g_test_add_func("/keyframes/a-dragged-corner-moves", test_a_dragged_corner_moves);
  g_test_add_func("/keyframes/what-fades", test_what_fades);
  g_test_add_func("/keyframes/editing", test_editing);
  g_test_add_func("/keyframes/varying", test_varying);
}
