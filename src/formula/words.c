#include "formula/words.h"

#include "base/greek.h"
#include "base/names.h"
#include "formula/notation.h"

enum { LONGEST_PRODUCT = 20 };

typedef struct {
  const Syntax *syntax;
  const Statement *statement;
} Scope;

gboolean word_begins(const char *at) {
  return g_unichar_isalpha(g_utf8_get_char(at));
}

static const char *after_digits(const char *at) {
  return at + strspn(at, "0123456789");
}

/* A Greek letter is a word by itself, so that σx needs no space. */
static const char *after_letters(const char *at) {
  for (gunichar next = 0; next = g_utf8_get_char(at), g_unichar_isalnum(next) && !greek_name(next);)
    at = g_utf8_next_char(at);
  return at;
}

static const char *after_subscript(const char *at) {
  if (*at != '_')
    return at;
  const char *first = at + 1 + (at[1] == '{');
  const char *end =
      greek_name(g_utf8_get_char(first)) ? g_utf8_next_char(first) : after_letters(first);
  if (end == first || (at[1] == '{' && *end != '}'))
    return at;
  return end + (at[1] == '{');
}

static const char *word_end(const char *at) {
  const gunichar first = g_utf8_get_char(at);
  const char *end = g_utf8_next_char(at);
  end = first == U'Δ' && g_ascii_isalpha(*end) ? end + 1
        : greek_name(first)                    ? after_digits(end)
                                               : after_letters(end);
  while (after_subscript(end) > end && end[-1] != '}')
    end = after_subscript(end);
  return end;
}

gboolean name_is_letter(const char *spelling) {
  const char *rest = after_digits(g_utf8_next_char(spelling));
  return !*rest || *rest == '_' || strcmp(spelling, "eps") == 0;
}

static gboolean skip(const char **at, const char *text) {
  const gboolean is_there = strncmp(*at, text, strlen(text)) == 0;
  *at += is_there ? strlen(text) : 0;
  return is_there;
}

/* "+1" or "-2", with spaces if it is in brackets. */
static int read_offset(const char **at, const char *spaces) {
  const char *sign = *at + strspn(*at, spaces);
  if (*sign != '+' && *sign != '-')
    return 0;
  const char *digit = sign + 1 + strspn(sign + 1, spaces);
  if (!g_ascii_isdigit(*digit) || g_ascii_isalnum(digit[1]) || digit[1] == '.')
    return 0;
  *at = digit + 1 + strspn(digit + 1, spaces);
  return (*sign == '-' ? -1 : 1) * (*digit - '0');
}

/* _n, _{n+1}, [n], (n) and the like. */
static void read_index(const Scope *scope, Word *word) {
  const Indexing *indexing = &scope->syntax->statements->indexing;
  const char *at = word->end;
  const gboolean is_lowered = skip(&at, "_");
  const char *opener = *at ? strchr("{[(", *at) : NULL;
  at += opener != NULL;
  const gboolean is_plain_index = is_lowered || (opener && *opener == '[');
  if (!*at || !(*at == indexing->letter || (is_plain_index && strchr("ntkij", *at))) ||
      (!is_lowered && !opener && !indexing->is_flat))
    return;
  at++;
  /* Without brackets, only spaces elsewhere tell xn+1 from xn + 1. */
  const char *text = scope->syntax->text;
  const gboolean can_have_offset =
      opener || (indexing->is_unenclosed && (strstr(text, " + ") || strstr(text, " - ")));
  const char *after_letter = at;
  int offset = can_have_offset ? read_offset(&at, opener ? " " : "") : 0;
  if (!opener && offset > 0 && word->name->statement == scope->statement) {
    at = after_letter;
    offset = 0;
  }
  if (opener && !skip(&at, *opener == '{' ? "}" : *opener == '[' ? "]" : ")"))
    return;
  word->end = at;
  word->steps = offset + 1 - indexing->next;
}

static void read_suffix(const Scope *scope, Word *word) {
  if (skip(&word->end, "'") || skip(&word->end, MARK_DOT))
    word->steps = 1;
  if (scope->syntax->is_flow)
    (void)(skip(&word->end, "(t)") || skip(&word->end, "[t]"));
  else if (word->steps == 0)
    read_index(scope, word);
}

static gboolean has_index(const Name *name) {
  return name->kind == NAME_VARIABLE || (name->statement && name->statement->kind == HEAD_INDEXED);
}

/* What the text up to `end` is as a whole. */
static Word look_up(const Scope *scope, const char *at, const char *end) {
  g_autofree char *spelling = name_spell(at, end - at);
  char *const *arguments = scope->statement->arguments;
  for (int i = 0; arguments && arguments[i]; i++)
    if (strcmp(arguments[i], spelling) == 0)
      return (Word){WORD_ARGUMENT, end, .argument = i};
  Word word = {WORD_NAME, end, syntax_find(scope->syntax, spelling)};
  if (!word.name) {
    word.function = function_find(at, end - at);
    word.kind = word.function ? WORD_FUNCTION : WORD_UNKNOWN;
  } else if (strcmp(word.name->spelling, spelling) != 0) {
    word.steps = 1;
  } else if (has_index(word.name)) {
    read_suffix(scope, &word);
  }
  return word;
}

static gboolean varies(const Word *word) {
  return word->kind == WORD_ARGUMENT ||
         (word->kind == WORD_NAME && (has_index(word->name) || word->name->kind == NAME_TIME));
}

static gboolean takes_one_value(const Word *word) {
  return word->kind == WORD_FUNCTION && op_arity(word->function->op) == 1;
}

/* A power that has lost its height may follow a variable that has lost its index's depth: xn2.
 * `name_end` is where that index begins. */
static const char *after_flat_power(const Scope *scope, const Word *factor, const char *name_end) {
  return scope->syntax->statements->indexing.is_flat && factor->end > name_end
             ? after_digits(factor->end)
             : factor->end;
}

/* Whether the text from `at` to the word's end is made of variables and functions. */
static gboolean are_factors(const Scope *scope, const char *at, const char *end) {
  while (at < end) {
    const char *to = end;
    Word factor = look_up(scope, at, to);
    while (!varies(&factor) && !takes_one_value(&factor)) {
      to = g_utf8_prev_char(to);
      if (to == at)
        return FALSE;
      factor = look_up(scope, at, to);
    }
    at = after_flat_power(scope, &factor, to);
  }
  return TRUE;
}

static gboolean is_defined(const Word *word) {
  return word->kind == WORD_NAME && word->name->statement && word->name->kind != NAME_FUNCTION;
}

static gboolean can_be_first(const Word *factor, const char *at) {
  g_autofree char *spelling = name_spell(at, factor->end - at);
  return varies(factor) || takes_one_value(factor) || is_defined(factor) ||
         (name_is_letter(spelling) && !strchr(spelling, '_'));
}

/* Of "ab", where both are defined. */
static gboolean is_second_letter(const Scope *scope, const Word *first, const char *at,
                                 const char *end) {
  const Word second = look_up(scope, first->end, end);
  return end - at == 2 && is_defined(first) && is_defined(&second);
}

static Word first_factor(const Scope *scope, const char *at, Word whole) {
  g_autofree char *spelling = name_spell(at, whole.end - at);
  if (whole.end - at > LONGEST_PRODUCT || is_one_of(spelling, "asinh acosh atanh"))
    return whole;
  /* A variable at the front is tried first: "xy" is no letter x before y, and "x_n" no letter. */
  for (int pass = 0; pass < 2 && (pass == 0 || !name_is_letter(spelling) || strchr(spelling, '_'));
       pass++) {
    for (const char *to = g_utf8_prev_char(whole.end); to > at; to = g_utf8_prev_char(to)) {
      const Word factor = look_up(scope, at, to);
      const char *rest = after_flat_power(scope, &factor, to);
      if ((pass == 0 ? varies(&factor) : can_be_first(&factor, at)) &&
          (are_factors(scope, rest, whole.end) || is_second_letter(scope, &factor, at, whole.end)))
        return factor;
    }
  }
  return whole;
}

/* dx/dt, on the right. */
static Word read_rate(const Scope *scope, const char *at, const char *end) {
  const char *after = end;
  Word word = {WORD_UNKNOWN};
  if (scope->syntax->is_flow && *at == 'd' && end > at + 1 && skip(&after, "/dt"))
    word = look_up(scope, at + 1, end);
  return word.kind == WORD_NAME && word.name->kind == NAME_VARIABLE
             ? (Word){WORD_NAME, after, word.name, .steps = 1}
             : (Word){WORD_UNKNOWN};
}

Word word_read(const Syntax *syntax, const Statement *statement, const char *at) {
  const Scope scope = {syntax, statement};
  const char *end = word_end(at);
  const Word rate = read_rate(&scope, at, end), whole = look_up(&scope, at, end);
  if (rate.kind == WORD_NAME)
    return rate;
  return whole.kind == WORD_UNKNOWN ? first_factor(&scope, at, whole) : whole;
}
