/* The camera for figures in space, against plain loops. */
#include "support.h"

#include "editing/turning.h"
#include "scene/presets.h"
#include "search/search.h"

#include <complex.h>

static double complex turned_by(const Scene *scene, const char *key) {
  return cexp(I * number_of(scene, key) * G_PI / 180);
}

/* One rotation after the other, each in its plane. */
static Vector plain_turn(const Scene *scene, Vector p) {
  if (number_of(scene, "upright") == UPRIGHT_Z)
    p = (Vector){p.x, p.z, -p.y};
  else if (number_of(scene, "upright") == UPRIGHT_X)
    p = (Vector){p.z, p.x, p.y};
  const double complex level = (p.z + I * p.x) * turned_by(scene, "turn");
  const double complex upright = (p.y + I * creal(level)) * turned_by(scene, "tilt");
  return (Vector){cimag(level), creal(upright), cimag(upright)};
}

/* By the manual: the eye is 1.8 radii over `perspective` from the center. The z is the true one. */
static Vector plain_project(const Scene *scene, const Body *body, Vector point) {
  const Vector p = plain_turn(scene, point), center = plain_turn(scene, body->center);
  const double eye = 1.8 * body->radius / number_of(scene, "perspective");
  const double factor = isfinite(eye) ? eye / (eye - (p.z - center.z)) : 1;
  return (Vector){center.x + (p.x - center.x) * factor, center.y + (p.y - center.y) * factor, p.z};
}

static const char *const angles[] = {
    "turn=0|tilt=0",
    "turn=90|tilt=0",
    "turn=0|tilt=-90",
    "turn=37|tilt=21|rotation=50|stretch=-0.8",
    "turn=-140|tilt=63|perspective=1",
    "turn=20|tilt=10|upright=z|perspective=0.4",
    "turn=200|tilt=-30|upright=x",
};

/* A run's first points are those of one orbit, so each can be followed to its cell. */
static void test_points_land_as_in_a_plain_loop(gconstpointer settings) {
  enum { POINTS = 20000 };
  g_autoptr(Scene) scene = scene_of("%s|size=41x37|iterations=%d", (const char *)settings, POINTS);
  g_autoptr(Figure) figure = figure_of(scene);
  g_autofree OrbitPoint *orbit = g_new(OrbitPoint, POINTS);
  figure_trace(figure, &(Orbit){figure->lead.at, figure->lead.random}, POINTS, orbit);
  for (gsize i = 0; i < G_N_ELEMENTS(angles); i++) {
    g_autoptr(Scene) turned = scene_copy(scene);
    scene_set_all(turned, angles[i]);
    const View view = figure_view(figure, turned);
    g_autoptr(Histogram) plain = histogram_new(41, 37);
    for (int j = 0; j < POINTS; j++)
      histogram_plot(
          plain, &view,
          vector_flat(plain_project(turned, &figure->body, orbit_point_place(&orbit[j]))), 0);
    g_assert_cmpuint(plain->total, >, POINTS - 10);
    for (CpuLevel level = 0; use_level(level); level++) {
      g_autoptr(Histogram) drawn = histogram_of(turned, &(RunOptions){.figure = figure});
      assert_same_counts(drawn, plain);
    }
  }
}

static void step_sponge(Vector *at, guint64 *random) {
  int way[3];
  do {
    for (int axis = 0; axis < 3; axis++)
      way[axis] = (int)(3 * plain_random(random)) - 1;
  } while (abs(way[0]) + abs(way[1]) + abs(way[2]) < 2);
  for (int axis = 0; axis < 3; axis++)
    at->of[axis] = (at->of[axis] + 2 * way[axis] / sqrt(3)) / 3;
}

static double mean_of(const guint64 *sums, const guint64 *hits, int cell) {
  return (double)sums[cell] / (double)hits[cell];
}

/* The mean nearness of each cell lies on one line with the plain loop's mean of the seeming depth.
 */
static void assert_same_depths(Run *run, const Histogram *drawn, const Histogram *plain,
                               double depth_per_tint) {
  const Range range = plan_of(run)->depths.nearness;
  guint64 sums[15 * 15];
  for (int row = 0; row < 15; row++)
    counts_read_row(run_counts(run), CHANNEL_DEPTH, row, sums + (gsize)15 * row);
  int compared = 0;
  for (int cell = 0; cell < 15 * 15; cell++) {
    if (plain->hits[cell] < 100)
      continue;
    const double depth =
        range.low + (range.high - range.low) * mean_of(sums, drawn->hits, cell) / MAX_TINT;
    g_assert_cmpfloat_with_epsilon(depth,
                                   mean_of(plain->tints, plain->hits, cell) * depth_per_tint - 3,
                                   0.04 + 4 / sqrt((double)plain->hits[cell]));
    compared++;
  }
  g_assert_cmpint(compared, >, 20);
}

static void test_sponge_near_and_far(void) {
  static const char *const views[] = {"span=auto", "span=0.5|center-x=0.3|center-y=-0.2",
                                      "span=0.5|center-x=-0.45|center-y=0.3|perspective=1"};
  const double depth_per_tint = 1e-3;
  for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
    g_autoptr(Scene) scene = scene_of(SPONGE "|turn=25|tilt=40|color-by=depth|%s", views[i]);
    g_autoptr(Figure) figure = figure_of(scene);
    const View view = figure_view(figure, scene);
    g_autoptr(Histogram) plain = histogram_new(15, 15);
    const double convergence = number_of(scene, "perspective") / 1.8;
    Vector at = {1 / sqrt(3), 1 / sqrt(3), 1 / sqrt(3)};
    guint64 random = 1;
    for (int j = 0; j < 400000; j++) {
      step_sponge(&at, &random);
      const Vector seen = plain_project(scene, &(Body){.radius = 1}, at);
      histogram_plot(plain, &view, vector_flat(seen),
                     (guint64)((seen.z / (1 - convergence * seen.z) + 3) / depth_per_tint));
    }
    for (CpuLevel level = 0; use_level(level); level++) {
      g_autoptr(Run) run = run_of(scene, &(RunOptions){.figure = figure});
      run_finish(run);
      g_assert_cmpint(run->is_deep_zoom, ==, i > 0);
      g_autoptr(Histogram) drawn = histogram_so_far(run);
      assert_same_distribution(drawn, plain);
      assert_same_depths(run, drawn, plain, depth_per_tint);
    }
  }
}

/* A circle of radius 1 about the y axis, at y = 2. */
#define RING                                                                                       \
  "equations=dx/dt = z + x (1 - x^2 - z^2); dy/dt = 2 - y; dz/dt = -x + z (1 - x^2 - z^2)"

/* Its first lines, its later points, and the strokes of a solid. */
static void test_flow_between_its_steps(void) {
  static const char *const stages[] = {"iterations=3000", "iterations=3M",
                                       "iterations=3M|shading=solid"};
  for (gsize i = 0; i < G_N_ELEMENTS(stages); i++) {
    g_autoptr(Scene) scene =
        scene_of(RING "|time-step=0.17|tilt=30|size=101x101|span=2.2|center-y=1.732|%s", stages[i]);
    g_autoptr(Histogram) drawn = histogram_of(scene, NULL);
    const View view = view_resolve(scene, NULL, 0, 0);
    g_autoptr(Histogram) plain = histogram_new(101, 101);
    for (int j = 0; j < 100000; j++) {
      const double angle = 2 * G_PI * j / 100000;
      histogram_plot(plain, &view, (Point){cos(angle), sqrt(3) - sin(angle) / 2}, 0);
    }
    g_assert_cmpfloat(histogram_distance(drawn, plain), <, 0.04);
  }
}

static void test_true_speed_stays_as_it_turns(void) {
  guint64 tints[2] = {0};
  for (int i = 0; i < 2; i++) {
    g_autoptr(Scene) scene = scene_of(
        "code=IOHGWFIHJPSGWTOJBXWJKPBLKFRUKKQ|color-by=speed|iterations=9000|turn=%d", 70 * i);
    g_autoptr(Histogram) drawn = histogram_of(scene, NULL);
    for (int cell = 0; cell < 15 * 15; cell++)
      tints[i] += drawn->tints[cell];
  }
  g_assert_cmpuint(tints[0], >, (guint64)9000 * 50);
  g_assert_cmpuint(tints[0], ==, tints[1]);
}

static void test_framing_holds_at_every_angle(void) {
  g_autoptr(Scene) scene = scene_of(SPHERE "|size=300x200");
  g_autoptr(Figure) figure = figure_of(scene);
  g_assert_cmpfloat(vector_length(figure->body.center), <, 0.01);
  g_assert_cmpfloat_with_epsilon(figure->body.radius, 1, 0.01);
  const double span = figure_view(figure, scene).span;
  g_assert_cmpfloat_with_epsilon(span, 2 / 0.93, 0.03);
  g_autoptr(Scene) turned = scene_copy(scene);
  scene_set_all(turned, "turn=123|tilt=-45");
  g_assert_cmpfloat(figure_view(figure, turned).span, ==, span);
  g_assert_cmpint(scene_compare(scene, turned, NULL), ==, EFFECT_COUNTS);
}

static void test_even_axes(void) {
  g_autoptr(Scene) scene = scene_of(
      "equations=x' = mod(3.1x + 0.3, 1); y' = mod(270y, 0.01); z' = mod(2.3z + 7, "
      "50)|even-axes=true|turn=90|span=55|center-x=25|center-y=25|size=11x11|iterations=100000");
  g_autoptr(Histogram) drawn = histogram_of(scene, NULL);
  g_assert_cmpuint(drawn->total, ==, 100000);
  for (int cell = 0; cell < 11 * 11; cell++)
    g_assert_cmpuint(drawn->hits[cell], >, 0);
}

static void test_third_variable_flies_off(void) {
  g_autoptr(Scene) scene = scene_of("equations=x' = 1 - 1.4x^2 + y; y' = 0.3x; z' = 2z + 1");
  g_autoptr(GError) error = NULL;
  g_assert_null(scene_survey(scene, &error));
  g_assert_nonnull(strstr(error->message, "diverges"));
}

static Point pixel_of(const Scene *scene, const Body *body, Vector point) {
  const View view = view_resolve(scene, NULL, 0, 0);
  const Camera camera = camera_new(&view, 400, 300);
  return camera_to_pixel(&camera, vector_flat(plain_project(scene, body, point)));
}

static void test_drag_turns_about_the_center(void) {
  g_autoptr(Scene) scene =
      scene_of("system=formula|span=90|center-x=7|center-y=-4|rotation=180|perspective=0.5");
  g_autoptr(Figure) figure = figure_of(scene);
  g_autoptr(Document) document = document_new(scene);
  const Body *body = &figure->body;
  const Viewport viewport = {
      document, view_resolve(scene, NULL, 0, 0), {400, 300}, .body = *body, .pivot = body->center};
  turning_drag(&viewport, scene, (Point){-60, -30});
  const Scene *turned = document_scene(document);
  /* The picture is upside down, and a drag across its height is 200 degrees. */
  g_assert_cmpfloat(number_of(turned, "turn"), ==, 40);
  g_assert_cmpfloat(number_of(turned, "tilt"), ==, 20);
  g_assert_cmpfloat(number_of(turned, "span"), ==, 90);
  g_assert_cmpfloat(
      point_distance(pixel_of(turned, body, body->center), pixel_of(scene, body, body->center)), <,
      0.01);
}

/* A disc in the plane of x and z is a line from the front. */
static void test_surprise_has_a_telling_angle(void) {
  g_autoptr(Scene) base = scene_of(
      "equations=x' = sin(a z) - cos(b x); y' = 0.5 y + 0.1 x z; z' = sin(c x) - cos(d z)");
  Random random = random_stream(3, RANDOM_SEARCH, 0);
  g_autoptr(Scene) flat = search_surprise(base, &random, NULL);
  g_assert_cmpfloat(number_of(flat, "tilt"), >=, 55);
  g_autoptr(Scene) preset = preset_scene(preset_find("calla", NULL));
  g_autoptr(Scene) found = search_surprise(preset, &random, NULL);
  g_autoptr(Figure) figure = figure_of(found);
  g_autofree char *code = scene_format(found, scene_find(found, "code"));
  g_assert_true(strlen(code) == 31 && code[0] == 'I' &&
                figure->verdict.behavior == BEHAVIOR_CHAOTIC);
}

TEST_TOPIC("space") {
  g_test_add_data_func("/space/plain-loop/ifs", SPATIAL_IFS, test_points_land_as_in_a_plain_loop);
  g_test_add_data_func("/space/plain-loop/solid", "layout=icosahedron|twist=20|multiplier=0.6",
                       test_points_land_as_in_a_plain_loop);
  g_test_add_data_func("/space/plain-loop/map", "code=IOHGWFIHJPSGWTOJBXWJKPBLKFRUKKQ",
                       test_points_land_as_in_a_plain_loop);
  g_test_add_func("/space/sponge-near-and-far", test_sponge_near_and_far);
  g_test_add_func("/space/flow-between-its-steps", test_flow_between_its_steps);
  g_test_add_func("/space/true-speed", test_true_speed_stays_as_it_turns);
  g_test_add_func("/space/framing", test_framing_holds_at_every_angle);
  g_test_add_func("/space/even-axes", test_even_axes);
  g_test_add_func("/space/third-variable-flies-off", test_third_variable_flies_off);
  g_test_add_func("/space/drag", test_drag_turns_about_the_center);
  g_test_add_func("/space/surprise", test_surprise_has_a_telling_angle);
}
