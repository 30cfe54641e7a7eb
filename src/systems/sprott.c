#include "systems/sprott.h"

#include "base/error.h"
#include "systems/typed.h"

enum { ZERO_LETTER = 'M', QUADRATIC_LETTER = 'E' };

void sprott_monomial(int degree, int term, int *x_power, int *y_power) {
  /* Sorted as words: 1, x, xx, xy, y, yy. */
  int x = 0, y = 0;
  for (; term > 0; term--) {
    if (x + y < degree) {
      *(y == 0 ? &x : &y) += 1;
    } else {
      x--;
      y = 1;
    }
  }
  *x_power = x;
  *y_power = y;
}

char *sprott_coefficient_label(int degree, int coefficient) {
  static const char *const xs[] = {"", "x", "x²", "x³", "x⁴", "x⁵"};
  static const char *const ys[] = {"", "y", "y²", "y³", "y⁴", "y⁵"};
  int x = 0, y = 0;
  sprott_monomial(degree, coefficient % sprott_terms(degree), &x, &y);
  g_assert(x >= 0 && x < (int)G_N_ELEMENTS(xs) && y < (int)G_N_ELEMENTS(ys));
  return g_strdup_printf("a%d%s%s%s", coefficient, x + y > 0 ? " · " : "", xs[x], ys[y]);
}

SprottKind sprott_kind(char letter) {
  if (letter < 'A' || letter > 'X')
    return (SprottKind){0};
  const int group = (letter - 'A') / 4;
  SprottKind kind = {.n_variables = group < 4 ? group + 1 : group - 1,
                     .degree = 2 + (letter - 'A') % 4,
                     .is_flow = group >= 4};
  int terms = 1;
  for (int i = 1; i <= kind.n_variables; i++)
    terms = terms * (kind.degree + i) / i;
  kind.n_coefficients = terms * kind.n_variables;
  return kind;
}

/* The quadratic maps of the plane and of space are often printed without their letter. */
static char letter_of(const char *code) {
  const int length = (int)strlen(code);
  if (length == 12 || length == 30)
    return length == 12 ? QUADRATIC_LETTER : 'I';
  return (char)(length > 1 && length == 1 + sprott_kind(code[0]).n_coefficients ? code[0] : 0);
}

/* Without spaces or quotes around it, and in upper case if it was typed all in lower. */
static char *normalize(const char *code) {
  g_autofree char *text = g_strstrip(g_strdup(code));
  for (const char *at = text; *at; at++)
    if (g_ascii_isupper(*at))
      return g_steal_pointer(&text);
  return g_ascii_strup(text, -1);
}

static gboolean is_printable(const char *text) {
  for (; *text; text++)
    if (!g_ascii_isprint(*text))
      return FALSE;
  return TRUE;
}

gboolean sprott_looks_like_code(const char *text) {
  enum { LEAST_IN_LOWER_CASE = 12 }; /* anything shorter is more likely a word */
  g_autofree char *code = normalize(text);
  int length = (int)strlen(code), letters = 0, capitals = 0;
  for (int i = 0; i < length; i++)
    letters += g_ascii_isalpha(code[i]);
  for (const char *at = text; *at; at++)
    capitals += g_ascii_isupper(*at);
  return is_printable(code) && !strpbrk(code, " /.") && 2 * letters > length && letter_of(code) &&
         (length >= LEAST_IN_LOWER_CASE || 2 * capitals > length);
}

gboolean sprott_parse(const char *code, SprottMap *map, GError **error) {
  g_autofree char *text = normalize(code);
  const char letter = letter_of(text);
  if (!is_printable(text) || !letter) {
    g_autofree char *excerpt = error_excerpt(code);
    g_autofree char *allowed = param_describe_allowed(&system_quadratic.params[SPROTT_CODE]);
    return fail_input(error, _("%s cannot be “%s”: use %s"), "code", excerpt, allowed);
  }
  const SprottKind kind = sprott_kind(letter);
  const char *first = text + strlen(text) - kind.n_coefficients;
  *map = (SprottMap){.degree = kind.degree, .letter = letter};
  for (int i = 0; i < kind.n_coefficients; i++)
    map->coefficients[i] = (first[i] - ZERO_LETTER) / 10.0;
  return TRUE;
}

SprottMap sprott_with_degree(const SprottMap *map, int degree) {
  double by_powers[2][6][6] = {0};
  SprottMap changed = {.degree = degree};
  const int old_terms = sprott_terms(map->degree), terms = sprott_terms(degree);
  int x = 0, y = 0;
  for (int i = 0; i < 2 * old_terms; i++) {
    sprott_monomial(map->degree, i % old_terms, &x, &y);
    by_powers[i / old_terms][x][y] = map->coefficients[i];
  }
  for (int i = 0; i < 2 * terms; i++) {
    sprott_monomial(degree, i % terms, &x, &y);
    changed.coefficients[i] = by_powers[i / terms][x][y];
  }
  return changed;
}

const System *sprott_system(const SprottMap *map) {
  if (map->letter && sprott_kind(map->letter).n_variables != 2)
    return &system_formula;
  return map->degree == 2 ? &system_quadratic : &system_polynomial;
}

void sprott_store(const SprottMap *map, Value *values) {
  const gboolean is_quadratic = map->degree == 2;
  if (!is_quadratic)
    values[POLYNOMIAL_DEGREE].number = map->degree;
  for (int i = 0; i < (is_quadratic ? 12 : SPROTT_MAX_COEFFICIENTS); i++)
    values[(is_quadratic ? QUADRATIC_A0 : POLYNOMIAL_A0) + i].number = map->coefficients[i];
}

char *sprott_format(const System *system, const Value *values) {
  if (system->params[0].type != PARAM_CODE)
    return NULL;
  const int degree = system == &system_polynomial ? (int)values[POLYNOMIAL_DEGREE].number : 2;
  const Value *coefficients = values + (system == &system_formula ? TYPED_CONSTANTS
                                        : degree == 2             ? QUADRATIC_A0
                                                                  : POLYNOMIAL_A0);
  char code[SPROTT_LONGEST_CODE + 2] = {(char)(QUADRATIC_LETTER + degree - 2)};
  if (system == &system_formula)
    code[0] = sprott_kind_of_formula(values);
  for (int i = 0; i < sprott_kind(code[0]).n_coefficients; i++) {
    const double tenths = round(coefficients[i].number * 10), letter = ZERO_LETTER + tenths;
    if (tenths / 10 != coefficients[i].number || letter <= ' ' || letter > '~')
      return NULL;
    code[1 + i] = (char)letter;
  }
  return code[0] ? g_strdup(code) : NULL;
}
