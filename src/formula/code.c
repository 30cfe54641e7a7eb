#include "formula/code.h"

#include "formula/machine.h"

/* How a node is computed: the action on the value of `first`. The others are nodes here. */
typedef struct {
  Action action;
  int first, a, b;
  gboolean is_negated; /* its number is taken with the other sign */
  int c;               /* only for ACTION_ADD_SCALED_PRODUCT */
} Recipe;

typedef struct {
  int uses;
  gboolean is_inside; /* its only user computes it on the way, so it needs no row */
  Recipe recipe;
  int number; /* its place among the numbers, if it is one */
  int row;    /* NO_ROW unless it is in one just now */
  int reads;  /* of that row, still to come */
} Slot;

typedef struct {
  const Graph *graph;
  Code *code;
  Slot *slots;
  GArray *free_rows;
} Compiler;

static gboolean is_number(const Compiler *self, int node) {
  return graph_node(self->graph, node).varies <
         (self->code->n_constant_rows ? VARIES_BY_CONSTANTS : VARIES_BY_POINT);
}

static gboolean is_computed(const Compiler *self, int node) {
  return !is_number(self, node) && op_arity(graph_node(self->graph, node).op) > 0;
}

static gboolean can_be_inside(const Compiler *self, int node) {
  return is_computed(self, node) && self->slots[node].uses == 1;
}

static gboolean is_lone_product(const Compiler *self, int node) {
  return can_be_inside(self, node) && graph_node(self->graph, node).op == OP_MULTIPLY;
}

/* Storing a row takes as long as loading two, so a product with few users is computed by each. */
static gboolean is_cheap_monomial(const Compiler *self, int node) {
  enum { FEW_USES = 3 };
  const Node product = graph_node(self->graph, node);
  return is_computed(self, node) && product.op == OP_MULTIPLY &&
         self->slots[node].uses <= FEW_USES && !is_number(self, product.operands[0]) &&
         !is_number(self, product.operands[1]) && !can_be_inside(self, product.operands[0]) &&
         !can_be_inside(self, product.operands[1]);
}

/* What it would save to compute the node as the running value. */
static int gain_of_running(const Compiler *self, int node) {
  if (!can_be_inside(self, node))
    return 0;
  const Node product = graph_node(self->graph, node);
  const int *factors = product.operands;
  if (is_lone_product(self, node) && is_number(self, factors[0]) &&
      is_cheap_monomial(self, factors[1]))
    return -1;
  const gboolean is_fused_anyway = is_lone_product(self, node) &&
                                   !can_be_inside(self, factors[0]) &&
                                   !can_be_inside(self, factors[1]);
  return is_fused_anyway ? -1 : 1;
}

static Recipe product_recipe(const Compiler *self, int a, int b) {
  if (is_number(self, a) || is_number(self, b))
    return is_number(self, a) ? (Recipe){ACTION_SCALE, b, a, NO_NODE}
                              : (Recipe){ACTION_SCALE, a, b, NO_NODE};
  return can_be_inside(self, b) ? (Recipe){(Action)OP_MULTIPLY, b, a, NO_NODE}
                                : (Recipe){(Action)OP_MULTIPLY, a, b, NO_NODE};
}

static Recipe fuse_monomial(Compiler *self, Recipe scaled) {
  if (!is_cheap_monomial(self, scaled.b))
    return scaled;
  const Node product = graph_node(self->graph, scaled.b);
  self->slots[scaled.b].uses--;
  scaled.b = product.operands[0];
  scaled.c = product.operands[1];
  self->slots[scaled.b].uses++;
  self->slots[scaled.c].uses++;
  scaled.action = scaled.b == scaled.c ? ACTION_ADD_SCALED_SQUARE : ACTION_ADD_SCALED_PRODUCT;
  return scaled;
}

/* `first`, plus or minus `term`. */
static Recipe term_recipe(Compiler *self, int first, int term, gboolean is_minus) {
  if (is_number(self, term))
    return (Recipe){ACTION_ADD_NUMBER, first, term, NO_NODE, is_minus};
  if (!is_lone_product(self, term))
    return (Recipe){(Action)(is_minus ? OP_SUBTRACT : OP_ADD), first, term, NO_NODE};
  const Node node = graph_node(self->graph, term);
  const Recipe product = product_recipe(self, node.operands[0], node.operands[1]);
  self->slots[term].uses = 0;
  if (product.action == ACTION_SCALE)
    return fuse_monomial(self,
                         (Recipe){ACTION_ADD_SCALED, first, product.a, product.first, is_minus});
  return (Recipe){is_minus ? ACTION_SUBTRACT_PRODUCT : ACTION_ADD_PRODUCT, first, product.a,
                  product.first};
}

static Recipe recipe_of(Compiler *self, int number) {
  const Node node = graph_node(self->graph, number);
  const int a = node.operands[0], b = node.operands[1], arity = op_arity(node.op);
  if (node.op == OP_MULTIPLY)
    return product_recipe(self, a, b);
  if (node.op != OP_ADD && node.op != OP_SUBTRACT)
    return (Recipe){(Action)node.op, a, arity > 1 ? b : NO_NODE,
                    arity > 2 ? node.operands[2] : NO_NODE};
  const int gain = gain_of_running(self, b) - gain_of_running(self, a);
  if (node.op == OP_ADD && gain > 0)
    return term_recipe(self, b, a, FALSE);
  if (node.op == OP_SUBTRACT && gain_of_running(self, b) > 0 && !can_be_inside(self, a))
    return (Recipe){is_number(self, a) ? ACTION_SUBTRACT_FROM_NUMBER : ACTION_SUBTRACT_FROM, b, a,
                    NO_NODE};
  return term_recipe(self, a, b, node.op == OP_SUBTRACT);
}

static gboolean takes_number(Action action) {
  return action >= ACTION_LOAD_NUMBER && action <= ACTION_ADD_SCALED_PRODUCT;
}

static void count_uses(Compiler *self, const int *results) {
  for (int i = 0; i < self->code->n_results; i++)
    self->slots[results[i]].uses += 2; /* as if it were shared, so that it gets a row */
  for (int i = graph_length(self->graph) - 1; i >= 0; i--) {
    const Node node = graph_node(self->graph, i);
    for (int j = 0; self->slots[i].uses && j < op_arity(node.op); j++)
      self->slots[node.operands[j]].uses++;
  }
}

static void place_leaves(Compiler *self) {
  for (int i = 0; i < graph_length(self->graph); i++) {
    Slot *slot = &self->slots[i];
    Node node = graph_node(self->graph, i);
    slot->row = NO_ROW;
    if (slot->uses == 0 || is_computed(self, i))
      continue;
    if (!is_number(self, i)) {
      slot->row = (int)node.number + (node.op == OP_CONSTANT ? ROW_CONSTANTS : 0);
      continue;
    }
    for (int j = 0; j < op_arity(node.op); j++)
      node.operands[j] = self->slots[node.operands[j]].number;
    slot->number = (int)self->code->numbers->len;
    g_array_append_val(self->code->numbers, node);
  }
}

/* Users come first, since they decide what becomes of their operands. */
static void choose_recipes(Compiler *self) {
  for (int i = graph_length(self->graph) - 1; i >= 0; i--) {
    if (self->slots[i].uses == 0 || !is_computed(self, i))
      continue;
    const Recipe recipe = self->slots[i].recipe = recipe_of(self, i);
    self->slots[recipe.first].is_inside = can_be_inside(self, recipe.first);
    self->slots[recipe.first].reads += !is_number(self, recipe.first);
    if (recipe.a != NO_NODE && !takes_number(recipe.action))
      self->slots[recipe.a].reads++;
    if (recipe.b != NO_NODE)
      self->slots[recipe.b].reads++;
    if (recipe.action == ACTION_ADD_SCALED_PRODUCT)
      self->slots[recipe.c].reads++;
  }
}

static int take_row(Compiler *self) {
  if (self->free_rows->len == 0)
    return self->code->n_rows++;
  const int row = g_array_index(self->free_rows, int, self->free_rows->len - 1);
  g_array_set_size(self->free_rows, self->free_rows->len - 1);
  return row;
}

/* The node's row, which is free again after its last reading. */
static int read_row(Compiler *self, int node) {
  if (node == NO_NODE)
    return 0;
  Slot *slot = &self->slots[node];
  if (--slot->reads == 0 && slot->row >= ROW_CONSTANTS + self->code->n_constant_rows)
    g_array_append_val(self->free_rows, slot->row);
  return slot->row;
}

static void emit(Compiler *self, Instruction instruction) {
  GArray *all = self->code->instructions;
  Instruction *last = all->len ? &g_array_index(all, Instruction, all->len - 1) : NULL;
  if (last && last->action == ACTION_SCALE && last->to == NO_ROW &&
      instruction.action == (Action)OP_ADD)
    *last = (Instruction){ACTION_SCALE_AND_ADD, last->from, last->a, instruction.a,
                          .to = instruction.to};
  else
    g_array_append_val(all, instruction);
}

static int number_of(const Compiler *self, const Recipe *recipe) {
  const Node negated = {OP_NEGATE, {self->slots[recipe->a].number}};
  return recipe->is_negated ? (int)g_array_append_val(self->code->numbers, negated)->len - 1
                            : negated.operands[0];
}

static void emit_number(Compiler *self, int node, int to) {
  emit(self, (Instruction){ACTION_LOAD_NUMBER, NO_ROW, self->slots[node].number, .to = to});
}

/* Rare actions take no numbers, so those get a row. */
static void spread_number(Compiler *self, int node) {
  if (node == NO_NODE || !is_number(self, node) || self->slots[node].row != NO_ROW)
    return;
  self->slots[node].row = take_row(self);
  emit_number(self, node, self->slots[node].row);
}

/* Computes the node and all that is inside it. `to` may be NO_ROW, for any. */
static void emit_chain(Compiler *self, int last, int to) {
  g_autoptr(GArray) chain = g_array_new(FALSE, FALSE, sizeof(Recipe));
  int first = last;
  do {
    const Recipe recipe = self->slots[first].recipe;
    g_array_append_val(chain, recipe);
    spread_number(self, takes_number(recipe.action) ? NO_NODE : recipe.a);
    spread_number(self, recipe.b);
    first = recipe.first;
  } while (self->slots[first].is_inside);
  if (is_number(self, first))
    emit_number(self, first, NO_ROW);
  int from = is_number(self, first) ? NO_ROW : read_row(self, first);
  for (guint i = chain->len; i-- > 0; from = NO_ROW) {
    const Recipe *recipe = &g_array_index(chain, Recipe, i);
    const int a =
        takes_number(recipe->action) ? number_of(self, recipe) : read_row(self, recipe->a);
    const int b = read_row(self, recipe->b);
    const int c = recipe->action == ACTION_ADD_SCALED_PRODUCT ? read_row(self, recipe->c) : 0;
    if (i == 0)
      self->slots[last].row = to == NO_ROW ? take_row(self) : to;
    emit(self,
         (Instruction){recipe->action, from, a, b, c, i == 0 ? self->slots[last].row : NO_ROW});
  }
}

static void emit_all(Compiler *self, const int *results) {
  for (int i = 0; i < graph_length(self->graph); i++) {
    if (self->slots[i].uses == 0 || self->slots[i].is_inside || !is_computed(self, i))
      continue;
    int to = NO_ROW;
    for (int j = 0; j < self->code->n_results; j++)
      to = results[j] == i ? ROW_RESULTS + j : to;
    emit_chain(self, i, to);
  }
  for (int j = 0; j < self->code->n_results; j++) {
    const int row = self->slots[results[j]].row;
    if (is_number(self, results[j]))
      emit_number(self, results[j], ROW_RESULTS + j);
    else if (row != ROW_RESULTS + j)
      emit(self, (Instruction){ACTION_KEEP, row, .to = ROW_RESULTS + j});
  }
}

Code *code_new(const Graph *graph, const int *results, int n_results, int n_constant_rows) {
  Code *code = g_new(Code, 1);
  *code = (Code){.instructions = g_array_new(FALSE, FALSE, sizeof(Instruction)),
                 .numbers = g_array_new(FALSE, FALSE, sizeof(Node)),
                 .n_results = n_results,
                 .n_constant_rows = n_constant_rows,
                 .n_rows = ROW_CONSTANTS + n_constant_rows};
  g_autofree Slot *slots = g_new0(Slot, graph_length(graph));
  g_autoptr(GArray) free_rows = g_array_new(FALSE, FALSE, sizeof(int));
  Compiler self = {graph, code, slots, free_rows};
  count_uses(&self, results);
  place_leaves(&self);
  choose_recipes(&self);
  emit_all(&self, results);
  return code;
}

void code_free(Code *code) {
  g_array_unref(code->instructions);
  g_array_unref(code->numbers);
  g_free(code);
}

double *code_numbers(const Code *code, const double *constants, double time_step) {
  double *numbers = g_new0(double, code->numbers->len + 1);
  for (guint i = 0; i < code->numbers->len; i++) {
    const Node *node = &g_array_index(code->numbers, Node, i);
    const double operands[] = {numbers[node->operands[0]], numbers[node->operands[1]],
                               numbers[node->operands[2]]};
    numbers[i] = node->op == OP_NUMBER      ? node->number
                 : node->op == OP_TIME_STEP ? time_step
                 : node->op == OP_CONSTANT  ? constants[(int)node->number]
                                            : machine_apply(node->op, operands);
  }
  return numbers;
}
