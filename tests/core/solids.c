/* The chaos game on the regular solids. */
#include "support.h"

#include "editing/editor.h"
#include "systems/chaos-game-solid.h"

#define GOLDEN ((1 + sqrt(5)) / 2)

static AffineSet maps_of(const Scene *scene) {
  AffineSet set;
  chaos_maps(scene_system_values(scene), 1, &set);
  return set;
}

static void test_shapes(void) {
  const struct {
    const char *name;
    int corners, edges;
    double edge, touching_size;
  } solids[] = {{"tetrahedron", 4, 6, sqrt(8.0 / 3), 0.5},
                {"cube", 8, 12, 2 / sqrt(3), 0.5},
                {"octahedron", 6, 12, sqrt(2), 0.5},
                {"icosahedron", 12, 30, 1 / sin(2 * G_PI / 5), 1 / (1 + GOLDEN)},
                {"dodecahedron", 20, 30, 2 / (sqrt(3) * GOLDEN), 1 / (2 + GOLDEN)}};
  for (gsize i = 0; i < G_N_ELEMENTS(solids); i++) {
    g_autoptr(Scene) scene = scene_of("layout=%s", solids[i].name);
    g_assert_cmpfloat_with_epsilon(chaos_solid_touching_multiplier(scene_system_values(scene)),
                                   1 - solids[i].touching_size, 1e-13);
    scene_set_all(scene, "midpoints=true|center-target=true");
    const AffineSet set = maps_of(scene);
    const int n = solids[i].corners;
    g_assert_cmpint(set.n_maps, ==, n + solids[i].edges + 1);
    int edges = 0;
    for (int a = 0; a < n; a++) {
      g_assert_cmpfloat_with_epsilon(vector_length(set.targets[a]), 1, 1e-15);
      for (int b = 0; b < a; b++)
        edges += vector_distance(set.targets[a], set.targets[b]) < solids[i].edge + 1e-12;
    }
    g_assert_cmpint(edges, ==, solids[i].edges);
    for (int a = n; a < set.n_maps - 1; a++)
      g_assert_cmpfloat_with_epsilon(hypot(vector_length(set.targets[a]), solids[i].edge / 2), 1,
                                     1e-14);
    g_assert_cmpfloat(vector_length(set.targets[set.n_maps - 1]), ==, 0);
  }
}

enum { STEPS = 20000 };

static OrbitPoint *orbit_of(const Scene *scene) {
  g_autoptr(Figure) figure = figure_of(scene);
  return g_memdup2(figure->samples, STEPS * sizeof(OrbitPoint));
}

/* In base 3, no two coordinates of a point of Menger's sponge have a 1 in the same place. */
static void test_sponge(void) {
  g_autoptr(Scene) scene = scene_of(SPONGE);
  g_assert_cmpfloat_with_epsilon(chaos_solid_touching_multiplier(scene_system_values(scene)),
                                 2.0 / 3, 1e-13);
  g_autofree OrbitPoint *orbit = orbit_of(scene);
  for (int i = 0; i < STEPS; i++) {
    for (int scale = 3; scale <= 729; scale *= 3) {
      int ones = 0;
      for (int axis = 0; axis < 3; axis++) {
        const double digit = fmod((orbit[i].of[axis] * sqrt(3) + 1) / 2 * scale, 3);
        ones += digit > 1 + 1e-9 && digit < 2 - 1e-9;
      }
      g_assert_cmpint(ones, <, 2);
    }
  }
}

/* Between the picks, on a cube: the cosines of the angles that never come up, and all others do. */
static void test_rules(void) {
  static const struct {
    const char *settings;
    int back, banned_thirds;
  } cases[] = {{"rule=2", 1, 3},
               {"rule=3", 1, -3},
               {"rule=4", 1, 1},
               {"rule=6", 2, -3},
               {"rule=8", 2, 1},
               {"forbid-last=1 -1", 1, 1},
               {"forbid-second-last=2", 2, -1}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("layout=cube|%s", cases[i].settings);
    const AffineSet set = maps_of(scene);
    g_autofree OrbitPoint *orbit = orbit_of(scene);
    int seen[7] = {0};
    for (int j = 2; j < STEPS; j++)
      seen[3 + lround(3 * vector_dot(set.targets[orbit[j].last],
                                     set.targets[orbit[j - cases[i].back].last]))]++;
    for (int thirds = -3; thirds <= 3; thirds += 2)
      g_assert_cmpint(seen[3 + thirds] == 0, ==, thirds == cases[i].banned_thirds);
  }
}

static void test_rules_that_make_no_sense(void) {
  static const char *const refused[][3] = {{"tetrahedron", "3", "no corner is opposite"},
                                           {"tetrahedron", "4", "all are neighbors"}};
  for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
    g_autoptr(Scene) scene = scene_of("layout=%s", refused[i][0]);
    g_autoptr(GError) error = NULL;
    g_assert_false(scene_set(scene, "rule", refused[i][1], &error));
    g_assert_nonnull(strstr(error->message, refused[i][2]));
  }
  g_autoptr(Scene) scene = scene_of("layout=octahedron|rule=5");
  g_autofree char *doubt = scene_doubt(scene);
  g_assert_nonnull(strstr(doubt, "no clockwise"));
  g_assert_false(scene_set(scene, "forbid-last", "3", NULL));
}

static void test_rule_follows_the_layout(void) {
  static const char *const layouts[][3] = {{"dodecahedron", "custom", "1 5"},
                                           {"cube", "custom", "1 3"},
                                           {"regular", "custom", "1 3 -1"},
                                           {"tetrahedron", "1", ""}};
  g_autoptr(Scene) scene = scene_of("corners=6|forbid-last=1 3|weights=1 2 3 4 5 6");
  for (gsize i = 0; i < G_N_ELEMENTS(layouts); i++) {
    g_assert_true(scene_set(scene, "layout", layouts[i][0], NULL));
    g_autofree char *rule = scene_format(scene, scene_find(scene, "rule")),
                    *bans = scene_format(scene, scene_find(scene, "forbid-last"));
    g_assert_cmpstr(rule, ==, layouts[i][1]);
    g_assert_cmpstr(bans, ==, layouts[i][2]);
  }
  g_assert_true(scene_set(scene, "layout", "custom", NULL));
  g_assert_cmpint(maps_of(scene).n_maps, ==, 6);
}

static void test_twist_and_conversion(void) {
  g_autoptr(Scene) game = scene_of("layout=octahedron|twist=90|iterations=50000|span=2");
  const AffineSet set = maps_of(game);
  double point[3] = {1, 0, 0};
  g_assert_cmpfloat(set.targets[0].y, ==, 1);
  affine_apply(&set.maps[0], point);
  g_assert_cmpfloat(vector_distance((Vector){point[0], point[1], point[2]}, (Vector){0, 0.5, -0.5}),
                    <, 1e-15);
  g_autoptr(Scene) maps = conversion_of(game)->convert(game);
  g_autoptr(Histogram) before = histogram_of(game, NULL), after = histogram_of(maps, NULL);
  g_assert_true(scene_has(maps, TRAIT_SPACE));
  assert_same_distribution(before, after);
}

TEST_TOPIC("solids") {
  g_test_add_func("/solids/shapes", test_shapes);
  g_test_add_func("/solids/sponge", test_sponge);
  g_test_add_func("/solids/rules", test_rules);
  g_test_add_func("/solids/rules-that-make-no-sense", test_rules_that_make_no_sense);
  g_test_add_func("/solids/rule-follows-the-layout", test_rule_follows_the_layout);
  g_test_add_func("/solids/twist-and-conversion", test_twist_and_conversion);
}
