/* J. C. Sprott's letter codes for polynomial maps: a coefficient is (ASCII - 77) / 10. */
#pragma once

#include "systems/system.h"

enum { SPROTT_MAX_COEFFICIENTS = 42 };

/* Both systems' tables begin with `code`; the polynomial's `degree` follows it. */
enum { SPROTT_CODE = 0, POLYNOMIAL_DEGREE = 1, QUADRATIC_A0 = 1, POLYNOMIAL_A0 = 2 };

typedef struct {
  int degree;
  double coefficients[SPROTT_MAX_COEFFICIENTS];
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

/* Whether `text` is meant as a code, of a kind that we draw or not. */
gboolean sprott_looks_like_code(const char *text);

/* A new degree renumbers the monomials; each that is left keeps its coefficient. */
SprottMap sprott_with_degree(const SprottMap *map, int degree);

const System *sprott_system(const SprottMap *map);
void sprott_store(const SprottMap *map, Value *values);

/* NULL unless the system has codes and every coefficient is a letter's. */
char *sprott_format(const System *system, const Value *values);
