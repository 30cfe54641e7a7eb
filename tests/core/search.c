/* Surprise, Variations, the defaults and the presets all have something to show. */
#include "support.h"

#include "render/fields/fields.h"
#include "render/tiles/tiles.h"
#include "scene/presets.h"
#include "search/mutate.h"
#include "search/search.h"

static void assert_has_figure(const Scene *scene) {
  g_assert_true(scene_check(scene, NULL));
  g_autoptr(Scene) small = scene_copy(scene);
  const int side = scene_draw(scene) == DRAW_CHAOS_MAP ? 24 : 100;
  scene_set_all(small, "supersample=1|iterations=20000");
  scene_set_size(small, side, side);
  g_autoptr(Run) run = run_of(small, NULL);
  run_finish(run);
  int filled = 0, places = side * side;
  if (renderer_of(scene) == &tile_renderer) {
    const Cells *cells = ((TileRun *)run)->cells;
    const int columns = cells->columns;
    places = columns * MIN(cells->rows, 256);
    for (int i = 0; i < places; i++)
      filled += cells_get(cells, i / columns, i % columns);
    g_assert_cmpint(filled, <, places);
  } else if (renderer_of(scene) == &field_renderer) {
    for (int i = 0; i < places; i++)
      filled += ((FieldRun *)run)->exponents[i] > 0.01;
  } else {
    g_autoptr(Histogram) drawn = histogram_so_far(run);
    for (int i = 0; i < places; i++)
      filled += drawn->hits[i] > 0;
  }
  g_assert_cmpint(filled, >, 100);
}

/* Two plain orbits that start a hair apart, and are pulled back together after each step. */
static double plain_exponent(const Scene *scene) {
  enum { SETTLING = 2000, STEPS = 30000 };
  const double hair = 1e-8;
  const PlainMap map = plain_map_of(scene);
  Point at = map.start, apart = {hair, 0};
  double sum = 0;
  for (int i = -SETTLING; i < STEPS; i++) {
    const Point other = map.step(&map, at.x + apart.x, at.y + apart.y);
    at = map.step(&map, at.x, at.y);
    const double growth = hypot(other.x - at.x, other.y - at.y) / hair;
    apart = (Point){(other.x - at.x) / growth, (other.y - at.y) / growth};
    sum += i >= 0 ? log(growth) : 0;
  }
  return sum / STEPS;
}

static Scene *surprise(const Scene *base, guint64 seed) {
  Random random = random_stream(seed, RANDOM_SEARCH, 0);
  Scene *scene = search_surprise(base, &random, NULL);
  g_assert_true(scene && scene->system == base->system);
  return scene;
}

static void test_surprise(gconstpointer system) {
  g_autoptr(Scene) base = scene_new(system);
  assert_has_figure(base);
  g_autoptr(Scene) first = surprise(base, 1);
  g_autoptr(Scene) again = surprise(base, 1);
  g_assert_true(scene_equal(first, again));
  g_autoptr(Scene) second = surprise(base, 2);
  g_assert_false(scene_equal(first, second));
  const Scene *const finds[] = {first, second};
  for (gsize i = 0; i < G_N_ELEMENTS(finds); i++) {
    assert_has_figure(finds[i]);
    const int length = scene_find(finds[i], "orbit-length");
    if (base->system->kind == &kind_map && (length < 0 || !scene_param_applies(finds[i], length)))
      g_assert_cmpfloat(plain_exponent(finds[i]), >, 1e-3);
  }
  Random random = random_stream(3, RANDOM_SEARCH, 0);
  g_autoptr(Scene) neighbor = search_variation(first, 0.3, &random, NULL);
  g_assert_true(neighbor && !scene_equal(neighbor, first));
  assert_has_figure(neighbor);
}

static void test_cancelled(void) {
  g_autoptr(Scene) base = scene_new(NULL);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_cancellable_cancel(cancellable);
  Random random = {1};
  g_assert_null(search_surprise(base, &random, cancellable));
  g_assert_null(search_variation(base, 0.5, &random, cancellable));
}

static void test_looks_vary(void) {
  g_autoptr(Scene) scene = scene_new(NULL);
  Random random = {1};
  int colorings[COLOR_BY_SPEED + 1] = {0};
  for (int i = 0; i < 100; i++) {
    choose_look(scene, &random);
    colorings[scene_color_by(scene)]++;
  }
  for (size_t i = 0; i < G_N_ELEMENTS(colorings); i++)
    g_assert_cmpint(colorings[i], >, 3);
}

static void test_presets(void) {
  for (const Preset *preset = presets; preset->name; preset++) {
    g_test_message("%s", preset->name);
    /* A repeated name would find the earlier one. */
    g_assert_true(preset_find(preset->name, NULL) == preset);
    g_autoptr(Scene) scene = preset_scene(preset);
    g_assert_cmpstr(scene->system->name, ==, preset->system);
    assert_has_figure(scene);
  }
}

TEST_TOPIC("search") {
  for (const System *const *system = systems; *system; system++) {
    g_autofree char *path = g_strconcat("/search/surprise/", (*system)->name, NULL);
    g_test_add_data_func(path, *system, test_surprise);
  }
  g_test_add_func("/search/cancelled", test_cancelled);
  g_test_add_func("/search/looks-vary", test_looks_vary);
  g_test_add_func("/search/presets", test_presets);
}
