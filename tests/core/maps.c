/* Each map against its formula, written with the C library's functions. */
#include "support.h"

#include "base/angle.h"

static const char *const cases[] = {
    HENON,
    "code=AMTMNQQXUYGA",
    "code=FIRPGVTFIDGCSXMFPKIDJ",
    "code=GMMMMMMMMMMMMMMMMMMMMMMMMMMMMMM|a0=1|a2=-1.38|a4=0.01|a5=0.02|a11=1|a16=0.3",
    "system=clifford|a=-1.5|b=1.75|c=1.1|d=0.8",
    "system=de-jong|a=1.5|b=-2.2|c=2.5|d=-2",
    "system=svensson|a=1.45|b=-1.7|c=1.7|d=1.1",
    "system=bedhead|a=-0.81|b=-0.92",
    "system=fractal-dream|a=-1.1|b=2.8|c=0.8|d=0.7",
    "system=hopalong|a=0.7|b=1.3|c=0.4|orbit-length=500",
    "system=hopalong|a=-3|b=0.4|c=2|start-x=0.3|orbit-length=1001",
    "system=gumowski-mira|a=0.01|b=0.05|mu=-0.8",
    "system=gumowski-mira|a=0|mu=-0.35|start-x=4|start-y=0|orbit-length=1000",
    "system=symmetric-icon|degree=6|lambda=-2.7|alpha=5|beta=1.5|gamma=1|omega=0.02",
    "system=ikeda|u=0.88",
    /* Its orbit changes petals only every few thousand steps. */
    "system=symmetric-icon|degree=5|lambda=-1.806|alpha=1.806|beta=0|gamma=1|omega=0",
};

static void test_distribution(gconstpointer settings) {
  g_autoptr(Scene) scene = scene_of("%s", (const char *)settings);
  assert_map_matches_plain_loop(scene, CPU_BASELINE);
}

static void assert_step(const PlainMap *map, Point from, Point to) {
  const Point expected = map->step(map, from.x, from.y);
  const double tolerance = 1e-9 * MAX(1, fabs(expected.x) + fabs(expected.y));
  g_assert_cmpfloat_with_epsilon(to.x, expected.x, tolerance);
  g_assert_cmpfloat_with_epsilon(to.y, expected.y, tolerance);
}

static void scatter_lanes(Chunk *chunk, guint64 *random) {
  chunk->x[0] = 0;
  chunk->y[0] = 0.5;
  for (int i = 1; i < LANES; i++) {
    chunk->x[i] = 2 * plain_random(random) - 1;
    chunk->y[i] = 2 * plain_random(random) - 1;
  }
}

static void assert_first_step(const PlainMap *map, const Chunk *chunk, int lane) {
  assert_step(map, (Point){chunk->x[lane], chunk->y[lane]},
              (Point){chunk->x[LANES + lane], chunk->y[LANES + lane]});
}

static void check_steps(const Scene *scene, guint64 *random) {
  const PlainMap map = plain_map_of(scene);
  g_autoptr(Program) program = program_of(scene);
  for (CpuLevel level = 0; use_level(level); level++) {
    Chunk chunk;
    scatter_lanes(&chunk, random);
    program->class->advance(program, level, &chunk, NULL);
    for (int i = 0; i < LANES; i++)
      assert_first_step(&map, &chunk, i);
    Orbit orbit = {{chunk.x[1], chunk.y[1]}};
    orbit_advance(&orbit, program, 1, NULL);
    assert_step(&map, (Point){chunk.x[1], chunk.y[1]}, (Point){orbit.at.x, orbit.at.y});
  }
}

static void draw_coefficients(Scene *scene, int round, guint64 *random) {
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++) {
    const Param *param = scene_param(scene, i);
    const double size = 0.5 + plain_random(random);
    if (param->search != SEARCH_KEEPS)
      scene_set_number(scene, i, plain_random(random) < 0.5 ? size : -size);
    else if (strcmp(param->key, "degree") == 0)
      scene_set_number(scene, i, param->range.low + round % 10);
  }
}

/* Each lane is a scene of its own. */
static void check_steps_apart(Scene *scene, int round, guint64 *random) {
  g_autoptr(Program) program = program_of(scene);
  g_autofree LaneValues *constants = g_new0(LaneValues, program->n_constants);
  PlainMap maps[LANES];
  for (int lane = 0; lane < LANES; lane++) {
    draw_coefficients(scene, round, random);
    maps[lane] = plain_map_of(scene);
    for (int i = 0; i < MIN(scene->system->n_params, MAP_MAX_CONSTANTS); i++)
      constants[i][lane] = scene_system_values(scene)[i].number;
  }
  for (CpuLevel level = 0; use_level(level); level++) {
    Chunk chunk;
    scatter_lanes(&chunk, random);
    program->class->advance_apart(program, level, constants, &chunk, CHUNK_STEPS);
    for (int lane = 0; lane < LANES; lane++) {
      assert_first_step(&maps[lane], &chunk, lane);
      /* A lane keeps its constants in later steps. */
      if (fabs(chunk.x[LANES + lane]) + fabs(chunk.y[LANES + lane]) < 3)
        assert_first_step(&maps[lane], &chunk, LANES + lane);
    }
  }
}

static void test_single_steps(void) {
  guint64 random = 1;
  for (const System *const *system = systems; *system; system++) {
    if ((*system)->kind != &kind_map)
      continue;
    g_autoptr(Scene) scene = scene_of("system=%s", (*system)->name);
    for (int round = 0; round < 30; round++) {
      draw_coefficients(scene, round, &random);
      check_steps(scene, &random);
      if (round < 3)
        check_steps_apart(scene, round, &random);
    }
  }
}

/* With these coefficients the map is x' = sin(y) - 1, y' = -cos(y). */
static void test_sine_and_cosine(void) {
  g_autoptr(Scene) scene = scene_of("system=de-jong|a=1|b=0|c=0|d=1");
  g_autoptr(Program) program = program_of(scene);
  guint64 random = 1;
  for (CpuLevel level = 0; use_level(level); level++) {
    for (int round = 0; round < 17 * 100; round++) {
      Chunk chunk = {0};
      double *x = chunk.x, *y = chunk.y;
      for (int i = 0; i < LANES; i++) {
        y[i] = (2 * plain_random(&random) - 1) * pow(10, round % 17 - 3);
        /* Quarter turns are where the reduction changes its mind. */
        y[i] = i % 4 ? y[i] : trunc(y[i] / G_PI_2) * G_PI_2;
      }
      program->class->advance(program, level, &chunk, NULL);
      for (int i = 0; i < LANES; i++) {
        g_assert_cmpfloat_with_epsilon(x[LANES + i] + 1, sin(y[i]), 1e-9);
        g_assert_cmpfloat_with_epsilon(-y[LANES + i], cos(y[i]), 1e-9);
      }
    }
  }
}

/* An orbit that starts on a mirror line never leaves it, and draws a line in place of an icon. */
static void test_icon_starts_off_its_mirrors(void) {
  g_autoptr(Scene) scene = scene_of("system=symmetric-icon");
  const double angle = atan2(number_of(scene, "start-y"), number_of(scene, "start-x"));
  for (int degree = 2; degree <= 64; degree++)
    g_assert_cmpfloat(fabs(sin(degree * angle)), >, 1e-3);
  scene_set_all(scene, "degree=4|lambda=-1.86|alpha=2|beta=0|gamma=1|omega=0");
  assert_map_matches_plain_loop(scene, CPU_BASELINE);
}

/* Rows are family, x0, y0, parameters and source. */
static Scene *scene_of_row(const char *row) {
  g_auto(GStrv) fields = g_strsplit(row, "\t", -1);
  g_assert_cmpuint(g_strv_length(fields), >=, 4);
  Scene *scene = scene_of("system=%s|%s", g_strdelimit(fields[0], "1", ' '),
                          g_strdelimit(fields[3], " ", '|'));
  if (*fields[1]) {
    g_assert_true(scene_set(scene, "start-x", fields[1], NULL));
    g_assert_true(scene_set(scene, "start-y", fields[2], NULL));
  }
  if (scene_find(scene, "orbit-length") >= 0)
    scene_set_all(scene, "orbit-length=1000");
  return scene;
}

/* With `-m thorough`, on every CPU level. */
static void test_published(void) {
  g_autofree char *path =
      g_test_build_filename(G_TEST_DIST, "..", "..", "shared", "samples", "attractors.tsv", NULL);
  g_autofree char *table = NULL;
  if (!g_file_get_contents(path, &table, NULL, NULL)) {
    g_test_skip("the table of published parameters is not here");
    return;
  }
  g_auto(GStrv) rows = g_strsplit(g_strstrip(table), "\n", -1);
  g_assert_cmpuint(g_strv_length(rows), >, 1);
  for (char **row = rows + 1; *row; row++) {
    g_autoptr(Scene) scene = scene_of_row(*row);
    assert_map_matches_plain_loop(scene, g_test_thorough() ? CPU_BASELINE : cpu_best_level());
  }
}

static void test_angles_of_any_size(void) {
  guint64 random = 1;
  for (int exponent = -20; exponent <= 1024; exponent++) {
    const double x = ldexp(plain_random(&random) - 0.5, exponent);
    const SinCos both = angle_sin_cos(x);
    g_assert_cmpfloat_with_epsilon(both.sine, sin(x), 1e-9);
    g_assert_cmpfloat_with_epsilon(both.cosine, cos(x), 1e-9);
  }
  g_assert_true(isnan(angle_sin_cos(INFINITY).sine));
}

/* Against central differences of the plain formulas. */
static void test_slopes(void) {
  for (const System *const *system = systems; *system; system++) {
    if (!(*system)->slopes)
      continue;
    g_autoptr(Scene) scene = scene_new(*system);
    const PlainMap map = plain_map_of(scene);
    double k[MAP_MAX_CONSTANTS] = {0};
    for (int i = 0; i < MIN((*system)->n_params, MAP_MAX_CONSTANTS); i++)
      k[i] = scene_system_values(scene)[i].number;
    guint64 random = 1;
    for (int i = 0; i < 100; i++) {
      const double x = 2 * plain_random(&random) - 1, y = 2 * plain_random(&random) - 1, h = 1e-6;
      const Point left = map.step(&map, x - h, y), right = map.step(&map, x + h, y),
                  down = map.step(&map, x, y - h), up = map.step(&map, x, y + h);
      Jacobian j;
      (*system)->slopes(k, &(OrbitPoint){x, y}, 1, &j);
      g_assert_cmpfloat_with_epsilon(j.xx, (right.x - left.x) / (2 * h), 1e-7);
      g_assert_cmpfloat_with_epsilon(j.yx, (right.y - left.y) / (2 * h), 1e-7);
      g_assert_cmpfloat_with_epsilon(j.xy, (up.x - down.x) / (2 * h), 1e-7);
      g_assert_cmpfloat_with_epsilon(j.yy, (up.y - down.y) / (2 * h), 1e-7);
    }
  }
}

TEST_TOPIC("maps") {
  g_test_add_func("/maps/single-steps", test_single_steps);
  g_test_add_func("/maps/sine-and-cosine", test_sine_and_cosine);
  g_test_add_func("/maps/icon-starts-off-its-mirrors", test_icon_starts_off_its_mirrors);
  g_test_add_func("/maps/published", test_published);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strdup_printf("/maps/distribution/%zu", i);
    g_test_add_data_func(path, cases[i], test_distribution);
  }
  g_test_add_func("/maps/angles-of-any-size", test_angles_of_any_size);
  g_test_add_func("/maps/slopes", test_slopes);
}
