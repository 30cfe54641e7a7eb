/* A rule never makes its forbidden move, and makes the others as their weights say. */
#include "support.h"

#include "base/error.h"
#include "orbits/swarm.h"

enum { MOVES = (1 << 18) / SLOWDOWN };

typedef struct {
  const PlainGame *game;
  guint32 *counts; /* by last, second-last and pick */
} Moves;

static Moves moves_new(const PlainGame *game) {
  const gsize n = game->n_maps;
  return (Moves){game, g_new0(guint32, n * n * n)};
}

static void add_move(Moves *moves, int last, int second_last, int pick, Point from, Point to) {
  const int n = moves->game->n_maps;
  g_assert_true(pick < n && moves->game->weights[pick] > 0);
  g_assert_true(plain_game_allows(moves->game, last, second_last, pick));
  moves->counts[(last * n + second_last) * n + pick]++;
  double expected[3] = {from.x, from.y};
  plain_game_apply(moves->game, pick, expected);
  g_assert_cmpfloat(fabs(to.x - expected[0]) + fabs(to.y - expected[1]), <, 1e-12);
}

/* Pearson's test over all histories together, at six standard deviations. Frees the counts. */
static void assert_fair(Moves *moves) {
  const PlainGame *game = moves->game;
  const int n = game->n_maps;
  double chi_square = 0, freedom = 0;
  for (int history = 0; history < n * n; history++) {
    const guint32 *counts = moves->counts + (gsize)history * n;
    double weights[AFFINE_MAX_MAPS], total_weight = 0, total = 0;
    for (int i = 0; i < n; i++) {
      weights[i] = plain_game_allows(game, history / n, history % n, i) ? game->weights[i] : 0;
      total_weight += weights[i];
      total += counts[i];
    }
    for (int i = 0; i < n && total > 0; i++) {
      const double expected = total * weights[i] / total_weight;
      chi_square += expected > 0 ? pow(counts[i] - expected, 2) / expected : 0;
      freedom += expected > 0;
    }
    freedom -= total > 0;
  }
  g_assert_cmpfloat(chi_square, <, freedom + 6 * sqrt(2 * freedom) + 10);
  g_clear_pointer(&moves->counts, g_free);
}

static void check_lead(const Figure *figure, const PlainGame *game) {
  Moves moves = moves_new(game);
  Orbit orbit = figure->lead;
  g_autofree OrbitPoint *points = g_new(OrbitPoint, MOVES);
  figure_trace(figure, &orbit, MOVES, points);
  for (const OrbitPoint *at = points + 2; at < points + MOVES; at++)
    add_move(&moves, at[-1].last, at[-2].last, at->last, (Point){at[-1].x, at[-1].y},
             (Point){at->x, at->y});
  assert_fair(&moves);
}

/* Keeps its own record of each lane's past, so that it also sees across chunks. */
static void check_kernel(const Figure *figure, const PlainGame *game, CpuLevel level) {
  Moves moves = moves_new(game);
  Swarm swarm;
  swarm_start(&swarm, figure, level, 1 + level);
  OrbitPoint lanes[LANES] = {0};
  for (int move = 0; move < MOVES; move++) {
    const int i = move % CHUNK_POINTS;
    if (i == 0)
      swarm_advance(&swarm);
    OrbitPoint *lane = &lanes[i % LANES];
    const Point to = {swarm.chunk.x[LANES + i], swarm.chunk.y[LANES + i]};
    const int pick = (int)swarm.chunk.picks[2 * LANES + i];
    if (move >= 2 * LANES)
      add_move(&moves, lane->last, lane->second_last, pick, (Point){lane->x, lane->y}, to);
    *lane = (OrbitPoint){to.x, to.y, .last = (guint8)pick, .second_last = lane->last};
  }
  assert_fair(&moves);
}

static void check_picks(const Scene *scene) {
  g_autoptr(Figure) figure = figure_of(scene);
  g_autofree PlainGame *game = plain_game_new(scene);
  check_lead(figure, game);
  for (CpuLevel level = 0; use_level(level); level++)
    check_kernel(figure, game, level);
}

static void test_numbered_rules(void) {
  static const int polygons[] = {3, 4, 5, 8, 17};
  for (int rule = 1; rule <= 8; rule++) {
    for (gsize i = 0; i < G_N_ELEMENTS(polygons); i++) {
      g_autoptr(Scene) scene = scene_of("corners=%d|rule=%d", polygons[i], rule);
      check_picks(scene);
    }
  }
}

static void test_custom_rules(void) {
  static const char *const cases[] = {
      "corners=5|forbid-last=1 -1",
      "corners=6|forbid-second-last=0 3",
      "corners=7|forbid-last=2 3|forbid-second-last=-1",
      "corners=4|forbid-last=1 3|after-repeat=true",
      "corners=5|forbid-second-last=0 2|after-repeat=true",
      "corners=4|midpoints=true|rule=5",
      "corners=5|center-target=true|rule=2",
      "corners=3|midpoints=true|center-target=true|forbid-last=0|forbid-second-last=1",
      "corners=4|weights=1 2 0 4",
      "corners=5|weights=3 1 0.5 2 1|rule=7",
      "corners=3|center-target=true|weights=1 1 2 5|rule=4",
      "corners=6|twist=25|multiplier=0.6|rule=3",
      "positions=0 0;3 1;2 -2;-1 -4|center-target=true|multiplier=1.4|twist=-70",
      "corners=9",
      "corners=16",
      "corners=64",
      "corners=64|rule=4",
      "corners=64|forbid-last=0 32 -1|forbid-second-last=31 63",
      "corners=64|midpoints=true|center-target=true|rule=8",
      (FERN),
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("%s", cases[i]);
    check_picks(scene);
  }
}

/* Some lanes share a random word. Any two must still agree a quarter of the time. */
static void test_lanes_are_independent(void) {
  enum { STEPS = 2048 };
  g_autoptr(Scene) scene = scene_of("corners=4");
  g_autoptr(Figure) figure = figure_of(scene);
  for (CpuLevel level = 0; use_level(level); level++) {
    int agreements[LANES * LANES] = {0};
    Swarm swarm;
    swarm_start(&swarm, figure, level, 1);
    for (gsize step = 0; step < STEPS; step++) {
      if (step % CHUNK_STEPS == 0)
        swarm_advance(&swarm);
      const guint64 *picks = swarm.chunk.picks + (2 + step % CHUNK_STEPS) * LANES;
      for (int pair = 0; pair < LANES * LANES; pair++)
        agreements[pair] += picks[pair / LANES] == picks[pair % LANES];
    }
    for (int pair = 0; pair < LANES * LANES; pair++)
      if (pair / LANES != pair % LANES)
        g_assert_cmpfloat_with_epsilon(agreements[pair], STEPS / 4.0, 6 * sqrt(STEPS * 3 / 16.0));
  }
}

static void test_nothing_to_pick(void) {
  static const char *const cases[] = {
      "corners=3|forbid-last=0 1 2",
      "corners=3|forbid-second-last=0 1 2",
      "corners=4|forbid-last=0 1|forbid-second-last=0 1",
      "corners=3|weights=1 0 0|rule=2",
      "corners=3|weights=0 0 0",
      "system=ifs|maps=0.5 0 0 0.5 0 0 0",
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("%s", cases[i]);
    g_autoptr(GError) error = NULL;
    g_assert_null(run_new(scene, NULL, &error));
    g_assert_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT);
  }
}

/* Every rule for a square is either refused or can be followed for good. */
static void test_every_square_rule(void) {
  int accepted = 0;
  for (int bits = 0; bits < 512; bits++) {
    g_autoptr(Scene) scene = scene_new(NULL);
    g_autoptr(GString) settings = g_string_new(bits & 256 ? "after-repeat=1" : "after-repeat=0");
    PlainGame game = {.corners = 4, .after_repeat = bits >> 8};
    for (int i = 0; i < 8; i++) {
      if (i % 4 == 0)
        g_string_append(settings, i ? "|forbid-second-last=" : "|corners=4|forbid-last=");
      game.forbidden[i / 4][i % 4] = bits >> i & 1;
      if (bits >> i & 1)
        g_string_append_printf(settings, " %d", i % 4);
    }
    scene_set_all(scene, settings->str);
    g_autoptr(Program) program = scene_compile(scene, NULL);
    if (!program) {
      g_assert_cmpint(__builtin_popcount(bits & 255), >=, 4);
      continue;
    }
    accepted++;
    Orbit orbit = orbit_start(program, bits);
    OrbitPoint points[200];
    g_assert_cmpint(orbit_advance(&orbit, program, 200, points), ==, 200);
    for (const OrbitPoint *at = points + 2; at < points + 200; at++)
      g_assert_true(plain_game_allows(&game, at[-1].last, at[-2].last, at->last));
  }
  g_assert_cmpint(accepted, <, 512);
}

TEST_TOPIC("picks") {
  g_test_add_func("/picks/numbered-rules", test_numbered_rules);
  g_test_add_func("/picks/custom-rules", test_custom_rules);
  g_test_add_func("/picks/lanes-are-independent", test_lanes_are_independent);
  g_test_add_func("/picks/nothing-to-pick", test_nothing_to_pick);
  g_test_add_func("/picks/every-square-rule", test_every_square_rule);
}
