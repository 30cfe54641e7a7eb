#include "formula/graph.h"

#include "formula/machine.h"

enum { HIGHEST_MULTIPLIED_POWER = 64 };

struct Graph {
  GArray *nodes;
  GHashTable *numbers; /* of the nodes, by their content */
};

static guint hash_node(gconstpointer key) {
  const Node *node = key;
  guint64 bits = 0;
  memcpy(&bits, &node->number, sizeof bits);
  guint hash = node->op ^ (guint)(bits >> 32) * 31 ^ (guint)bits;
  for (int i = 0; i < MOST_OPERANDS; i++)
    hash = hash * 1000003 + node->operands[i];
  return hash;
}

static gboolean are_same(gconstpointer first, gconstpointer second) {
  const Node *a = first, *b = second;
  return a->op == b->op && memcmp(a->operands, b->operands, sizeof a->operands) == 0 &&
         (a->number == b->number || (isnan(a->number) && isnan(b->number)));
}

Graph *graph_new(void) {
  Graph *graph = g_new(Graph, 1);
  *graph = (Graph){g_array_new(FALSE, FALSE, sizeof(Node)),
                   g_hash_table_new_full(hash_node, are_same, g_free, NULL)};
  return graph;
}

static int intern(Graph *graph, const Node *node) {
  gpointer found = NULL;
  if (g_hash_table_lookup_extended(graph->numbers, node, NULL, &found))
    return GPOINTER_TO_INT(found);
  g_hash_table_insert(graph->numbers, g_memdup2(node, sizeof *node),
                      GINT_TO_POINTER(graph_length(graph)));
  g_array_append_vals(graph->nodes, node, 1);
  return graph_length(graph) - 1;
}

Graph *graph_copy(const Graph *graph) {
  Graph *copy = graph_new();
  for (int i = 0; i < graph_length(graph); i++)
    intern(copy, &g_array_index(graph->nodes, Node, i));
  return copy;
}

void graph_free(Graph *graph) {
  g_array_unref(graph->nodes);
  g_hash_table_unref(graph->numbers);
  g_free(graph);
}

int graph_length(const Graph *graph) {
  return (int)graph->nodes->len;
}

Node graph_node(const Graph *graph, int node) {
  return g_array_index(graph->nodes, Node, node);
}

int graph_leaf(Graph *graph, Op op, double number) {
  const Varies varies = op == OP_COORDINATE ? VARIES_BY_POINT
                        : op == OP_CONSTANT ? VARIES_BY_CONSTANTS
                                            : VARIES_NEVER;
  return intern(graph, &(Node){op, {0}, number + 0.0, varies});
}

gboolean graph_is_number(const Graph *graph, int node, double number) {
  return graph_node(graph, node).op == OP_NUMBER && graph_node(graph, node).number == number;
}

static gboolean is_steady(const Graph *graph, int node) {
  return graph_node(graph, node).varies < VARIES_BY_POINT;
}

/* As it is, unless all its operands are numbers. */
static int add_node(Graph *graph, Op op, const int *operands) {
  Node node = {op};
  double numbers[MOST_OPERANDS] = {0};
  gboolean are_numbers = TRUE;
  for (int i = 0; i < op_arity(op); i++) {
    const Node operand = graph_node(graph, operands[i]);
    node.operands[i] = operands[i];
    node.varies = MAX(node.varies, operand.varies);
    numbers[i] = operand.number;
    are_numbers &= operand.op == OP_NUMBER;
  }
  return are_numbers ? graph_number(graph, machine_apply(op, numbers)) : intern(graph, &node);
}

/* In one order, so that it is found again. A steady operand comes first. */
static int add_commuting(Graph *graph, Op op, int a, int b) {
  const gboolean swaps = is_steady(graph, a) == is_steady(graph, b) ? b < a : is_steady(graph, b);
  return add_node(graph, op, (const int[MOST_OPERANDS]){swaps ? b : a, swaps ? a : b});
}

/* A product in two parts, either of which may be NO_NODE. */
typedef struct {
  int steady, varying;
} Factors;

static Factors factors_of(const Graph *graph, int number) {
  const Node node = graph_node(graph, number);
  if (is_steady(graph, number))
    return (Factors){number, NO_NODE};
  return node.op == OP_MULTIPLY && is_steady(graph, node.operands[0])
             ? (Factors){node.operands[0], node.operands[1]}
             : (Factors){NO_NODE, number};
}

static int join_factors(Graph *graph, int a, int b) {
  if (a == NO_NODE || b == NO_NODE)
    return a == NO_NODE ? b : a;
  if (graph_is_number(graph, a, 1) || graph_is_number(graph, b, 1))
    return graph_is_number(graph, a, 1) ? b : a;
  return add_commuting(graph, OP_MULTIPLY, a, b);
}

/* (a x) y becomes a (x y), so that equations share their monomials. */
static int multiply(Graph *graph, int a, int b) {
  const Factors first = factors_of(graph, a), second = factors_of(graph, b);
  const int steady = join_factors(graph, first.steady, second.steady);
  return join_factors(graph, steady, join_factors(graph, first.varying, second.varying));
}

static int power(Graph *graph, int base, int exponent) {
  const Node node = graph_node(graph, exponent);
  const double size = fabs(node.number);
  if (graph_is_number(graph, base, G_E))
    return add_node(graph, OP_EXP, (const int[MOST_OPERANDS]){exponent});
  if (graph_is_number(graph, exponent, 0.5))
    return add_node(graph, OP_SQRT, (const int[MOST_OPERANDS]){base});
  if (node.op != OP_NUMBER || size != floor(size) || size < 1 || size > HIGHEST_MULTIPLIED_POWER)
    return add_node(graph, OP_POWER, (const int[MOST_OPERANDS]){base, exponent});
  int product = base;
  for (int bit = (int)g_bit_storage((gulong)size) - 2; bit >= 0; bit--) {
    product = multiply(graph, product, product);
    if ((int)size >> bit & 1)
      product = multiply(graph, product, base);
  }
  return node.number > 0 ? product
                         : add_node(graph, OP_DIVIDE,
                                    (const int[MOST_OPERANDS]){graph_number(graph, 1), product});
}

int graph_apply(Graph *graph, Op op, const int operands[MOST_OPERANDS]) {
  const int a = operands[0], b = operands[1];
  switch (op) {
  case OP_NEGATE:
    return multiply(graph, graph_number(graph, -1), a);
  case OP_MULTIPLY:
    return multiply(graph, a, b);
  case OP_ADD:
    return add_commuting(graph, op, a, b);
  case OP_POWER:
    return power(graph, a, b);
  case OP_SIN:
    return add_node(graph, is_steady(graph, a) ? OP_EXACT_SIN : op, operands);
  case OP_COS:
    return add_node(graph, is_steady(graph, a) ? OP_EXACT_COS : op, operands);
  default:
    return add_node(graph, op, operands);
  }
}

int graph_unary(Graph *graph, Op op, int a) {
  return graph_apply(graph, op, (const int[MOST_OPERANDS]){a});
}

int graph_binary(Graph *graph, Op op, int a, int b) {
  return graph_apply(graph, op, (const int[MOST_OPERANDS]){a, b});
}

gboolean *graph_find_needed(const Graph *graph, const int *results, int n) {
  gboolean *needed = g_new0(gboolean, graph_length(graph));
  for (int i = 0; i < n; i++)
    needed[results[i]] = TRUE;
  for (int i = graph_length(graph) - 1; i >= 0; i--) {
    const Node node = graph_node(graph, i);
    for (int j = 0; needed[i] && j < op_arity(node.op); j++)
      needed[node.operands[j]] = TRUE;
  }
  return needed;
}

void graph_substitute(Graph *graph, int *results, int n, const int coordinates[MAX_COORDINATES]) {
  const int length = graph_length(graph);
  g_autofree gboolean *needed = graph_find_needed(graph, results, n);
  g_autofree int *images = g_new0(int, length);
  for (int i = 0; i < length; i++) {
    Node node = graph_node(graph, i);
    for (int j = 0; j < op_arity(node.op); j++)
      node.operands[j] = images[node.operands[j]];
    if (!needed[i] || node.varies < VARIES_BY_POINT)
      images[i] = i;
    else
      images[i] = node.op == OP_COORDINATE ? coordinates[(int)node.number]
                                           : graph_apply(graph, node.op, node.operands);
  }
  for (int i = 0; i < n; i++)
    results[i] = images[results[i]];
}
