/* Flows: their steps, their verdicts, and pictures of the time that they spend. */
#include "support.h"

#include "base/error.h"
#include "orbits/probe.h"

/* Its limit cycle is the unit circle, along which the angle grows at the rate 1 + b cos(angle). */
#define CIRCLE                                                                                     \
  "equations=dx/dt = x (1 - r) - y s; dy/dt = y (1 - r) + x s; r = √(x² + y²); s = 1 + b x/r"

static void forced_rates(const double at[3], double rates[3]) {
  rates[0] = at[1];
  rates[1] = at[0] - pow(at[0], 3) - 0.25 * at[1] + 0.3 * cos(at[2]);
  rates[2] = 1;
}

static void test_steps(void) {
  const double step = 0.2;
  for (int n_stages = 1; n_stages <= 4; n_stages += 3) {
    g_autoptr(Scene) scene = scene_of("equations=ẋ = y; ẏ = x - x³ - y/4 + 0.3 cos t|start-x=1|"
                                      "start-y=0.5|time-step=0.2|integrator=%s",
                                      n_stages == 1 ? "euler" : "rk4");
    g_autoptr(Program) program = program_of(scene);
    Orbit orbit = orbit_start(program, 1);
    double at[3] = {1, 0.5, 0};
    for (int i = 0; i < 20; i++) {
      double rates[4][3], trial[3];
      for (int stage = 0; stage < n_stages; stage++) {
        for (int axis = 0; axis < 3; axis++)
          trial[axis] =
              at[axis] + (stage ? rates[stage - 1][axis] * step / (stage < 3 ? 2 : 1) : 0);
        forced_rates(trial, rates[stage]);
      }
      orbit_advance(&orbit, program, 1, NULL);
      for (int axis = 0; axis < 3; axis++) {
        at[axis] +=
            n_stages == 1
                ? step * rates[0][axis]
                : step / 6 *
                      (rates[0][axis] + 2 * rates[1][axis] + 2 * rates[2][axis] + rates[3][axis]);
        g_assert_cmpfloat_with_epsilon(orbit.at.of[axis], at[axis], 1e-8);
      }
    }
  }
}

static void test_verdicts(void) {
  static const struct {
    const char *settings;
    Behavior behavior;
    double value, allowed; /* the exponent, or a cycle's period */
  } cases[] = {
      /* J. C. Sprott, "Common Chaotic Systems". The second starts on an equilibrium that repels. */
      {"system=formula", BEHAVIOR_CHAOTIC, 0.9056, 0.04},
      {"system=formula|start-x=0|start-y=0|start-z=0", BEHAVIOR_CHAOTIC, 0.9056, 0.04},
      {"equations=ẋ = 1e4(y - x); ẏ = 1e3(x(28 - z) - y); ż = 1e3(xy - 8z/3)", BEHAVIOR_CHAOTIC,
       905.6, 40},
      {"equations=ẋ = 1e-2(y - x); ẏ = 1e-3(x(28 - z) - y); ż = 1e-3(xy - 8z/3)", BEHAVIOR_CHAOTIC,
       9.056e-4, 4e-5},
      /* The larger root of s² + 11 s + 5. */
      {"system=formula|rho=0.5", BEHAVIOR_FIXED_POINT, -0.47506, 1e-3},
      {"equations=dx/dt = 1 - 2x", BEHAVIOR_FIXED_POINT, -2, 0.01},
      {"equations=ẋ = y; ẏ = -x - 2e-4 y", BEHAVIOR_FIXED_POINT, -1e-4, 2e-6},
      {CIRCLE "|b=0.6", BEHAVIOR_CYCLE, 2 * G_PI / 0.8, 1e-3},
      /* Van der Pol's, as Urabe computed them. */
      {"equations=ẋ = y; ẏ = (1 - x²) y - x", BEHAVIOR_CYCLE, 6.66329, 1e-3},
      {"equations=ẋ = y; ẏ = 10 (1 - x²) y - x", BEHAVIOR_CYCLE, 19.0784, 0.01},
      {"equations=ẋ = y; ẏ = -4x", BEHAVIOR_CYCLE, G_PI, 1e-3},
      {"equations=dx/dt = -x + cos 2t", BEHAVIOR_CYCLE, G_PI, 1e-3},
      /* Hénon and Heiles's keeps its energy, however its beats may look like decay. */
      {"equations=ẋ = u; ẏ = v; du/dt = -x - 2xy; dv/dt = -y - x² + y²", BEHAVIOR_QUASIPERIODIC, 0,
       1e-3},
      {"equations=ẋ = z; ẏ = w; ż = -x; ẇ = -2y", BEHAVIOR_QUASIPERIODIC, 0, 1e-3},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("%s", cases[i].settings);
    g_autoptr(Figure) figure = figure_of(scene);
    const Verdict *verdict = &figure->verdict;
    g_test_message("%s: step %g", cases[i].settings, verdict->time_step);
    g_assert_cmpint(verdict->behavior, ==, cases[i].behavior);
    g_assert_cmpfloat_with_epsilon(verdict->duration ? verdict->duration : verdict->lyapunov,
                                   cases[i].value, cases[i].allowed);
  }
  static const char *const fleeing[] = {"dx/dt = 1", "dx/dt = 1 + x^2", "ẋ = y; ẏ = -x; ż = z",
                                        "ẋ = y; ẏ = -x + 0.001 y"};
  for (gsize i = 0; i < G_N_ELEMENTS(fleeing); i++) {
    g_autoptr(Scene) scene = scene_of("equations=%s", fleeing[i]);
    g_autoptr(GError) error = NULL;
    g_test_message("%s", fleeing[i]);
    g_assert_null(scene_survey(scene, &error));
    g_assert_error(error, STIPPLE_ERROR, STIPPLE_ERROR_DIVERGES);
  }
}

/* With a step that divides the period, the steps themselves are 40 beads. */
static void test_time_spent(void) {
  g_autoptr(Scene) scene = scene_of(
      CIRCLE "|b=0.6|time-step=%.17g|size=201x201|span=2.2|iterations=6M", 2 * G_PI / 0.8 / 40);
  enum { N = 1000000 };
  g_autoptr(Histogram) expected = histogram_new(201, 201);
  for (int i = 0; i < N; i++) {
    const double angle = 2 * atan(2 * tan(G_PI * (i + 0.5) / N));
    histogram_plot(expected, &(View){.span = 2.2, .stretch = 1}, (Point){cos(angle), sin(angle)},
                   0);
  }
  for (CpuLevel level = 0; use_level(level); level++) {
    g_autoptr(Histogram) found = histogram_of(scene, NULL);
    g_assert_cmpuint(found->total, ==, 6000000);
    g_assert_cmpfloat(histogram_distance(found, expected), <, 0.03);
  }
}

/* How many cells with hits can be reached from `first`, the way a king moves. It clears them. */
static int clear_connected(Histogram *histogram, int first) {
  g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(int));
  g_array_append_val(open, first);
  histogram->hits[first] = 0;
  for (guint i = 0; i < open->len; i++) {
    for (int way = 0; way < 9; way++) {
      const int cell = g_array_index(open, int, i) + (way / 3 - 1) * histogram->width + way % 3 - 1;
      if (histogram->hits[cell])
        g_array_append_val(open, cell);
      histogram->hits[cell] = 0;
    }
  }
  return (int)open->len;
}

static void test_few_points_make_a_line(void) {
  static const char *const cases[] = {"iterations=300", "iterations=300|skip=0|time-step=0.03",
                                      "iterations=300|integrator=euler|time-step=0.01",
                                      "iterations=300|orbits=many"};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("system=formula|size=700x700|span=90|%s", cases[i]);
    g_autoptr(Histogram) histogram = histogram_of(scene, NULL);
    int n_pieces = 0, n_cells = 0;
    for (int cell = 0; cell < histogram->width * histogram->height; cell++) {
      n_pieces += histogram->hits[cell] > 0;
      n_cells += histogram->hits[cell] ? clear_connected(histogram, cell) : 0;
    }
    g_assert_cmpint(n_pieces, ==, 1);
    g_assert_cmpint(n_cells, >, 300);
  }
}

/* The right half of a circle that is gone round evenly, while it is a line and after. */
static void test_share_in_view(void) {
  for (int points = 3000; points <= 3000000; points *= 10) {
    g_autoptr(Scene) scene =
        scene_of("equations=ẋ = -y; ẏ = x|start-x=1|start-y=0|time-step=0.1|size=400x400|"
                 "span=4|stretch=1|center-x=2|center-y=0|iterations=%d",
                 points);
    g_autoptr(Picture) picture = picture_render(scene, NULL);
    g_assert_cmpfloat_with_epsilon(picture->share_in_view, 0.5, 0.01);
  }
}

/* Its origin has the exponent a. Above a = 0 there is a circle of radius √a. */
#define HOPF "equations=ẋ = a x - y - x (x² + y²); ẏ = x + a y - y (x² + y²); a = 1"

static void test_bifurcation_shows_maxima(void) {
  g_autoptr(Scene) scene = scene_of(HOPF "|draw=bifurcation|across-from=-1|across-to=3|up-from=-1|"
                                         "up-to=2|size=64x301|iterations=100000");
  g_autoptr(Histogram) histogram = histogram_of(scene, NULL);
  for (int column = 0; column < 64; column++) {
    const double low = sqrt(fmax(column / 16.0 - 1, 0)),
                 high = sqrt(fmax((column + 1) / 16.0 - 1, 0));
    guint64 hits = 0;
    for (int row = 0; row < 301; row++) {
      const double height = 2 - 3 * (row + 0.5) / 301;
      hits += histogram->hits[row * 64 + column];
      if (histogram->hits[row * 64 + column] && column != 15 && column != 16)
        g_assert_true(height > low - 0.006 && height < high + 0.006);
    }
    g_assert_cmpuint(hits, >, 50);
  }
}

static void test_probe_goes_by_time(void) {
  g_autoptr(Scene) scene = scene_of("system=formula");
  const int index = scene_find(scene, "rho"), constant = index - SCENE_N_COMMON;
  g_autoptr(Program) program = scene_compile_along(scene, index, (Range){0, 170}, NULL);
  for (CpuLevel level = 0; use_level(level); level++) {
    Verdict verdicts[3];
    probe(program, level, &(Variants){&constant, 1, (const double[]){0.5, 28, 160}, 3},
          patience_of_survey(program), verdicts);
    g_assert_cmpint(verdicts[0].behavior, ==, BEHAVIOR_FIXED_POINT);
    g_assert_cmpfloat_with_epsilon(verdicts[0].lyapunov, -0.47506, 0.1);
    g_assert_cmpint(verdicts[1].behavior, ==, BEHAVIOR_CHAOTIC);
    g_assert_cmpfloat_with_epsilon(verdicts[1].lyapunov, 0.9056, 0.06);
    g_assert_cmpint(verdicts[2].behavior, ==, BEHAVIOR_QUASIPERIODIC);
  }
}

/* Lotka and Volterra's orbits pass closer to the axes than a probe's shadow is to its orbit. */
static void test_no_chaos_in_the_plane(void) {
  g_autoptr(Scene) scene = scene_of("equations=ẋ = a x - 0.4xy; ẏ = 0.1xy - 0.4y");
  const int constant = scene_find(scene, "a") - SCENE_N_COMMON;
  g_autoptr(Program) program = program_of(scene);
  Verdict verdicts[4];
  probe(program, cpu_level(), &(Variants){&constant, 1, (const double[]){1.1, 2, 3, 3.8}, 4},
        PATIENCE_BRIEF, verdicts);
  for (gsize i = 0; i < G_N_ELEMENTS(verdicts); i++)
    g_assert_cmpint(verdicts[i].behavior, ==, BEHAVIOR_QUASIPERIODIC);
}

TEST_TOPIC("flows") {
  g_test_add_func("/flows/steps", test_steps);
  g_test_add_func("/flows/verdicts", test_verdicts);
  g_test_add_func("/flows/time-spent", test_time_spent);
  g_test_add_func("/flows/few-points-make-a-line", test_few_points_make_a_line);
  g_test_add_func("/flows/share-in-view", test_share_in_view);
  g_test_add_func("/flows/bifurcation-shows-maxima", test_bifurcation_shows_maxima);
  g_test_add_func("/flows/probe-goes-by-time", test_probe_goes_by_time);
  g_test_add_func("/flows/no-chaos-in-the-plane", test_no_chaos_in_the_plane);
}
