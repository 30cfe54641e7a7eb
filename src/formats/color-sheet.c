#include "formats/color-sheet.h"

#include "base/error.h"
#include "base/names.h"
#include "base/number.h"
#include "formats/color-rows.h"

#include <math.h>

enum { ALPHA = 3, NO_COLUMN = -1 };

static int find_column(char *const *headings, int channel) {
  static const char *const names[] = {"r red rot", "g green grun", "b blue blau",
                                      "a alpha opacity"};
  for (int i = 0; headings[i]; i++) {
    g_autofree char *folded = name_fold(headings[i]);
    /* In CIELAB, a and b follow L. */
    if (is_one_of(folded, names[channel]) &&
        !(i > 0 && g_ascii_strncasecmp(headings[i - 1], "l", 1) == 0 && channel == ALPHA))
      return i;
  }
  return NO_COLUMN;
}

gboolean color_sheet_is_header(char *const *headings) {
  for (int channel = 0; channel < ALPHA; channel++)
    if (find_column(headings, channel) == NO_COLUMN)
      return FALSE;
  return TRUE;
}

static gboolean read_column(const Sheet *sheet, int channel, GArray *rows, GError **error) {
  const int column = find_column(sheet->headings, channel);
  for (guint i = 0; i < rows->len; i++) {
    const SheetRow *cells = sheet_row(sheet, i);
    ColorRow *row = &g_array_index(rows, ColorRow, i);
    row->line = cells->line;
    row->n = ALPHA;
    row->numbers[channel] = 1;
    if (column == NO_COLUMN ||
        (number_parse(cells->cells[column], &row->numbers[channel]) && row->numbers[channel] >= 0))
      continue;
    g_autofree char *excerpt = error_excerpt(cells->cells[column]);
    return fail_input(error, _("line %d: “%s” is not a number from 0 to 255"), row->line, excerpt);
  }
  return TRUE;
}

gboolean color_sheet_read(const Sheet *sheet, GArray *colors, GPtrArray *warnings, GError **error) {
  g_autoptr(GArray) rows = g_array_new(FALSE, TRUE, sizeof(ColorRow));
  g_array_set_size(rows, sheet->rows->len);
  for (int channel = 0; channel <= ALPHA; channel++)
    if (!read_column(sheet, channel, rows, error))
      return FALSE;
  if (!color_rows_read(rows, ROWS_UNDECLARED, colors, warnings, error))
    return FALSE;
  /* Alpha has a scale of its own: style sheets give it up to 1 beside colors up to 255. */
  double opaque = 1;
  for (guint i = 0; i < rows->len; i++)
    if (g_array_index(rows, ColorRow, i).numbers[ALPHA] > 1)
      opaque = G_MAXUINT8;
  for (guint i = 0; i < rows->len; i++) {
    const double alpha = fmin(g_array_index(rows, ColorRow, i).numbers[ALPHA] / opaque, 1);
    g_array_index(colors, guint32, colors->len - rows->len + i) -=
        G_MAXUINT8 - (guint32)lround(G_MAXUINT8 * alpha);
  }
  return TRUE;
}
