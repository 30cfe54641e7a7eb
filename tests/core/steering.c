/* Tracks and Nearest Chaos, held against the verdicts that the user is then shown. */
#include "support.h"

#include "scene/presets.h"
#include "search/nearest-chaos.h"
#include "search/track.h"

static Behavior shown_behavior(const Scene *scene) {
  g_autoptr(Figure) figure = scene_survey(scene, NULL);
  return figure ? figure->verdict.behavior : BEHAVIOR_DIVERGES;
}

/* A track has one mark for both kinds of dots. */
static Behavior marked(Behavior behavior) {
  return behavior == BEHAVIOR_FIXED_POINT ? BEHAVIOR_CYCLE : behavior;
}

static int random_coefficient(const Scene *scene, guint64 *random) {
  int index = 0;
  while (!scene_is_coefficient(scene, index))
    index = (int)(plain_random(random) * scene_n_params(scene));
  return index;
}

static Track *track_of(const Scene *scene, int index, gboolean is_patient) {
  g_autoptr(Program) program = program_of(scene);
  Track *track = g_new(Track, 1);
  track->index = index;
  track->stops = stops_in(coefficient_range(scene_param(scene, index), scene->values[index].number),
                          TRACK_LEAST_STOPS);
  track_scan(track, program, is_patient);
  return track;
}

static void test_stops(void) {
  const Stops stops = stops_in((Range){-1.2, 1.2}, TRACK_LEAST_STOPS);
  g_assert_cmpint(stops.n, ==, 121);
  g_assert_cmpfloat(stops_value(&stops, 0), ==, -1.2);
  g_assert_cmpfloat(stops_value(&stops, 75), ==, 0.3);
  g_assert_cmpint(stops_nearest(&stops, 0.309), ==, 75);
  g_assert_cmpint(stops_nearest(&stops, 1e9), ==, 120);
  guint64 random = 1;
  for (int i = 0; i < 1000; i++) {
    const double low = 10 * plain_random(&random) - 5,
                 length = pow(10, 3 - 12 * plain_random(&random));
    const Stops any = stops_in((Range){low, low + length}, TRACK_LEAST_STOPS);
    g_assert_cmpint(any.n, >=, 120);
    g_assert_cmpfloat_with_epsilon(stops_value(&any, 0), low, length / 100);
    g_assert_cmpfloat_with_epsilon(stops_value(&any, any.n - 1), low + length, length / 100);
  }
}

/* With -m thorough, at every stop of every track. */
static void test_agreement(void) {
  int places = 0, agreeing[2] = {0};
  guint64 random = 1;
  for (const System *const *system = systems; *system; system++) {
    g_autoptr(Scene) scene = scene_new(*system);
    if (!scene_has(scene, TRAIT_DIAGRAMS))
      continue;
    const int chosen = random_coefficient(scene, &random),
              stride = g_test_thorough() ? 1 : 12 * SLOWDOWN;
    int own_places = 0, own[2] = {0};
    for (int index = 0; index < scene_n_params(scene); index++) {
      if (g_test_thorough() ? !scene_is_coefficient(scene, index) : index != chosen)
        continue;
      g_autofree Track *brief = track_of(scene, index, FALSE);
      g_autofree Track *last = track_of(scene, index, SLOWDOWN == 1);
      g_autoptr(Scene) clicked = scene_copy(scene);
      for (int i = stride / 2; i < brief->stops.n; i += stride, own_places++) {
        scene_set_number(clicked, index, stops_value(&brief->stops, i));
        const Behavior shown = marked(shown_behavior(clicked));
        own[0] += marked(brief->verdicts[i].behavior) == shown;
        own[1] += marked(last->verdicts[i].behavior) == shown;
      }
    }
    g_test_message("%s: of %d, %d at first and %d in the end", (*system)->name, own_places, own[0],
                   own[1]);
    places += own_places;
    agreeing[0] += own[0];
    agreeing[1] += own[1];
  }
  g_assert_cmpfloat(agreeing[0], >=, 0.9 * places);
  g_assert_cmpfloat(agreeing[1], >=, (SLOWDOWN == 1 ? 0.95 : 0.9) * places);
}

/* The logistic map is chaotic from 3.57 to 4, but for windows such as that from 3.828 to 3.857. */
static void test_hops(void) {
  g_autoptr(Scene) scene = scene_of(LOGISTIC);
  g_autoptr(Program) program = program_of(scene);
  Track track = {.index = scene_find(scene, "a1"),
                 .stops = stops_in((Range){2, 4.4}, TRACK_LEAST_STOPS)};
  track_scan(&track, program, FALSE);
  const double first = stops_value(&track.stops, track_next_chaos(&track, 2.5, 1));
  g_assert_true(first > 3.57 && first < 3.74);
  const double beyond = stops_value(&track.stops, track_next_chaos(&track, 3.8, 1));
  g_assert_true(beyond > 3.85 && beyond <= 4);
  const double back = stops_value(&track.stops, track_next_chaos(&track, 3.84, -1));
  g_assert_true(back > 3.74 && back < 3.83);
  g_assert_cmpint(track_next_chaos(&track, 3.4, -1), ==, -1);
  g_assert_cmpint(track_next_chaos(&track, 4.2, 1), ==, -1);
}

/* As a sum of shares of the sliders. */
static double distance(const Scene *a, const Scene *b) {
  double sum = 0;
  for (int i = SCENE_N_COMMON; i < scene_n_params(a); i++) {
    const Range slider = scene_param(a, i)->slider;
    if (scene_is_coefficient(a, i))
      sum += fabs(a->values[i].number - b->values[i].number) / (slider.high - slider.low);
  }
  return sum;
}

/* One slider of a built-in map's preset slips to where there is no figure. */
static Scene *slip(guint64 *random, double *length) {
  int n_presets = 0;
  while (presets[n_presets].name)
    n_presets++;
  for (;;) {
    g_autoptr(Scene) good = preset_scene(&presets[(int)(plain_random(random) * n_presets)]);
    if (!scene_has(good, TRAIT_DIAGRAMS | TRAIT_FIGURE) || scene_has_many_orbits(good) ||
        good->system->kind->is_typed)
      continue;
    g_autoptr(Scene) scene = scene_copy(good);
    const int index = random_coefficient(scene, random);
    const Range slider = scene_param(scene, index)->slider;
    scene_set_number(scene, index, slider.low + plain_random(random) * (slider.high - slider.low));
    *length = distance(scene, good);
    if (shown_behavior(scene) >= BEHAVIOR_CYCLE)
      return g_steal_pointer(&scene);
  }
}

static void test_nearest(void) {
  const int n = g_test_thorough() ? 1000 : 20 / SLOWDOWN / SLOWDOWN;
  int found = 0, nearer = 0, late = 0;
  double slowest = 0, all = 0;
  guint64 random = 7;
  for (int i = 0; i < n; i++) {
    double length = 0;
    g_autoptr(Scene) slipped = slip(&random, &length);
    g_test_timer_start();
    g_autoptr(Scene) scene = search_nearest_chaos(slipped, NULL);
    const double seconds = g_test_timer_elapsed();
    slowest = fmax(slowest, seconds);
    all += seconds;
    late += seconds > 0.5;
    found += scene && shown_behavior(scene) == BEHAVIOR_CHAOTIC;
    nearer += scene && distance(scene, slipped) <= length + 0.002;
  }
  g_test_message("of %d, %d are chaotic, and %d no further than the slip; %.3f s on average, at "
                 "most %.3f s, and %d over half a second",
                 n, found, nearer, all / n, slowest, late);
  g_assert_cmpfloat(found, >=, 0.95 * n);
  g_assert_cmpfloat(nearer, >=, 0.85 * n);
}

static void test_nearest_from_afar(void) {
  g_autoptr(Scene) far = scene_of("system=ikeda|u=500|span=3|palette=ink");
  g_autoptr(Scene) found = search_nearest_chaos(far, NULL);
  g_assert_cmpint(shown_behavior(found), ==, BEHAVIOR_CHAOTIC);
  g_assert_true(scene_is_keyword(found, SCENE_SPAN));
  g_assert_cmpstr(value_text(&found->values[SCENE_PALETTE]), ==, "ink");
  g_autoptr(Scene) lost = scene_of("system=quadratic|a0=1|a1=1.2|a6=1.2");
  g_autoptr(Scene) back = search_nearest_chaos(lost, NULL);
  g_assert_cmpint(shown_behavior(back), ==, BEHAVIOR_CHAOTIC);
  g_autoptr(GCancellable) cancelled = g_cancellable_new();
  g_cancellable_cancel(cancelled);
  g_assert_null(search_nearest_chaos(far, cancelled));
}

TEST_TOPIC("steering") {
  g_test_add_func("/steering/stops", test_stops);
  g_test_add_func("/steering/agreement", test_agreement);
  g_test_add_func("/steering/hops", test_hops);
  g_test_add_func("/steering/nearest", test_nearest);
  g_test_add_func("/steering/nearest-from-afar", test_nearest_from_afar);
}
