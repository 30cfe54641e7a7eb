#include "systems/typed.h"

#include "base/number.h"
#include "formula/formula-program.h"
#include "formula/limits.h"
#include "formula/restating.h"
#include "systems/constant-params.h"
#include "systems/sprott.h"
#include "systems/start-params.h"

/* What follows the constants. With start-z and start-w left out, it ends as a built-in map does. */
typedef enum {
  OWN_TIME_STEP,
  OWN_INTEGRATOR,
  OWN_START,
  OWN_LIKE_MAP = OWN_START + MAX_COORDINATES - START_ORBITS,
  N_OWN = OWN_LIKE_MAP + N_START_PARAMS,
} OwnParam;

Formula *typed_formula(const Value *values) {
  g_auto(Mistake) mistake = {0};
  Formula *formula = formula_parse(value_text(&values[TYPED_EQUATIONS]), &mistake);
  g_assert(formula);
  return formula;
}

static int first_own(const Formula *formula) {
  return TYPED_CONSTANTS + (int)formula->constants->len;
}

static double *numbers_of(const Value *values, int n) {
  double *numbers = g_new0(double, n);
  for (int i = 0; i < n; i++)
    numbers[i] = values[i].number;
  return numbers;
}

static Program *compile(const System *system G_GNUC_UNUSED, const Value *values,
                        guint64 seed G_GNUC_UNUSED, GError **error G_GNUC_UNUSED) {
  g_autoptr(Formula) formula = typed_formula(values);
  const int n = first_own(formula) + N_OWN;
  const Value *own = values + first_own(formula);
  g_autofree double *numbers = numbers_of(values, n);
  return formula_program_new(
      formula, &(FormulaSettings){.constants = numbers,
                                  .n_constants = n,
                                  .first_constant = TYPED_CONSTANTS,
                                  .start_constant = first_own(formula) + OWN_START,
                                  .integrator = (Integrator)own[OWN_INTEGRATOR].number,
                                  .time_step = own[OWN_TIME_STEP].number,
                                  .cloud = start_cloud(own + OWN_LIKE_MAP),
                                  .orbit_length = (int)own[OWN_LIKE_MAP + START_LENGTH].number});
}

static gboolean never(const Value *values G_GNUC_UNUSED, int index G_GNUC_UNUSED) {
  return FALSE;
}

static gboolean has_length(const Value *values, int index) {
  g_autoptr(Formula) formula = typed_formula(values);
  g_autofree double *numbers = numbers_of(values, first_own(formula));
  return start_length_applies(values, index) || formula_wanders(formula, numbers + TYPED_CONSTANTS);
}

static gboolean has_code(const Value *values, int index G_GNUC_UNUSED) {
  return sprott_kind_of_formula(values) != 0;
}

static void follow(Value *values, const Value *before, int changed G_GNUC_UNUSED,
                   guint64 seed G_GNUC_UNUSED) {
  g_autoptr(Formula) formula = typed_formula(values);
  const int start = first_own(formula) + OWN_LIKE_MAP;
  start_follow_orbits(values + start, before + start);
}

/* `stated` is the default, unless it is NaN. */
static void add_stated(ParamTable *table, Param param, double stated) {
  g_autofree char *text = isnan(stated) ? NULL : number_format(stated);
  param.initial = text ? text : param.initial;
  param.is_stated = text != NULL;
  param_table_add(table, &param);
}

static void add_flow_params(const Formula *formula, ParamTable *table) {
  static const ParamChoice integrators[] = {[INTEGRATOR_RK4] = {"rk4", N_("Runge–Kutta")},
                                            [INTEGRATOR_EULER] = {"euler", N_("Euler")},
                                            {0}};
  add_stated(table,
             (Param){"time-step", N_("Time step"),
                     N_("The time from one point of a flow to the next; auto suits the formula"),
                     "auto", "auto", .range = {1e-12, 1e9}, .slider = {1e-4, 1},
                     .control = CONTROL_LOG_SLIDER, .is_rare = TRUE,
                     .applies = formula->is_flow ? NULL : never},
             formula->time_step);
  param_table_add(table, &(Param){"integrator", N_("Integrator"),
                                  N_("How a flow is stepped; Euler’s way is rough, but Sprott’s "
                                     "codes mean it"),
                                  "rk4", .type = PARAM_CHOICE, .choices = integrators,
                                  .is_rare = TRUE, .applies = formula->is_flow ? NULL : never});
}

static void add_start_params(const Formula *formula, ParamTable *table) {
  /* The defaults differ, since an orbit that starts on a line of symmetry never leaves it. */
  static const Param starts[] = {MAP_START_COORDINATE("start-x", N_("Start x"), "0.1"),
                                 MAP_START_COORDINATE("start-y", N_("Start y"), "0.07"),
                                 MAP_START_COORDINATE("start-z", N_("Start z"), "0.03"),
                                 MAP_START_COORDINATE("start-w", N_("Start w"), "0.02")};
  static const Param like_map[] = {MAP_WANDERING_START("0", "0", has_length)};
  for (int axis = 0; axis < MAX_COORDINATES; axis++) {
    Param param = starts[axis];
    param.applies = formula->names[axis] ? NULL : never;
    param.can_be_axis = axis < formula->n_variables;
    if (formula->has_time && axis == formula->n_coordinates - 1)
      param.initial = "0";
    /* Maps such as 1/x mod 1 take a round number to 0. */
    else if (axis == 0 && formula->n_variables == 1 && !formula->is_flow)
      param.initial = "0.1234";
    add_stated(table, param, formula->starts[axis]);
  }
  for (int i = START_ORBITS; i < N_START_PARAMS; i++)
    param_table_add(table, &like_map[i]);
}

static gboolean add_params(const Value *values, ParamTable *table, GError **error) {
  const char *text = value_text(&values[TYPED_EQUATIONS]);
  g_auto(Mistake) mistake = {0};
  g_autoptr(Formula) formula = formula_parse(text, &mistake);
  if (!formula) {
    mistake_fail(&mistake, text, error);
    g_prefix_error(error, "equations, ");
    return FALSE;
  }
  g_autoptr(ParamTable) own = param_table_new();
  add_flow_params(formula, own);
  add_start_params(formula, own);
  constant_params_add(formula, table, own);
  for (int i = 0; i < N_OWN; i++)
    param_table_add(table, param_table_get(own, i));
  return TRUE;
}

static char *label_param(const Value *values, int index) {
  g_autoptr(Formula) formula = typed_formula(values);
  const int axis = index - first_own(formula) - OWN_START;
  return axis >= 0 && axis < MAX_COORDINATES && formula->names[axis]
             ? g_strdup_printf(_("Start %s"), formula->names[axis])
             : NULL;
}

static char *name_coordinate(const Value *values, int axis) {
  g_autoptr(Formula) formula = typed_formula(values);
  return g_strdup(formula->names[axis]);
}

static gboolean is_spatial(const Value *values) {
  g_autoptr(Formula) formula = typed_formula(values);
  return formula_is_spatial(formula);
}

static char *doubt(const Value *values) {
  g_autoptr(Formula) formula = typed_formula(values);
  return g_strdup(formula->doubt);
}

char *typed_current_text(const Value *values) {
  g_autoptr(Formula) formula = typed_formula(values);
  g_autofree double *numbers = numbers_of(values, first_own(formula));
  return formula_restate(formula, numbers + TYPED_CONSTANTS);
}

/* Whether only the values that they state differ. */
static gboolean have_same_form(const Value *values, const Value *other) {
  g_autoptr(Formula) own = typed_formula(values), others = typed_formula(other);
  g_autofree double *zeros = g_new0(double, own->constants->len + others->constants->len + 1);
  g_autofree char *text = formula_restate(own, zeros), *other_text = formula_restate(others, zeros);
  return strcmp(text, other_text) == 0;
}

static const Param params[] = {
    [TYPED_CODE] = {SPROTT_CODE_MEMBERS, .applies = has_code},
    [TYPED_EQUATIONS] = {"equations", N_("Equations"),
                         N_("A map, as x' = …, or a flow, as dx/dt = …; a = 1 makes a constant"),
                         "dx/dt = σ (y - x)\ndy/dt = x (ρ - z) - y\ndz/dt = x y - β z\n"
                         "σ = 10, ρ = 28, β = 8/3",
                         .type = PARAM_TEXT, .max_length = FORMULA_MOST_BYTES,
                         .control = CONTROL_EQUATIONS, .defines_params = TRUE},
};

const System system_formula = {
    .name = "formula",
    .label = N_("Your formula"),
    .other_names = "equations",
    .kind = &kind_formula,
    .params = params,
    .n_params = G_N_ELEMENTS(params),
    .compile = compile,
    .is_spatial = is_spatial,
    .add_params = add_params,
    .follow = follow,
    .have_same_form = have_same_form,
    .restate = typed_current_text,
    .doubt = doubt,
    .label_param = label_param,
    .name_coordinate = name_coordinate,
};
