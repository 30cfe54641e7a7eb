#include "formats/equations-text.h"

#include "base/error.h"
#include "formats/settings-text.h"
#include "formats/text.h"
#include "formula/formula.h"
#include "formula/limits.h"

#define SETTING_LINE                                                                               \
  "^\\h*+(?:(?:start|time|orbit|color|point|constant)-\\w++|integrator|orbits|title|palette)\\h*+" \
  "=.*"

gboolean equations_are_meant(const char *text) {
  static const char *const head =
      "(?:\\pL['′’˙]|[nt]\\h?\\+\\h?1\\h?[})\\]]?|ₙ₊₁|/dt|\\{d\\h?t\\}++|[xyzw]_?(?:new|next|dot)|"
      "[ẋẏż]|\\\\dot\\h?\\{?\\w\\}*+)\\h*+&?=|\\\\ddot|ẍ|\\)\\h*+[→↦]|x''";
  static const char *const arithmetic =
      "(?i)=[^=\\n]{0,200}?(?:[-+*^(]\\h*+[xy]\\d?\\b|\\b[xy]\\d?\\h*+[-+*^])";
  static const char *const row_of_map = "(?m)^[^=\\d\\n]*+(?:[\\d.]++[^=\\d\\n]*+){6,}+$";
  return (g_regex_match_simple(head, text, 0, 0) || g_regex_match_simple(arithmetic, text, 0, 0)) &&
         !g_regex_match_simple(row_of_map, text, 0, 0);
}

/* The first line, if it has only words. */
static char *take_heading(char **text) {
  g_autoptr(GRegex) pattern =
      g_regex_new("\\A\\s*+(\\pL{3}[\\pL\\h\\d'’–-]{0,100}+):?\\h*+$", G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  int from = 0, to = 0;
  if (!g_regex_match(pattern, *text, 0, &match) || !g_match_info_fetch_pos(match, 1, &from, &to))
    return NULL;
  char *heading = g_match_info_fetch(match, 1);
  char *rest = g_strdup_printf("%.*s%s", from, *text, *text + to + strcspn(*text + to, "\n"));
  g_free(*text);
  *text = rest;
  return g_strchomp(heading);
}

Scene *equations_read(const char *text, GError **error) {
  if (strlen(text) > FORMULA_MOST_BYTES) {
    (void)fail_input(error, _("a formula can be at most %d bytes long"), FORMULA_MOST_BYTES);
    return NULL;
  }
  /* Both keep their lines, for the numbers in messages. */
  g_autofree char *equations = g_strdup(text), *lines = g_strdup(text);
  text_rewrite(&equations, SETTING_LINE, "");
  text_rewrite(&lines, "^(?!" SETTING_LINE ").++", "");
  g_autofree char *heading = take_heading(&equations);
  g_auto(Mistake) mistake = {0};
  g_autoptr(Formula) formula = formula_parse(equations, &mistake);
  g_autoptr(GArray) settings = settings_new();
  if (!formula) {
    mistake_fail(&mistake, equations, error);
    return NULL;
  }
  if (!settings_read(lines, settings, NULL, error))
    return NULL;
  settings_add(settings, "equations", g_strstrip(equations), 0);
  if (heading && !settings_find(settings, "title"))
    settings_add(settings, "title", heading, 0);
  g_autoptr(Scene) scene = scene_new(NULL);
  return scene_apply(scene, settings, NULL, error) ? g_steal_pointer(&scene) : NULL;
}
