/* The verdicts on random scenes of every map, against a plain loop that follows two nearby orbits.
 * `-m thorough` tries 2000 scenes of each. */
#include "support.h"

#include "formats/scene-text.h"
#include "search/mutate.h"

enum { JUDGED_STEPS = 1 << 16, LONGEST_PERIOD = 1 << 14 };

static gboolean has_escaped(Point at) {
  return !(fabs(at.x) + fabs(at.y) < 1e12);
}

static Point step(const PlainMap *map, Point at) {
  return map->step(map, at.x, at.y);
}

/* The steps until the orbit is back at `start`; or 0. */
static int plain_period(const PlainMap *map, Point start) {
  const double near = 1e-9 * (1 + hypot(start.x, start.y));
  Point at = start;
  for (int steps = 1; steps <= LONGEST_PERIOD; steps++)
    if (point_distance(at = step(map, at), start) < near)
      return steps;
  return 0;
}

static Verdict plain_verdict(const PlainMap *map, Point at, int settling) {
  for (int i = 0; i < settling && !has_escaped(at); i++)
    at = step(map, at);
  double sum = 0;
  Point offset = {0.6, 0.8};
  for (int i = 0; i < JUDGED_STEPS && !has_escaped(at); i++) {
    const double apart = 1e-9 * (1 + fabs(at.x) + fabs(at.y));
    const Point beside = step(map, (Point){at.x + apart * offset.x, at.y + apart * offset.y});
    at = step(map, at);
    const double distance = point_distance(beside, at);
    if (distance > 0)
      offset = (Point){(beside.x - at.x) / distance, (beside.y - at.y) / distance};
    sum += log(MAX(distance / apart, 1e-7));
  }
  if (has_escaped(at))
    return (Verdict){BEHAVIOR_DIVERGES};
  const double exponent = sum / JUDGED_STEPS;
  const int period = exponent < 1e-3 ? plain_period(map, at) : 0;
  return (Verdict){period == 1       ? BEHAVIOR_FIXED_POINT
                   : period > 1      ? BEHAVIOR_CYCLE
                   : exponent > 1e-3 ? BEHAVIOR_CHAOTIC
                                     : BEHAVIOR_QUASIPERIODIC,
                   period, exponent};
}

/* Near 0 the sign of an exponent is too uncertain to tell a behavior by, and far below it the
 * plain loop's two orbits become one. */
static gboolean agree(const Verdict *ours, const Verdict *plain) {
  if (ours->behavior == BEHAVIOR_DIVERGES || plain->behavior == BEHAVIOR_DIVERGES)
    return ours->behavior == plain->behavior;
  const double larger = MAX(fabs(ours->lyapunov), fabs(plain->lyapunov));
  if (larger < 3e-3)
    return TRUE;
  return ours->behavior == plain->behavior && ours->period == plain->period &&
         (plain->lyapunov < -3 || fabs(ours->lyapunov - plain->lyapunov) < 0.02 + 0.1 * larger);
}

static void assert_consistent(const Verdict *verdict) {
  if (verdict->period) {
    g_assert_cmpfloat(verdict->lyapunov, <=, 0);
    g_assert_cmpfloat(verdict->dimension, ==, 0);
  } else if (verdict->behavior == BEHAVIOR_CHAOTIC) {
    g_assert_cmpfloat(verdict->lyapunov, >, 0);
    g_assert_true(verdict->dimension >= 1 && verdict->dimension <= 2);
  } else {
    g_assert_cmpfloat(fabs(verdict->lyapunov), <=, 1e-3);
  }
}

typedef enum { AGREES, OTHER_ORBIT, DIFFERS, N_OUTCOMES } Outcome;

static Outcome compare(const Scene *scene) {
  g_autoptr(Figure) figure = scene_survey(scene, NULL);
  const Verdict ours = figure ? figure->verdict : (Verdict){BEHAVIOR_DIVERGES};
  const PlainMap map = plain_map_of(scene);
  const gboolean wanders = figure && figure->program->orbit_length;
  const Verdict plain = plain_verdict(&map, map.start,
                                      wanders                   ? 0
                                      : scene->system->is_quick ? 1 << 20
                                                                : 1 << 16);
  Outcome outcome = agree(&ours, &plain) ? AGREES : DIFFERS;
  /* After some chaos the two loops' roundings have taken them apart, perhaps to different ends. So
   * the plain loop also goes on from beside where ours is. */
  if (outcome == DIFFERS && figure) {
    const OrbitPoint *at = &figure->samples[0];
    const Verdict again = plain_verdict(&map, (Point){at->x + 1e-12, at->y - 3e-12}, 0);
    outcome = agree(&ours, &again) ? OTHER_ORBIT : DIFFERS;
  }
  if (outcome == DIFFERS) {
    g_autofree char *text = scene_to_text(scene), *a = verdict_describe(&ours),
                    *b = verdict_describe(&plain);
    g_test_message("%s, against %s: %s", a, b, g_strdelimit(text, "\n", ' '));
  }
  if (figure)
    assert_consistent(&ours);
  return outcome;
}

static void test_map(gconstpointer system) {
  const int n = g_test_thorough() ? 2000 : 32 / SLOWDOWN;
  g_autoptr(Scene) defaults = scene_new(system);
  Random random = random_stream(1, RANDOM_SEARCH, 0);
  int outcomes[N_OUTCOMES] = {0};
  for (int tried = 0; tried < n;) {
    g_autoptr(Scene) scene = scene_copy(defaults);
    mutate_invent(scene, defaults, &random);
    /* Most polynomials and icons fly off at once, which would leave few others to try. */
    const PlainMap map = plain_map_of(scene);
    Point at = map.start;
    for (int i = 0; i < 100; i++)
      at = step(&map, at);
    if (has_escaped(at) && !random_chance(&random, 0.002))
      continue;
    outcomes[compare(scene)]++;
    tried++;
  }
  g_test_message("%d agree, %d agree from our orbit on, %d differ", outcomes[AGREES],
                 outcomes[OTHER_ORBIT], outcomes[DIFFERS]);
  /* Among thousands, a few orbits change their behavior just after one of the two loops has judged
   * them. The few dozen of an ordinary run must all agree. */
  g_assert_cmpint(outcomes[DIFFERS], <=, n / 200);
}

TEST_TOPIC("verdicts") {
  for (const System *const *system = systems; *system; system++) {
    g_autofree char *path = g_strconcat("/verdicts/", (*system)->name, NULL);
    if ((*system)->kind == &kind_map)
      g_test_add_data_func(path, *system, test_map);
  }
}
