/* Recursive descent. From the loosest to the tightest there are choices, "or", "and", comparisons,
 * "mod", sums, products, signs and powers. After a mistake every function gives NULL, since no tree
 * is added any more. */
#include "formula/parser.h"

#include "base/error.h"
#include "base/names.h"
#include "formula/limits.h"
#include "formula/notation.h"
#include "formula/words.h"

typedef struct {
  Syntax *syntax;
  const Statement *statement;
  const char *body, *at;
  int nesting;
  gboolean is_in_bars; /* so a bar after a value closes */
  gboolean is_in_list; /* so a comma is no decimal mark */
} Parser;

static gboolean has_failed(const Parser *self) {
  return self->syntax->mistake->message != NULL;
}

static Span span_of(const Parser *self, const char *from, const char *to) {
  const int offset = self->statement->body.from;
  return (Span){offset + (int)(from - self->body), offset + (int)(to - self->body)};
}

static const Tree *refuse(const Parser *self, const char *from, const char *to,
                          const char *format) {
  mistake_quote(self->syntax->mistake, self->syntax->text, span_of(self, from, to), format);
  return NULL;
}

static const Tree *refuse_next(const Parser *self, const char *format) {
  return refuse(self, self->at, g_utf8_next_char(self->at), format);
}

static char peek(Parser *self) {
  self->at += strspn(self->at, " \n");
  return *self->at;
}

static gboolean take(Parser *self, const char *sign) {
  peek(self);
  const gboolean is_there = strncmp(self->at, sign, strlen(sign)) == 0;
  self->at += is_there ? strlen(sign) : 0;
  return is_there;
}

static gboolean is_opener(char character) {
  return character && strchr("([{", character);
}

static const Tree *leaf(Parser *self, const char *from, Tree tree) {
  tree.place = span_of(self, from, self->at);
  return syntax_add_tree(self->syntax, tree);
}

static const Tree *join(Parser *self, Op op, const Tree *a, const Tree *b) {
  return has_failed(self) || !a
             ? NULL
             : syntax_add_tree(self->syntax, (Tree){TREE_OPERATION, op, .branches = {a, b},
                                                    .place = (b ? b : a)->place});
}

static const Tree *parse_number(Parser *self) {
  const char *from = self->at, *digits = "0123456789", *end = from + strspn(from, digits);
  if (*end == '.' || (*end == ',' && !self->is_in_list && g_ascii_isdigit(end[1])))
    end += 1 + strspn(end + 1, digits);
  const char *power =
      g_ascii_tolower(*end) == 'e' ? end + 1 + (end[1] == '-' || end[1] == '+') : "";
  end = g_ascii_isdigit(*power) ? power + strspn(power, digits) : end;
  g_autofree char *text = g_strdelimit(g_strndup(from, end - from), ",", '.');
  const double number = g_ascii_strtod(text, NULL);
  self->at = end;
  if (*end == '.' || !isfinite(number))
    return refuse(self, from, end + strspn(end, ".0123456789"), _("“%s” is not a usable number"));
  return leaf(self, from, (Tree){TREE_NUMBER, .number = number});
}

/* The word "mod" between two values, and not the function of that name. */
static gboolean is_at_mod(const Parser *self, const char *at) {
  at += strspn(at, " ");
  if (!word_begins(at))
    return FALSE;
  const Word word = word_read(self->syntax, self->statement, at);
  if (word.kind != WORD_FUNCTION || word.function->op != OP_MOD)
    return FALSE;
  at = word.end + strspn(word.end, " ");
  for (int depth = is_opener(*at); depth > 0 && *++at;) {
    depth += is_opener(*at) - (strchr(")]}", *at) != NULL);
    if (depth == 1 && *at == ',')
      return FALSE;
  }
  return TRUE;
}

static gboolean is_at_letters(Parser *self, const char *word) {
  const size_t length = strlen(word);
  return peek(self) && strncmp(self->at, word, length) == 0 && !g_ascii_isalnum(self->at[length]);
}

/* One of the language's own, unless the text defines it. */
static gboolean is_at_word(Parser *self, const char *word) {
  return is_at_letters(self, word) && !syntax_find(self->syntax, word);
}

static gboolean is_at_factor(Parser *self) {
  const char next = peek(self);
  if (has_failed(self) || is_at_word(self, "and") || is_at_word(self, "or") ||
      is_at_mod(self, self->at + is_opener(next)))
    return FALSE;
  return is_opener(next) || word_begins(self->at) || next == *MARK_FRACTION || next == *MARK_ROOT ||
         (next == '|' && !self->is_in_bars);
}

static gboolean is_at_pi(const Parser *self) {
  return g_ascii_isdigit(self->at[-1]) &&
         (g_str_has_prefix(self->at, "π") || g_str_has_prefix(self->at, "pi"));
}

/* What is left where a value has ended and `closer`, or the end, should follow. */
static const Tree *refuse_rest(Parser *self, const char *opener) {
  const char next = peek(self);
  if (g_ascii_isdigit(next))
    return refuse(self, self->at, self->at + strspn(self->at, ".0123456789"),
                  _("a sign such as * or ^ is missing before “%s”"));
  if (opener && (!next || strchr(")]}", next)))
    return refuse(self, opener, opener + 1, _("this “%s” is never closed"));
  if (strchr(")]}", next))
    return refuse_next(self, _("this “%s” closes nothing"));
  if (next == *MARK_OTHERWISE)
    return refuse_next(self, _("a case needs “&” and then its condition"));
  return refuse_next(self, _("“%s” makes no sense here"));
}

static gboolean take_closer(Parser *self, const char *opener) {
  const char *closer = *opener == '(' ? ")" : *opener == '[' ? "]" : *opener == '{' ? "}" : "|";
  return !has_failed(self) && (take(self, closer) || refuse_rest(self, opener));
}

/* NOLINTBEGIN(misc-no-recursion): FORMULA_MOST_NESTING bounds it. */
static const Tree *parse_choice(Parser *self);
static const Tree *parse_power(Parser *self);
static const Tree *parse_signed(Parser *self);
static const Tree *parse_atom(Parser *self);

static const Tree *parse_nested(Parser *self, const Tree *(*parse)(Parser *self)) {
  if (++self->nesting > FORMULA_MOST_NESTING)
    mistake_set(self->syntax->mistake, span_of(self, self->at, self->at),
                _("brackets, functions and powers can be nested at most %d deep"),
                FORMULA_MOST_NESTING);
  const Tree *tree = has_failed(self) ? NULL : parse(self);
  self->nesting--;
  return tree;
}

static const Tree *parse_enclosed(Parser *self, gboolean is_in_bars, gboolean is_in_list) {
  const Parser outer = *self;
  self->is_in_bars = is_in_bars;
  self->is_in_list = is_in_list;
  const Tree *tree = parse_nested(self, parse_choice);
  self->is_in_bars = outer.is_in_bars;
  self->is_in_list = outer.is_in_list;
  return tree;
}

static const Tree *parse_group(Parser *self) {
  const char *opener = self->at++;
  const Tree *tree = parse_enclosed(self, *opener == '|', FALSE);
  if (!take_closer(self, opener))
    return NULL;
  return *opener == '|' ? join(self, OP_ABS, tree, NULL) : tree;
}

static const Tree *refuse_count(const Parser *self, Span name, int wanted) {
  g_autofree char *text = g_strndup(self->syntax->text + name.from, name.to - name.from);
  mistake_set(
      self->syntax->mistake, name,
      ngettext("“%s” takes %d value, in brackets", "“%s” takes %d values, in brackets", wanted),
      text, wanted);
  return NULL;
}

/* `call` gets them as its branches. */
static const Tree *parse_arguments(Parser *self, Tree call, int wanted) {
  const gboolean takes_more = call.op == OP_MIN || call.op == OP_MAX;
  if (!is_opener(peek(self)))
    return refuse_count(self, call.place, wanted);
  const char *opener = self->at++;
  int n = 0;
  do {
    if (n == wanted && !takes_more)
      return refuse_count(self, call.place, wanted);
    if (n == wanted)
      call.branches[--n - 1] = syntax_add_tree(self->syntax, call);
    call.branches[n++] = parse_enclosed(self, FALSE, wanted > 1);
  } while (!has_failed(self) && take(self, ","));
  if (!take_closer(self, opener))
    return NULL;
  return n < wanted ? refuse_count(self, call.place, wanted) : syntax_add_tree(self->syntax, call);
}

/* "sin 2 a y", which ends at the next function or bracket. */
static const Tree *parse_bare_argument(Parser *self) {
  const Tree *tree = parse_signed(self);
  while (is_at_factor(self) && word_begins(self->at) &&
         word_read(self->syntax, self->statement, self->at).kind != WORD_FUNCTION)
    tree = join(self, OP_MULTIPLY, tree, parse_power(self));
  return tree;
}

/* A power may stand right after its name: sin²x. */
static const Tree *parse_function(Parser *self, const char *from, const Function *function) {
  Op op = function->op;
  const Span place = span_of(self, from, self->at);
  const Tree *power = take(self, "^") ? parse_nested(self, parse_signed) : NULL;
  if (power && power->op == OP_NEGATE) {
    if (op != OP_SIN && op != OP_COS && op != OP_TAN)
      return refuse(self, from, self->at, _("“%s” makes no sense here"));
    op = op == OP_SIN ? OP_ASIN : op == OP_COS ? OP_ACOS : OP_ATAN;
    power = power->branches[0]->number == 1
                ? NULL
                : refuse(self, from, self->at, _("“%s” makes no sense here"));
  }
  const Tree *call =
      op_arity(op) > 1 || is_opener(peek(self))
          ? parse_arguments(self, (Tree){TREE_OPERATION, op, .place = place}, op_arity(op))
          : join(self, op, parse_nested(self, parse_bare_argument), NULL);
  if (function->base > 0) {
    const Tree *base = leaf(self, from, (Tree){TREE_NUMBER, .number = function->base});
    call = join(self, OP_DIVIDE, call, join(self, OP_LN, base, NULL));
  }
  return power ? join(self, OP_POWER, call, power) : call;
}

/* Each step back takes a variable of its own. */
static const Tree *parse_mention(Parser *self, const char *from, const Word *word) {
  Name *name = word->name;
  name->is_used = TRUE;
  if (word->steps > 1 || (word->steps != 0 && name->kind != NAME_VARIABLE))
    return refuse(self, from, self->at, _("“%s” is not known at this step"));
  for (int back = 1; name && back <= -word->steps; back++) {
    g_autofree char *spelling = g_strdup_printf("%s[n−%d]", word->name->spelling, back);
    if (!name->earlier)
      name->earlier = syntax_add_variable(self->syntax, spelling, span_of(self, from, self->at));
    if (name->earlier)
      name->earlier->tree = leaf(self, from, (Tree){TREE_NAME, .name = name});
    name = name->earlier;
  }
  const gboolean is_new =
      word->steps > 0 || (name && name->copying && name->copying < self->statement);
  const Tree *tree = leaf(self, from, (Tree){is_new ? TREE_NEXT : TREE_NAME, .name = name});
  const gboolean has_flat_power =
      self->syntax->statements->indexing.is_flat && g_ascii_isdigit(*self->at);
  return has_flat_power ? join(self, OP_POWER, tree, parse_number(self)) : tree;
}

/* Whether a name that nothing defines is used as only a function would be. */
static gboolean is_called(Parser *self, const char *spelling) {
  const char *inner = self->at + 1;
  if (!name_is_letter(spelling))
    return peek(self) == '(';
  if (*self->at != '(' || !is_one_of(spelling, "f g h F G H φ") || !word_begins(inner))
    return FALSE;
  const Word word = word_read(self->syntax, self->statement, inner);
  return word.kind == WORD_NAME && word.name->kind != NAME_VALUE && strchr("),", *word.end);
}

/* Why an undefined word is unlikely to be a constant; or NULL. */
static const char *doubt_constant(const Parser *self, const char *from, const char *spelling) {
  if (is_one_of(spelling,
                "cot sec csc cosec coth sech csch round ceil frac cbrt erf asinh acosh atanh"))
    return _("there is no function “%s”; if it is a constant, give it a value");
  if (strcmp(spelling, "i") == 0 && from > self->body + 1 &&
      (g_ascii_isdigit(from[-1]) || (from[-2] == '^' && is_opener(from[-1]))))
    return _("numbers with “%s” are not known: write the real and the imaginary part as x and y");
  const size_t stem = strcspn(spelling, "0123456789");
  if (stem == 0 || stem > 3)
    return NULL;
  const char last = spelling[stem - 1];
  if (spelling[stem] >= '2' && syntax_find_variable(self->syntax, last))
    return _("“%s” is not defined; a power needs ^");
  if (!spelling[stem] && stem < 3 && strchr("xyz", last) &&
      syntax_find_variable(self->syntax, g_ascii_toupper(last)))
    return _("“%s” is not defined; capital and small letters differ");
  return NULL;
}

static const Tree *parse_undefined(Parser *self, const char *from, Word word) {
  g_autofree char *spelling = name_spell(from, self->at - from);
  const char *end = self->at;
  if (strcmp(spelling, "π") == 0 || is_one_of(spelling, "PI Pi"))
    return leaf(self, from, (Tree){TREE_NUMBER, .number = G_PI});
  if (strcmp(spelling, "e") == 0 && peek(self) == '^')
    return leaf(self, from, (Tree){TREE_NUMBER, .number = G_E});
  if (is_called(self, spelling))
    return refuse(self, from, end,
                  _("there is no function “%s”; if it is a constant, write * after it"));
  const char *doubt = word.name ? NULL : doubt_constant(self, from, spelling);
  if (doubt)
    return refuse(self, from, end, doubt);
  self->at = end;
  word.name = word.name ? word.name : syntax_add_name(self->syntax, spelling, NAME_VALUE);
  return parse_mention(self, from, &word);
}

/* In "dx = y dt", dt is no factor of the rate. */
static gboolean takes_differential(Parser *self) {
  const char *head = self->statement->word;
  return head && is_one_of(head, "dx dy dz dw") && is_at_letters(self, "dt") && take(self, "dt");
}

static const Tree *parse_word(Parser *self) {
  const char *from = self->at;
  if (takes_differential(self))
    return leaf(self, from, (Tree){TREE_NUMBER, .number = 1});
  const Word word = word_read(self->syntax, self->statement, from);
  self->at = word.end;
  if (word.kind == WORD_FUNCTION)
    return parse_function(self, from, word.function);
  if (word.kind == WORD_ARGUMENT)
    return leaf(self, from, (Tree){TREE_ARGUMENT, .number = word.argument});
  if (word.kind == WORD_UNKNOWN || (word.name->kind == NAME_VALUE && !word.name->statement))
    return parse_undefined(self, from, word);
  if (word.name->kind != NAME_FUNCTION)
    return parse_mention(self, from, &word);
  return parse_arguments(
      self, (Tree){TREE_CALL, .name = word.name, .place = span_of(self, from, word.end)},
      (int)g_strv_length(word.name->statement->arguments));
}

/* In \frac12, each digit is one. */
static const Tree *parse_fraction_part(Parser *self) {
  if (!g_ascii_isdigit(peek(self)))
    return parse_nested(self, parse_atom);
  const char *digit = self->at++;
  return leaf(self, digit, (Tree){TREE_NUMBER, .number = *digit - '0'});
}

static const Tree *parse_atom(Parser *self) {
  const char *before = self->at;
  const char next = peek(self);
  if (g_ascii_isdigit(next) || (next == '.' && g_ascii_isdigit(self->at[1])))
    return parse_number(self);
  if (word_begins(self->at))
    return parse_word(self);
  if (is_opener(next) || next == '|')
    return parse_group(self);
  if (take(self, MARK_ROOT))
    return *self->at == '[' ? refuse_next(self, _("“%s” makes no sense here"))
                            : join(self, OP_SQRT, parse_nested(self, parse_atom), NULL);
  if (take(self, MARK_FRACTION)) {
    const Tree *above = parse_fraction_part(self);
    return join(self, OP_DIVIDE, above, parse_fraction_part(self));
  }
  if (next)
    return refuse_next(self, strchr(")]},*/^", next) ? _("a value is missing before “%s”")
                                                     : _("“%s” makes no sense here"));
  mistake_set(self->syntax->mistake, span_of(self, before, before),
              _("a value is missing at the end"));
  return NULL;
}

static const Tree *parse_power(Parser *self) {
  const Tree *base = parse_atom(self);
  return !has_failed(self) && take(self, "^")
             ? join(self, OP_POWER, base, parse_nested(self, parse_signed))
             : base;
}

static const Tree *parse_signed(Parser *self) {
  gboolean is_negative = FALSE;
  while (peek(self) == '-' || *self->at == '+')
    is_negative ^= *self->at++ == '-';
  const Tree *tree = parse_power(self);
  return is_negative ? join(self, OP_NEGATE, tree, NULL) : tree;
}

/* All of a word is below the line, as in 1/xy, and so is the π of K/2π. */
static const Tree *parse_divisor(Parser *self) {
  const Tree *tree = parse_signed(self);
  if (tree && tree->kind == TREE_NUMBER && is_at_pi(self))
    tree = join(self, OP_MULTIPLY, tree, parse_power(self));
  while (!has_failed(self) && word_begins(self->at) && word_begins(g_utf8_prev_char(self->at)))
    tree = join(self, OP_MULTIPLY, tree, parse_power(self));
  return tree;
}

static const Tree *parse_product(Parser *self) {
  const Tree *tree = parse_signed(self);
  while (!has_failed(self)) {
    if (take(self, "*"))
      tree = join(self, OP_MULTIPLY, tree, parse_signed(self));
    else if (take(self, "/"))
      tree = join(self, OP_DIVIDE, tree, parse_divisor(self));
    else if (take(self, "%"))
      tree = join(self, OP_MOD, tree, parse_signed(self));
    else if (is_at_factor(self))
      tree = join(self, OP_MULTIPLY, tree, parse_power(self));
    else
      break;
  }
  return tree;
}

static const Tree *parse_sum(Parser *self) {
  const Tree *tree = parse_product(self);
  while (!has_failed(self) && (peek(self) == '+' || *self->at == '-')) {
    const Op op = *self->at++ == '+' ? OP_ADD : OP_SUBTRACT;
    tree = join(self, op, tree, parse_product(self));
  }
  return tree;
}

/* "x + y mod 1" and "x + y (mod 1)". */
static const Tree *parse_modular(Parser *self) {
  const Tree *tree = parse_sum(self);
  while (!has_failed(self) && peek(self) && is_at_mod(self, self->at + is_opener(*self->at))) {
    const char *opener = is_opener(*self->at) ? self->at++ : NULL;
    peek(self);
    self->at += strlen("mod");
    tree = join(self, OP_MOD, tree, parse_product(self));
    if (opener && !take_closer(self, opener))
      return NULL;
  }
  return tree;
}

/* "0 < x < 1" holds where both do. */
static const Tree *parse_comparison(Parser *self) {
  static const struct {
    const char *sign;
    Op op;
  } comparisons[] = {{"<=", OP_AT_MOST}, {">=", OP_AT_MOST}, {"==", OP_EQUAL}, {"!=", OP_UNEQUAL},
                     {"<", OP_LESS},     {">", OP_LESS},     {"=", OP_EQUAL}};
  const Tree *left = parse_modular(self), *all = NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(comparisons) && !has_failed(self);) {
    if (!take(self, comparisons[i++].sign))
      continue;
    const Tree *right = parse_modular(self);
    const Tree *one = syntax_add_tree(
        self->syntax, (Tree){TREE_OPERATION, comparisons[i - 1].op, .branches = {left, right},
                             .is_turned = *comparisons[i - 1].sign == '>',
                             .place = span_of(self, self->at, self->at)});
    all = all ? join(self, OP_MULTIPLY, all, one) : one;
    left = right;
    i = 0;
  }
  return all ? all : left;
}

static const Tree *parse_joined(Parser *self, const char *word, Op op,
                                const Tree *(*parse)(Parser *self)) {
  const Tree *tree = parse(self);
  while (!has_failed(self) && is_at_word(self, word) && take(self, word))
    tree = join(self, op, tree, parse(self));
  return tree;
}

static const Tree *parse_all_of(Parser *self) {
  return parse_joined(self, "and", OP_MULTIPLY, parse_comparison);
}

static const Tree *parse_any_of(Parser *self) {
  return parse_joined(self, "or", OP_MAX, parse_all_of);
}

static const Tree *choose(Parser *self, const Tree *condition, const Tree *then) {
  const Tree *otherwise = parse_nested(self, parse_choice);
  return has_failed(self)
             ? NULL
             : syntax_add_tree(self->syntax, (Tree){TREE_OPERATION, OP_IF,
                                                    .branches = {condition, then, otherwise},
                                                    .place = otherwise->place});
}

/* After the value of one case in a list. The last case takes all that is left. */
static const Tree *parse_cases(Parser *self, const Tree *value) {
  const Tree *condition = strchr(")" MARK_OTHERWISE, peek(self)) ? NULL : parse_any_of(self);
  const char *end = self->at;
  if (has_failed(self) || !take(self, MARK_OTHERWISE) || peek(self) == ')')
    return has_failed(self) ? NULL : value;
  return condition
             ? choose(self, condition, value)
             : refuse(self, end, self->at, _("only the last case can be without a condition"));
}

/* "c ? a : b", and cases. */
static const Tree *parse_choice(Parser *self) {
  const Tree *first = parse_any_of(self);
  if (has_failed(self))
    return NULL;
  if (take(self, MARK_WHEN))
    return parse_cases(self, first);
  const char *sign = self->at;
  if (!take(self, "?"))
    return first;
  const Tree *then = parse_nested(self, parse_choice);
  if (!has_failed(self) && !take(self, ":"))
    return refuse(self, sign, sign + 1, _("this “%s” has no “:” after it"));
  return choose(self, first, then);
}
/* NOLINTEND(misc-no-recursion) */

const Tree *parse_body(Syntax *syntax, const Statement *statement) {
  const Span span = statement->body;
  const Span modulus = statement->modulus;
  g_autofree char *body = g_strdup_printf(
      "%.*s%s%.*s", span.to - span.from, syntax->text + span.from,
      modulus.to > modulus.from ? " " : "", modulus.to - modulus.from, syntax->text + modulus.from);
  Parser self = {syntax, statement, body, body};
  const Tree *tree = parse_choice(&self);
  return has_failed(&self) ? NULL : peek(&self) ? refuse_rest(&self, NULL) : tree;
}
