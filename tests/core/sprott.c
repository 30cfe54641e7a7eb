/* Sprott's letter codes. */
#include "support.h"

#include "base/error.h"
#include "systems/sprott.h"

static void assert_code(const Scene *scene, const char *expected) {
  g_autofree char *code = sprott_format(scene->system, scene_system_values(scene));
  g_assert_cmpstr(code, ==, expected);
}

static void test_letters(void) {
  static const char *const spellings[] = {"EWM?MPMMWMMMM", "WM?MPMMWMMMM", "ewm?mpmmwmmmm",
                                          " EWM?MPMMWMMMM\n"};
  static const double henon[12] = {1, 0, -1.4, 0, 0.3, 0, 0, 1};
  SprottMap map;
  for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
    g_assert_true(sprott_looks_like_code(spellings[i]));
    g_assert_true(sprott_parse(spellings[i], &map, NULL));
    g_assert_cmpint(map.degree, ==, 2);
    g_assert_cmpmem(map.coefficients, sizeof henon, henon, sizeof henon);
  }
  /* Among capitals, a small letter carries on the scale. */
  g_assert_true(sprott_parse("EMVWMGCMaMaRM", &map, NULL));
  g_assert_cmpfloat(map.coefficients[7], ==, 2);
  /* Twelve letters have no kind, whatever the first is. */
  g_assert_true(sprott_parse("FIRCDERRPVLD", &map, NULL));
  g_assert_cmpint(map.degree, ==, 2);
  g_assert_cmpfloat(map.coefficients[0], ==, -0.7);
}

static char *random_code(char kind, int length, guint64 *random) {
  char *code = g_strnfill(length + 1, kind);
  for (int i = 1; i <= length; i++)
    code[i] = (char)('A' + (int)(25 * plain_random(random)));
  return code;
}

static void test_round_trip_and_order(void) {
  static const int lengths[] = {12, 20, 30, 42};
  guint64 random = 1;
  for (int kind = 0; kind < 4; kind++) {
    g_autofree char *code = random_code((char)('E' + kind), lengths[kind], &random);
    g_autoptr(Scene) scene = scene_of("code=%s", code);
    g_assert_cmpstr(scene->system->name, ==, kind ? "polynomial" : "quadratic");
    assert_code(scene, code);
    const PlainMap map = plain_map_of(scene);
    g_assert_cmpint(map.degree, ==, 2 + kind);
    for (int i = 0; i < lengths[kind]; i++)
      g_assert_cmpfloat(map.k[i], ==, (code[1 + i] - 77) / 10.0);
    for (int term = 0; term < lengths[kind] / 2; term++) {
      int x = 0, y = 0;
      sprott_monomial(map.degree, term, &x, &y);
      g_assert_cmpint(x, ==, map.x_powers[term]);
      g_assert_cmpint(y, ==, map.y_powers[term]);
    }
    scene_set_all(scene, "a3=0.15");
    assert_code(scene, NULL);
    scene_set_all(scene, "a3=30");
    assert_code(scene, NULL);
  }
}

static void test_higher_degree_keeps_the_map(void) {
  g_autoptr(Scene) scene = scene_of("code=FIRPGVTFIDGCSXMFPKIDJ");
  const PlainMap cubic = plain_map_of(scene);
  scene_set_all(scene, "degree=5");
  const PlainMap quintic = plain_map_of(scene);
  const Point a = cubic.step(&cubic, 0.3, -0.7), b = quintic.step(&quintic, 0.3, -0.7);
  g_assert_cmpfloat_with_epsilon(hypot(a.x - b.x, a.y - b.y), 0, 1e-14);
  scene_set_all(scene, "degree=3");
  assert_code(scene, "FIRPGVTFIDGCSXMFPKIDJ");
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the degree. */
static double sum_terms(const char **letters, const OrbitPoint *at, int n, int first, int degree,
                        double monomial) {
  double sum = (*(*letters)++ - 77) / 10.0 * monomial;
  for (int axis = first; axis < n && degree > 0; axis++)
    sum += sum_terms(letters, at, n, axis, degree - 1, monomial * at->of[axis]);
  return sum;
}

static void test_other_kinds(void) {
  static const int lengths[][4] = {
      {3, 4, 5, 6}, {12, 20, 30, 42}, {30, 60, 105, 168}, {60, 140, 280, 504}};
  guint64 random = 1;
  for (int kind = 0; kind < 24; kind++) {
    const gboolean is_flow = kind >= 16;
    const int n = is_flow ? kind / 4 - 1 : kind / 4 + 1;
    g_autofree char *code = random_code((char)('A' + kind), lengths[n - 1][kind % 4], &random);
    g_assert_true(sprott_looks_like_code(code));
    g_autoptr(Scene) scene = scene_of("%scode=%s", n == 2 ? "system=formula|" : "", code);
    g_assert_cmpstr(scene->system->name, ==, "formula");
    assert_code(scene, code);
    g_autoptr(Program) program = program_of(scene);
    Orbit orbit = orbit_start(program, 1);
    OrbitPoint at = {0.05, 0.05, 0.05, 0.05};
    for (int step = 0; step < 3; step++) {
      const char *letters = code + 1;
      const OrbitPoint before = at;
      orbit_advance(&orbit, program, 1, NULL);
      for (int axis = 0; axis < n; axis++) {
        const double sum = sum_terms(&letters, &before, n, 0, 2 + kind % 4, 1);
        at.of[axis] = is_flow ? before.of[axis] + 0.1 * sum : sum;
        g_assert_cmpfloat_with_epsilon(orbit.at.of[axis], at.of[axis], 1e-9 * (1 + fabs(sum)));
      }
    }
  }
  g_autoptr(Scene) bare = scene_of("code=JKRADSXGDBHIJTQJJDICEJKYSTXFNU");
  assert_code(bare, "IJKRADSXGDBHIJTQJJDICEJKYSTXFNU");
  scene_set_all(bare, "code=QJKRADSXGDBHIJTQJJDICEJKYSTXFNU|a1=0.1|time-step=0.05");
  g_assert_cmpfloat(number_of(bare, "a1"), ==, 0.1);
  g_assert_cmpfloat(number_of(bare, "time-step"), ==, 0.05);
  g_assert_false(sprott_looks_like_code("able"));
}

static void test_not_codes(void) {
  static const char *const texts[] = {
      "", "E", "EMMMM", "FMMMMMMMMMMMM", "EMMMMMMMMMMMMM", "EMMMMMMMMMMé"};
  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(GError) error = NULL;
    SprottMap map;
    g_assert_false(sprott_looks_like_code(texts[i]));
    g_assert_false(sprott_parse(texts[i], &map, &error));
    g_assert_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT);
  }
}

/* In a quartic, x y is term 8 and in a cubic term 5; x' has 15 terms and 10. */
static void test_degree_with_others(void) {
  static const char *const orders[] = {"code=FIRPGVTFIDGCSXMFPKIDJ|degree=4|a4=0.25",
                                       "a4=9|degree=4|code=FIRPGVTFIDGCSXMFPKIDJ|a4=0.25",
                                       "system=polynomial|a4=0.25|degree=4"};
  for (gsize i = 0; i < G_N_ELEMENTS(orders); i++) {
    g_autoptr(Scene) scene = scene_of("%s", orders[i]);
    static const char *const keys[] = {"degree", "a3", "a4", "a5", "a6", "a8", "a15"};
    static const double expected[] = {4, -0.6, 0.25, 0, 0.9, 0.7, -1};
    for (gsize k = 0; k < G_N_ELEMENTS(keys); k++)
      g_assert_cmpfloat(number_of(scene, keys[k]), ==, expected[k]);
  }
}

TEST_TOPIC("sprott") {
  g_test_add_func("/sprott/letters", test_letters);
  g_test_add_func("/sprott/round-trip-and-order", test_round_trip_and_order);
  g_test_add_func("/sprott/higher-degree-keeps-the-map", test_higher_degree_keeps_the_map);
  g_test_add_func("/sprott/other-kinds", test_other_kinds);
  g_test_add_func("/sprott/not-codes", test_not_codes);
  g_test_add_func("/sprott/degree-with-others", test_degree_with_others);
}
