#include "formula/restating.h"

#include "base/number.h"

static gboolean states_other(const Constant *constant, double value) {
  return islessgreater(constant->value, value);
}

/* Stated constants are in the order of the text, so this goes from its end. */
static char *replace_values(const Formula *formula, const double *values) {
  GString *text = g_string_new(formula->text);
  for (int i = (int)formula->constants->len - 1, end = G_MAXINT; i >= 0; i--) {
    const Constant *constant = formula_constant(formula, i);
    const Span place = constant->stated;
    const gboolean shares_with_next =
        end<place.to, shares_with_last = i> 0 && constant[-1].stated.from == place.from;
    if (isnan(constant->value) ||
        !(states_other(constant, values[i]) || shares_with_next || shares_with_last))
      continue;
    g_autofree char *number = number_format(values[i]), *apart = g_strconcat(number, ", ", NULL);
    /* In "a = b = 1", a's number goes before the next name. */
    if (shares_with_next)
      g_string_insert(text, constant[1].named, apart);
    else
      g_string_insert(g_string_erase(text, place.from, place.to - place.from), place.from, number);
    end = place.from;
  }
  return g_string_free(text, FALSE);
}

char *formula_restate(const Formula *formula, const double *values) {
  gboolean is_outdated = FALSE;
  for (int i = 0; i < (int)formula->constants->len; i++)
    is_outdated |= states_other(formula_constant(formula, i), values[i]);
  if (!is_outdated)
    return g_strdup(formula->text);
  g_autofree char *text = replace_values(formula, values);
  /* A value may have been entangled with what stands around it. */
  g_auto(Mistake) mistake = {0};
  g_autoptr(Formula) again = formula_parse(text, &mistake);
  return g_strdup(again && strcmp(again->understood, formula->understood) == 0 ? text
                                                                               : formula->text);
}
