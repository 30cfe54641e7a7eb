/* Other people's files, from a folder beside the project. They are not ours to distribute. */
#include "support.h"

#include "base/error.h"

static char *replace(const char *text, const char *pattern, const char *replacement) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL);
  return g_regex_replace(regex, text, -1, 0, replacement, 0, NULL);
}

static void assert_reads_the_same(const Source *expected, const char *text) {
  g_autoptr(Source) source = parse_text(text);
  g_assert_cmpstr(source->palette.colors, ==, expected->palette.colors);
  g_assert_cmpuint(source->entries->len, ==, expected->entries->len);
  for (guint i = 0; i < source->entries->len; i++) {
    const Entry *a = source->entries->pdata[i], *b = expected->entries->pdata[i];
    g_assert_cmpstr(a->name, ==, b->name);
    g_assert_cmpstr(a->problem, ==, b->problem);
    if (a->scene)
      assert_same_scene(a->scene, b->scene);
  }
}

static void check_variants(const Source *source, const char *text) {
  static const char *const changes[][2] = {{"\r?\n", "\r\n"},
                                           {"\\A", "\ufeff"},
                                           {"(?<=[0-9])[ \t]+(?=[-.0-9])(?!.*[{A-Za-z]{2})", ","},
                                           {"(?<=[0-9])[ \t]+(?=[-.0-9])(?!.*[{A-Za-z]{2})", ", "}};
  for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_autofree char *changed = replace(text, changes[i][0], changes[i][1]);
    assert_reads_the_same(source, changed);
  }
}

static void check_draws(const Scene *original) {
  g_autoptr(Scene) scene = scene_copy(original);
  scene_set_all(scene, "size=32x32|iterations=2000");
  g_autoptr(GError) error = NULL;
  g_autoptr(Run) run = run_new(scene, NULL, &error);
  /* Notes in the form of an entry, whose numbers are all 1. */
  if (strcmp(scene_display_title(scene), "_README") == 0) {
    g_assert_error(error, STIPPLE_ERROR, STIPPLE_ERROR_DIVERGES);
    return;
  }
  g_assert_no_error(error);
  run_finish(run);
  g_autoptr(Picture) picture = picture_of_run(run, NULL);
  g_assert_cmpfloat(picture->share_in_view * (double)run->position, >, 1000);
}

static void check_ifs(const Source *source, const char *text) {
  g_autofree char *bare = replace(text, ";.*", "");
  g_auto(GStrv) bodies = g_strsplit(bare, "{", -1);
  g_assert_cmpuint(source->entries->len, ==, g_strv_length(bodies) - 1);
  for (guint i = 0; i < source->entries->len; i++) {
    const Entry *entry = source->entries->pdata[i];
    const gboolean is_empty = *g_strchug(bodies[i + 1]) == '}';
    if (is_empty) {
      assert_has(entry->problem, "is empty");
    } else {
      g_assert_cmpstr(entry->problem, ==, NULL);
      check_draws(entry->scene);
    }
  }
}

static void test_folder(gconstpointer kind) {
  g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "../../shared/samples", kind, NULL);
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  if (!files) {
    g_test_skip("there are no samples");
    return;
  }
  for (const char *name = NULL; (name = g_dir_read_name(files));) {
    g_test_message("%s", name);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(Source) source = source_open(path, &error);
    g_assert_no_error(error);
    g_autofree char *text = read_text(path);
    if (strcmp(kind, "fyre") == 0) {
      g_autoptr(Scene) scene = source_scene(source, NULL, NULL);
      assert_values(scene, "system=de-jong");
      check_draws(scene);
      continue;
    }
    if (strcmp(kind, "ifs") == 0)
      check_ifs(source, text);
    else
      assert_has(source->palette.colors, ";#");
    check_variants(source, text);
  }
}

TEST_TOPIC("samples") {
  g_test_add_data_func("/samples/ifs", "ifs", test_folder);
  g_test_add_data_func("/samples/palettes", "palettes", test_folder);
  g_test_add_data_func("/samples/fyre", "fyre", test_folder);
}
