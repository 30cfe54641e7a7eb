#include "formula/statements.h"

#include "base/names.h"
#include "formula/functions.h"
#include "formula/notation.h"

enum { MOST_LISTED = 12 };

/* They stand between statements in prose, and before them in programs. */
static const char *const idle_words = "where with and for und mit let const var double float";

static void statement_clear(gpointer data) {
  Statement *statement = data;
  g_free(statement->name);
  g_free(statement->word);
  g_strfreev(statement->arguments);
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

static gboolean is_number(const char *text, Span span) {
  return (int)strspn(text + span.from, " +-./0123456789") >= span.to - span.from;
}

static Statement *find_value(const Statements *self, const char *name) {
  for (guint i = 0; i < self->all->len; i++) {
    Statement *statement = &g_array_index(self->all, Statement, i);
    if (statement->kind == HEAD_NAME && strcmp(statement->name, name) == 0)
      return statement;
  }
  return NULL;
}

/* A program's "x += dx * dt" after its "dx =" says nothing more. */
static gboolean is_euler_step(const Statements *self, const char *text, Span piece) {
  static const char *const step =
      "^\\s*+([xyzw]) *+(?:\\+=|= *+\\1 *+\\+) *+(?:(?:dt|h)[ *]++)?d\\1(?:[ *]++(?:dt|h))?\\s*+$";
  piece = trimmed(text, piece);
  if (piece.from == piece.to || !find_value(self, (const char[]){'d', text[piece.from], 0}))
    return FALSE;
  g_autofree char *line = g_strndup(text + piece.from, piece.to - piece.from);
  return g_regex_match_simple(step, line, 0, 0);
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
    if (!head_read(&statement, text, &self->indexing, mistake))
      return FALSE;
    /* Some programs give values with arrows. */
    if (text[sign] == *MARK_ARROW && statement.kind == HEAD_NAME &&
        !is_number(text, statement.body))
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

/* Of the bracket with which the span begins; without one, its beginning. */
static int find_closer(const char *text, Span span) {
  int depth = 0;
  while (span.from < span.to && (depth += bracket_step(text[span.from])) > 0)
    span.from++;
  return span.from;
}

/* Where "mod 1" follows a list in brackets; else the span's end. */
static int modulus_start(const char *text, Span span) {
  const int close = find_closer(text, span);
  if (close == span.from || close == span.to)
    return span.to;
  const char *rest = text + close + 1;
  return strncmp(rest + strspn(rest, " ({"), "mod", 3) == 0 ? close + 1 : span.to;
}

/* The parts of a list, which may be in brackets. Gives how many, or 0 for too many. */
static int divide_list(const char *text, Span list, Span parts[MOST_LISTED]) {
  list = trimmed(text, list);
  const int close = find_closer(text, list);
  if (close > list.from && close == list.to - 1)
    list = (Span){list.from + 1, close};
  int n = 0, depth = 0;
  for (int at = list.from, from = at; at <= list.to; depth += bracket_step(text[at++])) {
    if (at < list.to && (text[at] != ',' || depth > 0))
      continue;
    if (n == MOST_LISTED)
      return 0;
    parts[n++] = trimmed(text, (Span){from, at});
    from = at + 1;
  }
  return n;
}

/* "a, b = 1, 2" and "(x, y) → (y, x)", up to `end`, which stays if there is no such thing. */
static gboolean read_lists(Statements *self, const char *text, int from, int *end,
                           Mistake *mistake) {
  const Span line = {from, from + (int)strcspn(text + from, "\n;")};
  const int sign = find_sign(text, line);
  Span heads_at[MOST_LISTED], bodies[MOST_LISTED];
  const int n = sign < line.to ? divide_list(text, (Span){from, sign}, heads_at) : 0;
  if (n < 2 || find_sign(text, (Span){sign + 1, line.to}) < line.to)
    return TRUE;
  const Span right = bare_body(text, (Span){sign + 1, line.to});
  const Span modulus = {modulus_start(text, right), right.to};
  if (divide_list(text, (Span){right.from, modulus.from}, bodies) != n)
    return TRUE;
  *end = line.to;
  for (int i = 0; i < n; i++) {
    Statement statement = {
        .head = bare_head(text, heads_at[i]), .body = bodies[i], .modulus = modulus};
    if (!head_read(&statement, text, &self->indexing, mistake))
      return FALSE;
    const gboolean steps = text[sign] == *MARK_ARROW || is_one_of(statement.name, "x y z w");
    if (statement.kind == HEAD_NAME && steps && !is_number(text, bodies[i]))
      statement.kind = HEAD_NEXT;
    g_array_append_val(self->all, statement);
  }
  return TRUE;
}

/* "x1 = …; x = x1" steps x. */
static void promote_copied(const Statements *self, const char *text, const Statement *copying) {
  g_autofree char *body =
      name_spell(text + copying->body.from, copying->body.to - copying->body.from);
  Statement *copied = find_value(self, body);
  if (!copied || copied >= copying || is_number(text, copied->body) || is_one_of(body, "x y z w"))
    return;
  copied->kind = HEAD_NEXT;
  copied->word = copied->name;
  copied->name = g_strdup(copying->name);
}

/* Some left sides step a variable only where nothing else does: x_n, and what programs have. */
static void promote_heads(Statements *self, const char *text) {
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
    } else if (statement->kind == HEAD_NAME && is_one_of(statement->name, "x y z w x0 y0 z0 w0")) {
      promote_copied(self, text, statement);
    }
  }
}

gboolean statements_init(Statements *statements, const char *text, Mistake *mistake) {
  *statements = (Statements){g_array_sized_new(FALSE, FALSE, sizeof(Statement), 8), {.next = 1}};
  g_array_set_clear_func(statements->all, statement_clear);
  for (int from = 0, to = -1; to < 0 || text[to]; from = to + 1) {
    to = -1;
    if ((from == 0 || text[from - 1] != ',') && !read_lists(statements, text, from, &to, mistake))
      return FALSE;
    if (to >= 0)
      continue;
    to = statement_end(text, from);
    if (!is_euler_step(statements, text, (Span){from, to}) &&
        !read_piece(statements, text, (Span){from, to}, mistake))
      return FALSE;
  }
  promote_heads(statements, text);
  /* After "x' =" too, xn is x. */
  if (!statements->indexing.letter && !find_value(statements, "n"))
    statements->indexing = (Indexing){.letter = 'n', .next = 1, .is_flat = TRUE};
  return TRUE;
}

void statements_clear(Statements *statements) {
  g_clear_pointer(&statements->all, g_array_unref);
}
