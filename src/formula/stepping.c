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

static Nodes runge_kutta(const Formula *formula, Graph *graph) {
  const int whole = graph_leaf(graph, OP_TIME_STEP, 0), half = share_of_step(graph, 2);
  const Nodes first = right_sides_at(formula, graph, coordinates(graph));
  const Nodes second = right_sides_at(formula, graph, moved(formula, graph, first, half));
  const Nodes third = right_sides_at(formula, graph, moved(formula, graph, second, half));
  const Nodes fourth = right_sides_at(formula, graph, moved(formula, graph, third, whole));
  const int sixth = share_of_step(graph, 6), one_third = share_of_step(graph, 3);
  /* Only the time is taken from this. */
  Nodes next = moved(formula, graph, first, whole);
  const Nodes *const stages[] = {&fourth, &first, &second, &third};
  for (int axis = 0; axis < formula->n_variables; axis++) {
    next.of[axis] = graph_leaf(graph, OP_COORDINATE, axis);
    for (size_t i = 0; i < G_N_ELEMENTS(stages); i++)
      next.of[axis] = graph_binary(
          graph, OP_ADD, next.of[axis],
          graph_binary(graph, OP_MULTIPLY, i < 2 ? sixth : one_third, stages[i]->of[axis]));
  }
  return next;
}

static Nodes step(const Formula *formula, Graph *graph, Integrator integrator) {
  const Nodes sides = right_sides_at(formula, graph, coordinates(graph));
  Nodes next = !formula->is_flow ? sides
               : integrator == INTEGRATOR_EULER
                   ? moved(formula, graph, sides, graph_leaf(graph, OP_TIME_STEP, 0))
                   : runge_kutta(formula, graph);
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
