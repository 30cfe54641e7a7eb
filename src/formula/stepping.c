#include "formula/stepping.h"

#include "formula/derivative.h"

/* A node for each coordinate. */
typedef struct {
  int of[MAX_COORDINATES];
} Nodes;

static Nodes coordinates(Graph *graph) {
  Nodes here;
  for (int axis = 0; axis < MAX_COORDINATES; axis++)
    here.of[axis] = graph_leaf(graph, OP_COORDINATE, axis);
  return here;
}

static Nodes right_sides_at(const Formula *formula, Graph *graph, Nodes at) {
  Nodes sides = {0};
  memcpy(sides.of, formula->right_sides, sizeof sides.of);
  graph_substitute(graph, sides.of, formula->n_variables, at.of);
  return sides;
}

/* From here, at those rates, for that long. */
static Nodes moved(const Formula *formula, Graph *graph, Nodes rates, int time) {
  Nodes at = coordinates(graph);
  for (int axis = 0; axis < formula->n_variables; axis++)
    at.of[axis] = graph_binary(graph, OP_ADD, at.of[axis],
                               graph_binary(graph, OP_MULTIPLY, time, rates.of[axis]));
  int *clock = &at.of[formula->n_coordinates - 1];
  if (formula->has_time)
    *clock = graph_binary(graph, OP_ADD, *clock, time);
  return at;
}

static int share_of_step(Graph *graph, double parts) {
  return graph_binary(graph, OP_DIVIDE, graph_leaf(graph, OP_TIME_STEP, 0),
                      graph_number(graph, parts));
}

/* The rates are used once each, and so need no rows: the step is put together from the three trial
 * points, which hold them. */
static Nodes runge_kutta(const Formula *formula, Graph *graph, Nodes rates) {
  const int whole = graph_leaf(graph, OP_TIME_STEP, 0), half = share_of_step(graph, 2);
  const Nodes here = coordinates(graph);
  const Nodes first = moved(formula, graph, rates, half);
  const Nodes second = moved(formula, graph, right_sides_at(formula, graph, first), half);
  Nodes next = moved(formula, graph, right_sides_at(formula, graph, second), whole);
  const Nodes last_rates = right_sides_at(formula, graph, next);
  for (int axis = 0; axis < formula->n_variables; axis++) {
    int sum = graph_binary(graph, OP_MULTIPLY, half, last_rates.of[axis]);
    sum = graph_binary(graph, OP_ADD, sum, first.of[axis]);
    sum = graph_binary(graph, OP_SUBTRACT, sum, here.of[axis]);
    sum = graph_binary(graph, OP_ADD, sum,
                       graph_binary(graph, OP_MULTIPLY, graph_number(graph, 2), second.of[axis]));
    sum = graph_binary(graph, OP_ADD, sum, next.of[axis]);
    next.of[axis] = graph_binary(graph, OP_MULTIPLY, graph_number(graph, 1.0 / 3), sum);
  }
  return next;
}

static Nodes step(const Formula *formula, Graph *graph, Integrator integrator) {
  const Nodes sides = right_sides_at(formula, graph, coordinates(graph));
  Nodes next = !formula->is_flow ? sides
               : integrator == INTEGRATOR_EULER
                   ? moved(formula, graph, sides, graph_leaf(graph, OP_TIME_STEP, 0))
                   : runge_kutta(formula, graph, sides);
  if (formula->n_variables == 1)
    next.of[1] = right_sides_at(formula, graph, next).of[0];
  return next;
}

static Code *compile(const Formula *formula, CodeKind kind, Integrator integrator,
                     gboolean is_apart) {
  g_autoptr(Graph) graph = graph_copy(formula->graph);
  const int n = formula->n_variables, n_constant_rows = is_apart ? (int)formula->constants->len : 0;
  if (kind == CODE_RATES)
    return code_new(graph, formula->right_sides, n, n_constant_rows);
  const Nodes next = step(formula, graph, integrator);
  if (kind == CODE_STEP)
    return code_new(graph, next.of, formula->n_coordinates, n_constant_rows);
  int slopes[MOST_RESULTS];
  for (int column = 0; column < n; column++) {
    Nodes by_one;
    graph_differentiate(graph, next.of, n, column, by_one.of);
    for (int row = 0; row < n; row++)
      slopes[row * n + column] = by_one.of[row];
  }
  return code_new(graph, slopes, n * n, n_constant_rows);
}

const Code *formula_code(Formula *formula, CodeKind kind, Integrator integrator,
                         gboolean is_apart) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&formula->lock);
  Code **code = &formula->codes[kind][formula->is_flow ? integrator : 0][is_apart != FALSE];
  if (!*code)
    *code = compile(formula, kind, integrator, is_apart);
  return *code;
}
