/* A formula's arithmetic, with every common part held once. A node is known by its number, and its
 * operands have lower ones, so that no walk over a graph needs recursion. */
#pragma once

#include "orbits/chunk.h"

#include <math.h>

typedef enum {
  /* Without operands. */
  OP_NUMBER,
  OP_TIME_STEP,
  OP_CONSTANT,
  OP_COORDINATE,
  /* With one. */
  OP_NEGATE,
  OP_ABS,
  OP_SIGN,
  OP_FLOOR,
  OP_SQRT,
  OP_SIN, /* these two are the quick ones of the built-in maps */
  OP_COS,
  OP_EXACT_SIN,
  OP_EXACT_COS,
  OP_TAN,
  OP_ASIN,
  OP_ACOS,
  OP_ATAN,
  OP_SINH,
  OP_COSH,
  OP_TANH,
  OP_EXP,
  OP_LN,
  /* With two. A comparison gives 1 or 0. */
  OP_ADD,
  OP_SUBTRACT,
  OP_MULTIPLY,
  OP_DIVIDE,
  OP_POWER,
  OP_MOD,
  OP_MIN,
  OP_MAX,
  OP_ATAN2,
  OP_LESS,
  OP_AT_MOST,
  OP_EQUAL,
  OP_UNEQUAL,
  /* With three. */
  OP_IF,
  N_OPS,
} Op;

enum { MOST_OPERANDS = 3, NO_NODE = -1 };

static inline int op_arity(Op op) {
  return (op >= OP_NEGATE) + (op >= OP_ADD) + (op >= OP_IF);
}

/* How often a value changes. */
typedef enum { VARIES_NEVER, VARIES_BY_CONSTANTS, VARIES_BY_POINT } Varies;

typedef struct {
  Op op;
  int operands[MOST_OPERANDS];
  double number; /* for a constant or a coordinate, its index */
  Varies varies;
} Node;

typedef struct Graph Graph;

Graph *graph_new(void);
/* Its nodes have the same numbers. */
Graph *graph_copy(const Graph *graph);
void graph_free(Graph *graph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Graph, graph_free)

int graph_length(const Graph *graph);
Node graph_node(const Graph *graph, int node);

int graph_leaf(Graph *graph, Op op, double number);

static inline int graph_number(Graph *graph, double number) {
  return graph_leaf(graph, OP_NUMBER, number);
}

gboolean graph_is_number(const Graph *graph, int node, double number);

/* These give a node with that value, but not always of that form: numbers are folded, whole powers
 * multiplied out, and constant factors gathered. What is NaN stays NaN. */
int graph_apply(Graph *graph, Op op, const int operands[MOST_OPERANDS]);
int graph_unary(Graph *graph, Op op, int a);
int graph_binary(Graph *graph, Op op, int a, int b);

/* For each node so far, whether any of the `n` results needs it. */
gboolean *graph_find_needed(const Graph *graph, const int *results, int n);

/* Replaces the `n` results with their values at other coordinates. */
void graph_substitute(Graph *graph, int *results, int n, const int coordinates[MAX_COORDINATES]);
