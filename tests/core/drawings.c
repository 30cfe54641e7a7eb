/* Outlines against their geometry. */
#include "support.h"

#include "base/polygon.h"
#include "render/drawings/drawings.h"

static Drawing *draw(const Scene *scene, DrawingOptions options) {
  Drawing *drawing = drawing_of(&(DrawingRequest){scene, NULL, &options}, NULL);
  g_assert_nonnull(drawing);
  return drawing;
}

typedef struct {
  double area, length;
  int layers;
  Bounds bounds;
} Measures;

static Measures measure(const Drawing *drawing) {
  Measures all = {.bounds = BOUNDS_EMPTY};
  for (int place = 0; place < DRAWING_MOST_LAYERS; place++) {
    const Layer *layer = drawing->layers[place];
    all.layers += layer != NULL;
    for (guint path = 0; layer && path < layer->ends->len; path++) {
      guint n = 0;
      const Knot *knots = layer_path(layer, path, &n);
      for (guint i = 0; i < n; i++) {
        const Point a = {knots[i].x, knots[i].y}, b = {knots[(i + 1) % n].x, knots[(i + 1) % n].y};
        all.area += (a.x * b.y - a.y * b.x) / 2;
        all.length += i + 1 < n || drawing_is_closed(drawing) ? point_distance(a, b) : 0;
        bounds_add(&all.bounds, a);
      }
    }
  }
  return all;
}

/* The corners are 100 pixels from the middle. */
#define PAGE "size=240x240|span=2.4|"

static void test_triangle(void) {
  g_autoptr(Scene) scene = scene_of(PAGE "corners=3");
  for (int levels = 1; levels <= 6; levels++) {
    g_autoptr(Drawing) drawing = draw(scene, (DrawingOptions){levels});
    g_assert_cmpfloat(drawing->n_paths, ==, pow(3, levels));
    g_assert_cmpuint(drawing->n_knots, ==, (guint64)3 * drawing->n_paths);
    g_assert_cmpfloat_with_epsilon(measure(drawing).area, 7500 * sqrt(3) * pow(0.75, levels), 0.1);
    g_assert_cmpint(measure(drawing).layers, ==, 1);
  }
  /* A close-up of the top corner looks the same. The page ends just above the copy's base. */
  g_autoptr(Scene) close =
      scene_of("size=240x240|corners=3|span=%.17g|center-y=%.17g", 2.4 / 1024, 1 - 0.29 / 1024);
  g_autoptr(Drawing) near = draw(close, (DrawingOptions){3});
  g_assert_cmpuint(near->n_paths, ==, 27);
  /* Its side is 173, and so 10.8 after four levels. */
  g_autoptr(Drawing) fine = draw(scene, (DrawingOptions){.detail = 11});
  g_assert_cmpuint(fine->n_paths, ==, 81);
}

/* Against all the sequences that a plain game allows, after any two earlier picks. */
static void test_rules(void) {
  static const char *const rules[] = {"rule=2", "rule=4", "rule=6",
                                      "forbid-last=1 -1|after-repeat=true",
                                      "forbid-last=0|forbid-second-last=1"};
  for (gsize i = 0; i < G_N_ELEMENTS(rules); i++) {
    g_autoptr(Scene) scene = scene_of(PAGE "corners=4|%s", rules[i]);
    g_autofree PlainGame *game = plain_game_new(scene);
    gboolean is_seen[256] = {0};
    guint history = 0, sequences = 0;
    for (int step = 0; step < 100000; step++) {
      plain_game_step(game);
      history = (history * 4 + game->last) % 256;
      sequences += step > 4 && !is_seen[history];
      is_seen[history] |= step > 4;
    }
    g_autoptr(Drawing) drawing = draw(scene, (DrawingOptions){4});
    g_assert_cmpuint(drawing->n_paths, ==, sequences);
  }
}

/* Its hull is a triangle, though that has only two of the maps' fixed points for corners. */
static void test_koch_curve(void) {
  g_autoptr(Scene) scene =
      scene_of("system=ifs|size=300x300|span=1.5|center-x=0.5|maps=0.5 0.288675134594813 "
               "0.288675134594813 -0.5 0 0;"
               "0.5 -0.288675134594813 -0.288675134594813 -0.5 0.5 0.288675134594813");
  g_autoptr(Drawing) drawing = draw(scene, (DrawingOptions){4});
  g_assert_cmpuint(drawing->n_knots, ==, 48);
  g_assert_cmpfloat_with_epsilon(measure(drawing).area, 40000 * sqrt(3) / 12 * pow(2.0 / 3, 4),
                                 0.5);
}

static void test_is_cut_to_the_margin(void) {
  static const char *const cases[] = {
      "corners=4|span=0.5", "system=automaton|rule=255|span=20|center-x=40|center-y=-30",
      "equations=dx/dt = y; dy/dt = -x|start-x=1|start-y=0|span=2|iterations=500",
      "system=clifford|span=1|iterations=20000"};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("size=100x100|margin=10|shading=flat|%s", cases[i]);
    g_autoptr(Drawing) drawing = draw(scene, (DrawingOptions){.detail = 20});
    const Measures all = measure(drawing);
    g_assert_true(all.bounds.left >= 10 && all.bounds.right <= 90 && all.bounds.bottom >= 10 &&
                  all.bounds.top <= 90);
    g_assert_cmpfloat(all.bounds.right - all.bounds.left, >, 70);
    if (drawing_is_closed(drawing))
      g_assert_cmpfloat_with_epsilon(all.area, 6400, 0.1);
  }
}

static void test_tiles_are_merged(void) {
  g_autoptr(Scene) scene =
      scene_of("system=automaton|rule=30|start=random|columns=50|size=200x120|shading=flat");
  g_autoptr(Run) run = run_of(scene, NULL);
  guint8 tiles[32][50 + RUN_ROW_SLACK + 2] = {0};
  int filled = 0, edges = 0;
  for (int row = 0; row < 30; row++) {
    guint64 words[16];
    run_read_row(run, row, words);
    memcpy(&tiles[row + 1][1], words, 50);
  }
  for (int i = 0; i < 31 * 51; i++) {
    const int row = i / 51, column = i % 51;
    filled += tiles[row][column];
    edges += (tiles[row][column] != tiles[row + 1][column]) +
             (tiles[row][column] != tiles[row][column + 1]);
  }
  g_autoptr(Drawing) drawing = draw(scene, (DrawingOptions){0});
  g_assert_cmpfloat_with_epsilon(measure(drawing).area, 16.0 * filled, 0.01);
  g_assert_cmpfloat_with_epsilon(measure(drawing).length, 4.0 * edges, 0.01);
}

static void test_flow_is_one_line(void) {
  g_autoptr(Scene) scene = scene_of(
      PAGE
      "equations=dx/dt = y; dy/dt = -x|start-x=1|start-y=0|time-step=0.25|skip=0|iterations=20");
  g_autoptr(Drawing) drawing = draw(scene, (DrawingOptions){0});
  g_assert_cmpuint(drawing->n_paths, ==, 1);
  /* Straight steps would make it 498.7. */
  g_assert_cmpfloat_with_epsilon(measure(drawing).length, 500, 0.3);
}

static void test_maps_that_enlarge_give_dots(void) {
  g_autoptr(Scene) scene = scene_of("system=ifs|size=200x200|iterations=500|maps=1.1 0 0 1.1 0 0 "
                                    "1;0.3 0 0 0.3 1 0 2;0.3 0 0 0.3 0 1 2");
  g_autoptr(Drawing) drawing = draw(scene, (DrawingOptions){0});
  g_assert_cmpint(drawing->kind, ==, DRAWING_DOTS);
  g_assert_false(drawing_suits(scene));
}

static void test_what_suits(void) {
  static const struct {
    const char *settings;
    gboolean suits;
  } cases[] = {{"corners=3", TRUE},
               {FERN, TRUE},
               {"corners=4|rule=2", TRUE},
               {"system=automaton", TRUE},
               {"system=clifford|iterations=5000", TRUE},
               {"corners=6", FALSE},
               {"iterations=500", FALSE},
               {"system=clifford", FALSE},
               {SPONGE "|shading=solid", FALSE},
               {HENON "|draw=chaos-map", FALSE}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("iterations=200M|%s", cases[i].settings);
    g_assert_cmpint(drawing_suits(scene), ==, cases[i].suits);
  }
}

static void test_hull(void) {
  Point points[14] = {{0, 0}, {1, 1}, {2, 0}, {2, 2}, {1, 0}, {0, 2}, {2, 2}};
  g_assert_cmpint(polygon_hull(points, 7), ==, 4);
  g_assert_cmpfloat(polygon_area(points, 4), ==, 4);
  Point line[6] = {{0, 0}, {2, 2}, {1, 1}};
  g_assert_cmpint(polygon_hull(line, 3), ==, 2);
}

TEST_TOPIC("drawings") {
  g_test_add_func("/drawings/triangle", test_triangle);
  g_test_add_func("/drawings/rules", test_rules);
  g_test_add_func("/drawings/koch-curve", test_koch_curve);
  g_test_add_func("/drawings/is-cut-to-the-margin", test_is_cut_to_the_margin);
  g_test_add_func("/drawings/tiles-are-merged", test_tiles_are_merged);
  g_test_add_func("/drawings/flow-is-one-line", test_flow_is_one_line);
  g_test_add_func("/drawings/maps-that-enlarge-give-dots", test_maps_that_enlarge_give_dots);
  g_test_add_func("/drawings/what-suits", test_what_suits);
  g_test_add_func("/drawings/hull", test_hull);
}
