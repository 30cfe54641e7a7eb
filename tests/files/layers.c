/* The code keeps to what src/README.md says of its folders. */
#include "support.h"

static char *source_root(void) {
  g_autofree char *root = g_test_build_filename(G_TEST_DIST, "..", "src", NULL);
  return g_shell_quote(root);
}

/* The folders in the first column of the README's tables, from the top. */
static GStrv listed_folders(void) {
  g_autofree char *root = source_root();
  g_autofree char *text =
      shell_output("sed -n 's/^| `\\([a-z/]*\\/\\)` |.*/\\1/p' %s/README.md", root);
  return g_strsplit(g_strchomp(text), "\n", -1);
}

/* The place in the list of the innermost folder that holds `path`. */
static int layer_of(char *const *folders, const char *path) {
  int layer = -1;
  for (int i = 0; folders[i]; i++)
    if (g_str_has_prefix(path, folders[i]) &&
        (layer < 0 || strlen(folders[i]) > strlen(folders[layer])))
      layer = i;
  if (layer < 0)
    g_error("the README lists no folder for %s", path);
  return layer;
}

static void test_includes_go_one_way(void) {
  g_auto(GStrv) folders = listed_folders();
  g_autofree char *root = source_root();
  g_autofree char *text = shell_output(
      "cd %s; grep -r '^#include \".*/' -- */ | sed 's/:#include \"/ /; s/\".*//'", root);
  g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
  g_assert_cmpuint(g_strv_length(lines), >, 100);
  for (char **line = lines; *line; line++) {
    const char *included = strchr(*line, ' ') + 1;
    if (layer_of(folders, included) > layer_of(folders, *line))
      g_error("an include goes the wrong way: %s", *line);
  }
}

static void assert_nowhere(const char *pattern, const char *but_in) {
  g_autofree char *root = source_root();
  g_autofree char *found =
      shell_output("cd %s; grep -rnE --include='*.[ch]' '%s' -- * | grep -vE '^(%s)' || true", root,
                   pattern, but_in);
  g_assert_cmpstr(found, ==, "");
}

static void test_only_the_window_sees_gtk(void) {
  assert_nowhere("#include <g[td]k/", "ui/");
}

static void test_nobody_asks_for_the_kind(void) {
  assert_nowhere("[=!]= *&(system|kind)_|&kind_|RENDERER_[A-Z]+\\b.*[=!]=|[=!]= *RENDERER_|"
                 "[=!]= *&[a-z_]+_(renderer|class|editor)\\b",
                 "systems/");
}

TEST_TOPIC("layers") {
  add_test("/layers/includes-go-one-way", test_includes_go_one_way);
  add_test("/layers/only-the-window-sees-gtk", test_only_the_window_sees_gtk);
  add_test("/layers/nobody-asks-for-the-kind", test_nobody_asks_for_the_kind);
}
