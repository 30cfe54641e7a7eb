#include "formula/printer.h"

#include "base/number.h"
#include "formula/functions.h"

typedef enum {
  RANK_COMPARISON,
  RANK_SUM,
  RANK_PRODUCT,
  RANK_SIGN,
  RANK_POWER,
  RANK_ATOM,
} Rank;

static const struct {
  const char *sign, *turned;
  Rank rank;
} operators[N_OPS] = {
    [OP_NEGATE] = {"−", .rank = RANK_SIGN},       [OP_ADD] = {" + ", .rank = RANK_SUM},
    [OP_SUBTRACT] = {" − ", .rank = RANK_SUM},    [OP_MULTIPLY] = {"·", .rank = RANK_PRODUCT},
    [OP_DIVIDE] = {"/", .rank = RANK_PRODUCT},    [OP_POWER] = {"^", .rank = RANK_POWER},
    [OP_LESS] = {" < ", " > ", RANK_COMPARISON},  [OP_AT_MOST] = {" ≤ ", " ≥ ", RANK_COMPARISON},
    [OP_EQUAL] = {" == ", NULL, RANK_COMPARISON}, [OP_UNEQUAL] = {" ≠ ", NULL, RANK_COMPARISON},
};

typedef struct {
  GString *text;
  const Syntax *syntax;
  const Statement *statement;
} Printer;

static Rank rank_of(const Tree *tree) {
  return tree->kind == TREE_OPERATION && operators[tree->op].sign ? operators[tree->op].rank
                                                                  : RANK_ATOM;
}

static void print_number(GString *text, double number) {
  g_autofree char *digits = number_format(number);
  g_string_append(text, number == G_PI ? "π" : digits);
}

static void print_next(const Printer *self, const Name *variable) {
  g_string_append_printf(self->text, self->syntax->is_flow ? "d%s/dt" : "%s′", variable->spelling);
}

/* NOLINTBEGIN(misc-no-recursion): FORMULA_MOST_TERMS bounds it. */
static void print_tree(const Printer *self, const Tree *tree, Rank least);

static void print_call(const Printer *self, const char *name, const Tree *tree) {
  g_string_append(self->text, name);
  for (int i = 0; i < MOST_OPERANDS && tree->branches[i]; i++) {
    g_string_append(self->text, i == 0 ? "(" : ", ");
    print_tree(self, tree->branches[i], RANK_COMPARISON);
  }
  g_string_append_c(self->text, ')');
}

static void print_power(const Printer *self, const Tree *base, const Tree *exponent) {
  static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  const double power = exponent->number;
  if (base->kind == TREE_NUMBER && base->number == G_E && !syntax_find(self->syntax, "e"))
    g_string_append_c(self->text, 'e');
  else
    print_tree(self, base, RANK_ATOM);
  if (exponent->kind == TREE_NUMBER && power < 10 && power == floor(power)) {
    g_string_append(self->text, raised[(int)power]);
  } else {
    g_string_append_c(self->text, '^');
    print_tree(self, exponent, RANK_ATOM);
  }
}

static void print_operation(const Printer *self, const Tree *tree) {
  const Tree *a = tree->branches[0], *b = tree->branches[1];
  const Rank rank = rank_of(tree);
  if (rank == RANK_ATOM) {
    print_call(self, function_name(tree->op), tree);
  } else if (tree->op == OP_POWER) {
    print_power(self, a, b);
  } else if (tree->op == OP_NEGATE) {
    g_string_append(self->text, operators[tree->op].sign);
    print_tree(self, a, RANK_POWER);
  } else {
    /* (1/2)·x leaves no doubt where the fraction ends. */
    const gboolean is_fraction = rank == RANK_PRODUCT && a->op == OP_DIVIDE;
    print_tree(self, a, is_fraction || rank == RANK_COMPARISON ? rank + 1 : rank);
    g_string_append(self->text,
                    tree->is_turned ? operators[tree->op].turned : operators[tree->op].sign);
    print_tree(self, b, b->op == OP_NEGATE && rank > RANK_COMPARISON ? RANK_ATOM : rank + 1);
  }
}

static void print_tree(const Printer *self, const Tree *tree, Rank least) {
  const gboolean is_rate = tree->kind == TREE_NEXT && self->syntax->is_flow;
  const gboolean has_brackets = (is_rate ? RANK_SUM : rank_of(tree)) < least;
  g_string_append(self->text, has_brackets ? "(" : "");
  switch (tree->kind) {
  case TREE_NUMBER:
    print_number(self->text, tree->number);
    break;
  case TREE_NAME:
    g_string_append(self->text, tree->name->spelling);
    break;
  case TREE_NEXT:
    print_next(self, tree->name);
    break;
  case TREE_ARGUMENT:
    g_string_append(self->text, self->statement->arguments[(int)tree->number]);
    break;
  case TREE_CALL:
    print_call(self, tree->name->spelling, tree);
    break;
  case TREE_OPERATION:
    print_operation(self, tree);
    break;
  }
  g_string_append(self->text, has_brackets ? ")" : "");
}
/* NOLINTEND(misc-no-recursion) */

char *syntax_print(const Syntax *syntax) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < syntax->names->len; i++) {
    const Name *name = syntax->names->pdata[i];
    if (!name->statement || name_is_constant(name))
      continue;
    const Printer self = {text, syntax, name->statement};
    g_string_append(text, text->len ? "\n" : "");
    if (name->kind == NAME_VARIABLE)
      print_next(&self, name);
    else
      g_string_append(text, name->spelling);
    if (name->kind == NAME_FUNCTION) {
      g_autofree char *arguments = g_strjoinv(", ", name->statement->arguments);
      g_string_append_printf(text, "(%s)", arguments);
    }
    g_string_append(text, " = ");
    print_tree(&self, name->tree, RANK_COMPARISON);
  }
  return g_string_free(text, FALSE);
}
