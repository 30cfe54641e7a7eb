#include "formats/color-rows.h"

#include "base/error.h"
#include "formats/text.h"
#include "scene/palette.h"

#include <math.h>

/* A name may follow the last number without a space. */
static void read_numbers(const char *line, ColorRow *row) {
  line += strspn(line, " \t[({|\"");
  for (row->n = 0; row->n < COLOR_ROW_NUMBERS; row->n++) {
    if (!g_ascii_isdigit(*line) && !(*line == '.' && g_ascii_isdigit(line[1])))
      return;
    size_t length = strspn(line, "0123456789.");
    if (g_ascii_tolower(line[length]) == 'e' && strspn(line + length + 1, "+-") == 1)
      length += 2 + strspn(line + length + 2, "0123456789");
    g_autofree char *digits = g_strndup(line, length);
    row->numbers[row->n] = g_ascii_strtod(digits, NULL);
    line += length;
    /* After three numbers, a semicolon that follows a space begins a comment. */
    if (row->n >= 2 && g_ascii_isspace(*line) && line[strspn(line, " \t")] == ';')
      line = "";
    line += strspn(line, " \t,;:|\"");
  }
}

gboolean color_row_parse(const char *line, ColorRow *row) {
  enum { LONGEST_LOOKED_AT = 200 };
  g_autofree char *start =
      g_utf8_make_valid(line, (gssize)MIN(strcspn(line, "\n"), LONGEST_LOOKED_AT));
  g_autofree char *plain = text_plain(start), *pointed = g_strdup(plain);
  text_point_decimals(pointed);
  read_numbers(pointed, row);
  if (row->n < 3)
    read_numbers(plain, row);
  return row->n >= 3;
}

static double number_at(const GArray *rows, guint row, int column) {
  return g_array_index(rows, ColorRow, row).numbers[column];
}

static gboolean all_have(const GArray *rows, int n) {
  for (guint i = 0; i < rows->len; i++)
    if (g_array_index(rows, ColorRow, i).n < n)
      return FALSE;
  return TRUE;
}

/* Whether a column rises by `step` from row to row. */
static gboolean rises_by(const GArray *rows, int column, double step) {
  for (guint i = 0; i < rows->len; i++)
    if (fabs(number_at(rows, i, column) - number_at(rows, 0, column) - i * step) > 0.011)
      return FALSE;
  return TRUE;
}

static gboolean rises(const GArray *rows, int column) {
  for (guint i = 1; i < rows->len; i++)
    if (number_at(rows, i, column) <= number_at(rows, i - 1, column))
      return FALSE;
  return TRUE;
}

static gboolean counts_rows(const GArray *rows, int column) {
  return rows->len > 1 && number_at(rows, 0, column) <= 1 && rises_by(rows, column, 1);
}

/* Whether the three columns from `first` on are shares of 1. */
static gboolean are_shares(const GArray *rows, int first) {
  gboolean has_fraction = FALSE;
  for (guint i = 0; i < 3 * rows->len; i++) {
    const double number = number_at(rows, i / 3, first + (int)(i % 3));
    if (number > 1)
      return FALSE;
    has_fraction |= number != floor(number);
  }
  /* As steps of 255, ones and zeros would all be black. */
  return has_fraction || rows->len > 1;
}

/* Sets `first` to the column of red, and `layout` to what follows it. Returns a warning, unless the
 * numbers leave no doubt. */
static const char *find_layout(const GArray *rows, int *first, ColorRowsLayout *layout) {
  *layout = ROWS_RGB;
  if (!all_have(rows, 4) || rows->len < 2 || counts_rows(rows, 3))
    return NULL;
  const gboolean has_shares = are_shares(rows, 0) && are_shares(rows, 1);
  const gboolean ends_opaque =
      number_at(rows, 0, 3) == (has_shares ? 1 : G_MAXUINT8) && rises_by(rows, 3, 0);
  const gboolean fades_in = has_shares && rises(rows, 3) && number_at(rows, rows->len - 1, 3) == 1;
  /* An index or a place in the palette rises from its start, and mostly evenly. */
  const double start = number_at(rows, 0, 0), end = number_at(rows, rows->len - 1, 0);
  const gboolean may_be_place = start <= 1 && rises(rows, 0) && (!has_shares || end == 1);
  const gboolean is_even = may_be_place && rises_by(rows, 0, (end - start) / (rows->len - 1));
  const gboolean is_surely_place = is_even && (end == 1 || counts_rows(rows, 0)) && !fades_in;
  *first = may_be_place && !ends_opaque && (is_surely_place || (rows->len > 2 && !rises(rows, 3)));
  if (*first)
    return is_surely_place
               ? NULL
               : _("its first column is taken for places in the palette, and the "
                   "colors are spaced evenly; if it is red, head the columns “r g b a”");
  if (has_shares)
    *layout = ROWS_RGBA;
  if (is_surely_place || (may_be_place && !ends_opaque))
    return _("its first column is taken for red; if it is a place in the palette, head the "
             "columns “i r g b”");
  return has_shares || rises_by(rows, 3, 0)
             ? NULL
             : _("its fourth column is left out; if it is alpha, head the columns “r g b a”");
}

/* 256 is common, and means 255. A few greater numbers are typos, but many mean another scale. */
static gboolean check_range(const GArray *rows, int first, GPtrArray *warnings, GError **error) {
  guint n_beyond = 0, first_beyond = 0;
  for (guint i = 0; i < 3 * rows->len; i++)
    if (number_at(rows, i / 3, first + (int)(i % 3)) > 256 && n_beyond++ == 0)
      first_beyond = i;
  const int line = g_array_index(rows, ColorRow, first_beyond / 3).line;
  const double number = number_at(rows, first_beyond / 3, first + (int)(first_beyond % 3));
  if (n_beyond > MAX(1, 3 * rows->len / 10) || (n_beyond > 0 && rows->len == 1))
    return fail_input(error, _("line %d: %g is not red, green or blue from 0 to 255"), line,
                      number);
  if (n_beyond > 0)
    g_ptr_array_add(
        warnings, g_strdup_printf(_("line %d: %g, and any other number above 255, is taken as 255"),
                                  line, number));
  return TRUE;
}

gboolean color_rows_read(const GArray *rows, ColorRowsLayout layout, GArray *colors,
                         GPtrArray *warnings, GError **error) {
  int first = 0;
  const gboolean is_declared = layout != ROWS_UNDECLARED;
  const char *doubt = is_declared ? NULL : find_layout(rows, &first, &layout);
  if (!check_range(rows, first, warnings, error))
    return FALSE;
  if (doubt)
    g_ptr_array_add(warnings, g_strdup(doubt));
  const gboolean has_shares = !is_declared && are_shares(rows, first);
  for (guint i = 0; i < rows->len; i++) {
    const ColorRow *row = &g_array_index(rows, ColorRow, i);
    double rgba[4] = {[3] = 1};
    for (int channel = 0; channel < (layout == ROWS_RGBA && row->n > 3 ? 4 : 3); channel++)
      rgba[channel] = has_shares ? row->numbers[first + channel]
                                 : floor(row->numbers[first + channel]) / G_MAXUINT8;
    const guint32 color = color_pack(rgba);
    g_array_append_val(colors, color);
  }
  return TRUE;
}
