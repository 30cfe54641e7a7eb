/* Verdicts and exponents against known values, and the maps that are hard to draw in parallel. */
#include "support.h"

#include "base/error.h"
#include "orbits/surveys.h"
#include "orbits/swarm.h"

#define ZERO_MAP "code=EMMMMMMMMMMMM|"

static Verdict verdict_of(const char *settings) {
  g_autoptr(Scene) scene = scene_of("%s", settings);
  g_autoptr(Figure) figure = figure_of(scene);
  return figure_precise_verdict(figure, NULL);
}

/* J. C. Sprott, "Common Chaotic Systems". */
static void test_henon(void) {
  const Verdict verdict = verdict_of(HENON);
  g_assert_cmpstr(behavior_name(verdict.behavior), ==, "chaotic");
  g_assert_cmpfloat_with_epsilon(verdict.lyapunov, 0.41922, 0.001);
  g_assert_cmpfloat_with_epsilon(verdict.dimension, 1.25827, 0.001);
  g_assert_cmpfloat_with_epsilon(verdict.lyapunov / (1 - verdict.dimension), -1.62319, 0.001);
}

static void test_sprott_exponents(void) {
  static const struct {
    const char *code;
    double exponent;
  } table[] = {
      {"AMTMNQQXUYGA", 0.071},  {"FIRCDERRPVLD", 0.036},  {"GLXOESFTTPSV", 0.086},
      {"LUFBBFISGJYS", 0.124},  {"MCRBIPOPHTBN", 0.036},  {"QFFVSLMJJGCR", 0.074},
      {"VBWNBDELYHUL", 0.088},  {"EAGHNFODVNJCP", 0.186}, {"EBCQAFMFVPXKQ", 0.090},
      {"EJTTSMBOGLLQF", 0.157}, {"EQKOCSIDVTPGY", 0.240}, {"EUEBJLCDISIIQ", 0.163},
      {"EMVWMGCMaMaRM", 0.190},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(table); i++) {
    g_autoptr(Scene) scene = scene_of("code=%s", table[i].code);
    g_autoptr(Figure) figure = figure_of(scene);
    g_assert_cmpint(figure->verdict.behavior, ==, BEHAVIOR_CHAOTIC);
    g_assert_cmpfloat_with_epsilon(figure->verdict.lyapunov, table[i].exponent, 0.008);
    if (i % SLOWDOWN == 0)
      g_assert_cmpfloat_with_epsilon(figure_precise_verdict(figure, NULL).lyapunov,
                                     table[i].exponent, 0.002);
  }
}

/* x' = r x (1 - x), with y following x. */
static void test_logistic_map(void) {
  const Verdict fixed = verdict_of(ZERO_MAP "a1=2.5|a2=-2.5|a7=1");
  g_assert_cmpstr(behavior_name(fixed.behavior), ==, "fixed-point");
  g_assert_cmpint(fixed.period, ==, 1);
  g_assert_cmpfloat_with_epsilon(fixed.lyapunov, log(2.5 - 2), 1e-4);

  const Verdict two = verdict_of(ZERO_MAP "a1=3.2|a2=-3.2|a7=1");
  g_assert_cmpstr(behavior_name(two.behavior), ==, "cycle");
  g_assert_cmpint(two.period, ==, 2);
  g_assert_cmpfloat_with_epsilon(two.lyapunov, log(4 + 2 * 3.2 - 3.2 * 3.2) / 2, 1e-3);

  g_assert_cmpint(verdict_of(ZERO_MAP "a1=3.5|a2=-3.5|a7=1").period, ==, 4);
  g_assert_cmpint(verdict_of(ZERO_MAP "a1=3.55|a2=-3.55|a7=1").period, ==, 8);
  g_assert_cmpint(verdict_of(ZERO_MAP "a1=3.83|a2=-3.83|a7=1").period, ==, 3);
}

static void test_quasiperiodic(void) {
  /* A turn by atan(4/3), and the delayed logistic map just past the birth of its closed curve. */
  static const char *const cases[] = {ZERO_MAP "a1=0.6|a4=-0.8|a7=0.8|a10=0.6",
                                      ZERO_MAP "a1=2.1|a3=-2.1|a7=1"};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const Verdict verdict = verdict_of(cases[i]);
    g_assert_cmpstr(behavior_name(verdict.behavior), ==, "quasiperiodic");
    g_assert_cmpfloat_with_epsilon(verdict.lyapunov, 0, 1e-3);
    g_assert_cmpfloat(verdict.dimension, ==, 1);
    g_autoptr(Scene) scene = scene_of("%s", cases[i]);
    assert_map_matches_plain_loop(scene, CPU_BASELINE);
  }
}

static void test_diverging(void) {
  static const char *const cases[] = {
      ZERO_MAP "a0=1|a2=1", ZERO_MAP "a1=1.001",           "code=ATUJQPVRPVMC",
      "system=bedhead|b=0", "system=ifs|maps=2 0 0 2 1 0",
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("%s", cases[i]);
    g_autoptr(GError) error = NULL;
    g_assert_null(run_new(scene, NULL, &error));
    g_assert_error(error, STIPPLE_ERROR, STIPPLE_ERROR_DIVERGES);
  }
}

static int occupied_cells(const Histogram *histogram) {
  int cells = 0;
  for (int i = 0; i < histogram->width * histogram->height; i++)
    cells += histogram->hits[i] > 0;
  return cells;
}

/* It looks chaotic for more than 11,000 steps. */
static void test_late_settler(void) {
  g_autoptr(Scene) scene = scene_of("code=QDFIFHTOEDYH|size=301x301");
  g_autoptr(Figure) figure = figure_of(scene);
  const PlainMap map = plain_map_of(scene);
  Point at = map.start;
  for (int i = 0; i < 5000000; i++)
    at = map.step(&map, at.x, at.y);
  const Point mark = at;
  int period = 0;
  do
    at = map.step(&map, at.x, at.y);
  while (++period < 10000 && hypot(at.x - mark.x, at.y - mark.y) > 1e-9);
  g_assert_cmpint(figure->verdict.period, ==, period);
  for (CpuLevel level = 0; use_level(level); level++) {
    g_autoptr(Histogram) drawn = histogram_of(scene, &(RunOptions){.figure = figure});
    g_assert_cmpuint(drawn->total, ==, 2000000);
    g_assert_cmpint(occupied_cells(drawn), <=, period);
  }
}

/* About one orbit in 10^7 steps leaves this attractor for infinity. */
static void test_leaking_attractor(void) {
  g_autoptr(Scene) scene = scene_of("code=CVQKGHQTPHTE");
  g_autoptr(Figure) figure = figure_of(scene);
  g_assert_cmpint(figure->verdict.behavior, ==, BEHAVIOR_CHAOTIC);
  for (CpuLevel level = 0; use_level(level); level++) {
    Swarm swarm;
    swarm_start(&swarm, figure, level, 1);
    for (int chunk = 0; chunk < 4000000 && swarm.escapes == 0; chunk++)
      swarm_advance(&swarm);
    g_assert_cmpint(swarm.escapes, >, 0);
    for (int i = 0; i < LANES; i++)
      g_assert_true(isfinite(swarm.chunk.x[i]) && isfinite(swarm.chunk.y[i]));
  }
  /* An orbit left to itself would take thousands of points with it. */
  const guint64 points = 200000000 / (SLOWDOWN * SLOWDOWN);
  scene_edit(scene, SCENE_ITERATIONS)->number = (double)points;
  g_autoptr(Histogram) drawn = histogram_of(scene, &(RunOptions){.figure = figure});
  g_assert_cmpuint(drawn->total, >, points - points / 100000);
  assert_map_matches_plain_loop(scene, CPU_BASELINE);
}

/* Every parallel orbit must keep to the pixels of the one orbit from the start point. */
static Histogram *draw_lead_figure(const Scene *scene) {
  g_autoptr(Figure) figure = figure_of(scene);
  const View view = figure_view(figure, scene);
  const PlainMap map = plain_map_of(scene);
  Histogram *plain = histogram_new(scene_width(scene), scene_height(scene));
  Point at = map.start;
  for (int i = -1000; i < 1000000; i++) {
    at = map.step(&map, at.x, at.y);
    if (i >= 0)
      histogram_plot(plain, &view, at, 0);
  }
  for (CpuLevel level = 0; use_level(level); level++) {
    g_autoptr(Histogram) drawn = histogram_of(scene, &(RunOptions){.figure = figure});
    guint64 on_figure = 0;
    for (int i = 0; i < plain->width * plain->height; i++)
      on_figure += plain->hits[i] ? drawn->hits[i] : 0;
    g_assert_cmpuint(on_figure, >, 1998000);
    g_assert_cmpfloat(histogram_distance(drawn, plain), <, 0.03);
  }
  return plain;
}

static void assert_start_decides(const char *settings, const char *other_start) {
  g_autoptr(Scene) scene = scene_of("size=201x201|span=5|%s", settings);
  g_autoptr(Histogram) first = draw_lead_figure(scene);
  scene_set_all(scene, other_start);
  g_autoptr(Histogram) second = draw_lead_figure(scene);
  g_assert_cmpfloat(histogram_distance(first, second), >, 0.9);
}

/* Henon's area-preserving map, and a code whose two halves are uncoupled. */
static void test_area_preserving(void) {
  assert_start_decides(ZERO_MAP "a1=0.6|a2=0.8|a4=-0.8|a7=0.8|a8=-0.6|a10=0.6|start-x=0.15",
                       "start-x=0.3");
  g_autoptr(Scene) scene = scene_of("size=51x51|code=ECMMMEWHXRMMM");
  histogram_free(draw_lead_figure(scene));
}

/* x' = 2.5 x - x^3 keeps the sign of x, and is chaotic on either side. */
static void test_several_attractors(void) {
  assert_start_decides("code=FMMMMMMMMMMMMMMMMMMMM|a1=2.5|a3=-1|a11=1", "start-x=-0.05");
}

#define LOGISTIC_AT(r) ZERO_MAP "a1=" #r "|a2=-" #r "|start-x=0.1"
#define CAUGHT_ICON "system=symmetric-icon|degree=12|lambda=-2.57|alpha=3.2|beta=1.35|gamma=1.75"

/* At 4 the exponent is log 2, on a line. At 3 the fixed point 2/3 is neared like 1 / sqrt(n). */
static void test_edges_of_the_logistic_map(void) {
  static const char *const starts[] = {"0.1", "0", "0.5", "0.75"};
  for (gsize i = 0; i < G_N_ELEMENTS(starts); i++) {
    g_autofree char *settings = g_strconcat(LOGISTIC_AT(4) "|start-x=", starts[i], NULL);
    const Verdict full = verdict_of(settings);
    g_assert_cmpint(full.behavior, ==, BEHAVIOR_CHAOTIC);
    g_assert_cmpfloat_with_epsilon(full.lyapunov, G_LN2, 1e-3);
    g_assert_cmpfloat(full.dimension, ==, 1);
  }
  g_autoptr(Scene) scene = scene_of(LOGISTIC_AT(3));
  g_autoptr(Figure) figure = figure_of(scene);
  g_assert_cmpint(figure->verdict.behavior, ==, BEHAVIOR_FIXED_POINT);
  g_assert_cmpfloat(figure->verdict.lyapunov, ==, 0);
  g_assert_cmpfloat_with_epsilon(figure->bounds.left, 2.0 / 3, 1e-9);
  g_assert_cmpint(verdict_of(LOGISTIC_AT(2.999999)).period, ==, 1);
  g_assert_cmpint(verdict_of(LOGISTIC_AT(3.000001)).period, ==, 2);
  /* 1 + sqrt(6), where 2 is about to become 4; and where the delayed map's closed curve is born. */
  g_assert_cmpint(verdict_of(LOGISTIC_AT(3.449489742783178)).period, ==, 2);
  g_assert_cmpint(verdict_of(ZERO_MAP "a1=2|a3=-2|a7=1").period, ==, 1);
  g_assert_cmpint(verdict_of(ZERO_MAP "a1=2.000002|a3=-2.000002|a7=1").period, ==, 0);
}

/* The plain loop is caught too, unless it is shaken. */
static void test_caught_by_rounding(void) {
  g_autoptr(Scene) scene = scene_of(CAUGHT_ICON "|size=41x41|span=2");
  g_autoptr(Figure) figure = figure_of(scene);
  const View view = figure_view(figure, scene);
  const PlainMap map = plain_map_of(scene);
  g_autoptr(Histogram) plain = histogram_new(41, 41);
  guint64 random = 1;
  double growth = 0;
  Point at = map.start, offset = {1e-9, 0};
  enum { STEPS = 2000000 };
  for (int i = 0; i < STEPS; i++) {
    at.x += 1e-14 * plain_random(&random);
    const Point beside = map.step(&map, at.x + offset.x, at.y + offset.y);
    at = map.step(&map, at.x, at.y);
    const double factor = point_distance(at, beside) / 1e-9;
    offset = (Point){(beside.x - at.x) / factor, (beside.y - at.y) / factor};
    growth += log(factor) / STEPS;
    histogram_plot(plain, &view, at, 0);
  }
  g_assert_cmpint(figure->verdict.behavior, ==, BEHAVIOR_CHAOTIC);
  g_assert_cmpfloat_with_epsilon(figure_precise_verdict(figure, NULL).lyapunov, growth, 0.01);
  for (CpuLevel level = 0; use_level(level); level++) {
    g_autoptr(Histogram) drawn = histogram_of(scene, &(RunOptions){.figure = figure});
    g_assert_cmpfloat(histogram_distance(drawn, plain), <, 0.04);
  }
}

/* By the derivatives of bedhead's formula, worked out by hand. */
static void test_steep_maps(void) {
  static const double steepnesses[] = {1e-3, 1e-5, 1e-7};
  for (gsize i = 0; i < G_N_ELEMENTS(steepnesses); i++) {
    g_autoptr(Scene) scene = scene_of("system=bedhead|iterations=300000|b=%g", steepnesses[i]);
    const double a = number_of(scene, "a"), b = steepnesses[i];
    double x = 1, y = 1, growth = 0;
    Point tangent = {1, 0};
    for (int step = 0; step < 100000; step++) {
      const double s = sin(x * y / b), c = cos(x * y / b), other = sin(a * x - y);
      const Point next = {(y * y / b * c - a * other) * tangent.x +
                              (s + x * y / b * c + other) * tangent.y,
                          tangent.x + cos(y) / b * tangent.y};
      const double length = hypot(next.x, next.y), old_x = x;
      tangent = (Point){next.x / length, next.y / length};
      growth += log(length) / 100000;
      x = y * s + cos(a * x - y);
      y = old_x + sin(y) / b;
    }
    g_autoptr(Figure) figure = figure_of(scene);
    g_assert_cmpfloat_with_epsilon(figure->verdict.lyapunov, growth, 0.1);
    /* The angles are then beyond the sines of the higher levels. */
    g_autoptr(Histogram) drawn = histogram_of(scene, NULL);
    g_assert_cmpuint(drawn->total, >, 299000);
  }
}

static void test_drifting(void) {
  static const char *const drifting[] = {"a0=1|a1=1", "a0=-1e-6|a1=1", "a1=1.00001",
                                         "a0=1|a1=1|a10=3.9|a11=-3.9",
                                         "a1=0.6000006|a4=-0.8000008|a7=0.8000008|a10=0.6000006"};
  /* On their way to x = 100 and x = 1, and round a circle in six million steps. */
  static const char *const arriving[] = {"a0=1e-5|a1=0.9999999", "a1=1.0000001|a2=-1e-7",
                                         "a1=0.9999999999995|a4=-1e-6|a7=1e-6|a10=0.9999999999995"};
  for (gsize i = 0; i < G_N_ELEMENTS(drifting); i++) {
    g_autoptr(Scene) scene = scene_of(ZERO_MAP "%s", drifting[i]);
    g_autoptr(GError) error = NULL;
    g_assert_null(scene_survey(scene, &error));
    g_assert_error(error, STIPPLE_ERROR, STIPPLE_ERROR_DIVERGES);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(arriving); i++) {
    g_autoptr(Scene) scene = scene_of(ZERO_MAP "%s", arriving[i]);
    figure_unref(figure_of(scene));
  }
  /* A map without an attractor: x' = x + y, y' = y. */
  g_autoptr(Scene) shear = scene_of("system=gumowski-mira|a=0|mu=1");
  g_assert_null(scene_survey(shear, NULL));
}

static void test_start_on_a_mirror_line(void) {
  g_autoptr(Scene) scene = scene_of("system=symmetric-icon|omega=0|start-y=0");
  g_autoptr(Figure) figure = figure_of(scene);
  const Bounds bounds = outline_bounds(figure->outline);
  g_assert_true(bounds.top == 0 && bounds.bottom == 0);
  g_assert_cmpfloat(figure->verdict.dimension, ==, 1);
}

TEST_TOPIC("behavior") {
  g_test_add_func("/behavior/henon", test_henon);
  g_test_add_func("/behavior/sprott-exponents", test_sprott_exponents);
  g_test_add_func("/behavior/logistic-map", test_logistic_map);
  g_test_add_func("/behavior/quasiperiodic", test_quasiperiodic);
  g_test_add_func("/behavior/diverging", test_diverging);
  g_test_add_func("/behavior/late-settler", test_late_settler);
  g_test_add_func("/behavior/leaking-attractor", test_leaking_attractor);
  g_test_add_func("/behavior/area-preserving", test_area_preserving);
  g_test_add_func("/behavior/several-attractors", test_several_attractors);
  g_test_add_func("/behavior/edges-of-the-logistic-map", test_edges_of_the_logistic_map);
  g_test_add_func("/behavior/caught-by-rounding", test_caught_by_rounding);
  g_test_add_func("/behavior/steep-maps", test_steep_maps);
  g_test_add_func("/behavior/mirror-line", test_start_on_a_mirror_line);
  g_test_add_func("/behavior/drifting", test_drifting);
}
