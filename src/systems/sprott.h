/* J. C. Sprott's letter codes for polynomial maps and flows: a coefficient is (ASCII - 77) / 10. */
#pragma once

#include "systems/system.h"

/* The first is for the maps of the plane, which have systems of their own. */
enum { SPROTT_MAX_COEFFICIENTS = 42, SPROTT_LONGEST_CODE = 504, SPROTT_HIGHEST_DEGREE = 5 };

#define SPROTT_CODE_MEMBERS                                                                        \
  "code", N_("Code"), N_("Sprott’s letters for all the coefficients; paste one here"), "",         \
      .type = PARAM_CODE

/* What a code's first letter says. All 0 for a letter that is no kind. */
typedef struct {
  int n_variables, degree, n_coefficients;
  gboolean is_flow;
} SprottKind;

SprottKind sprott_kind(char letter);

/* The tables of all three systems begin with `code`; the polynomial's `degree` follows it. */
enum { SPROTT_CODE = 0, POLYNOMIAL_DEGREE = 1, QUADRATIC_A0 = 1, POLYNOMIAL_A0 = 2 };

typedef struct {
  int degree;
  double coefficients[SPROTT_LONGEST_CODE];
  char letter; /* of its kind; may be 0 for a map of the plane */
} SprottMap;

extern const System system_quadratic, system_polynomial;

/* How many monomials each of x' and y' has. */
static inline int sprott_terms(int degree) {
  return (degree + 1) * (degree + 2) / 2;
}

/* The exponents of monomial `term`, in Sprott's order. */
void sprott_monomial(int degree, int term, int *x_power, int *y_power);

/* "a3  xy" and the like. */
char *sprott_coefficient_label(int degree, int coefficient);

gboolean sprott_parse(const char *code, SprottMap *map, GError **error);

/* Whether `text` is meant as a code. */
gboolean sprott_looks_like_code(const char *text);

/* A new degree renumbers the monomials; each that is left keeps its coefficient. */
SprottMap sprott_with_degree(const SprottMap *map, int degree);

const System *sprott_system(const SprottMap *map);

/* For a map of the plane. */
void sprott_store(const SprottMap *map, Value *values);

/* That kind as a typed formula, whose constants are a0, a1 and so on. */
char *sprott_equations(char letter);

/* For the values of a typed formula: the letter with just those equations, or 0. */
char sprott_kind_of_formula(const Value *values);

/* NULL unless the system has codes and every coefficient is a letter's. */
char *sprott_format(const System *system, const Value *values);
