/* Rows of numbers as books, web pages, spreadsheets and programs lay them out. Spaces, tabs,
 * commas, semicolons, bars and brackets divide the cells, and ruled lines are passed over. */
#pragma once

#include <glib.h>

typedef struct {
  int line;         /* from 1 */
  char *text;       /* the start of that line, fit for a message */
  GPtrArray *cells; /* of strings */
  GArray *numbers;  /* of doubles: one for each cell, NaN for a word */
  /* The first stretch of numbers: the cells before it are a label, and those after it a remark. */
  int first, n;
  int n_in_all;
  /* As tabs, commas or semicolons divide the line: how many cells it has, and a bit for each empty
   * one that follows a digit. The last has none: it may be for remarks, or follow a program's last
   * comma. */
  int n_divided;
  guint64 gaps;
} TableRow;

/* Of TableRow, from a text as program-text.h makes it. NULL if there are far more rows or cells
 * than any scene has values. */
GArray *table_parse(const char *text);

static inline const TableRow *table_row(const GArray *table, guint index) {
  return &g_array_index(table, TableRow, index);
}

/* The numbers of the first stretch. */
static inline const double *row_numbers(const TableRow *row) {
  return (const double *)row->numbers->data + row->first;
}

/* Whether a word stands among its numbers; and the error that names the word after the first
 * stretch. */
static inline gboolean row_is_broken(const TableRow *row) {
  return row->n < row->n_in_all;
}

gboolean row_fail_word(const TableRow *row, GError **error);

/* The words before the first stretch, with spaces between them. */
char *row_label(const TableRow *row);
