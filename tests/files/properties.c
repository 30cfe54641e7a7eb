/* Any valid scene survives writing and reading, and is drawn or refused with a reason. */
#include "support.h"

#include "base/error.h"
#include "formats/scene-text.h"
#include "jobs/export.h"

#include <unistd.h>

enum { SCENES = 120, DRAWN_EVERY = 12 };

static double any_number(const Param *param, Random *random) {
  const gboolean is_usual = param->slider.low < param->slider.high && random_chance(random, 0.6);
  const Range range = is_usual ? param->slider : param->range;
  double number = random_between(random, range.low, range.high);
  if (random_chance(random, 0.1))
    number = random_chance(random, 0.5) ? range.low : range.high;
  else if (!is_usual && random_chance(random, 0.8))
    number = random_between(random, -1, 1) * (random_chance(random, 0.9) ? 1 : 1e-300);
  return param_clamp(param, param->is_whole_list ? round(number) : number) + 0.0;
}

static void add_any_text(GString *text, const Param *param, Random *random) {
  static const char *const pieces[] = {" ", "\t", "\n", "\\",  "s",   "n", ";",      "#", "\"",
                                       "=", "<",  "&",  "]]>", "ink", "é", "\u2028", "[", "{"};
  for (int n = random_below(random, 7); n > 0; n--) {
    if (param->alphabet)
      g_string_append_c(text, param->alphabet[random_below(random, (int)strlen(param->alphabet))]);
    else
      g_string_append(text, pieces[random_below(random, G_N_ELEMENTS(pieces))]);
  }
}

static void add_any_list(GString *text, const Param *param, Random *random) {
  const int length = param->parse_row && random_chance(random, 0.7) ? 6 : MAX(param->row_length, 1);
  for (int i = 0, n = length * (1 + random_below(random, 5)); i < n; i++) {
    if (param->type == PARAM_COLORS)
      g_string_append_printf(text, "#%08x", (guint32)random_next(random));
    else
      g_string_append_printf(text, "%.17g", any_number(param, random));
    g_string_append_c(text, (i + 1) % length ? ' ' : ';');
  }
}

static char *any_value(const Param *param, Random *random) {
  GString *text = g_string_new(NULL);
  int choices = 0;
  while (param->choices && param->choices[choices].name)
    choices++;
  if (param->keyword && random_chance(random, 0.3))
    g_string_append(text, param->keyword);
  else if (param->choices)
    g_string_append(text, param->choices[random_below(random, choices)].name);
  else if (param->type == PARAM_FLAG)
    g_string_append(text, random_chance(random, 0.5) ? "true" : "false");
  else if (param->type == PARAM_COLOR)
    g_string_printf(text, "#%06x", random_below(random, 1 << 24));
  else if (param->type == PARAM_SIZE)
    g_string_printf(text, "%dx%d", 1 + random_below(random, 65535),
                    1 + random_below(random, 65535));
  else if (param->type == PARAM_TEXT)
    add_any_text(text, param, random);
  else if (param->type == PARAM_LIST || param->type == PARAM_COLORS)
    add_any_list(text, param, random);
  else
    g_string_printf(text, "%.17g", any_number(param, random));
  return g_string_free(text, FALSE);
}

/* Keys are set in any order, and a value that does not agree with the rest is left out. */
static Scene *any_scene(const System *system, Random *random) {
  Scene *scene = scene_new(system);
  int taken = 0;
  for (const int wanted = 1 + random_below(random, 30); taken < wanted;) {
    const int index = random_below(random, scene_n_params(scene));
    g_autoptr(GArray) settings = settings_new();
    g_autofree char *text = any_value(scene_param(scene, index), random);
    settings_add(settings, scene_param(scene, index)->key, text, 0);
    if (index == SCENE_PALETTE)
      settings_add(settings, "colors", "red;blue", 0);
    taken +=
        scene_param(scene, index)->type != PARAM_CODE && scene_apply(scene, settings, NULL, NULL);
  }
  return scene;
}

static void limit(Scene *scene, const char *key, double most) {
  const int index = scene_find(scene, key);
  if (index >= 0 && scene->values[index].number > most)
    scene_edit(scene, index)->number = most;
}

/* The text of equations is written with the values that its constants have now. */
static void assert_survived(const Scene *again, const Scene *scene) {
  g_autoptr(Scene) restated = scene_restated(scene, FALSE);
  assert_same_scene(again, restated ? restated : scene);
  for (int i = 0; i < scene_n_params(scene); i++)
    g_assert_true(i == scene_find(scene, "equations") ||
                  value_equal(&again->values[i], &scene->values[i]));
}

static gboolean draws(Scene *scene, Random *random) {
  static const char *const paths[] = {"a.png", "a.svg", "a.stipple", NULL};
  const int width = 1 + random_below(random, 40);
  scene_set_size(scene, width, 1 + random_below(random, 40));
  scene_edit(scene, SCENE_ITERATIONS)->number = 1 + random_below(random, 200000);
  limit(scene, "skip", 1000);
  limit(scene, "columns", 500);
  limit(scene, "rows", 500);
  g_autoptr(GError) error = NULL;
  if (!export_scene(scene, &(Export){paths}, NULL, &error)) {
    g_assert_true(g_error_matches(error, STIPPLE_ERROR, STIPPLE_ERROR_DIVERGES) ||
                  g_error_matches(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT));
    return FALSE;
  }
  for (const char *const *path = paths; *path; path++) {
    g_autoptr(Scene) again = open_scene(*path);
    assert_survived(again, scene);
  }
  g_autoptr(cairo_surface_t) png = read_png("a.png");
  g_assert_cmpint(cairo_image_surface_get_width(png), ==, width);
  return TRUE;
}

/* `-m thorough` tries fifty times as many. */
static void test_system(gconstpointer data) {
  const System *system = data;
  int drawn = 0;
  for (int i = 0; i < (g_test_thorough() ? 50 * SCENES : SCENES); i++) {
    Random random = random_stream(g_str_hash(system->name), RANDOM_SEARCH, i);
    g_autoptr(Scene) scene = any_scene(system, &random);
    g_autofree char *text = scene_to_text(scene);
    /* The folder is kept after a failure. Writing over a file would wait for the disk. */
    unlink("last.stipple");
    write_text("last.stipple", text);
    g_autoptr(Scene) again = open_scene("last.stipple");
    assert_survived(again, scene);
    drawn += i % DRAWN_EVERY == 0 && draws(scene, &random);
  }
  g_assert_cmpint(drawn, >, 0);
}

/* Files and --set name a key without its group. */
static void test_keys_are_unique(void) {
  for (const System *const *system = systems; *system; system++) {
    g_autoptr(Scene) scene = scene_new(*system);
    for (int i = 0; i < scene_n_params(scene); i++)
      if (scene_find(scene, scene_param(scene, i)->key) != i)
        g_error("%s has the key %s twice", (*system)->name, scene_param(scene, i)->key);
  }
}

TEST_TOPIC("properties") {
  g_test_add_func("/properties/keys-are-unique", test_keys_are_unique);
  for (const System *const *system = systems; *system; system++) {
    g_autofree char *name = g_strconcat("/properties/", (*system)->name, NULL);
    add_data_test(name, *system, test_system);
  }
}
