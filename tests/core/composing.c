/* Pages and their margins; gradients, and those from photographs. */
#include "support.h"

#include "base/oklab.h"
#include "editing/photo-palette.h"
#include "scene/diagram.h"
#include "scene/page.h"
#include "scene/palette.h"

static void assert_text(const Scene *scene, SceneParam index, const char *expected) {
  g_autofree char *text = scene_format(scene, index);
  g_assert_cmpstr(text, ==, expected);
}

static double span_on(const Scene *canvas, Page page) {
  g_autoptr(Scene) scene = scene_on_page(canvas, &page, NULL);
  return number_of(scene, "span");
}

static void test_pages(void) {
  g_autoptr(Scene) canvas = scene_of("size=200x100|span=2|iterations=1000|point-size=3");
  g_autoptr(Scene) same =
      scene_on_page(canvas, &(Page){400, 200, .quality = QUALITY_SAME_POINTS}, NULL);
  g_assert_true(number_of(same, "iterations") == 1000 && number_of(same, "point-size") == 6);
  g_autoptr(Scene) fine = scene_on_page(canvas, &(Page){400, 400, .quality = QUALITY_FINE}, NULL);
  g_assert_cmpfloat(number_of(fine, "iterations"), ==, 32000);
  /* The canvas is four units wide and two high. */
  g_assert_cmpfloat(span_on(canvas, (Page){400, 400, .fitting = FITTING_ALL}), ==, 4);
  g_assert_cmpfloat(span_on(canvas, (Page){400, 400, .fitting = FITTING_CROP}), ==, 2);
  g_assert_cmpfloat(span_on(canvas, (Page){100, 400, .fitting = FITTING_CROP}), ==, 0.5);
  g_assert_cmpfloat(span_on(canvas, (Page){400, 400, 25, .fitting = FITTING_CROP}), ==, 2);
  g_assert_cmpfloat(span_on(canvas, (Page){400, 400, 25, .fitting = FITTING_ALL}), ==, 8);
  scene_set_all(canvas, "span=auto");
  g_assert_true(isnan(span_on(canvas, (Page){400, 400})));
}

static void test_diagram_inside_margin(void) {
  g_autoptr(Scene) canvas = scene_of(LOGISTIC "|draw=bifurcation|across=a1");
  g_autoptr(Scene) page =
      scene_on_page(canvas, &(Page){200, 100, 25, .fitting = FITTING_ALL}, &(Bounds){2, 3.5, 0, 1});
  const Bounds box = diagram_box(page);
  g_assert_true(box.left == 1.75 && box.right == 3.75 && box.bottom == -0.5 && box.top == 1.5);
  g_autoptr(Scene) cut = scene_on_page(canvas, &(Page){200, 100}, &(Bounds){2, 3.5, 0, 1});
  const Bounds part = diagram_box(cut);
  g_assert_true(part.left == 2 && part.right == 3.5 && part.bottom == 0.25 && part.top == 0.75);
}

/* Of the pixels that are not black, or of the shapes. */
static Bounds inked_bounds(const Picture *picture, gboolean as_shapes) {
  Bounds bounds = BOUNDS_EMPTY;
  g_autoptr(cairo_surface_t) surface = picture_paint(picture, NULL);
  g_autoptr(Shapes) shapes = picture_shapes(picture, G_MAXINT, NULL);
  for (guint i = 0; as_shapes && i < shapes->shapes->len; i++) {
    const Shape *shape = &g_array_index(shapes->shapes, Shape, i);
    const double radius = shapes->dot / 2;
    bounds_add(&bounds, (Point){shape->x - radius, shape->y - radius});
    bounds_add(&bounds,
               (Point){shape->x + shape->width + radius, shape->y + shape->height + radius});
  }
  for (int y = 0; !as_shapes && y < picture->height; y++) {
    for (int x = 0; x < picture->width; x++) {
      if ((surface_row(surface, y)[x] & 0xffffff) == 0)
        continue;
      bounds_add(&bounds, (Point){x, y});
      bounds_add(&bounds, (Point){x + 1, y + 1});
    }
  }
  return bounds;
}

static void test_margin(void) {
  static const struct {
    const char *settings;
    Bounds expected;
    double tolerance; /* inward */
  } cases[] = {       /* A square figure leaves a twentieth of the 60 pixels on each side. */
               {"corners=4|rotation=45|point-size=0.5", {43, 97, 23, 77}, 1},
               {"corners=4|rotation=45|span=0.5|point-size=0.5", {20, 120, 20, 80}, 0},
               {"corners=4|rotation=45|span=1|point-size=3|iterations=20000", {20, 120, 20, 80}, 1},
               {"system=automaton|rule=204|columns=10|pattern=1111111111", {20, 120, 20, 80}, 0},
               {"system=automaton|rule=255|columns=30|rows=30|span=7|center-x=15|center-y=-15",
                {20, 120, 20, 80},
                0}};
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene =
        scene_of("iterations=200000|size=140x100|margin=20|palette=silver|shading=flat|%s",
                 cases[i / 2].settings);
    g_autoptr(Picture) picture = picture_render(scene, NULL);
    const Bounds found = inked_bounds(picture, i % 2 == 1), expected = cases[i / 2].expected;
    const double insets[] = {found.left - expected.left, expected.right - found.right,
                             found.bottom - expected.bottom, expected.top - found.top};
    for (int side = 0; side < 4; side++) {
      g_assert_cmpfloat(insets[side], >=, i < 2 ? -1 : 0);
      g_assert_cmpfloat(insets[side], <=, cases[i / 2].tolerance);
    }
  }
}

static guint32 color_at(const Scene *scene, double position) {
  double rgba[4];
  scene_sample_palette(scene, position, rgba);
  return color_pack(rgba);
}

static void test_positions(void) {
  g_autoptr(Scene) scene =
      scene_of("color-positions=0.2 0.4 0.4 0.8|colors=#000000;#800000;#008000;#0080c0|blend=srgb");
  static const struct {
    double position;
    guint32 color;
  } cases[] = {{0, 0xff},         {0.2, 0xff},       {0.3, 0x400000ff},
               {0.4, 0x008000ff}, {0.5, 0x008030ff}, {1, 0x0080c0ff}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmphex(color_at(scene, cases[i].position), ==, cases[i].color);
  g_assert_false(scene_set(scene, "color-positions", "0 1", NULL));
  g_assert_false(scene_set(scene, "color-positions", "0 0.6 0.5 1", NULL));
  static const char *const others[] = {"palette=ink", "colors=red;blue", "palette=red;blue"};
  for (gsize i = 0; i < G_N_ELEMENTS(others); i++) {
    g_autoptr(Scene) other = scene_copy(scene);
    scene_set_all(other, others[i]);
    assert_text(other, SCENE_COLOR_POSITIONS, "");
  }
}

static void test_stops(void) {
  g_autoptr(Scene) scene = scene_of("colors=#000000;#200000;#20ff80|blend=srgb");
  Gradient gradient = gradient_of(scene);
  g_assert_cmpint(gradient_add(&gradient, gradient_gap_beside(&gradient, 1)), ==, 2);
  gradient_store(&gradient, scene);
  assert_text(scene, SCENE_COLORS, "#000000;#200000;#208040;#20ff80");
  assert_text(scene, SCENE_COLOR_POSITIONS, "0 0.5 0.75 1");
  g_assert_cmpint(gradient_move(&gradient, 2, 0.1), ==, 1);
  gradient_store(&gradient, scene);
  reverse_palette(scene);
  assert_text(scene, SCENE_COLORS, "#20ff80;#200000;#208040;#000000");
  assert_text(scene, SCENE_COLOR_POSITIONS, "0 0.5 0.9 1");
  gradient_remove(&gradient, 1);
  gradient_store(&gradient, scene);
  assert_text(scene, SCENE_COLORS, "#000000;#200000;#20ff80");
  assert_text(scene, SCENE_COLOR_POSITIONS, "");
}

static void test_many_colors(void) {
  double colors[256];
  for (guint32 i = 0; i < 256; i++)
    colors[i] = i <= 51 ? 5 * i << 24 | 0xff : 0xff0000ff | (i - 51) << 16;
  g_autoptr(Scene) scene = scene_of("blend=srgb");
  value_set_list(scene_edit(scene, SCENE_COLORS), colors, 256);
  const Gradient gradient = gradient_of(scene);
  g_assert_cmpint(gradient.n, ==, 3);
  g_assert_true(gradient.stops[1].position == 0.2 && gradient.stops[1].color == 0xff0000ff);
  reverse_palette(scene);
  int n = 0;
  g_assert_true(value_list(&scene->values[SCENE_COLORS], &n)[254] == colors[1] && n == 256);
}

/* The values for red are those of CSS Color 4. */
static void test_oklab(void) {
  const Oklab red = oklab_of_color(0xff0000ff);
  g_assert_cmpfloat(fabs(red.lightness - 0.628) + fabs(red.a - 0.2249) + fabs(red.b - 0.1258), <,
                    0.001);
  guint64 random = 1;
  for (int i = 0; i < 1000; i++) {
    const guint32 color = (guint32)(plain_random(&random) * 0x1p32) | 0xff;
    g_assert_cmphex(oklab_color(oklab_of_color(color)), ==, color);
  }
}

static gboolean are_alike(guint32 first, guint32 second) {
  int most = 0;
  for (int shift = 0; shift < 32; shift += 8)
    most = MAX(most, abs((guint8)(first >> shift) - (guint8)(second >> shift)));
  return most <= 2;
}

/* A noisy picture that is mostly sky keeps its small patches, and leaves out what is clear. */
static void test_photograph(void) {
  enum { N = 10000 };
  static const guint32 patches[] = {0x102010ff, 0xc02020ff, 0x6090e0ff, 0xf0e060ff};
  guint32 pixels[N];
  guint64 random = 1;
  for (int i = 0; i < N; i++) {
    pixels[i] = i < 1000 ? 0xff00ff00 : patches[i < 2000 ? 0 : i < 2100 ? 1 : i < 2300 ? 3 : 2];
    for (int shift = 8; shift < 32 && i >= 1000; shift += 8)
      pixels[i] += (guint32)((int)(plain_random(&random) * 9) - 4) << shift;
  }
  const Gradient gradient = photo_gradient(pixels, N);
  g_assert_cmpint(gradient.n, ==, 4);
  g_assert_true(are_alike(gradient.stops[0].color, patches[0]) &&
                are_alike(gradient.stops[3].color, patches[3]));
  for (int i = 1; i <= 2; i++)
    g_assert_true(are_alike(gradient.stops[1].color, patches[i]) ||
                  are_alike(gradient.stops[2].color, patches[i]));
  g_autoptr(Scene) on_black = scene_of("palette=silver"), on_white = scene_of("palette=ink");
  photo_gradient_store(&gradient, on_black);
  photo_gradient_store(&gradient, on_white);
  g_assert_true(color_at(on_black, 0) == gradient.stops[0].color &&
                color_at(on_white, 1) == gradient.stops[0].color);
  g_assert_cmpint(photo_gradient(pixels, 1000).n, ==, 0);
}

TEST_TOPIC("composing") {
  g_test_add_func("/composing/pages", test_pages);
  g_test_add_func("/composing/diagram-inside-margin", test_diagram_inside_margin);
  g_test_add_func("/composing/margin", test_margin);
  g_test_add_func("/composing/positions", test_positions);
  g_test_add_func("/composing/stops", test_stops);
  g_test_add_func("/composing/many-colors", test_many_colors);
  g_test_add_func("/composing/oklab", test_oklab);
  g_test_add_func("/composing/photograph", test_photograph);
}
