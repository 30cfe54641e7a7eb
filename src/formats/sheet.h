/* A spreadsheet's cells under their headings. Unlike a table, it keeps empty cells and words in
 * their columns, so a fault can be named and a column of remarks left out. */
#pragma once

#include <glib.h>

typedef struct {
  int line;     /* from 1 */
  char **cells; /* one for each heading */
} SheetRow;

typedef struct {
  char **headings;
  GArray *rows; /* of SheetRow: those that have a digit. There is at least one. */
} Sheet;

typedef gboolean (*SheetHeaderTest)(char *const *headings);

/* The header is the first line that passes the test; titles may stand above it. NULL if there is
 * none, or if a row is wider than it. */
Sheet *sheet_find(const char *text, SheetHeaderTest is_header);
void sheet_free(Sheet *sheet);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sheet, sheet_free)

static inline const SheetRow *sheet_row(const Sheet *sheet, guint index) {
  return &g_array_index(sheet->rows, SheetRow, index);
}
