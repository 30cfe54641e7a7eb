#include "formats/scene-text.h"

#include "base/error.h"
#include "base/number.h"
#include "formats/text.h"
#include "scene/palette.h"

enum { MOST_LINES = 1000 };

static const char escapes[] = "snrt\\", meanings[] = " \n\r\t\\";

/* GKeyFile's escapes, in more places than GKeyFile uses them: editors and our reader drop white
 * space at the end of a line, and in a palette's name a space by ; or # would begin a comment. */
static char *escape(const char *text, const char *comment_marks) {
  GString *escaped = g_string_new(NULL);
  for (const char *at = text; *at; at++) {
    const char *meaning = strchr(meanings, *at);
    const gboolean is_safe_space = *at == ' ' && at > text && at[1] &&
                                   !strchr(comment_marks, at[-1]) && !strchr(comment_marks, at[1]);
    if (meaning && !is_safe_space)
      g_string_append_printf(escaped, "\\%c", escapes[meaning - meanings]);
    else
      g_string_append_c(escaped, *at);
  }
  return g_string_free(escaped, FALSE);
}

static void add_group(GKeyFile *file, const char *heading, const Scene *scene, ParamGroup group) {
  for (int i = 0; i < scene_n_params(scene); i++) {
    const Param *param = scene_param(scene, i);
    if (param->group != group || param->type == PARAM_CODE)
      continue;
    g_autofree char *text = scene_format(scene, i);
    g_autofree char *escaped = escape(text, i == SCENE_PALETTE ? ";#" : "");
    g_key_file_set_value(file, heading, param->key, escaped);
  }
}

char *scene_to_text(const Scene *scene) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_key_file_set_integer(file, "stipple", "format", SCENE_FORMAT);
  g_key_file_set_string(file, "stipple", "system", scene->system->name);
  add_group(file, "stipple", scene, GROUP_PICTURE);
  add_group(file, "stipple", scene, GROUP_RUN);
  add_group(file, scene->system->name, scene, GROUP_SYSTEM);
  add_group(file, "look", scene, GROUP_LOOK);
  add_group(file, "view", scene, GROUP_VIEW);
  return g_key_file_to_data(file, NULL, NULL);
}

/* A backslash before anything else is itself, as in a title typed by hand. */
static void unescape(char *text) {
  char *to = text;
  for (const char *from = text; *from; from++) {
    const char *letter = from[0] == '\\' && from[1] ? strchr(escapes, from[1]) : NULL;
    *to++ = *(letter ? &meanings[letter - escapes] : from);
    from += letter != NULL;
  }
  *to = '\0';
}

static gboolean is_list_key(const char *key) {
  for (const System *const *system = systems; *system; system++) {
    const int index = system_param_index(*system, key);
    if (index >= 0 && (*system)->params[index].type == PARAM_LIST)
      return TRUE;
  }
  return strcmp(key, "colors") == 0 || strcmp(key, "palette") == 0;
}

/* An item of a list with a typo in it must be refused, and not dropped as a comment. */
static gboolean is_prose(const char *item) {
  guint32 color = 0;
  if (!*item || color_parse(item, &color))
    return FALSE;
  g_auto(GStrv) words = g_strsplit_set(item, " \t,", -1);
  int numbers = 0, others = 0;
  for (char **word = words; *word; word++) {
    double number = 0;
    const gboolean is_number = number_parse(*word, &number);
    if (word == words && !is_number)
      return **word != '#';
    numbers += is_number;
    others += **word && !is_number;
  }
  return others >= numbers;
}

/* Semicolons also divide lists and are letters of codes, and # begins colors. */
static gboolean begins_comment(const char *key, const char *mark) {
  const gboolean follows_space = g_ascii_isspace(mark[-1]);
  if (*mark == '#')
    return follows_space && (!mark[1] || g_ascii_isspace(mark[1]));
  if (!is_list_key(key))
    return follows_space || strcmp(key, "code") != 0;
  g_autofree char *item = g_strstrip(g_strndup(mark + 1, strcspn(mark + 1, ";")));
  return (follows_space || g_ascii_isspace(mark[1])) && is_prose(item);
}

/* `value` follows its equals sign, so there is always a character before it. */
static char *without_comment(const char *key, const char *value) {
  const char *mark = strpbrk(value, ";#");
  while (mark && !begins_comment(key, mark))
    mark = strpbrk(mark + 1, ";#");
  char *bare = g_strstrip(mark ? g_strndup(value, mark - value) : g_strdup(value));
  const size_t length = strlen(bare);
  if (length >= 2 && bare[0] == '"' && bare[length - 1] == '"') {
    bare[length - 1] = bare[0] = ' ';
    g_strstrip(bare);
  }
  return bare;
}

static char *clean_value(const char *key, const char *value) {
  g_autofree char *bare = without_comment(key, value);
  /* A title or the name of an imported palette is the user's own text, to the end of the line. */
  const gboolean is_name = strcmp(key, "palette") == 0 && !palette_find(bare);
  if (strcmp(key, "title") != 0 && !is_name)
    return g_steal_pointer(&bare);
  char *text = g_strstrip(g_strdup(value));
  unescape(text);
  return text;
}

/* On failure `settings` has the lines before the bad one. */
static gboolean read_lines(const char *text, GArray *settings, GError **error) {
  g_autofree char *copy = g_strdup(text);
  char *rest = copy, *line = NULL;
  for (int number = 1; (line = text_next_line(&rest)); number++) {
    g_strchug(line);
    if (!*line || *line == '#' || *line == ';' || (*line == '[' && strchr(line, ']')))
      continue;
    char *equals = strchr(line, '=');
    if (!equals || equals == line || settings->len == MOST_LINES) {
      g_autofree char *excerpt = error_excerpt(line);
      return fail_input(error,
                        settings->len == MOST_LINES
                            ? _("line %d: “%s” is past the 1000 keys that a scene may have")
                            : _("line %d: “%s” is not of the form key=value"),
                        number, excerpt);
    }
    g_autofree char *key = g_strdelimit(g_strstrip(g_ascii_strdown(line, equals - line)), "_", '-');
    g_autofree char *value = clean_value(key, equals + 1);
    settings_add(settings, key, value, number);
  }
  return TRUE;
}

GArray *settings_from_text(const char *text, GError **error) {
  g_autoptr(GArray) settings = settings_new();
  return read_lines(text, settings, error) ? g_steal_pointer(&settings) : NULL;
}

/* Checks the format's version and takes it out of the settings. */
static gboolean take_format(GArray *settings, GError **error) {
  for (guint i = settings->len; i-- > 0;) {
    const Setting *setting = &g_array_index(settings, Setting, i);
    if (strcmp(setting->key, "format") != 0)
      continue;
    double format = 0;
    g_autofree char *excerpt = error_excerpt(setting->text);
    if (!number_parse(setting->text, &format) || format < 1)
      return fail_input(error, _("line %d: format cannot be “%s”: use %d"), setting->line, excerpt,
                        SCENE_FORMAT);
    if (format > SCENE_FORMAT)
      return fail_input(error,
                        _("line %d: format %s needs a newer Stipple; this one reads format %d"),
                        setting->line, excerpt, SCENE_FORMAT);
    g_array_remove_index(settings, i);
  }
  return TRUE;
}

static gboolean read_settings(const char *text, GArray *settings, GError **error) {
  /* A newer format is the better explanation of a line that makes no sense here. */
  g_autoptr(GError) problem = NULL;
  const gboolean is_read = read_lines(text, settings, &problem);
  if (!take_format(settings, error))
    return FALSE;
  if (!is_read)
    return fail_input(error, "%s", problem->message);
  return settings_find(settings, "system") || settings_find(settings, "code") ||
         fail_input(error, _("it holds no scene: there is no line “system=…”"));
}

Scene *scene_from_text(const char *text, GPtrArray *warnings, GError **error) {
  g_autoptr(GArray) settings = settings_new();
  g_autoptr(Scene) scene = scene_new(NULL);
  if (!read_settings(text, settings, error) || !scene_apply(scene, settings, warnings, error))
    return NULL;
  return g_steal_pointer(&scene);
}
