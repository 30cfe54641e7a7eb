#include "systems/constant-params.h"

#include "base/names.h"
#include "base/number.h"
#include "formula/limits.h"

/* So many are the coefficients of polynomials, which are steered as Sprott's are. */
enum { MANY_CONSTANTS = 12 };

static const double sprott_reach = 1.2, unstated_reach = 4;

static gboolean is_taken(const char *key, const ParamTable *table, const ParamTable *later) {
  return param_table_find(table, key) >= 0 || param_table_find(later, key) >= 0 ||
         is_one_of(key, "system format look-gamma");
}

/* `spellings` are those of all the constants. */
static char *key_of(const char *spelling, const GPtrArray *spellings, const ParamTable *table,
                    const ParamTable *later) {
  g_autofree char *lower = name_as_key(spelling);
  const gboolean has_twin =
      strcmp(lower, spelling) != 0 &&
      g_ptr_array_find_with_equal_func((GPtrArray *)spellings, lower, g_str_equal, NULL);
  char *key = g_strconcat(has_twin ? CAPITAL_PREFIX : "", lower, NULL);
  for (int number = 1; is_taken(key, table, later); number++) {
    g_free(key);
    key = number == 1 ? g_strconcat(CONSTANT_PREFIX, lower, NULL)
                      : g_strdup_printf(CONSTANT_PREFIX "%s-%d", lower, number);
  }
  return key;
}

/* The least round number that is about twice as large. */
static double reach_for(double value) {
  static const double round_numbers[] = {1, 1.5, 2, 3, 4, 5, 6, 8, 10};
  const double wanted = value == 0 ? 1 : MAX(1.9 * fabs(value), 1e-12);
  const double scale = pow(10, floor(log10(wanted)));
  size_t i = 0;
  while (i + 1 < G_N_ELEMENTS(round_numbers) && round_numbers[i] * scale < wanted)
    i++;
  return MIN(number_round(round_numbers[i] * scale, scale / 10), FORMULA_LARGEST_CONSTANT);
}

/* Where a map has constants of both signs, each may have either. A rate keeps its sign. */
static gboolean signs_are_free(const Formula *formula) {
  for (guint i = 0; i < formula->constants->len && !formula->is_flow; i++)
    if (formula_constant(formula, (int)i)->value < 0)
      return TRUE;
  return FALSE;
}

static gboolean is_like_sprott(const Formula *formula) {
  for (guint i = 0; i < formula->constants->len; i++)
    if (fabs(formula_constant(formula, (int)i)->value) > 2 * sprott_reach)
      return FALSE;
  return formula->constants->len >= MANY_CONSTANTS;
}

static Range slider_for(double value, gboolean has_free_sign) {
  const double reach = isnan(value) ? unstated_reach : reach_for(value);
  return (Range){value > 0 && !has_free_sign ? 0 : -reach, value < 0 && !has_free_sign ? 0 : reach};
}

void constant_params_add(const Formula *formula, ParamTable *table, const ParamTable *later) {
  const gboolean is_sprott = is_like_sprott(formula), has_free_signs = signs_are_free(formula);
  g_autoptr(GPtrArray) spellings = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < formula->constants->len; i++)
    g_ptr_array_add(spellings, name_spelled_out(formula_constant(formula, (int)i)->name));
  for (guint i = 0; i < formula->constants->len; i++) {
    const Constant *constant = formula_constant(formula, (int)i);
    const gboolean is_stated = !isnan(constant->value);
    g_autofree char *key = key_of(spellings->pdata[i], spellings, table, later);
    g_autofree char *initial = number_format(is_stated                          ? constant->value
                                             : strcmp(constant->name, "e") == 0 ? G_E
                                                                                : 1);
    param_table_add(table,
                    &(Param){key, constant->name, N_("A coefficient of the formula"), initial,
                             .range = {-FORMULA_LARGEST_CONSTANT, FORMULA_LARGEST_CONSTANT},
                             .slider = is_sprott ? (Range){-sprott_reach, sprott_reach}
                                                 : slider_for(constant->value, has_free_signs),
                             .search = is_sprott ? SEARCH_DRAWS_TENTHS : SEARCH_DRAWS,
                             .control = CONTROL_COEFFICIENT, .can_be_axis = TRUE,
                             .is_stated = is_stated});
  }
}
