#include "formula/statements.h"

#include "base/greek.h"
#include "base/names.h"
#include "formula/functions.h"
#include "formula/notation.h"

enum { LONGEST_HEAD = 100 };

/* They stand between statements in prose, and before them in programs. */
static const char *const idle_words = "where with and for und mit let const var double float";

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
    {"^" NAME "(_\\(|[_(\\[])(n)[)\\]]?$", HEAD_INDEXED},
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

static void statement_clear(gpointer data) {
  Statement *statement = data;
  g_free(statement->name);
  g_free(statement->word);
  g_strfreev(statement->arguments);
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

static gboolean read_head(Statement *statement, const char *text, Indexing *indexing,
                          Mistake *mistake) {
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
    statement->kind = heads[i].kind;
    take_head(statement, match, memchr(text + place.from, '{', place.to - place.from) != NULL,
              indexing);
    return TRUE;
  }
  return mistake_set(mistake, place,
                     _("before “=” there must be a name, or something like x' or dx/dt"));
}

static gboolean is_idle(const char *text, int from, int to) {
  g_autofree char *word = g_ascii_strdown(text + from, to - from);
  return is_one_of(word, idle_words);
}

static int word_start(const char *text, Span span) {
  int start = span.to;
  while (start > span.from && g_ascii_isalpha(text[start - 1]))
    start--;
  return start;
}

static Span trimmed(const char *text, Span span) {
  while (span.from < span.to && g_ascii_isspace(text[span.from]))
    span.from++;
  while (span.to > span.from && g_ascii_isspace(text[span.to - 1]))
    span.to--;
  return span;
}

/* Without a label and idle words. */
static Span bare_head(const char *text, Span span) {
  for (int i = span.from; i < span.to; i++)
    span.from = text[i] == ':' ? i + 1 : span.from;
  while (span = trimmed(text, span), TRUE) {
    const int end = span.from + (int)strcspn(text + span.from, " \n");
    if (end >= span.to || !is_idle(text, span.from, end))
      return span;
    span.from = end;
  }
}

/* Where the number of an equation, such as " (2)", begins at the end of the span; else its end. */
static int number_start(const char *text, Span span) {
  int open = span.to - 2;
  while (open > span.from && (g_ascii_isdigit(text[open]) || text[open] == '.'))
    open--;
  if (open < span.from || open == span.to - 2 || text[open] != '(' || text[span.to - 1] != ')')
    return span.to;
  const Span before = trimmed(text, (Span){span.from, open});
  const int word = word_start(text, before);
  const int least_gap = memchr(text + open, '.', span.to - open) ? 2 : 1;
  return before.from < before.to && open - before.to >= least_gap &&
                 !strchr("+-*/^%(,<>=" MARK_ROOT, text[before.to - 1]) &&
                 !function_find(text + word, before.to - word)
             ? open
             : span.to;
}

/* Without what ends a sentence, or closes a group around several statements. */
static Span bare_body(const char *text, Span span) {
  int unopened = 0;
  for (int i = span.from; i < span.to; i++)
    unopened += (text[i] == '}') - (text[i] == '{');
  for (int end = -1; end != span.to;) {
    end = span.to;
    span = trimmed(text, span);
    if (span.from == span.to)
      break;
    const int word = word_start(text, span);
    if (text[span.to - 1] == '.' || (text[span.to - 1] == '}' && unopened-- > 0))
      span.to--;
    else if (word > span.from && text[word - 1] == ' ' && is_idle(text, word, span.to))
      span.to = word;
    else
      span.to = number_start(text, span);
  }
  return span;
}

static gboolean is_sign(const char *text, int at) {
  return text[at] == *MARK_ARROW ||
         (text[at] == '=' && text[at + 1] != '=' && (at == 0 || !strchr("=<>!", text[at - 1])));
}

static int bracket_step(char character) {
  return (character == '(' || character == '[') - (character == ')' || character == ']');
}

/* The first equals sign outside brackets; else the span's end. */
static int find_sign(const char *text, Span span) {
  for (int depth = 0; span.from < span.to && (depth > 0 || !is_sign(text, span.from)); span.from++)
    depth += bracket_step(text[span.from]);
  return span.from;
}

/* Whether the line after the break at `at` belongs to the statement before it. */
static gboolean goes_on(const char *text, Span statement, int depth) {
  const int first = statement.to + 1 + (int)strspn(text + statement.to + 1, " ");
  const Span line = {first, first + (int)strcspn(text + first, "\n;")};
  const Span before = trimmed(text, statement);
  return line.from < line.to && before.from < before.to && find_sign(text, line) == line.to &&
         (depth > 0 || strchr("+-*/=", text[before.to - 1]) || strchr("+-*/", text[first]));
}

static int statement_end(const char *text, int from) {
  int at = from;
  for (int depth = 0; text[at] && text[at] != ';'; at++) {
    const gboolean is_decimal =
        at > from && g_ascii_isdigit(text[at - 1]) && g_ascii_isdigit(text[at + 1]);
    depth += bracket_step(text[at]);
    if ((text[at] == ',' && depth <= 0 && !is_decimal) ||
        (text[at] == '\n' && !goes_on(text, (Span){from, at}, depth)))
      break;
  }
  return at;
}

/* What has no equals sign may be punctuation, or a heading. */
static gboolean check_filler(const char *text, Span span, Mistake *mistake) {
  span = trimmed(text, span);
  const int length = span.to - span.from;
  const char *harmless = text[span.from] == '(' ? "().0123456789}" : "{}. \n";
  if ((int)strspn(text + span.from, harmless) >= length || text[span.to - 1] == ':' ||
      is_idle(text, span.from, span.to))
    return TRUE;
  return mistake_set(mistake, span, _("this is no equation: it has no “=”"));
}

/* It may hold several, as "a = 1 b = 2" and "a = b = 1" do. */
static gboolean read_piece(Statements *self, const char *text, Span piece, Mistake *mistake) {
  const guint first = self->all->len;
  int sign = find_sign(text, piece);
  if (sign == piece.to)
    return check_filler(text, piece, mistake);
  for (int from = piece.from; sign < piece.to;) {
    const int next_sign = find_sign(text, (Span){sign + 1, piece.to});
    int next = next_sign < piece.to ? trimmed(text, (Span){sign + 1, next_sign}).to : piece.to;
    while (next_sign < piece.to && next > sign + 1 && text[next - 1] != ' ')
      next--;
    Statement statement = {.head = bare_head(text, (Span){from, sign}),
                           .body = bare_body(text, (Span){sign + 1, next})};
    if (!read_head(&statement, text, &self->indexing, mistake))
      return FALSE;
    /* Some programs give values with arrows. */
    const int body_length = statement.body.to - statement.body.from;
    if (text[sign] == *MARK_ARROW && statement.kind == HEAD_NAME &&
        (int)strspn(text + statement.body.from, " +-./0123456789") < body_length)
      statement.kind = HEAD_NEXT;
    if (statement.body.from == statement.body.to)
      statement.body = (Span){sign + 1, sign + 1};
    g_array_append_val(self->all, statement);
    from = next;
    sign = next_sign;
  }
  for (Statement *last = &g_array_index(self->all, Statement, self->all->len - 1);
       last > &g_array_index(self->all, Statement, first); last--)
    if (last[-1].body.from == last[-1].body.to)
      last[-1].body = last->body;
  return TRUE;
}

/* Some left sides step a variable only where nothing else does: x_n, and the dx of programs. */
static void promote_heads(Statements *self) {
  Statement *all = (Statement *)self->all->data, *end = all + self->all->len;
  for (const Statement *statement = all; statement < end; statement++)
    if (statement->kind >= HEAD_NEXT)
      return;
  for (Statement *statement = all; statement < end; statement++) {
    if (statement->kind == HEAD_INDEXED) {
      statement->kind = HEAD_NEXT;
      self->indexing = (Indexing){.letter = 'n', .next = 0};
    } else if (statement->kind == HEAD_NAME && is_one_of(statement->name, "dx dy dz dw")) {
      statement->kind = HEAD_RATE;
      statement->word = statement->name;
      statement->name = g_strdup(statement->word + 1);
    }
  }
}

gboolean statements_init(Statements *statements, const char *text, Mistake *mistake) {
  *statements = (Statements){g_array_sized_new(FALSE, FALSE, sizeof(Statement), 8), {.next = 1}};
  g_array_set_clear_func(statements->all, statement_clear);
  for (int from = 0, to = -1; to < 0 || text[to]; from = to + 1) {
    to = statement_end(text, from);
    if (!read_piece(statements, text, (Span){from, to}, mistake))
      return FALSE;
  }
  promote_heads(statements);
  return TRUE;
}

void statements_clear(Statements *statements) {
  g_clear_pointer(&statements->all, g_array_unref);
}
