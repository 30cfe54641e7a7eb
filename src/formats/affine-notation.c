#include "formats/affine-notation.h"

#include "base/names.h"
#include "formats/text.h"

#define NUMBER "\\s*+([-+]?[\\d.][\\w./+-]*+)\\s*+,?"
#define OPEN "\\s*+[\\[{(]"
#define CLOSE "\\s*+[\\]})],?"
#define THREE NUMBER NUMBER NUMBER
#define PAIR OPEN NUMBER NUMBER CLOSE
#define LAST_ROW "\\s*+0\\.?0*+[\\s,]++0\\.?0*+[\\s,]++1\\.?0*+"

/* Far more than the maps of a scene have. */
enum { MOST_FIELDS = 2000 };

static gboolean matches_twice(const char *text, const char *pattern) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  return g_regex_match(regex, text, 0, &match) && g_match_info_next(match, NULL);
}

static void append_record(GString *rows, char *values[AFFINE_COLUMNS]) {
  for (int column = 0; column < AFFINE_COLUMNS; column++) {
    g_string_append_printf(rows, "%s\t",
                           values[column]      ? values[column]
                           : column < AFFINE_P ? "?"
                                               : "");
    g_clear_pointer(&values[column], g_free);
  }
  g_string_append_c(rows, '\n');
}

/* A record ends where one of its names comes again. */
static void flatten_records(char **text) {
  if (!matches_twice(*text, "\\b(?:e|tx)[\"']?\\h*+[:=]\\h*+[-+.\\d]"))
    return;
  g_autoptr(GRegex) field = g_regex_new("\\b([a-f]|t[xy]|p|prob|probability|weight)[\"']?\\h*+[:=]"
                                        "\\h*+([^\\s,;}\\])]++(?:,\\d++\\b)?)",
                                        G_REGEX_CASELESS, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  GString *rows = g_string_new(NULL);
  char *values[AFFINE_COLUMNS] = {0};
  g_regex_match(field, *text, 0, &match);
  for (int n = 0; n < MOST_FIELDS && g_match_info_matches(match);
       n++, g_match_info_next(match, NULL)) {
    g_autofree char *name = g_match_info_fetch(match, 1);
    const int column = g_ascii_tolower(*name) == 't' ? AFFINE_E + (g_ascii_tolower(name[1]) == 'y')
                                                     : MIN(g_ascii_tolower(*name) - 'a', AFFINE_P);
    if (values[column])
      append_record(rows, values);
    values[column] = g_match_info_fetch(match, 2);
  }
  append_record(rows, values);
  g_free(*text);
  *text = g_string_free(rows, FALSE);
}

void affine_notation_flatten(char **text) {
  /* The last number of the first row is e. Whole numbers alone may be pairs of colors. */
  static const char *const matrices[] = {"\\[" THREE ";" THREE "(?:;" LAST_ROW ")?\\s*+\\]",
                                         "[\\[{(]" OPEN THREE CLOSE OPEN THREE CLOSE
                                         "(?:" OPEN LAST_ROW CLOSE ")?\\s*+[\\]})]"};
  for (size_t i = 0; i < G_N_ELEMENTS(matrices); i++)
    if (matches_twice(*text, matrices[i]) && strpbrk(*text, "./"))
      text_rewrite(text, matrices[i], "[\\1, \\2, \\4, \\5, \\3, \\6]");
  text_rewrite(text, "\\bmatrix\\(" THREE THREE "\\)", "[\\1, \\3, \\2, \\4, \\5, \\6]");
  text_rewrite(text, "[\\[{(]" PAIR PAIR CLOSE PAIR, "\\1, \\2, \\3, \\4, \\5, \\6, ");
  flatten_records(text);
}

AffineLetters affine_letters_in(const char *text) {
  g_autoptr(GRegex) formula = g_regex_new(
      "\\b([a-z])[\\h*·]*+x[\\w{}]{0,5}\\h*+\\+\\h*+([a-z])[\\h*·]*+y[\\w{}]{0,5}\\h*+\\+"
      "\\h*+([a-z])\\b",
      G_REGEX_CASELESS, 0, NULL);
  static const AffineColumn order[] = {AFFINE_A, AFFINE_B, AFFINE_E, AFFINE_C, AFFINE_D, AFFINE_F};
  g_autoptr(GMatchInfo) match = NULL;
  AffineLetters letters = {0};
  int n = 0;
  for (g_regex_match(formula, text, 0, &match); n < AFFINE_P && g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    for (int group = 1; group <= 3; group++) {
      g_autofree char *letter = g_match_info_fetch(match, group);
      if (!memchr(letters.of_column, g_ascii_tolower(*letter), AFFINE_P))
        letters.of_column[order[n++]] = g_ascii_tolower(*letter);
    }
    if (n % 3 != 0)
      break;
  }
  return n == AFFINE_P ? letters : (AffineLetters){"abcdef"};
}

/* Returns how many of the headings it knows. */
static int name_columns(char *const *names, char *const *headings, int n, AffineColumn *columns) {
  static const char *const others[AFFINE_COLUMNS] = {
      "", "", "", "", "e b1 t1 tx dx x0", "f b2 t2 ty dy y0", "p pi prob probability weight"};
  int n_known = 0;
  for (int i = 0; i < n; i++) {
    g_autofree char *folded = name_fold(headings[i]);
    columns[i] = AFFINE_NO_COLUMN;
    for (int column = 0; *folded && column < AFFINE_P; column++)
      columns[i] = strcmp(folded, names[column]) == 0 ? column : columns[i];
    for (int column = 0; columns[i] == AFFINE_NO_COLUMN && column < AFFINE_COLUMNS; column++)
      columns[i] = *folded && is_one_of(folded, others[column]) ? column : columns[i];
    n_known += columns[i] != AFFINE_NO_COLUMN;
  }
  return n_known;
}

void affine_name_columns(const AffineLetters *letters, char *const *headings, int n,
                         AffineColumn *columns) {
  const char *own = letters->of_column;
  g_autofree char *spaced =
      g_strdup_printf("%c %c %c %c %c %c", own[0], own[1], own[2], own[3], own[4], own[5]);
  const char *const ways[] = {spaced,
                              "a11 a12 a21 a22 a13 a23",
                              "m11 m12 m21 m22 m13 m23",
                              "a00 a01 a10 a11 a02 a12",
                              "m00 m01 m10 m11 m02 m12",
                              "xx xy yx yy x0 y0",
                              "a1 b1 a2 b2 c1 c2"};
  g_autofree AffineColumn *tried = g_new(AffineColumn, n);
  int most = -1;
  for (size_t i = 0; i < G_N_ELEMENTS(ways); i++) {
    g_auto(GStrv) names = g_strsplit(ways[i], " ", -1);
    const int n_known = name_columns(names, headings, n, tried);
    if (n_known > most)
      memcpy(columns, tried, n * sizeof *tried);
    most = MAX(most, n_known);
  }
}
