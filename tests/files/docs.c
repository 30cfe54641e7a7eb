/* Runs the `sh` blocks of the README and the manual: those of a page in order, in one folder. A
 * block shows as comments whatever it prints on stderr. */
#include "support.h"

static char *shown_messages(const char *block) {
  GString *messages = g_string_new(NULL);
  g_auto(GStrv) lines = g_strsplit(block, "\n", -1);
  for (char **line = lines; *line; line++)
    if (g_str_has_prefix(*line, "# stipple: "))
      g_string_append_printf(messages, "%s\n", *line + strlen("# "));
  return g_string_free(messages, FALSE);
}

static void test_page(gconstpointer path) {
  g_autofree char *text = read_text(path);
  g_autoptr(GRegex) fence =
      g_regex_new("^ *```sh\n(.*?)^ *```$", G_REGEX_MULTILINE | G_REGEX_DOTALL, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_assert_true(g_regex_match(fence, text, 0, &match));
  for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_autofree char *block = g_match_info_fetch(match, 1);
    if (g_regex_match_simple("^ *parallel ", block, G_REGEX_MULTILINE, 0) &&
        !have_program("parallel"))
      continue;
    g_auto(Result) result = shell_result("export HOME=$PWD\n%s", block);
    g_autofree char *messages = shown_messages(block);
    g_assert_cmpstr(result.err, ==, messages);
    g_assert_cmpint(result.status, ==, 0);
  }
}

static void add_page(const char *folder, const char *name) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", folder, name, NULL);
  g_autofree char *test = g_strconcat("/docs/", name, NULL);
  g_autofree char *text = read_text(path);
  if (strstr(text, "```sh\n"))
    add_data_test(test, g_intern_string(path), test_page);
}

TEST_TOPIC("docs") {
  add_page(".", "README.md");
  g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "..", "data", "docs", NULL);
  g_autoptr(GDir) pages = g_dir_open(folder, 0, NULL);
  g_assert_nonnull(pages);
  for (const char *name = NULL; (name = g_dir_read_name(pages));)
    if (g_str_has_suffix(name, ".md"))
      add_page("data/docs", name);
}
