/* Sprott's codes as typed formulas. */
#include "systems/sprott.h"

#include "systems/typed.h"

static void append_monomial(GString *text, const int *factors, int n) {
  for (int i = 0, power = 1; i < n; i += power) {
    for (power = 1; i + power < n && factors[i + power] == factors[i];)
      power++;
    g_string_append_printf(text, power > 1 ? " %c^%d" : " %c", "xyzw"[factors[i]], power);
  }
}

/* The next monomial in the order of a dictionary: x, xx, xy, y, yy. Gives its number of factors. */
static int next_monomial(const SprottKind *kind, int *factors, int n) {
  if (n < kind->degree) {
    factors[n] = n > 0 ? factors[n - 1] : 0;
    return n + 1;
  }
  while (n > 0 && ++factors[n - 1] == kind->n_variables)
    n--;
  return n;
}

char *sprott_equations(char letter) {
  const SprottKind kind = sprott_kind(letter);
  GString *text = g_string_new(NULL);
  for (int axis = 0, coefficient = 0; axis < kind.n_variables; axis++) {
    g_string_append_printf(text, kind.is_flow ? "%sd%c/dt = " : "%s%c' = ", axis ? "\n" : "",
                           "xyzw"[axis]);
    int factors[SPROTT_HIGHEST_DEGREE] = {0}, n = 0;
    do {
      g_string_append_printf(text, "%sa%d", n > 0 ? " + " : "", coefficient++);
      append_monomial(text, factors, n);
      n = next_monomial(&kind, factors, n);
    } while (n > 0);
  }
  return g_string_free(text, FALSE);
}

char sprott_kind_of_formula(const Value *values) {
  g_autoptr(Formula) formula = typed_formula(values);
  for (int i = 'A'; i <= 'X'; i++) {
    const char letter = (char)i;
    const SprottKind kind = sprott_kind(letter);
    g_autofree char *equations =
        kind.n_coefficients == (int)formula->constants->len ? sprott_equations(letter) : NULL;
    if (g_strcmp0(equations, formula->text) == 0)
      return letter;
  }
  return 0;
}
