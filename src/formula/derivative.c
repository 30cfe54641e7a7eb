/* A derivative that is 0 whatever the point is NO_NODE here, so that nothing is computed for it. */
#include "formula/derivative.h"

static int sum(Graph *graph, int a, int b) {
  return a == NO_NODE ? b : b == NO_NODE ? a : graph_binary(graph, OP_ADD, a, b);
}

static int difference(Graph *graph, int a, int b) {
  return b == NO_NODE   ? a
         : a == NO_NODE ? graph_unary(graph, OP_NEGATE, b)
                        : graph_binary(graph, OP_SUBTRACT, a, b);
}

static int product(Graph *graph, int a, int b) {
  return a == NO_NODE || b == NO_NODE ? NO_NODE : graph_binary(graph, OP_MULTIPLY, a, b);
}

static int quotient(Graph *graph, int a, int b) {
  return a == NO_NODE ? NO_NODE : graph_binary(graph, OP_DIVIDE, a, b);
}

static int or_zero(Graph *graph, int slope) {
  return slope == NO_NODE ? graph_number(graph, 0) : slope;
}

static int choice(Graph *graph, int condition, int yes, int no) {
  if (yes == NO_NODE && no == NO_NODE)
    return NO_NODE;
  yes = or_zero(graph, yes);
  return graph_apply(graph, OP_IF, (const int[]){condition, yes, or_zero(graph, no)});
}

/* The derivative of a function of one operand, which has the value `own` at `a`. */
static int outer_slope(Graph *graph, Op op, int a, int own) {
  const int one = graph_number(graph, 1);
  switch (op) {
  case OP_ABS:
    return graph_unary(graph, OP_SIGN, a);
  case OP_SQRT:
    return quotient(graph, graph_number(graph, 0.5), own);
  case OP_SIN:
    return graph_unary(graph, OP_COS, a);
  case OP_COS:
    return graph_unary(graph, OP_NEGATE, graph_unary(graph, OP_SIN, a));
  case OP_TAN:
    return sum(graph, one, product(graph, own, own));
  case OP_ASIN:
  case OP_ACOS: {
    const int root = graph_unary(graph, OP_SQRT, difference(graph, one, product(graph, a, a)));
    return quotient(graph, graph_number(graph, op == OP_ASIN ? 1 : -1), root);
  }
  case OP_ATAN:
    return quotient(graph, one, sum(graph, one, product(graph, a, a)));
  case OP_SINH:
    return graph_unary(graph, OP_COSH, a);
  case OP_COSH:
    return graph_unary(graph, OP_SINH, a);
  case OP_TANH:
    return difference(graph, one, product(graph, own, own));
  case OP_EXP:
    return own;
  case OP_LN:
    return quotient(graph, one, a);
  default:
    return NO_NODE;
  }
}

static int power_slope(Graph *graph, int own, const int *operands, const int *slopes) {
  const int base = operands[0], exponent = operands[1];
  const int lower =
      graph_binary(graph, OP_POWER, base, difference(graph, exponent, graph_number(graph, 1)));
  const int by_base = product(graph, product(graph, exponent, lower), slopes[0]);
  const int logarithm = graph_unary(graph, OP_LN, base);
  return sum(graph, by_base, product(graph, product(graph, own, logarithm), slopes[1]));
}

/* `slopes` are those of its operands. */
static int slope_of(Graph *graph, int own, const int *slopes) {
  const Node node = graph_node(graph, own);
  const int a = node.operands[0], b = node.operands[1], da = slopes[0], db = slopes[1];
  switch (node.op) {
  case OP_ADD:
    return sum(graph, da, db);
  case OP_SUBTRACT:
    return difference(graph, da, db);
  case OP_MULTIPLY: {
    const int first = product(graph, da, b);
    return sum(graph, first, product(graph, a, db));
  }
  case OP_DIVIDE:
    return quotient(graph, difference(graph, da, product(graph, own, db)), b);
  case OP_POWER:
    return power_slope(graph, own, node.operands, slopes);
  case OP_MOD:
    return difference(graph, da, product(graph, quotient(graph, difference(graph, a, own), b), db));
  case OP_MIN:
    return choice(graph, graph_binary(graph, OP_LESS, a, b), da, db);
  case OP_MAX:
    return choice(graph, graph_binary(graph, OP_LESS, b, a), da, db);
  case OP_ATAN2: {
    const int first = product(graph, b, da), second = product(graph, a, db);
    const int square = product(graph, a, a), length = sum(graph, square, product(graph, b, b));
    return quotient(graph, difference(graph, first, second), length);
  }
  case OP_IF:
    return choice(graph, a, db, slopes[2]);
  default:
    return da == NO_NODE ? NO_NODE : product(graph, outer_slope(graph, node.op, a, own), da);
  }
}

void graph_differentiate(Graph *graph, const int *results, int n, int coordinate, int *slopes) {
  const int length = graph_length(graph);
  g_autofree gboolean *needed = graph_find_needed(graph, results, n);
  g_autofree int *all = g_new0(int, length);
  for (int i = 0; i < length; i++) {
    const Node node = graph_node(graph, i);
    int of_operands[MOST_OPERANDS] = {NO_NODE, NO_NODE, NO_NODE};
    for (int j = 0; j < op_arity(node.op); j++)
      of_operands[j] = all[node.operands[j]];
    if (!needed[i] || node.varies < VARIES_BY_POINT)
      all[i] = NO_NODE;
    else if (node.op == OP_COORDINATE)
      all[i] = node.number == coordinate ? graph_number(graph, 1) : NO_NODE;
    else
      all[i] = slope_of(graph, i, of_operands);
  }
  for (int i = 0; i < n; i++)
    slopes[i] = or_zero(graph, all[results[i]]);
}
