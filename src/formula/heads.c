#include "formula/heads.h"

#include "base/greek.h"
#include "formula/notation.h"

enum { LONGEST_HEAD = 100 };

#define NAME "(\\pL[\\pL\\d_]*?)"
#define OF_TIME "(?:\\(t\\))?"

/* For a left side without spaces and braces. The first group is the name; where there are two more,
 * they are what opens the index and its letter. The first that fits counts. */
static const struct {
  const char *pattern;
  HeadKind kind;
} heads[] = {
    {"^d" NAME OF_TIME "(?:/|_)?dt$", HEAD_RATE},
    {"^" MARK_FRACTION "d" NAME OF_TIME "d[tτ]$", HEAD_RATE},
    {"^(?:d/dt|" MARK_FRACTION "ddt)\\(?" NAME "\\)?" OF_TIME "$", HEAD_RATE},
    {"^(?|d" NAME "/dτ|" NAME "_?dot|" NAME "'[(\\[]t[)\\]])$", HEAD_RATE},
    {"^(\\pL\\d*" MARK_DOT "[\\pL\\d_]*)" OF_TIME "$", HEAD_RATE},
    {"^(?|" NAME "'|" NAME "_?(?i:new|next)|(?:new|next)_?" NAME ")$", HEAD_NEXT},
    {"^" NAME "(_\\(|[_(\\[]|)([ntkij])\\+1[)\\]]?$", HEAD_NEXT},
    {"^" NAME "(?|(_\\(|[_(\\[])(n)[)\\]]?|(\\[)([tkij])\\])$", HEAD_INDEXED},
    {"^" NAME "[(\\[]0[)\\]]$", HEAD_NAME},
    {"^" NAME "\\(\\pL[\\pL\\d_]*(?:,\\pL[\\pL\\d_]*){0,2}\\)$", HEAD_FUNCTION},
    {"^" NAME "$", HEAD_NAME},
};

char *name_spell(const char *typed, gsize length) {
  GString *name = g_string_new(NULL);
  gsize stem = 0;
  while (stem < length && g_ascii_isalpha(typed[stem]))
    stem++;
  const gunichar letter = greek_letter(typed, stem);
  if (letter)
    g_string_append_unichar(name, letter);
  for (gsize i = letter ? stem : 0; i < length; i++)
    if (!strchr("{}" MARK_DOT, typed[i]))
      g_string_append_c(name, typed[i]);
  return g_string_free(name, FALSE);
}

static GRegex *const *head_patterns(void) {
  static GRegex *patterns[G_N_ELEMENTS(heads)];
  static GMutex lock;
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  for (size_t i = 0; i < G_N_ELEMENTS(heads) && !patterns[i]; i++)
    patterns[i] = g_regex_new(heads[i].pattern, 0, 0, NULL);
  return patterns;
}

static gboolean is_word(const char *text) {
  for (; *text; text = g_utf8_next_char(text))
    if (!g_unichar_isalnum(g_utf8_get_char(text)) && *text != '_')
      return FALSE;
  return TRUE;
}

static GStrv read_arguments(const char *head) {
  const char *list = strchr(head, '(') + 1;
  g_autofree char *inner = g_strndup(list, strlen(list) - 1);
  GStrv arguments = g_strsplit(inner, ",", -1);
  for (char **argument = arguments; *argument; argument++) {
    g_autofree char *typed = *argument;
    *argument = name_spell(typed, strlen(typed));
  }
  return arguments;
}

static void take_head(Statement *statement, const GMatchInfo *match, gboolean has_braces,
                      Indexing *indexing) {
  const char *head = g_match_info_get_string(match);
  g_auto(GStrv) groups = g_match_info_fetch_all(match);
  g_autofree char *name = name_spell(groups[1], strlen(groups[1]));
  statement->name = g_strconcat(name, g_regex_match_simple("[(\\[]0", head, 0, 0) ? "0" : "", NULL);
  if (statement->kind == HEAD_FUNCTION)
    statement->arguments = read_arguments(head);
  if (statement->kind >= HEAD_NEXT && is_word(head))
    statement->word = name_spell(head, strlen(head));
  if (statement->kind == HEAD_NEXT && groups[2])
    *indexing = (Indexing){.letter = *groups[3],
                           .next = 1,
                           .is_flat = !*groups[2],
                           .is_unenclosed = !has_braces && !strpbrk(groups[2], "([")};
}

static gboolean refuse_head(Span place, Mistake *mistake) {
  return mistake_set(mistake, place,
                     _("before “=” there must be a name, or something like x' or dx/dt"));
}

/* "The usual values are a". Words must not run together into one name. */
static gboolean drop_prose(Statement *statement, const char *text, Mistake *mistake) {
  const Span head = statement->head;
  int last = head.to;
  while (last > head.from && text[last - 1] != ' ')
    last--;
  const int first_length = (int)strcspn(text + head.from, " ");
  if (last == head.from || !g_unichar_isalpha(g_utf8_get_char(text + last)) ||
      !g_unichar_isalpha(g_utf8_get_char(text + head.from)))
    return TRUE;
  statement->head.from = last;
  return (first_length > 1 && g_ascii_isalpha(text[head.from + 1])) || refuse_head(head, mistake);
}

static gboolean take_last_word(Statement *statement, const char *text) {
  statement->kind = HEAD_NAME;
  statement->name =
      name_spell(text + statement->head.from, statement->head.to - statement->head.from);
  return TRUE;
}

gboolean head_read(Statement *statement, const char *text, Indexing *indexing, Mistake *mistake) {
  const Span place = statement->head;
  g_autoptr(GString) head = g_string_new(NULL);
  for (int i = place.from; i < place.to; i++)
    if (!strchr(" \n{}", text[i]))
      g_string_append_c(head, text[i]);
  if (head->len == 0)
    return mistake_set(mistake, (Span){place.to, place.to + 1}, _("a name is missing before “=”"));
  if (strstr(head->str, "''") || strstr(head->str, MARK_DOT MARK_DOT) || strstr(head->str, "d^"))
    return mistake_set(mistake, place,
                       _("write a second derivative as two equations: dx/dt = y; dy/dt = …"));
  for (size_t i = 0; i < G_N_ELEMENTS(heads) && head->len < LONGEST_HEAD; i++) {
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(head_patterns()[i], head->str, 0, &match))
      continue;
    if (heads[i].kind == HEAD_NAME && !drop_prose(statement, text, mistake))
      return FALSE;
    if (statement->head.from > place.from)
      return take_last_word(statement, text);
    statement->kind = heads[i].kind;
    take_head(statement, match, memchr(text + place.from, '{', place.to - place.from) != NULL,
              indexing);
    return TRUE;
  }
  if (strstr(head->str, MARK_DOT) || g_str_has_suffix(head->str, "dt"))
    return mistake_set(mistake, place,
                       _("a rate must stand alone before “=”: move the rest to the right"));
  return refuse_head(place, mistake);
}
