/* Depth and light, on shapes that are known. */
#include "support.h"

/* A unit is 125 pixels, so the picture is several patches wide. */
#define PAGE "size=300x300|span=2.4|colors=white|background=black|gloss=0"
#define SOLID PAGE "|shading=solid"

/* A square, evenly hit. Its height follows. */
#define PLATE "equations=x' = 2 mod(997x + 631y, 1) - 1; y' = 2 mod(883x - 719y, 1) - 1; z' = "

static cairo_surface_t *paint(const Scene *scene) {
  g_autoptr(Picture) picture = picture_render(scene, NULL);
  g_assert_nonnull(picture);
  return picture_paint(picture, NULL);
}

static guint32 pixel_at(cairo_surface_t *surface, double x, double y) {
  const double middle = cairo_image_surface_get_width(surface) / 2.0;
  return surface_row(surface, (int)(middle - 125 * y))[(int)(middle + 125 * x)];
}

static int gray_at(cairo_surface_t *surface, double x, double y) {
  return (int)(pixel_at(surface, x, y) >> 8 & 0xff);
}

/* The range of the grays on the unit sphere where the light falls in at that angle. */
static Range grays_around(cairo_surface_t *surface, Vector lamp, double degrees) {
  const Vector first = vector_times((Vector){-lamp.y, lamp.x}, 1 / hypot(lamp.x, lamp.y)),
               second = vector_cross(lamp, first);
  const double c = cos(degrees * G_PI / 180), s = sin(degrees * G_PI / 180);
  Range grays = RANGE_EMPTY;
  for (int i = 0; i < 100; i++) {
    Vector at = vector_times(lamp, c);
    for (int axis = 0; axis < 3; axis++)
      at.of[axis] += s * (cos(i) * first.of[axis] + sin(i) * second.of[axis]);
    if (at.z > 0.4)
      range_add(&grays, gray_at(surface, at.x, at.y));
  }
  g_test_message("at %.0f degrees: %.0f to %.0f", degrees, grays.low, grays.high);
  return grays;
}

/* Whatever the angle of the camera, the brightness goes by the angle of the light alone. */
static void test_sphere(void) {
  static const struct {
    const char *settings;
    double angle, height;
  } cases[] = {{"iterations=2M", 120, 55},
               {"iterations=2M|turn=70|tilt=-30|rotation=45", -20, 60},
               {"iterations=60000|supersample=2", 200, 70}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of(SPHERE "|" SOLID "|light-angle=%.0f|light-height=%.0f|%s",
                                      cases[i].angle, cases[i].height, cases[i].settings);
    g_autoptr(cairo_surface_t) surface = paint(scene);
    const double angle = cases[i].angle * G_PI / 180, height = cases[i].height * G_PI / 180;
    const Vector lamp = {cos(angle) * cos(height), sin(angle) * cos(height), sin(height)};
    Range before = {G_MAXUINT8 + 1};
    for (int degrees = 0; degrees <= 75; degrees += 25) {
      const Range grays = grays_around(surface, lamp, degrees);
      g_assert_cmpfloat(grays.high, <, before.low);
      g_assert_cmpfloat(grays.high - grays.low, <, 20);
      before = grays;
    }
  }
}

/* 20,000 points hit a third of the sphere's pixels. */
static void test_sparse_cloud_is_no_noise(void) {
  g_autoptr(Scene) scene = scene_of(SPHERE "|" SOLID "|iterations=20000");
  g_autoptr(cairo_surface_t) surface = paint(scene);
  double squares = 0;
  for (int y = -70; y < 70; y++)
    for (int x = -70; x < 70; x++)
      squares += pow(
          gray_at(surface, x / 125.0, y / 125.0) - gray_at(surface, (x + 1) / 125.0, y / 125.0), 2);
  g_assert_cmpfloat(sqrt(squares / 140 / 140), <, 3);
}

static void test_edges_and_transparency(void) {
  g_autoptr(Scene) scene = scene_of(SPHERE "|" SOLID "|background=transparent|supersample=2");
  g_autoptr(cairo_surface_t) surface = paint(scene);
  int partial = 0;
  for (int y = -149; y < 150; y++) {
    for (int x = -149; x < 150; x++) {
      const guint32 alpha = pixel_at(surface, (x + 0.5) / 125, (y + 0.5) / 125) >> 24;
      const double radius = hypot(x + 0.5, y + 0.5);
      partial += alpha > 0 && alpha < 255;
      if (radius < 124 || radius > 130)
        g_assert_cmpuint(alpha, ==, radius < 124 ? 255 : 0);
    }
  }
  g_assert_cmpint(partial, >, 2 * G_PI * 125);
}

static double mean_gray(cairo_surface_t *surface, double x, double y) {
  double sum = 0;
  for (int down = -4; down <= 4; down++)
    for (int across = -4; across <= 4; across++)
      sum += gray_at(surface, x + across / 125.0, y + down / 125.0);
  return sum / 81;
}

/* Seen along a diagonal, a cube's three faces lie alike around the middle. */
static void test_faces_of_the_sponge(void) {
  g_autoptr(Scene) scene =
      scene_of(SPONGE "|" SOLID "|turn=45|tilt=35.264|iterations=4M|light-height=35");
  g_autoptr(Picture) picture = picture_render(scene, NULL);
  for (int lit = 0; lit < 3; lit++) {
    scene_set_number(scene, SCENE_LIGHT_ANGLE, 90 + 120 * lit);
    g_autoptr(Picture) relit = picture_restyle(picture, scene);
    g_autoptr(cairo_surface_t) surface = picture_paint(relit, NULL);
    double grays[3];
    for (int i = 0; i < 3; i++) {
      const double angle = G_PI / 2 + 2 * G_PI * (lit + i) / 3;
      grays[i] = mean_gray(surface, 0.26 * cos(angle), 0.26 * sin(angle));
    }
    g_assert_cmpfloat(grays[0], >, grays[1] + 50);
    g_assert_cmpfloat_with_epsilon(grays[1], grays[2], 14);
  }
}

/* A plate with a pit whose floor faces the light just as the plate does. */
static void test_shadow_in_a_hollow(void) {
  g_autoptr(Scene) scene =
      scene_of(PLATE "0.07 sign(x'^2 + y'^2 - 0.03)|" SOLID "|light-height=90");
  g_autoptr(cairo_surface_t) surface = paint(scene);
  const double plate = mean_gray(surface, 0.6, 0.6), middle = mean_gray(surface, 0, 0);
  g_assert_cmpfloat_with_epsilon(mean_gray(surface, -0.25, 0), plate, 2);
  g_assert_cmpfloat(middle, <, plate - 30);
  g_assert_cmpfloat(mean_gray(surface, 0.125, 0), <, middle - 10);
}

/* On a poster too, the floor of the pit is in shadow right up to its wall. */
static void test_no_bright_seam(void) {
  g_autoptr(Scene) scene =
      scene_of(PLATE "0.4 sign(x'^2 + y'^2 - 0.09)|" SOLID
                     "|light-height=90|supersample=1|point-size=1|size=4000x4000|span=32");
  g_autoptr(cairo_surface_t) surface = paint(scene);
  const double middle = mean_gray(surface, 0, 0);
  for (int i = 0; i < 360; i++)
    g_assert_cmpint(gray_at(surface, 0.28 * cos(i), 0.28 * sin(i)), <, middle + 20);
}

static void test_no_rim_at_the_border(void) {
  g_autoptr(Scene) scene = scene_of(PLATE "0.3y'|" SOLID "|span=1.5|iterations=300000");
  g_autoptr(cairo_surface_t) surface = paint(scene);
  for (int side = 0; side < 4; side++) {
    const double edge = side % 2 ? 1.197 : -1.197;
    double sum = 0;
    for (int i = -50; i < 50; i++)
      sum += side / 2 ? gray_at(surface, edge, i / 50.0) : gray_at(surface, i / 50.0, edge);
    g_assert_cmpfloat_with_epsilon(sum / 100, mean_gray(surface, 0, 0), 8);
  }
}

/* Before a plate there is another, with holes just too wide for the balls to close. */
static void test_pits_are_filled(void) {
  g_autoptr(Scene) scene = scene_of(PLATE "sign(mod(x', 0.2) + mod(y', 0.2) - 0.055) / 2|" SOLID
                                          "|supersample=1|iterations=3M");
  g_autoptr(cairo_surface_t) surface = paint(scene);
  for (int y = -100; y < 100; y++)
    for (int x = -100; x < 100; x++)
      g_assert_cmpfloat_with_epsilon(gray_at(surface, x / 125.0, y / 125.0),
                                     mean_gray(surface, 0.1, 0.1), 25);
}

#define SLOPE PLATE "x'|" PAGE

static void test_color_by_depth(void) {
  static const char *const shadings[] = {"shading=flat", "shading=solid"};
  for (gsize i = 0; i < G_N_ELEMENTS(shadings); i++) {
    g_autoptr(Scene) scene =
        scene_of(SLOPE "|colors=#ff0000;#0000ff|color-by=depth|%s", shadings[i]);
    g_autoptr(cairo_surface_t) surface = paint(scene);
    const guint32 far = pixel_at(surface, -0.9, 0), near = pixel_at(surface, 0.9, 0);
    g_assert_cmpuint((far >> 16 & 0xff) / 4, >, far & 0xff);
    g_assert_cmpuint((near & 0xff) / 4, >, near >> 16 & 0xff);
  }
}

static void test_far_parts_fade(void) {
  g_autoptr(Scene) plain = scene_of(SLOPE "|color-by=speed"),
                   faded = scene_of(SLOPE "|color-by=speed|fade=0.9");
  g_autoptr(cairo_surface_t) before = paint(plain), after = paint(faded);
  g_assert_cmpfloat_with_epsilon(mean_gray(before, -0.9, 0), mean_gray(before, 0.9, 0), 5);
  g_assert_cmpfloat(mean_gray(after, -0.9, 0), <, mean_gray(before, -0.9, 0) / 2);
  g_assert_cmpfloat(mean_gray(after, 0.9, 0), >=, mean_gray(before, 0.9, 0));
  g_assert_cmpint(scene_compare(plain, faded, NULL), ==, EFFECT_COUNTS);
  scene_set_all(plain, "fade=0.1");
  g_assert_cmpint(scene_compare(plain, faded, NULL), ==, EFFECT_PAINT);
}

/* From the top, the pyramid's apex hides the middles of the other three pieces. */
static void test_nearest_point_gives_the_color(void) {
  g_autoptr(Scene) scene = scene_of(
      "layout=tetrahedron|" SOLID
      "|turn=0|colors=#ff0000;#0000ff;#0000ff;#0000ff|color-by=corner|tilt=90|point-size=12");
  g_autoptr(cairo_surface_t) above = paint(scene);
  scene_set_all(scene, "tilt=-90");
  g_autoptr(cairo_surface_t) below = paint(scene);
  g_assert_cmpuint(pixel_at(above, 0, 0.3) & 0xffff, ==, 0);
  g_assert_cmpuint(pixel_at(above, 0, 0.3) >> 16 & 0xff, >, 0);
  g_assert_cmpuint(pixel_at(below, 0, -0.3) & 0xffff00, ==, 0);
  g_assert_cmpuint(pixel_at(below, 0, -0.3) & 0xff, >, 0);
}

static void test_extremes(void) {
  static const char *const cases[] = {"size=1x1",
                                      "size=3x200|supersample=3|point-size=64",
                                      "span=1e-12|center-x=0.5",
                                      "span=1e12",
                                      "iterations=1",
                                      "multiplier=1|supersample=4",
                                      "multiplier=1.9|perspective=1"};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("layout=cube|shading=solid|iterations=5000|%s", cases[i]);
    g_autoptr(cairo_surface_t) surface = paint(scene);
    g_assert_cmpint(cairo_image_surface_get_height(surface), ==, scene_height(scene));
  }
}

TEST_TOPIC("light") {
  g_test_add_func("/light/sphere", test_sphere);
  g_test_add_func("/light/sparse-cloud", test_sparse_cloud_is_no_noise);
  g_test_add_func("/light/edges-and-transparency", test_edges_and_transparency);
  g_test_add_func("/light/faces-of-the-sponge", test_faces_of_the_sponge);
  g_test_add_func("/light/shadow-in-a-hollow", test_shadow_in_a_hollow);
  g_test_add_func("/light/no-bright-seam", test_no_bright_seam);
  g_test_add_func("/light/no-rim-at-the-border", test_no_rim_at_the_border);
  g_test_add_func("/light/pits", test_pits_are_filled);
  g_test_add_func("/light/color-by-depth", test_color_by_depth);
  g_test_add_func("/light/fade", test_far_parts_fade);
  g_test_add_func("/light/nearest-point-gives-the-color", test_nearest_point_gives_the_color);
  g_test_add_func("/light/extremes", test_extremes);
}
