#include "formula/lowering.h"

#include "formula/limits.h"

/* Functions that call each other twice over can ask for any amount of work, and add no node. */
enum { MOST_VISITS = 10 * FORMULA_MOST_OPERATIONS, DEEPEST = 3 * FORMULA_MOST_TERMS };

typedef struct {
  Mistake *mistake;
  Graph *graph;
  int visits, depth;
} Lowering;

/* NOLINTBEGIN(misc-no-recursion): DEEPEST bounds it. */
static int lower(Lowering *self, const Tree *tree, const int *arguments);

static int lower_definition(Lowering *self, Name *name, Span place, const int *arguments) {
  if (name->is_open) {
    mistake_set(self->mistake, place, _("“%s” depends on itself"), name->spelling);
    return NO_NODE;
  }
  int *known = name->kind == NAME_VARIABLE ? &name->next_node : &name->node;
  if (*known == NO_NODE || name->kind == NAME_FUNCTION) {
    name->is_open = TRUE;
    *known = lower(self, name->tree, arguments);
    name->is_open = FALSE;
  }
  return *known;
}

static int lower_branched(Lowering *self, const Tree *tree, const int *arguments) {
  int operands[MOST_OPERANDS] = {0};
  for (int i = 0; i < MOST_OPERANDS && tree->branches[i]; i++)
    operands[tree->is_turned ? 1 - i : i] = lower(self, tree->branches[i], arguments);
  if (self->mistake->message)
    return NO_NODE;
  return tree->kind == TREE_CALL ? lower_definition(self, tree->name, tree->place, operands)
                                 : graph_apply(self->graph, tree->op, operands);
}

static int lower(Lowering *self, const Tree *tree, const int *arguments) {
  if (++self->visits > MOST_VISITS || self->depth > DEEPEST ||
      graph_length(self->graph) > FORMULA_MOST_OPERATIONS)
    mistake_set(self->mistake, tree->place,
                _("written out, the formula has more than the %d operations that it may have"),
                FORMULA_MOST_OPERATIONS);
  if (self->mistake->message)
    return NO_NODE;
  if (tree->kind == TREE_NUMBER)
    return graph_number(self->graph, tree->number);
  if (tree->kind == TREE_ARGUMENT)
    return arguments[(int)tree->number];
  if (tree->kind == TREE_NAME && tree->name->node != NO_NODE)
    return tree->name->node;
  self->depth++;
  const int node = tree->branches[0] ? lower_branched(self, tree, arguments)
                                     : lower_definition(self, tree->name, tree->place, arguments);
  self->depth--;
  return node;
}
/* NOLINTEND(misc-no-recursion) */

static const int no_arguments[MOST_OPERANDS];

int lower_tree(const Syntax *syntax, Graph *graph, const Tree *tree) {
  return lower(&(Lowering){syntax->mistake, graph}, tree, no_arguments);
}

int lower_name(const Syntax *syntax, Graph *graph, Name *name) {
  return lower_definition(&(Lowering){syntax->mistake, graph}, name, name->tree->place,
                          no_arguments);
}
