/* Chaos maps and bifurcation diagrams, against plain loops and known values. */
#include "support.h"

#include "base/parallel.h"
#include "render/fields/fields.h"

#define HENON_PLANE                                                                                \
  HENON "|draw=chaos-map|across=a2|across-from=-1.5|across-to=-0.1|up=a4|up-from=-0.3|up-to=0.4"
#define CASCADE LOGISTIC "|draw=bifurcation|across=a1|up-from=0|up-to=4|supersample=1"

static double *exponents_of(const Scene *scene, const RunOptions *options) {
  g_autoptr(Run) run = run_of(scene, options);
  run_finish(run);
  double *exponents = g_new(double, (gsize)run->array.columns * run->array.band_rows);
  for (int row = 0; row < run->array.band_rows; row++)
    run_read_row(run, row, exponents + (gsize)row * run->array.columns);
  return exponents;
}

/* x' = 1 + a x^2 + b y, y' = x, with its derivative. */
static double henon_exponent(double a, double b, int settling, int steps) {
  double x = 0.05, y = 0.05, u = 1, v = 0, sum = 0;
  for (int i = -settling; i < steps; i++) {
    const double next_x = 1 + a * x * x + b * y, next_u = 2 * a * x * u + b * v;
    const double length = hypot(next_u, u);
    v = u / length, u = next_u / length, y = x, x = next_x;
    sum += i >= 0 ? log(length) : 0;
    if (!(fabs(x) < 1e6))
      return NAN;
  }
  return sum / steps;
}

static void test_henon_plane(void) {
  enum { WIDTH = 48 / SLOWDOWN, HEIGHT = 20, N = WIDTH * HEIGHT };
  g_autoptr(Scene) scene = scene_of(HENON_PLANE "|size=%dx%d", WIDTH, HEIGHT);
  double plain[N];
  for (int i = 0; i < N; i++) {
    const int row = i / WIDTH;
    plain[i] = henon_exponent(-1.5 + 1.4 * (i % WIDTH + 0.5) / WIDTH,
                              0.4 - 0.7 * (row + 0.5) / HEIGHT, 2000, 20000);
  }
  for (CpuLevel level = 0; use_level(level); level++) {
    g_autofree double *ours = exponents_of(scene, NULL);
    int escapes = 0, chaotic = 0, wrong = 0;
    for (int i = 0; i < N; i++) {
      escapes += isnan(plain[i]) != 0;
      chaotic += plain[i] > 0.05;
      /* A chaotic orbit's exponent is an average, and has the noise of one. */
      wrong += isnan(plain[i]) ? !isnan(ours[i])
                               : !(fabs(ours[i] - plain[i]) < (plain[i] > 0 ? 0.025 : 0.005));
    }
    g_test_message("%d escape, %d are chaotic, %d differ", escapes, chaotic, wrong);
    g_assert_true(escapes > 0 && chaotic > N / 20);
    g_assert_cmpint(wrong, <=, 1 + N / 200);
  }
}

static Verdict verdict_at(const char *settings, const char *key, double value) {
  g_autoptr(Scene) scene =
      scene_of("%s|draw=chaos-map|size=1x1|across=%s|across-from=%f|across-to=%f|up=start-y|"
               "up-from=0.04|up-to=0.06",
               settings, key, value - 0.5, value + 0.5);
  g_autoptr(Run) run = run_of(scene, NULL);
  run_finish(run);
  g_autoptr(Picture) picture = picture_of_run(run, NULL);
  return picture->class->verdict_at(picture, 0, 0);
}

static void test_known_values(void) {
  g_assert_cmpfloat_with_epsilon(verdict_at(HENON, "a2", -1.4).lyapunov, 0.41922, 0.015);
  /* The fixed point has the slope 2 - r, and the cycle of two 4 + 2 r - r^2. */
  g_assert_cmpfloat_with_epsilon(verdict_at(LOGISTIC, "a1", 2.8).lyapunov, log(0.8), 1e-4);
  g_assert_cmpfloat_with_epsilon(verdict_at(LOGISTIC, "a1", 3.2).lyapunov, log(0.16) / 2, 1e-4);
  static const struct {
    double r;
    int period;
  } cycles[] = {{2.99, 1}, {3.01, 2}, {3.444, 2}, {3.454, 4}, {3.542, 4}, {3.547, 8}, {3.83, 3}};
  for (size_t i = 0; i < G_N_ELEMENTS(cycles); i++)
    g_assert_cmpint(verdict_at(LOGISTIC, "a1", cycles[i].r).period, ==, cycles[i].period);
  g_assert_cmpint(verdict_at(LOGISTIC, "a1", 4.01).behavior, ==, BEHAVIOR_DIVERGES);
  /* A turn by an angle that is no part of a full one. */
  g_assert_cmpint(verdict_at("code=EMSMMEMMUMMSM", "a0", 0).behavior, ==, BEHAVIOR_QUASIPERIODIC);
  /* The start is a fixed point that repels. */
  g_assert_cmpint(verdict_at(LOGISTIC "|start-x=0", "a1", 3.2).period, ==, 2);
}

static void test_field_is_the_same(void) {
  enum { WIDTH = 37, HEIGHT = 35, TOP = 16 };
  g_autoptr(Scene) scene = scene_of(HENON_PLANE "|size=%dx%d", WIDTH, HEIGHT);
  parallel_set_threads(1);
  g_autofree double *whole = exponents_of(scene, NULL);
  parallel_set_threads(3);
  g_autofree double *band = exponents_of(scene, &(RunOptions){.top = TOP, .rows = HEIGHT - TOP});
  const gsize size = sizeof(double) * WIDTH * (HEIGHT - TOP);
  g_assert_cmpmem(band, size, whole + (gsize)TOP * WIDTH, size);
  g_autoptr(Run) run = run_of(scene, NULL);
  while (run->position < run_goal(run))
    run_advance(run, run->position + 101, 0, NULL);
  g_assert_cmpmem(((FieldRun *)run)->exponents, sizeof(double) * WIDTH * HEIGHT, whole,
                  sizeof(double) * WIDTH * HEIGHT);
  parallel_set_threads(0);
}

static void test_field_refines(void) {
  g_autoptr(Scene) scene = scene_of(HENON_PLANE "|size=40x20|across-from=-0.3");
  g_autoptr(Run) run = run_of(scene, NULL);
  g_autoptr(Picture) none = picture_of_run(run, NULL);
  g_assert_cmpint(none->class->verdict_at(none, 0, 0).behavior, ==, BEHAVIOR_NONE);
  run_advance(run, 6, G_MAXINT64, NULL);
  g_autoptr(Picture) coarse = picture_of_run(run, NULL);
  for (int i = 0; i < 40 * 20; i++)
    g_assert_cmpint(coarse->class->verdict_at(coarse, i % 40, i / 40).period, >, 0);
}

/* The stretches of a column that were hit. */
static int branches(const Histogram *counts, int column) {
  int n = 0;
  for (int row = 0; row < counts->height; row++)
    n += counts->hits[row * counts->width + column] &&
         !(row > 0 && counts->hits[(row - 1) * counts->width + column]);
  return n;
}

static void test_doublings(void) {
  static const struct {
    double r;
    int before, after;
  } changes[] = {{3, 1, 2}, {3.449490, 2, 4}, {3.544090, 4, 8}};
  for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
    /* Columns of 0.0005, of which those beside the change are left out. */
    g_autoptr(Scene) scene =
        scene_of(CASCADE "|across-from=%f|across-to=%f|size=10x4000|iterations=30000",
                 changes[i].r - 0.0025, changes[i].r + 0.0025);
    g_autoptr(Histogram) counts = histogram_of(scene, NULL);
    for (int column = 0; column < 4; column++)
      g_assert_cmpint(branches(counts, column), ==, changes[i].before);
    g_assert_cmpint(branches(counts, 6), >=, changes[i].after);
  }
  for (int i = 0; i < 2; i++) {
    g_autoptr(Scene) scene = scene_of(CASCADE "|size=21x400|iterations=1M|across-from=%s",
                                      i ? "3.841|across-to=3.82" : "3.82|across-to=3.841");
    g_autoptr(Histogram) counts = histogram_of(scene, NULL);
    g_assert_cmpint(branches(counts, 10), ==, 3);
    g_assert_cmpint(branches(counts, i ? 4 : 16), ==, 3);
    g_assert_cmpint(branches(counts, i ? 16 : 4), !=, 3);
  }
}

static void test_columns_match_plain_loop(void) {
  enum { WIDTH = 70, HEIGHT = 12 };
  g_autoptr(Scene) scene = scene_of(
      HENON "|draw=bifurcation|across=a2|across-from=-1.4|across-to=-1.33|up=y|up-from=-1.2|"
            "up-to=1.2|supersample=1|size=%dx%d|iterations=%d",
      WIDTH, HEIGHT, 4000000 / SLOWDOWN);
  g_autoptr(Histogram) plain = histogram_new(WIDTH, HEIGHT);
  for (int orbit = 0; orbit < WIDTH * 30; orbit++) {
    const double a = -1.4 + 0.07 * (orbit + 0.5) / (WIDTH * 30);
    Point at = {0.05, 0.05};
    for (int i = -1000; i < 1000; i++) {
      at = (Point){1 + a * at.x * at.x + 0.3 * at.y, at.x};
      if (i < 0 || fabs(at.y) >= 1.2)
        continue;
      plain->hits[(int)((1.2 - at.y) / 2.4 * HEIGHT) * WIDTH + orbit / 30]++;
      plain->total++;
    }
  }
  for (CpuLevel level = 0; use_level(level); level++) {
    g_autoptr(Histogram) ours = histogram_of(scene, NULL);
    g_assert_cmpfloat(histogram_distance(ours, plain), <, 0.015 * sqrt(SLOWDOWN));
  }
}

static void test_columns_are_even(void) {
  enum { WIDTH = 100, POINTS = 333333 };
  g_autoptr(Scene) scene =
      scene_of(CASCADE "|across-from=2|across-to=3.9|size=%dx9|iterations=%d", WIDTH, POINTS);
  g_autoptr(Histogram) whole = histogram_of(scene, NULL);
  for (int column = 0; column < WIDTH; column++) {
    guint64 sum = 0;
    for (int row = 0; row < whole->height; row++)
      sum += whole->hits[row * WIDTH + column];
    g_assert_cmpuint(sum, ==, POINTS / WIDTH + (column < POINTS % WIDTH));
  }
  g_autoptr(Histogram) paused = histogram_with_pauses(scene);
  assert_same_counts(paused, whole);
}

static void test_automatic_ends(void) {
  /* The highest point is r^2 / 4, and the lowest its image. */
  g_autoptr(Scene) scene =
      scene_of(LOGISTIC "|draw=bifurcation|across=a1|across-from=2.9|across-to=3.8");
  g_autoptr(Run) run = run_of(scene, NULL);
  g_assert_true(run->bounds.top > 3.61 && run->bounds.top < 3.8);
  g_assert_true(run->bounds.bottom < 0.686 && run->bounds.bottom > 0.5);
  g_autoptr(Scene) beyond = scene_of(LOGISTIC "|a1=3.7|draw=chaos-map|up=a1");
  const Bounds box = diagram_box(beyond);
  g_assert_cmpstr(diagram_axis_name(beyond, AXIS_ACROSS), ==, "a0");
  g_assert_true(box.left == -1.2 && box.right == 1.2 && box.bottom == -1.2 && box.top > 3.7);
}

static ParamEffect effect_of(const char *settings, const char *change) {
  g_autoptr(Scene) before = scene_of("%s", settings);
  g_autoptr(Scene) after = scene_copy(before);
  scene_set_all(after, change);
  return scene_compare(before, after, NULL);
}

static void test_what_a_change_costs(void) {
  g_assert_cmpint(effect_of(HENON_PLANE, "a2=-1|a4=0|span=3|orbits=many"), ==, EFFECT_PAINT);
  g_assert_cmpint(effect_of(HENON_PLANE, "a0=0.9"), ==, EFFECT_FIGURE);
  g_assert_cmpint(effect_of(HENON_PLANE, "up-to=1"), ==, EFFECT_COUNTS);
  g_assert_cmpint(effect_of(HENON_PLANE, "up=a5"), ==, EFFECT_FIGURE);
  g_assert_cmpint(effect_of(HENON_PLANE, "draw=figure"), ==, EFFECT_FIGURE);
  g_assert_cmpint(effect_of(HENON, "across=a3|up-to=5"), ==, EFFECT_PAINT);
  g_assert_cmpint(effect_of("system=de-jong|draw=bifurcation", "a=2|across-to=3"), ==,
                  EFFECT_PAINT);
  /* The automatic end moves with it. */
  g_assert_cmpint(effect_of("system=de-jong|draw=bifurcation", "a=5"), ==, EFFECT_FIGURE);
}

static void test_axes_follow(void) {
  g_autoptr(Scene) scene = scene_of(HENON_PLANE);
  scene_set_all(scene, "up=A2");
  g_assert_cmpstr(diagram_axis_name(scene, AXIS_ACROSS), ==, "a4");
  g_assert_true(diagram_box_is_auto(scene));
  scene_set_all(scene, "up-from=0|across-from=0|draw=bifurcation");
  g_assert_cmpstr(diagram_axis_name(scene, AXIS_UP), ==, "x");
  g_assert_true(diagram_box(scene).left == 0 && diagram_box(scene).bottom == 0);
  scene_set_all(scene, "draw=chaos-map");
  g_assert_true(diagram_box(scene).left == 0 && diagram_box(scene).bottom == -1.2);
  scene_set_all(scene, "system=polynomial|degree=5|draw=chaos-map|across=a40|across-to=2|up=a3");
  scene_set_all(scene, "degree=3");
  g_assert_cmpstr(diagram_axis_name(scene, AXIS_ACROSS), ==, "a0");
  g_assert_true(diagram_box_is_auto(scene));
  scene_set_all(scene, "system=ifs");
  g_assert_false(scene_is_diagram(scene));
}

TEST_TOPIC("diagrams") {
  g_test_add_func("/diagrams/henon-plane", test_henon_plane);
  g_test_add_func("/diagrams/known-values", test_known_values);
  g_test_add_func("/diagrams/field-is-the-same", test_field_is_the_same);
  g_test_add_func("/diagrams/field-refines", test_field_refines);
  g_test_add_func("/diagrams/doublings", test_doublings);
  g_test_add_func("/diagrams/columns-match-plain-loop", test_columns_match_plain_loop);
  g_test_add_func("/diagrams/columns-are-even", test_columns_are_even);
  g_test_add_func("/diagrams/automatic-ends", test_automatic_ends);
  g_test_add_func("/diagrams/what-a-change-costs", test_what_a_change_costs);
  g_test_add_func("/diagrams/axes-follow", test_axes_follow);
}
