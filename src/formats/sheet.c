#include "formats/sheet.h"

#include "formats/text.h"

enum { LONGEST_TEXT = 1 << 20, MOST_TITLE_LINES = 12, MOST_COLUMNS = 100 };

static void row_clear(gpointer row) {
  g_strfreev(((SheetRow *)row)->cells);
}

void sheet_free(Sheet *sheet) {
  g_strfreev(sheet->headings);
  g_array_unref(sheet->rows);
  g_free(sheet);
}

static char find_divider(const char *header) {
  for (const char *divider = "\t|;,"; *divider; divider++)
    if (strchr(header, *divider))
      return *divider;
  return ' ';
}

/* Without quotes, and without the empty cells at the end. A stretch of spaces is one divider. */
static char **split(const char *line, char divider) {
  GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
  guint n_kept = 0;
  for (const char *at = line; *at && cells->len <= MOST_COLUMNS; at += *at != '\0') {
    at += strspn(at, " ");
    const char *start = at, *close = *at == '"' ? strchr(at + 1, '"') : NULL;
    at = strchrnul(close ? close : at, divider);
    char *cell = g_strstrip(g_strdelimit(g_strndup(start, at - start), "\"", ' '));
    g_ptr_array_add(cells, cell);
    n_kept = *cell ? cells->len : n_kept;
  }
  g_ptr_array_set_size(cells, (int)n_kept);
  g_ptr_array_add(cells, NULL);
  return (char **)g_ptr_array_free(cells, FALSE);
}

static gboolean add_row(Sheet *sheet, const char *line, int number, char divider) {
  if (!strpbrk(line, "0123456789") || g_str_has_prefix(line, "# "))
    return TRUE;
  SheetRow row = {number, split(line, divider)};
  const guint width = g_strv_length(sheet->headings), n = g_strv_length(row.cells);
  row.cells = g_renew(char *, row.cells, MAX(width, n) + 1);
  for (guint i = n; i < width; i++) {
    row.cells[i] = g_strdup("");
    row.cells[i + 1] = NULL;
  }
  g_array_append_val(sheet->rows, row);
  return n <= width;
}

/* A title is neither a row of numbers nor a setting. Excel may name the divider, as "sep=;". */
static gboolean may_be_title(const char *line) {
  return text_numbers(line, NULL, 0, NULL) < 2 &&
         (!strchr(line, '=') || g_str_has_prefix(line, "sep="));
}

Sheet *sheet_find(const char *text, SheetHeaderTest is_header) {
  if (strlen(text) > LONGEST_TEXT)
    return NULL;
  g_autofree char *plain = g_strdup(text);
  g_autoptr(Sheet) sheet = g_new0(Sheet, 1);
  sheet->rows = g_array_new(FALSE, FALSE, sizeof(SheetRow));
  g_array_set_clear_func(sheet->rows, row_clear);
  char *rest = plain, *line = NULL, divider = 0;
  for (int number = 1; (line = text_next_line(&rest)); number++) {
    if (sheet->headings ? !add_row(sheet, line, number, divider)
                        : number > MOST_TITLE_LINES || !may_be_title(line))
      return NULL;
    if (sheet->headings || *line == '#' || g_str_has_prefix(line, "; "))
      continue;
    divider = find_divider(line);
    g_auto(GStrv) headings = split(line, divider);
    if (is_header(headings))
      sheet->headings = g_steal_pointer(&headings);
  }
  return sheet->rows->len > 0 ? g_steal_pointer(&sheet) : NULL;
}
