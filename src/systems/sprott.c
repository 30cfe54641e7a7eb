#include "systems/sprott.h"

#include "base/error.h"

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

/* How many coefficients follow `letter`, and the dimension it stands for; 0 for no kind. */
static int kind_length(char letter, int *dimension) {
  if (letter < 'A' || letter > 'X')
    return 0;
  const int group = (letter - 'A') / 4, degree = 2 + (letter - 'A') % 4;
  *dimension = group < 4 ? group + 1 : group - 1;
  int terms = 1;
  for (int i = 1; i <= *dimension; i++)
    terms = terms * (degree + i) / i;
  return terms * *dimension;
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
  g_autofree char *code = normalize(text);
  int dimension = 0, length = (int)strlen(code), letters = 0;
  for (int i = 0; i < length; i++)
    letters += g_ascii_isalpha(code[i]);
  return is_printable(code) && !strpbrk(code, " /.") && 2 * letters > length &&
         (length == 12 || (length > 1 && length == 1 + kind_length(code[0], &dimension)));
}

gboolean sprott_parse(const char *code, SprottMap *map, GError **error) {
  g_autofree char *text = normalize(code);
  g_autofree char *excerpt = error_excerpt(code);
  const int length = (int)strlen(text);
  int dimension = 2;
  const gboolean has_kind = length != 12;
  if (!is_printable(text) || length < 2 ||
      (has_kind && length != 1 + kind_length(text[0], &dimension))) {
    g_autofree char *allowed = param_describe_allowed(&system_quadratic.params[SPROTT_CODE]);
    return fail_input(error, _("%s cannot be “%s”: use %s"), "code", excerpt, allowed);
  }
  if (has_kind && text[0] >= 'Q')
    return fail_input(error, _("code “%s” is a %d-D flow; Stipple draws the 2-D maps, E to H"),
                      excerpt, dimension);
  if (dimension != 2)
    return fail_input(error, _("code “%s” is a %d-D map; Stipple draws the 2-D maps, E to H"),
                      excerpt, dimension);
  *map = (SprottMap){.degree = has_kind ? 2 + text[0] - QUADRATIC_LETTER : 2};
  for (int i = has_kind; i < length; i++)
    map->coefficients[i - has_kind] = (text[i] - ZERO_LETTER) / 10.0;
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
  const int degree = system == &system_quadratic ? 2 : (int)values[POLYNOMIAL_DEGREE].number;
  const Value *coefficients = values + (degree == 2 ? QUADRATIC_A0 : POLYNOMIAL_A0);
  char code[SPROTT_MAX_COEFFICIENTS + 2] = {(char)(QUADRATIC_LETTER + degree - 2)};
  for (int i = 0; i < 2 * sprott_terms(degree); i++) {
    const double tenths = round(coefficients[i].number * 10), letter = ZERO_LETTER + tenths;
    if (tenths / 10 != coefficients[i].number || letter <= ' ' || letter > '~')
      return NULL;
    code[1 + i] = (char)letter;
  }
  return g_strdup(code);
}
