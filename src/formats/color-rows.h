/* Colors as rows of numbers: red, green and blue up to 255 or up to 1, perhaps after an index or
 * before an alpha. What the numbers mean is decided from all the rows together. */
#pragma once

#include <glib.h>

enum { COLOR_ROW_NUMBERS = 5 };

typedef struct {
  int line, n;
  double numbers[COLOR_ROW_NUMBERS]; /* the first ones of its line */
} ColorRow;

/* FALSE unless the line begins with three numbers that are not negative. */
gboolean color_row_parse(const char *line, ColorRow *row);

typedef enum {
  ROWS_UNDECLARED, /* the file does not say */
  ROWS_RGB,
  ROWS_RGBA,
} ColorRowsLayout;

/* Appends to `colors`, as 0xRRGGBBAA. There is at least one row. */
gboolean color_rows_read(const GArray *rows, ColorRowsLayout layout, GArray *colors,
                         GPtrArray *warnings, GError **error);
