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
    const gboolean shares_with_next = end < place.to;
    const gboolean shares_with_last = i > 0 && constant[-1].stated.from == place.from;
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

static gboolean reads_alike(const char *text, const Formula *formula) {
  g_auto(Mistake) mistake = {0};
  g_autoptr(Formula) again = formula_parse(text, &mistake);
  return again && strcmp(again->understood, formula->understood) == 0;
}

char *formula_restate(const Formula *formula, const double *values) {
  gboolean is_outdated = FALSE;
  for (int i = 0; i < (int)formula->constants->len; i++)
    is_outdated |= states_other(formula_constant(formula, i), values[i]);
  if (!is_outdated)
    return g_strdup(formula->text);
  g_autofree char *text = replace_values(formula, values);
  /* A value may have been entangled with what stands around it. */
  return g_strdup(reads_alike(text, formula) ? text : formula->text);
}

static char *join_lines(const char *text) {
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  return g_strjoinv("; ", lines);
}

char *formula_on_one_line(const Formula *formula) {
  g_autofree char *joined = join_lines(formula->text);
  return reads_alike(joined, formula) ? g_steal_pointer(&joined) : join_lines(formula->understood);
}
