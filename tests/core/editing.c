/* Editing on the picture, without a window. */
#include "support.h"

#include "editing/handles.h"
#include "editing/ifs-editor.h"
#include "scene/presets.h"

/* 400 by 400 pixels for the square from -2 to 2, so a unit is 100 pixels. */
static Viewport viewport_of(Document *document) {
  return (Viewport){.document = document,
                    .view = {.span = 4, .stretch = 1},
                    .size = {400, 400},
                    .figure = {-1, 1, -1, 1},
                    .whole_span = 4};
}

static Document *document_of(const char *settings) {
  g_autoptr(Scene) scene = scene_of("%s", settings);
  return document_new(scene);
}

static void assert_setting(Document *document, const char *key, const char *expected) {
  const Scene *scene = document_scene(document);
  g_autofree char *text = scene_format(scene, scene_find(scene, key));
  g_assert_cmpstr(text, ==, expected);
}

static void test_corners(void) {
  g_autoptr(Document) document = document_of("corners=4");
  const Viewport viewport = viewport_of(document);
  g_assert_cmpint(handle_at(&viewport, (Point){305, 195}), ==, 1);
  g_assert_cmpint(handle_at(&viewport, (Point){330, 200}), ==, -1);
  handle_move(&viewport, 1, (Point){340, 160});
  handle_move(&viewport, 1, (Point){350, 150});
  assert_setting(document, "positions", "0 1;1.5 0.5;0 -1;-1 0");
  /* The framing holds still under a drag, and the drag is one step of undo. */
  assert_setting(document, "span", "4");
  document_undo(document);
  g_assert_false(document_can_undo(document));

  for (int i = 0; i < 2; i++) {
    handle_press(document, 0);
    handle_remove_selected(document);
    assert_setting(document, "corners", "3");
  }
  g_assert_true(handle_set_start(&viewport, (Point){250, 200}));
  assert_setting(document, "start-x", "0.5");
  assert_setting(document, "skip", "0");
}

static void test_frames(void) {
  g_autoptr(Document) document = document_of("system=ifs|maps=0.5 0 0 0.5 -1 0;0.5 0 0 0.5 1 0");
  const Viewport viewport = viewport_of(document);
  /* The second frame reaches from 250 to 350 across and from 150 to 250 down. */
  const int middle = handle_at(&viewport, (Point){300, 200});
  g_assert_cmpint(handle_at(&viewport, (Point){270, 251}), ==, middle);
  handle_press(document, middle);
  IfsMap map;
  g_assert_cmpint(selected_map(document, &map), ==, 1);
  /* Its corner, turned by a quarter. */
  handle_move(&viewport, handle_at(&viewport, (Point){350, 150}), (Point){250, 150});
  assert_setting(document, "maps", "0.5 0 0 0.5 -1 0;0 -0.5 0.5 0 1 0");
}

static void test_top_row(void) {
  g_autoptr(Document) document = document_of("system=automaton|columns=5");
  const Viewport viewport = viewport_of(document);
  g_assert_cmpint(handle_at(&viewport, (Point){350, 350}), ==, -1);
  handle_toggle(document, handle_at(&viewport, (Point){350, 250}));
  assert_setting(document, "pattern", "110");
  handle_select_next(document, 1);
  g_assert_cmpint(document_selection(document), ==, 2);
}

/* The scene can change under a drag, as by Surprise or Undo. */
static void test_handles_that_are_gone(void) {
  for (const System *const *system = systems; *system; system++) {
    g_autoptr(Scene) scene = scene_new(*system);
    g_autoptr(Document) document = document_new(scene);
    const Viewport viewport = viewport_of(document);
    Point pixel;
    g_assert_false(handle_pixel(&viewport, 400, &pixel));
    handle_move(&viewport, 400, (Point){10, 10});
    handle_toggle(document, 400);
    g_assert_false(document_can_undo(document));
  }
}

static void test_new_map_is_selected(void) {
  g_autoptr(Document) document = document_of(FERN);
  const Viewport viewport = viewport_of(document);
  handle_add(&viewport, (Point){100, 100});
  g_assert_cmpint(selected_map(document, &(IfsMap){0}), ==, 4);
}

static void test_look_of_another_system(void) {
  g_autoptr(Document) document = document_of("seed=1");
  g_autoptr(Scene) preset = preset_scene(preset_find("rule-126", NULL));
  document_open(document, preset);
  document_set(document, "exposure", "2", NULL);
  document_switch_system(document, system_find("svensson", NULL));
  static const char *const expected[][2] = {{"shading", "density"},
                                            {"palette", "ember"},
                                            {"background", "#0b0810"},
                                            {"size", "1920x1080"},
                                            {"exposure", "2"}};
  for (gsize i = 0; i < G_N_ELEMENTS(expected); i++)
    assert_setting(document, expected[i][0], expected[i][1]);
  document_switch_system(document, preset->system);
  assert_setting(document, "shading", "flat");
}

TEST_TOPIC("editing") {
  g_test_add_func("/editing/corners", test_corners);
  g_test_add_func("/editing/frames", test_frames);
  g_test_add_func("/editing/top-row", test_top_row);
  g_test_add_func("/editing/handles-that-are-gone", test_handles_that_are_gone);
  g_test_add_func("/editing/new-map-is-selected", test_new_map_is_selected);
  g_test_add_func("/editing/look-of-another-system", test_look_of_another_system);
}
