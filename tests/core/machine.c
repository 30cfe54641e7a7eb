/* Compiled formulas against a plain recursive evaluator, on every CPU level. */
#include "support.h"

#include "orbits/sweep.h"

enum { N_EXPRESSIONS = 1200 / SLOWDOWN, DEPTH = 5, MOST_NODES = 1024, N_NAMES = 6 };

static const char *const names[N_NAMES] = {"x", "y", "z", "w", "a", "b"};

static double sign(double a) {
  return (a > 0) - (a < 0);
}

static double negative(double a) {
  return -a;
}

static double cube(double a) {
  return a * a * a;
}

static double per_square(double a) {
  return a == 0 ? NAN : 1 / (a * a);
}

static const struct {
  const char *before, *after;
  double (*apply)(double a);
} unary[] = {{"sin(", ")", sin},          {"cos(", ")", cos},      {"tan(", ")", tan},
             {"asin(", ")", asin},        {"acos(", ")", acos},    {"atan(", ")", atan},
             {"sinh(", ")", sinh},        {"cosh(", ")", cosh},    {"tanh(", ")", tanh},
             {"exp(", ")", exp},          {"ln(", ")", log},       {"log(", ")", log},
             {"sqrt(", ")", sqrt},        {"|(", ")|", fabs},      {"sign(", ")", sign},
             {"floor(", ")", floor},      {"(-(", "))", negative}, {"((", ")^3)", cube},
             {"((", ")^-2)", per_square}, {"(e^(", "))", exp}};

/* The first three are drawn most, since the compiler fuses them. */
typedef enum {
  PLUS,
  MINUS,
  TIMES,
  OVER,
  POWER,
  MOD,
  LEAST,
  MOST,
  ANGLE,
  BELOW,
  AT_LEAST,
  IF,
  N_JOINS
} Join;

static const char *const joins[N_JOINS][2] = {
    {"(", " + "},   {"(", " - "},   {"(", " * "},     {"(", " / "}, {"(", " ^ "},  {"mod(", ", "},
    {"min(", ", "}, {"max(", ", "}, {"atan2(", ", "}, {"(", " < "}, {"(", " >= "}, {"if(", ", "}};

typedef struct Expression Expression;

struct Expression {
  int name, function, join; /* two of them -1; all, for a number */
  double number;
  const Expression *parts[3];
};

typedef struct {
  Expression nodes[MOST_NODES];
  int n;
  guint64 random;
} Forest;

static int draw(Forest *forest, int bound) {
  return (int)(plain_random(&forest->random) * bound);
}

/* NOLINTBEGIN(misc-no-recursion): at most DEPTH deep. */
static const Expression *grow(Forest *forest, int depth) {
  /* An earlier leaf or pair again, so that there are common parts. */
  const Expression *old = forest->n ? &forest->nodes[draw(forest, forest->n)] : NULL;
  if (depth <= 2 && old && draw(forest, 3) == 0 && (!old->parts[0] || !old->parts[0]->parts[0]))
    return old;
  Expression node = {-1, -1, -1, (1 + draw(forest, 300)) / 100.0};
  const int kind = depth == 0 ? 0 : draw(forest, 10);
  if (kind == 0)
    node.name = draw(forest, N_NAMES + 1) - 1;
  else if (kind < 3)
    node.function = draw(forest, G_N_ELEMENTS(unary));
  else
    node.join = draw(forest, kind < 8 ? OVER : N_JOINS);
  for (int i = 0; i < (kind == 0 ? 0 : kind < 3 ? 1 : node.join == IF ? 3 : 2); i++)
    node.parts[i] = grow(forest, depth - 1);
  forest->nodes[forest->n] = node;
  return &forest->nodes[forest->n++];
}

static void spell(const Expression *node, GString *text) {
  if (!node->parts[0]) {
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(text, node->name >= 0
                              ? names[node->name]
                              : g_ascii_formatd(number, sizeof number, "%.2f", node->number));
    return;
  }
  g_string_append(text, node->join < 0 ? unary[node->function].before : joins[node->join][0]);
  for (int i = 0; i < 3 && node->parts[i]; i++) {
    g_string_append(text, i > 0 ? joins[node->join][1] : "");
    spell(node->parts[i], text);
  }
  g_string_append(text, node->join < 0 ? unary[node->function].after : ")");
}

static double join_values(Join join, double a, double b) {
  const double all[] = {a + b,
                        a - b,
                        a * b,
                        b == 0 ? NAN : a / b,
                        a == 0 && b < 0 ? NAN : pow(a, b),
                        fmod(a, b) + (fmod(a, b) < 0 ? fabs(b) : 0),
                        fmin(a, b),
                        fmax(a, b),
                        atan2(a + 0.0, b + 0.0),
                        a < b,
                        a >= b};
  return all[join];
}

/* With `noise`, every result is off by up to that much. */
static double evaluate(const Expression *node, const double *values, double noise,
                       guint64 *random) {
  if (!node->parts[0])
    return node->name >= 0 ? values[node->name] : node->number;
  const double a = evaluate(node->parts[0], values, noise, random);
  const double b =
      node->parts[1] && !isnan(a)
          ? evaluate(node->parts[node->join == IF && a == 0 ? 2 : 1], values, noise, random)
          : 0;
  const double value = isnan(a) || isnan(b) ? NAN
                       : node->join < 0     ? unary[node->function].apply(a)
                       : node->join == IF   ? b
                                            : join_values(node->join, a, b);
  return isinf(value) ? value : value + noise * (2 * plain_random(random) - 1) * (1 + fabs(value));
}
/* NOLINTEND(misc-no-recursion) */

static double exact(const Expression *node, const double *values) {
  return evaluate(node, values, 0, &(guint64){1});
}

/* How far rounding may take it from the exact value: without end near a jump or a pole. */
static double doubt(const Expression *node, const double *values) {
  const double value = exact(node, values);
  double most = 1e-12 * (1 + fabs(value));
  for (guint64 random = 1, i = 0; i < 12; i++) {
    const double other = evaluate(node, values, 1e-9, &random);
    most = isnan(other) != isnan(value) || isinf(other) ? INFINITY
                                                        : fmax(most, 10 * fabs(other - value));
  }
  return most > 1e-4 * (1 + fabs(value)) || isinf(value) ? INFINITY : most;
}

typedef struct {
  const Expression *sides[MAX_COORDINATES];
  double values[LANES][N_NAMES];
  GString *text;
  int n_checked, n_nan, n_slopes;
} Trial;

static void check(Trial *trial, int lane, const OrbitPoint *found, const char *how) {
  for (int axis = 0; axis < MAX_COORDINATES; axis++) {
    const double expected = exact(trial->sides[axis], trial->values[lane]);
    const gboolean agrees = isnan(expected)
                                ? isnan(found->of[axis])
                                : fabs(found->of[axis] - expected) <= 1e-13 * fabs(expected);
    const double allowed = agrees ? 0 : doubt(trial->sides[axis], trial->values[lane]);
    if (!agrees && !isinf(allowed) && !(fabs(found->of[axis] - expected) <= allowed))
      g_error("%s, lane %d, axis %d: %.17g for %.17g in %s", how, lane, axis, found->of[axis],
              expected, trial->text->str);
    trial->n_checked += !isinf(allowed);
    trial->n_nan += isnan(expected) != 0;
  }
}

static void check_slopes(Trial *trial, const Program *program, const OrbitPoint *at) {
  Matrix slopes;
  program->class->slopes(program, at, 1, &slopes);
  for (int i = 0; i < MAX_COORDINATES * MAX_COORDINATES; i++) {
    const Expression *side = trial->sides[i / MAX_COORDINATES];
    double quotients[2], values[N_NAMES];
    memcpy(values, trial->values[0], sizeof values);
    const double middle = exact(side, values),
                 found = slopes.of[i / MAX_COORDINATES][i % MAX_COORDINATES];
    for (int way = 0; way < 2; way++) {
      values[i % MAX_COORDINATES] = at->of[i % MAX_COORDINATES] + (way ? 1e-6 : -1e-6);
      quotients[way] = (exact(side, values) - middle) * (way ? 1e6 : -1e6);
    }
    const double slope = (quotients[0] + quotients[1]) / 2, allowed = 1e-4 * (1 + fabs(slope));
    /* Where the inner part is flat, as in sqrt(x - x), the rules give no slope at all. */
    if (!(fabs(quotients[0] - quotients[1]) < allowed) || fabs(middle) > 1e3 ||
        isinf(doubt(side, trial->values[0])) || isnan(found))
      continue;
    if (!(fabs(found - slope) < allowed))
      g_error("slope %d is %g for %g in %s", i, found, slope, trial->text->str);
    trial->n_slopes++;
  }
}

static void check_level(Trial *trial, const Program *program, CpuLevel level, int constant) {
  g_auto(Sweep) sweep;
  sweep_init(&sweep, program, level);
  for (int is_apart = 0; is_apart < 2; is_apart++) {
    for (int lane = 0; lane < LANES; lane++) {
      double *values = trial->values[lane];
      chunk_put_point(&sweep.chunk, lane,
                      &(OrbitPoint){values[0], values[1], values[2], values[3]});
      sweep.constants[constant][lane] = values[4] = 0.7 + is_apart * lane / 50.0;
    }
    if (is_apart)
      program->class->advance_apart(program, level, sweep.constants, &sweep.chunk, 1);
    else
      program->class->advance(program, level, &sweep.chunk, NULL);
    for (int lane = 0; lane < LANES; lane += 7) {
      const OrbitPoint found = chunk_point(&sweep.chunk, LANES + lane);
      check(trial, lane, &found, cpu_level_name(level));
    }
  }
}

static void test_random_expressions(void) {
  g_autofree Forest *forest = g_new0(Forest, 1);
  g_autoptr(GString) text = g_string_new(NULL);
  Trial trial = {.text = text};
  forest->random = 15;
  for (int i = 0; i < N_EXPRESSIONS / MAX_COORDINATES; i++) {
    forest->n = 0;
    g_string_assign(text, "a = 0.7; b = -1.3");
    for (int axis = 0; axis < MAX_COORDINATES; axis++) {
      trial.sides[axis] = grow(forest, 1 + draw(forest, DEPTH));
      g_string_append_printf(text, "; %s' = ", names[axis]);
      spell(trial.sides[axis], text);
    }
    for (int j = 0; j < LANES * N_NAMES; j++)
      trial.values[j / N_NAMES][j % N_NAMES] =
          j % N_NAMES == 5 ? -1.3 : 4 * plain_random(&forest->random) - 1.5;
    g_autoptr(Scene) scene = scene_of("equations=%s", text->str);
    g_autoptr(Program) program = program_of(scene);
    for (CpuLevel level = 0; use_level(level); level++)
      check_level(&trial, program, level, scene_find(scene, "a") - SCENE_N_COMMON);
    const double *first = trial.values[0];
    const OrbitPoint at = {first[0], first[1], first[2], first[3]};
    Orbit orbit = {.at = at};
    orbit_advance(&orbit, program, 1, NULL);
    check(&trial, 0, &orbit.at, "alone");
    check_slopes(&trial, program, &at);
  }
  g_test_message("%d values, %d of them NaN; %d slopes", trial.n_checked, trial.n_nan,
                 trial.n_slopes);
  g_assert_cmpint(trial.n_checked - trial.n_nan, >, 12L * N_EXPRESSIONS);
  g_assert_cmpint(trial.n_nan, >, N_EXPRESSIONS / 10);
  g_assert_cmpint(trial.n_slopes, >, 2L * N_EXPRESSIONS);
}

static void test_edge_values(void) {
  static const struct {
    const char *side;
    double value; /* at x = 0; NaN for an escape */
  } cases[] = {{"sign(x)", 0},           {"mod(x - 1, 3)", 2},   {"mod(x - 1, -3)", 2},
               {"mod(x - 1e-20, 1)", 0}, {"floor(x - 0.5)", -1}, {"x^0", 1},
               {"(x - 2)^a", -2},        {"cos(0) + x", 1},      {"e + x", G_E},
               {"if(x, 1/x, 5)", 5},     {"1/x", NAN},           {"1/(1/x)", NAN},
               {"atan(1/x)", NAN},       {"mod(1, x)", NAN},     {"min(sqrt(x - 1), 1)", NAN},
               {"0 ln(x - 1)", NAN},     {"ln(x - 1) < 1", NAN}, {"sign(x/x)", NAN}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("equations=x' = %s; y' = 0", cases[i].side);
    g_autoptr(Program) program = program_of(scene);
    Orbit orbit = {0};
    g_test_message("%s", cases[i].side);
    g_assert_cmpint(orbit_advance(&orbit, program, 1, NULL), ==, !isnan(cases[i].value));
    g_assert_true(isnan(cases[i].value) || orbit.at.x == cases[i].value);
  }
}

TEST_TOPIC("machine") {
  g_test_add_func("/machine/random-expressions", test_random_expressions);
  g_test_add_func("/machine/edge-values", test_edge_values);
}
