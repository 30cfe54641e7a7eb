#include "formats/settings-text.h"

#include "base/error.h"
#include "base/names.h"
#include "base/number.h"
#include "formats/escapes.h"
#include "formats/text.h"
#include "scene/keys.h"
#include "scene/palette.h"

enum { MOST_KEYS = 1000, LONGEST_HEAD = 200, MOST_WARNINGS = 20 };

/* What a key is made of, beside letters and digits. */
#define KEY_MARKS "_-{}()[]\\\"$"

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

static gboolean is_key_byte(char byte) {
  return g_ascii_isalnum(byte) || byte & 0x80 || (byte && strchr(KEY_MARKS, byte));
}

static char *key_at(const char *at) {
  g_autofree char *typed = g_strndup(at, strcspn(at, "="));
  return name_as_key(typed);
}

static const char *after_word(const char *at) {
  const char *end = at;
  while (end - at < LONGEST_HEAD && is_key_byte(*end))
    end++;
  return end + strspn(end, " \t");
}

/* Where another key begins at or just after `at`, if one does: a word, or two that make a key, and
 * then an equals sign. */
static const char *key_after(const char *at) {
  at += strspn(at, " \t");
  at += g_str_has_prefix(at, "and ") ? strlen("and ") : 0;
  const char *end = after_word(at), *letter = at + strspn(at, "\\\"$");
  if (!g_ascii_isalpha(*letter) && !(*letter & 0x80))
    return NULL;
  g_autofree char *pair = *end != '=' && *after_word(end) == '=' ? key_at(at) : NULL;
  return *end == '=' || (pair && key_is_known(pair)) ? at : NULL;
}

/* What follows a semicolon is a comment after all if it has another value for a key that is set,
 * or goes on in prose. */
static gboolean is_remark(const GArray *settings, const char *key, const char *other) {
  g_autofree char *other_key = key_at(other);
  const char *value = strchr(other, '=') + 1;
  value += strspn(value, " \t");
  const char *rest = value + strcspn(value, " \t;");
  rest += strspn(rest, " \t");
  return strcmp(other_key, key) == 0 || settings_find(settings, other_key) ||
         (g_ascii_isalpha(*rest) && !key_after(rest));
}

typedef struct {
  GArray *settings;
  GPtrArray *warnings;
  int line;
} Reading;

/* Where the value that begins at `value` ends. `next` receives the following key, or NULL. */
static const char *find_end(const Reading *reading, const char *key, const char *value,
                            const char **next) {
  const char *at = value + strspn(value, " \t");
  /* A code may have any mark among its letters. */
  if (strcmp(key, "code") == 0)
    at += strcspn(at, " \t");
  for (*next = NULL; *(at += strcspn(at, ";#, \t")); at += 1 + strspn(at + 1, " \t")) {
    /* The mark that counts is the one after any spaces. */
    at += strchr(";#,", at[strspn(at, " \t")]) ? strspn(at, " \t") : 0;
    if (!*at)
      break;
    const char *other = *at == '#' ? NULL : key_after(at + 1);
    if (other && !(*at == ';' && is_remark(reading->settings, key, other))) {
      *next = other;
      break;
    }
    if (strchr(";#", *at) && begins_comment(key, at))
      break;
  }
  return at;
}

/* Without quotes, and without the marks that end a sentence or a statement after a number. */
static char *bare_value(const char *key, const char *value, const char *end) {
  char *bare = g_strstrip(g_strndup(value, end - value));
  size_t length = strlen(bare);
  if (length >= 2 && bare[0] == '"' && bare[length - 1] == '"') {
    bare[length - 1] = bare[0] = ' ';
    return g_strstrip(bare);
  }
  if (strcmp(key, "code") == 0)
    return bare;
  while (length > 0 && strchr(",.)]}$ ", bare[length - 1]))
    length--;
  if (length > 0 && g_ascii_isdigit(bare[length - 1]))
    bare[length] = '\0';
  return bare;
}

/* Words before a key, or on a line of their own: those of programs and of prose say nothing, and
 * others may name a system. FALSE if they are neither. */
static gboolean read_words(const Reading *reading, const char *text) {
  static const char *const idle =
      "the with for where and parameters parameter params values constants "
      "coefficients var let const final static float double int";
  g_auto(GStrv) words = g_strsplit_set(text, " \t", -1);
  g_autoptr(GString) rest = g_string_new(NULL);
  for (char **word = words; *word; word++) {
    g_autofree char *folded = name_fold(*word);
    g_string_append(rest, is_one_of(folded, idle) ? "" : folded);
  }
  const System *system = rest->len > 0 ? system_find(rest->str, NULL) : NULL;
  if (system)
    settings_add(reading->settings, "system", system->name, reading->line);
  return system || rest->len == 0;
}

/* The first key of a line, from all that stands before its equals sign. */
static char *read_head(const Reading *reading, const char *line) {
  g_autofree char *head = g_strstrip(g_strndup(line, strcspn(line, "=")));
  g_autofree char *whole = name_as_key(head);
  char *last = strchr(head, '\0');
  while (last > head && is_key_byte(last[-1]))
    last--;
  if (last == head || !*last || strlen(head) > LONGEST_HEAD || key_is_known(whole))
    return g_steal_pointer(&whole);
  g_autofree char *words = g_strchomp(g_strndup(head, last - head));
  if (read_words(reading, words))
    return name_as_key(last);
  if (!g_str_has_suffix(words, ":"))
    return g_steal_pointer(&whole);
  g_autofree char *excerpt = error_excerpt(words);
  if (reading->warnings && reading->warnings->len < MOST_WARNINGS)
    g_ptr_array_add(reading->warnings,
                    g_strdup_printf(_("line %d: “%s” is ignored"), reading->line, excerpt));
  return name_as_key(last);
}

/* A title, equations or the name of an imported palette are the user's own text, to the end of the
 * line. */
static gboolean read_own_text(const Reading *reading, const char *key, const char *line) {
  const char *value = strchr(line, '=') + 1, *next = NULL;
  if (strcmp(key, "palette") == 0) {
    g_autofree char *bare = bare_value(key, value, find_end(reading, key, value, &next));
    /* A name that we wrote has no space beside a semicolon, but it may have one beside a word. */
    if (palette_find(bare) && (!next || strstr(value, "; ")))
      return FALSE;
  } else if (!is_one_of(key, "title equations")) {
    return FALSE;
  }
  g_autofree char *text = g_strstrip(g_strdup(value));
  text_unescape(text, strcmp(key, "equations") == 0);
  settings_add(reading->settings, key, text, reading->line);
  return TRUE;
}

/* "a: 1.6", as JSON and YAML have it. */
static void equate_colons(char *line) {
  for (char *colon = strchr(line, ':'); colon; colon = strchr(colon + 1, ':'))
    if (strspn(colon + 1 + strspn(colon + 1, " \t"), "+-.0123456789") > 0)
      *colon = '=';
}

/* FALSE if it is no line of settings. */
static gboolean read_line(const Reading *reading, const char *typed) {
  g_autofree char *line = g_strchug(text_plain(typed));
  const gboolean is_heading = *line == '[' && line[strcspn(line, "]=")] == ']';
  if (strchr("#;%", *line) || g_str_has_prefix(line, "//") || g_str_has_prefix(line, "/*") ||
      is_heading)
    return TRUE;
  const gboolean had_equals = strchr(line, '=') != NULL;
  if (!had_equals)
    equate_colons(line);
  if (*line == '=' || !strchr(line, '='))
    return *line != '=' && strlen(line) < LONGEST_HEAD && read_words(reading, line);
  g_autofree char *key = read_head(reading, line);
  if (read_own_text(reading, key, had_equals ? typed : line))
    return TRUE;
  for (const char *at = line; at && reading->settings->len <= MOST_KEYS;) {
    const char *value = strchr(at, '=') + 1, *end = find_end(reading, key, value, &at);
    g_autofree char *bare = bare_value(key, value, end);
    settings_add(reading->settings, key, bare, reading->line);
    g_free(key);
    key = at ? key_at(at) : NULL;
  }
  return TRUE;
}

gboolean settings_read_part(const char *text, int line, GArray *settings, GPtrArray *warnings,
                            GError **error) {
  g_autofree char *copy = g_strdup(text);
  char *rest = copy, *typed = NULL;
  for (Reading reading = {settings, warnings, line}; (typed = text_next_line(&rest));
       reading.line++) {
    const gboolean is_read = read_line(&reading, typed);
    if (is_read && settings->len <= MOST_KEYS)
      continue;
    g_autofree char *excerpt = error_excerpt(g_strchug(typed));
    return fail_input(error,
                      is_read ? _("line %d: “%s” is past the 1000 keys that a scene may have")
                              : _("line %d: “%s” is not of the form key=value"),
                      reading.line, excerpt);
  }
  return TRUE;
}

gboolean settings_read(const char *text, GArray *settings, GPtrArray *warnings, GError **error) {
  return settings_read_part(text, 1, settings, warnings, error);
}

GArray *settings_from_text(const char *text, GError **error) {
  g_autoptr(GArray) settings = settings_new();
  return settings_read(text, settings, NULL, error) ? g_steal_pointer(&settings) : NULL;
}

gboolean settings_name_a_system(const GArray *settings) {
  return settings_find(settings, "system") || settings_find(settings, "code") ||
         settings_find(settings, "equations");
}
