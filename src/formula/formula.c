#include "formula/formula.h"

#include "formula/doubt.h"
#include "formula/limits.h"
#include "formula/lowering.h"
#include "formula/notation.h"
#include "formula/printer.h"

enum { N_REMEMBERED = 32 };

static void constant_clear(gpointer data) {
  g_free(((Constant *)data)->name);
}

static Formula *formula_new(const char *text) {
  Formula *formula = g_atomic_rc_box_new(Formula);
  *formula = (Formula){.text = g_strdup(text),
                       .starts = {NAN, NAN, NAN, NAN},
                       .time_step = NAN,
                       .constants = g_array_new(FALSE, FALSE, sizeof(Constant)),
                       .graph = graph_new()};
  g_array_set_clear_func(formula->constants, constant_clear);
  g_mutex_init(&formula->lock);
  return formula;
}

Formula *formula_ref(Formula *formula) {
  return g_atomic_rc_box_acquire(formula);
}

static void formula_clear(gpointer data) {
  Formula *formula = data;
  g_free(formula->text);
  g_free(formula->understood);
  g_free(formula->doubt);
  for (int axis = 0; axis < MAX_COORDINATES; axis++)
    g_free(formula->names[axis]);
  g_array_unref(formula->constants);
  graph_free(formula->graph);
  g_mutex_clear(&formula->lock);
  for (int i = 0; i < N_CODE_KINDS * N_INTEGRATORS * 2; i++)
    g_clear_pointer(&formula->codes[i % N_CODE_KINDS][i / N_CODE_KINDS / 2][i / N_CODE_KINDS % 2],
                    code_free);
}

void formula_unref(Formula *formula) {
  g_atomic_rc_box_release_full(formula, formula_clear);
}

static void place(Formula *formula, Name *name, int axis) {
  formula->names[axis] = g_strdup(name->spelling);
  name->node = graph_leaf(formula->graph, OP_COORDINATE, axis);
}

/* x, y, z and w keep their places where they can, and other variables fill the rest. */
static gboolean place_variables(Formula *formula, const Syntax *syntax, Name **by_axis) {
  const int n = formula->n_variables = (int)syntax->variables->len;
  for (int axis = 0; axis < n; axis++) {
    Name *name = syntax_find_variable(syntax, "xyzw"[axis]);
    if (name)
      place(formula, by_axis[axis] = name, axis);
  }
  for (int i = 0, axis = 0; i < n; i++) {
    Name *name = syntax->variables->pdata[i];
    while (name->node == NO_NODE && by_axis[axis])
      axis++;
    if (name->node == NO_NODE)
      place(formula, by_axis[axis] = name, axis);
  }
  Name *time = syntax_find(syntax, "t");
  formula->has_time = time && time->kind == NAME_TIME && time->is_used;
  formula->n_coordinates = MAX(n, 2) + formula->has_time;
  if (formula->n_coordinates > MAX_COORDINATES)
    return mistake_set(syntax->mistake,
                       ((const Name *)syntax->variables->pdata[n - 1])->statement->head,
                       _("a formula can have at most four variables, and t is one of them"));
  if (formula->has_time)
    place(formula, time, formula->n_coordinates - 1);
  return TRUE;
}

/* A number that no equation uses may say where to start, or how to step. */
static double *setting_named(Formula *formula, const Name *name) {
  if (name->is_used)
    return NULL;
  for (int axis = 0; axis < formula->n_variables; axis++)
    if (g_str_has_prefix(name->spelling, formula->names[axis]) &&
        strcmp(name->spelling + strlen(formula->names[axis]), "0") == 0)
      return &formula->starts[axis];
  return formula->is_flow && strcmp(name->spelling, "dt") == 0 ? &formula->time_step : NULL;
}

/* Those with a value keep the order of the text. The others follow by the alphabet, a2 before a10.
 */
static int compare_constants(gconstpointer first, gconstpointer second) {
  const Name *a = *(Name *const *)first, *b = *(Name *const *)second;
  if (a->statement || b->statement)
    return !a->statement - !b->statement;
  return strverscmp(a->spelling, b->spelling);
}

static gboolean add_constant(Formula *formula, const Syntax *syntax, const Notation *notation,
                             Name *name) {
  Constant constant = {.value = NAN};
  if (name->tree) {
    g_autoptr(Graph) scratch = graph_new();
    const int node = lower_tree(syntax, scratch, name->tree);
    if (node == NO_NODE || !(fabs(graph_node(scratch, node).number) <= FORMULA_LARGEST_CONSTANT))
      return mistake_set(syntax->mistake, name->statement->body,
                         _("a constant must be a number from −1e12 to 1e12"));
    constant = (Constant){NULL, graph_node(scratch, node).number,
                          notation_place(notation, name->statement->body),
                          notation_place(notation, name->statement->head).from};
  }
  double *setting = setting_named(formula, name);
  if (setting && !(setting == &formula->time_step ? constant.value >= 1e-12 && constant.value <= 1e9
                                                  : fabs(constant.value) <= 1e6))
    return mistake_set(syntax->mistake, name->statement->body,
                       _("this is out of range for a start or a time step"));
  if (setting) {
    *setting = constant.value;
    return TRUE;
  }
  if (formula->constants->len == FORMULA_MOST_CONSTANTS)
    return mistake_set(syntax->mistake, name->statement ? name->statement->head : (Span){0, 1},
                       _("a formula can have at most %d constants"), FORMULA_MOST_CONSTANTS);
  name->node = graph_leaf(formula->graph, OP_CONSTANT, formula->constants->len);
  constant.name = g_strdup(name->spelling);
  g_array_append_val(formula->constants, constant);
  return TRUE;
}

static gboolean add_constants(Formula *formula, const Syntax *syntax, const Notation *notation) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < syntax->names->len; i++)
    if (name_is_constant(syntax->names->pdata[i]))
      g_ptr_array_add(names, syntax->names->pdata[i]);
  g_ptr_array_sort(names, compare_constants);
  for (guint i = 0; i < names->len; i++)
    if (!add_constant(formula, syntax, notation, names->pdata[i]))
      return FALSE;
  return TRUE;
}

static gboolean understand(Formula *formula, const Notation *notation, Mistake *mistake) {
  g_auto(Statements) statements = {0};
  g_auto(Syntax) syntax = {0};
  Name *variables[MAX_COORDINATES] = {0};
  if (!statements_init(&statements, notation->text->str, mistake) ||
      !syntax_init(&syntax, notation->text->str, &statements, mistake))
    return FALSE;
  formula->is_flow = syntax.is_flow;
  if (!place_variables(formula, &syntax, variables) || !add_constants(formula, &syntax, notation))
    return FALSE;
  for (guint i = 0; i < syntax.names->len && !mistake->message; i++) {
    Name *name = syntax.names->pdata[i];
    if (name->kind == NAME_VALUE && !name_is_constant(name))
      lower_name(&syntax, formula->graph, name);
  }
  for (int axis = 0; axis < formula->n_variables; axis++)
    formula->right_sides[axis] = lower_name(&syntax, formula->graph, variables[axis]);
  formula->understood = syntax_print(&syntax);
  formula->doubt = syntax_doubt(&syntax);
  return !mistake->message;
}

static Formula *parse(const char *text, Mistake *mistake) {
  const char *end = NULL;
  if (strlen(text) > FORMULA_MOST_BYTES) {
    mistake_set(mistake, (Span){0, 0}, _("a formula can be at most %d bytes long"),
                FORMULA_MOST_BYTES);
    return NULL;
  }
  if (!g_utf8_validate(text, -1, &end)) {
    mistake_set(mistake, (Span){(int)(end - text), (int)(end - text)}, _("this is not UTF-8 text"));
    return NULL;
  }
  g_auto(Notation) notation = {0};
  if (!notation_init(&notation, text, mistake))
    return NULL;
  g_autoptr(Formula) formula = formula_new(text);
  if (understand(formula, &notation, mistake))
    return g_steal_pointer(&formula);
  mistake->place = notation_place(&notation, mistake->place);
  return NULL;
}

/* Every search, track and control asks for its scene's formula again and again. */
Formula *formula_parse(const char *text, Mistake *mistake) {
  static GMutex lock;
  static Formula *remembered[N_REMEMBERED]; /* the last one asked for comes first */
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  int i = 0;
  while (i < N_REMEMBERED - 1 && remembered[i] && strcmp(remembered[i]->text, text) != 0)
    i++;
  const gboolean is_known = remembered[i] && strcmp(remembered[i]->text, text) == 0;
  Formula *formula = is_known ? remembered[i] : parse(text, mistake);
  if (!formula)
    return NULL;
  if (!is_known)
    g_clear_pointer(&remembered[i], formula_unref);
  memmove(remembered + 1, remembered, i * sizeof *remembered);
  remembered[0] = formula;
  return formula_ref(formula);
}
