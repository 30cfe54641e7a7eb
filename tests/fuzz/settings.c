/* Numbers, and keys set one after the other as in the sidebar. The input may be any bytes. */
#include "fuzz.h"

#include "base/number.h"

enum { MOST_LINES = 12 };

static void check_number(const char *text) {
  double number = 0, again = 0;
  if (number_parse_whole(text, &number))
    g_assert_cmpfloat(number, ==, floor(number));
  if (!number_parse(text, &number))
    return;
  g_autofree char *written = number_format(number);
  g_assert_true(isfinite(number) && number_parse(written, &again));
  g_assert_cmpfloat(again, ==, number);
}

FUZZ_TARGET("settings") {
  g_autofree char *text = g_strndup((const char *)data, size);
  g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", MOST_LINES);
  g_autoptr(Scene) scene = scene_new(NULL);
  for (char **line = lines; *line; line++) {
    char *value = *line;
    const char *key = strsep(&value, "=");
    if (!value)
      continue;
    check_number(value);
    g_autoptr(GError) error = NULL;
    const gboolean is_set = scene_set(scene, key, value, &error);
    fuzz_check_outcome(is_set, error);
  }
  fuzz_check_scene(scene, NULL);
}
