#include "formats/table.h"

#include "base/error.h"
#include "base/names.h"
#include "base/number.h"
#include "formats/text.h"

#include <math.h>

enum { MOST_ROWS = 400, LONGEST_TEXT = 1 << 17 };

static void row_clear(gpointer data) {
  TableRow *row = data;
  g_free(row->text);
  g_ptr_array_unref(row->cells);
  g_array_unref(row->numbers);
}

/* Takes 85% and a number at the end of a sentence or before a colon, too. */
static double read_cell(const char *cell) {
  g_autofree char *text = g_strdup(cell);
  char *last = strchr(text, '\0') - 1;
  const gboolean is_percent = *last == '%';
  if (last > text && strchr("%.:", *last))
    *last = '\0';
  double number = 0;
  return !number_parse(text, &number) ? NAN : is_percent ? number / 100 : number;
}

/* A spreadsheet puts quotes around a number whose decimal comma would divide it. */
static void point_quoted_decimals(char *line) {
  for (char *open = strchr(line, '"'), *close = NULL; open && (close = strchr(open + 1, '"'));
       open = strchr(close + 1, '"')) {
    *close = '\0';
    text_point_decimals(open);
    *close = '"';
  }
}

/* Accountants write a negative number in brackets, and books an equation's number. Neither must be
 * taken for a positive value, so such a cell becomes a word. One that begins the row is a label. */
static void mark_bracketed_numbers(char *line) {
  for (char *open = strchr(line, '('); open; open = strchr(open + 1, '(')) {
    char *close = open + 1 + strspn(open + 1, "0123456789.");
    if (*close == ')' && close > open + 1 && strchr(" \t,;|\"", close[1]) &&
        (open > line ? strchr(" \t,;|\"", open[-1]) : memchr(open, '.', close - open)) != NULL) {
      *open = '<';
      *close = '>';
    }
  }
}

static void find_gaps(const char *line, TableRow *row) {
  const char *divider = strchr(line, '\t') ? "\t" : strchr(line, ';') ? ";" : ",";
  const char *digit = strpbrk(line, "0123456789");
  for (const char *at = line; (at = strpbrk(at, divider)) && row->n_divided < 63; at++) {
    row->n_divided++;
    if (digit && at > digit && at[1] == *divider)
      row->gaps |= (guint64)1 << row->n_divided;
  }
}

/* Alters `line`. */
static void add_row(GArray *table, char *line, int number) {
  TableRow row = {number, NULL, g_ptr_array_new_with_free_func(g_free),
                  g_array_new(FALSE, FALSE, sizeof(double))};
  find_gaps(line, &row);
  row.text = error_excerpt(g_strstrip(line));
  point_quoted_decimals(line);
  text_point_decimals(line);
  mark_bracketed_numbers(line);
  char *cell = NULL;
  while ((cell = strsep(&line, " \t,;|&[](){}\"'`*$\\"))) {
    /* Ruled lines, and the commands of LaTeX. */
    if ((!cell[strspn(cell, "-=+_:")] && strcmp(cell, "-") != 0) ||
        is_one_of(cell, "hline toprule midrule bottomrule"))
      continue;
    const double value = read_cell(cell);
    if (!isnan(value) && row.n_in_all++ == 0)
      row.first = (int)row.cells->len;
    row.n += !isnan(value) && row.first + row.n == (int)row.cells->len;
    g_ptr_array_add(row.cells, g_strdelimit(g_strdelimit(g_strdup(cell), "<", '('), ">", ')'));
    g_array_append_val(row.numbers, value);
  }
  if (row.cells->len > 0)
    g_array_append_val(table, row);
  else
    row_clear(&row);
}

/* Whether semicolons divide the line into whole maps, as in the value of `maps`. */
static gboolean has_maps_side_by_side(const char *line) {
  g_autofree char *first = g_strndup(line, strcspn(line, ";"));
  const char *rest = NULL;
  return strchr(line, ';') && text_numbers(first, NULL, 0, &rest) >= 6 && !*rest &&
         text_numbers(strchr(line, ';') + 1, NULL, 0, NULL) >= 5;
}

static gboolean is_comment(const char *line) {
  return (*line == ';' && line[1] == ' ') || g_str_has_prefix(line, "\\begin") ||
         g_str_has_prefix(line, "\\end");
}

/* Box drawing, in which every character begins with these bytes. */
static void blank_boxes(char *text) {
  for (char *at = text; *at; at++)
    if (at[0] == '\xe2' && (at[1] == '\x94' || at[1] == '\x95'))
      at[0] = at[1] = at[2] = ' ';
}

GArray *table_parse(const char *text) {
  if (strlen(text) > LONGEST_TEXT)
    return NULL;
  g_autoptr(GArray) table = g_array_new(FALSE, FALSE, sizeof(TableRow));
  g_array_set_clear_func(table, row_clear);
  g_autofree char *plain = g_strdup(text);
  blank_boxes(plain);
  char *rest = plain, *line = NULL;
  for (int number = 1; table->len <= MOST_ROWS && (line = text_next_line(&rest)); number++) {
    if (is_comment(g_strchug(line)))
      continue;
    /* A comment may hold the header, but never a row. */
    if (*line == '#' && strpbrk(line, "0123456789") && !strchr("\t,;|", line[1]))
      continue;
    const char *ends = has_maps_side_by_side(line) ? ";" : "";
    for (char *part = NULL; (part = strsep(&line, ends));)
      add_row(table, part + (*part == '#'), number);
  }
  return table->len <= MOST_ROWS ? g_steal_pointer(&table) : NULL;
}

gboolean row_fail_word(const TableRow *row, GError **error) {
  g_autofree char *word = error_excerpt(row->cells->pdata[row->first + row->n]);
  return fail_input(error, _("line %d: “%s” is not a number"), row->line, word);
}

char *row_label(const TableRow *row) {
  GString *label = g_string_new(NULL);
  for (int i = 0; i < (row->n ? row->first : (int)row->cells->len); i++)
    g_string_append_printf(label, "%s%s", i ? " " : "", (const char *)row->cells->pdata[i]);
  return g_string_free(label, FALSE);
}
