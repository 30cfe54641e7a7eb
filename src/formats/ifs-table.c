#include "formats/ifs-table.h"

#include "base/error.h"
#include "formats/affine-notation.h"
#include "scene/keys.h"
#include "systems/ifs.h"

enum { LONGEST_MAP = 13 };

/* A caption may have a number or two, and a row may have a typo among its numbers. */
static gboolean holds_values(const TableRow *row) {
  return row->n_in_all >= 3 || (row->n_in_all > 0 && row->n_in_all == (int)row->cells->len);
}

/* The rows a to f and p of a table that has a column for each map; NULL for those it lacks. */
static gboolean find_named_rows(const GArray *table, const AffineLetters *letters,
                                const TableRow *named[AFFINE_COLUMNS]) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < table->len; i++) {
    const TableRow *row = table_row(table, i);
    g_ptr_array_add(names, row->first > 0 && row->n > 1 ? row->cells->pdata[row->first - 1]
                                                        : (gpointer) "");
  }
  g_autofree AffineColumn *columns = g_new(AffineColumn, table->len + 1);
  affine_name_columns(letters, (char *const *)names->pdata, (int)names->len, columns);
  memset(named, 0, AFFINE_COLUMNS * sizeof *named);
  for (guint i = 0; i < table->len; i++)
    if (columns[i] != AFFINE_NO_COLUMN)
      named[columns[i]] = table_row(table, i);
  for (int column = 0; column < AFFINE_P; column++)
    if (!named[column])
      return FALSE;
  return TRUE;
}

gboolean ifs_table_has_named_rows(const GArray *table) {
  const TableRow *named[AFFINE_COLUMNS];
  return table->len > 0 && find_named_rows(table, &(AffineLetters){"abcdef"}, named);
}

gboolean ifs_table_has_long_rows(const GArray *table) {
  int n_long = 0, n_with_typos = 0;
  for (guint i = 0; i < table->len; i++) {
    const TableRow *row = table_row(table, i);
    n_long += row->n_in_all >= 5;
    n_with_typos += row->n_in_all < 5 && row->n_in_all >= 3 && row->cells->len >= 6;
  }
  return n_long > 0 && n_long + n_with_typos > 1;
}

static gboolean fail_row(const TableRow *row, int expected, GError **error) {
  if (row_is_broken(row) && row->n < expected)
    return row_fail_word(row, error);
  return fail_input(error, _("line %d: “%s” has %d numbers, but the longest row has %d"), row->line,
                    row->text, row->n, expected);
}

/* The maps as rows of equal length, each as `maps` takes it. */
typedef struct {
  double rows[IFS_MAX_MAPS][LONGEST_MAP];
  int n_maps, length;
  AffineLetters letters;
  gboolean has_header;
  GPtrArray *warnings;
} Maps;

static gboolean fail_too_many(GError **error) {
  return fail_input(error, _("the table has more than %d maps"), IFS_MAX_MAPS);
}

static gboolean read_columns(const TableRow *named[AFFINE_COLUMNS], Maps *maps, GError **error) {
  maps->length = named[AFFINE_P] ? AFFINE_COLUMNS : AFFINE_P;
  for (int column = 0; column < maps->length; column++)
    maps->n_maps = MAX(maps->n_maps, named[column]->n);
  if (maps->n_maps == 6 || maps->n_maps == 7)
    return fail_input(error,
                      _("the rows a to f could be six maps, or the six numbers of each: give "
                        "a row to each map, without those letters"));
  if (maps->n_maps > IFS_MAX_MAPS)
    return fail_too_many(error);
  for (int column = 0; column < maps->length; column++) {
    if (named[column]->n != maps->n_maps)
      return fail_row(named[column], maps->n_maps, error);
    for (int i = 0; i < maps->n_maps; i++)
      maps->rows[i][column] = row_numbers(named[column])[i];
  }
  return TRUE;
}

/* Whether the first numbers of the rows count them. As values of `a`, those would blow up. */
static gboolean are_numbered(const GPtrArray *rows) {
  const double first = row_numbers(rows->pdata[0])[0];
  for (guint i = 0; i < rows->len; i++)
    if (row_numbers(rows->pdata[i])[0] != first + i)
      return FALSE;
  const int n = ((const TableRow *)rows->pdata[0])->n;
  return (first == 0 || first == 1) && (first + rows->len > 2 || n == 8 || n == 14);
}

/* Whether the last row has a label, and only adds up the others. */
static gboolean ends_with_total(const GPtrArray *rows) {
  const TableRow *last = rows->pdata[rows->len - 1];
  g_autofree char *label = row_label(last);
  for (int column = 0; column < last->n; column++) {
    double rest = row_numbers(last)[column];
    for (guint i = 0; i + 1 < rows->len; i++)
      rest -= row_numbers(rows->pdata[i])[column];
    if (fabs(rest) > 0.011)
      return FALSE;
  }
  return rows->len > 2 && *label && !strpbrk(label, "0123456789");
}

/* Whether it is made of symbols, keys or cells, as a header is and a caption is not. */
static gboolean has_symbols(const TableRow *row) {
  int n = 0;
  for (guint i = 0; i < row->cells->len; i++) {
    g_autofree char *key = name_as_key(row->cells->pdata[i]);
    const glong length = g_utf8_strlen(key, -1);
    n += length == 1 || strchr(key, '-') || (length <= 3 && strpbrk(key, "0123456789")) ||
         key_is_known(key);
  }
  return n >= 4 || row->n_divided >= 5;
}

/* Fills in the column of each number of a row, from the places that the columns have. */
static void rank_places(const int places[AFFINE_COLUMNS], int length, int order[LONGEST_MAP]) {
  for (int column = 0; column < length; column++) {
    int rank = 0;
    for (int other = 0; other < length; other++)
      rank += places[other] < places[column];
    order[rank] = column;
  }
}

/* `row` may be only a caption, or NULL. Then the columns are in the order of their letters. */
static gboolean read_header(const TableRow *row, Maps *maps, int order[LONGEST_MAP],
                            GError **error) {
  const int n = row ? (int)row->cells->len : 0;
  g_autofree AffineColumn *columns = g_new(AffineColumn, n + 1);
  int places[AFFINE_COLUMNS] = {0}, n_named = 0;
  if (row)
    affine_name_columns(&maps->letters, (char *const *)row->cells->pdata, n, columns);
  for (int i = 0; i < n; i++) {
    n_named += columns[i] != AFFINE_NO_COLUMN && !places[columns[i]];
    /* Of two alike, the first heads the labels. */
    if (columns[i] != AFFINE_NO_COLUMN)
      places[columns[i]] = i + 1;
  }
  maps->has_header = row && (n_named >= 4 || has_symbols(row));
  for (int column = 0; !maps->has_header && column < AFFINE_COLUMNS; column++)
    places[column] = (guchar)maps->letters.of_column[column];
  /* A weight comes last, unless it is named. */
  if (maps->length == AFFINE_COLUMNS && !places[AFFINE_P])
    places[AFFINE_P] = G_MAXINT;
  for (int column = 0; row && column < AFFINE_COLUMNS; column++)
    if (!places[column] != (column >= maps->length))
      return fail_input(error,
                        _("line %d: the header “%s” does not fit rows of %d numbers; the "
                          "columns must be a b c d e f, and p if there are weights"),
                        row->line, row->text, maps->length);
  rank_places(places, maps->length, order);
  return TRUE;
}

/* Programs head the columns that have no name with their numbers. */
static gboolean counts_columns(const TableRow *row) {
  for (int i = 0; i < row->n; i++)
    if (row_numbers(row)[i] != row_numbers(row)[0] + i)
      return FALSE;
  return row->n >= 6 && (row_numbers(row)[0] == 0 || row_numbers(row)[0] == 1);
}

/* Sorts the table into the rows of maps and their header. Words between the maps may be labels, but
 * after several maps and before several more they may be the title of another figure. */
static gboolean find_rows(const GArray *table, GPtrArray *rows, const TableRow **header,
                          GPtrArray *warnings, GError **error) {
  const TableRow *title = NULL;
  guint n_together = 0;
  for (guint i = 0; i < table->len; i++) {
    const TableRow *row = table_row(table, i);
    if (holds_values(row) && (rows->len > 0 || !counts_columns(row))) {
      g_ptr_array_add(rows, (gpointer)row);
      if (++n_together == 2 && title && warnings->len == 0)
        g_ptr_array_add(warnings, g_strdup_printf(_("line %d: the maps after “%s” are read as part "
                                                    "of the same figure as those before it"),
                                                  title->line, title->text));
    } else if (rows->len == 0) {
      /* A line of units, such as dashes, may stand under the header. */
      if (row->cells->len >= 6 && row->n < 6 && !strchr(row->text, '=') &&
          strcmp(row->cells->pdata[1], row->cells->pdata[2]) != 0)
        *header = row;
    } else if (strchr("[{(", *row->text) && row->cells->len >= 6) {
      return row_fail_word(&(TableRow){row->line, .cells = row->cells}, error);
    } else if (n_together > 0) {
      title = n_together > 1 ? row : NULL;
      n_together = 0;
    }
  }
  return TRUE;
}

static gboolean adds_up_to_one(const Maps *maps, int column) {
  double sum = 0;
  for (int i = 0; i < maps->n_maps; i++) {
    if (maps->rows[i][column] <= 0)
      return FALSE;
    sum += maps->rows[i][column];
  }
  return fabs(sum - 1) < 0.015;
}

static gboolean fail_empty_cell(const TableRow *row, GError **error) {
  return fail_input(error, _("line %d: a cell is empty; write 0 where that is meant"), row->line);
}

/* An empty column may only set others apart, and tabs may line up rows of any length. But where all
 * rows have as many cells, one that is empty in only some of them lacks a number. */
static gboolean check_gaps(const GPtrArray *rows, GError **error) {
  guint64 everywhere = G_MAXUINT64;
  for (guint i = 0; i < rows->len; i++) {
    const TableRow *row = rows->pdata[i];
    if (row->n_divided != ((const TableRow *)rows->pdata[0])->n_divided)
      return TRUE;
    everywhere &= row->gaps;
  }
  for (guint i = 0; i < rows->len; i++) {
    const TableRow *row = rows->pdata[i];
    if (row->gaps & ~everywhere)
      return fail_empty_cell(row, error);
  }
  return TRUE;
}

/* Weights give themselves away, also where they are taken for something else. */
static gboolean check_weights(const Maps *maps, const TableRow *first, GError **error) {
  if (maps->length == AFFINE_P && first->gaps && adds_up_to_one(maps, AFFINE_F))
    return fail_empty_cell(first, error);
  gboolean lacks_weight = FALSE;
  for (int i = 0; maps->length == AFFINE_COLUMNS && i < maps->n_maps; i++)
    lacks_weight |= maps->rows[i][AFFINE_P] == 0;
  return !lacks_weight || maps->has_header || !adds_up_to_one(maps, AFFINE_A) ||
         fail_input(error, _("its first column looks like the weights, which usually come last: "
                             "head the columns, as “p a b c d e f”"));
}

static gboolean read_rows(const GArray *table, Maps *maps, GError **error) {
  g_autoptr(GPtrArray) rows = g_ptr_array_new();
  const TableRow *header = NULL;
  if (!find_rows(table, rows, &header, maps->warnings, error) || !check_gaps(rows, error))
    return FALSE;
  int longest = 0;
  for (guint i = 0; i < rows->len; i++)
    longest = MAX(longest, ((const TableRow *)rows->pdata[i])->n);
  for (guint i = 0; i < rows->len; i++)
    if (((const TableRow *)rows->pdata[i])->n != longest)
      return fail_row(rows->pdata[i], longest, error);
  if (rows->len > IFS_MAX_MAPS)
    return fail_too_many(error);
  if (rows->len > 0 && ends_with_total(rows))
    g_ptr_array_set_size(rows, (int)rows->len - 1);
  const int skipped = rows->len > 0 && are_numbered(rows);
  maps->n_maps = (int)rows->len;
  maps->length = longest - skipped;
  if (!ifs_map_of_row((double[LONGEST_MAP]){0}, maps->length, &(IfsMap){0}))
    return fail_input(error,
                      _("its rows have %d numbers, but an affine map has 6, or 7 with its "
                        "weight; other values take one row"),
                      maps->length);
  int order[LONGEST_MAP];
  for (int i = 0; i < LONGEST_MAP; i++)
    order[i] = i;
  if (maps->length <= AFFINE_COLUMNS && !read_header(header, maps, order, error))
    return FALSE;
  for (int map = 0; map < maps->n_maps; map++)
    for (int i = 0; i < maps->length; i++)
      maps->rows[map][order[i]] = row_numbers(rows->pdata[map])[skipped + i];
  return check_weights(maps, rows->pdata[0], error);
}

/* Some books give the same letters to x' = a x + b y + c, y' = d x + e y + f. */
static gboolean suits_other_order(const Maps *maps) {
  gboolean all_contract = TRUE;
  for (int i = 0; i < maps->n_maps; i++) {
    const double *row = maps->rows[i];
    if (!ifs_matrix_contracts(
            (const double[]){row[AFFINE_A], row[AFFINE_B], row[AFFINE_D], row[AFFINE_E]}))
      return FALSE;
    all_contract &= ifs_matrix_contracts(row);
  }
  return !all_contract && maps->length <= AFFINE_COLUMNS;
}

/* Programs often list the weights added up, for comparing them with one random number. */
static gboolean has_running_weights(const Maps *maps) {
  for (int i = 1; i < maps->n_maps; i++)
    if (maps->rows[i][AFFINE_P] <= maps->rows[i - 1][AFFINE_P])
      return FALSE;
  return maps->length == AFFINE_COLUMNS && maps->rows[maps->n_maps - 1][AFFINE_P] == 1;
}

static gboolean store(const Maps *maps, Scene *scene, GError **error) {
  IfsMap stored[IFS_MAX_MAPS];
  const gboolean has_weights = maps->length % 6 == 1;
  for (int map = 0; map < maps->n_maps; map++) {
    const double *row = maps->rows[map];
    for (int i = 0; i < maps->length; i++)
      if (fabs(row[i]) > system_ifs.params[IFS_MAPS].range.high)
        return fail_input(error, _("map %d has a number beyond a million"), map + 1);
    if (has_weights && row[maps->length - 1] < 0)
      return fail_input(error, _("maps: the weight of map %d is negative; use 0 or more"), map + 1);
    ifs_map_of_row(row, maps->length, &stored[map]);
  }
  ifs_set_maps(scene_edit_system_values(scene), stored, maps->n_maps);
  return TRUE;
}

Scene *ifs_table_read(const GArray *table, const char *text, GPtrArray *warnings, GError **error) {
  g_autofree Maps *maps = g_new0(Maps, 1);
  maps->letters = affine_letters_in(text);
  maps->warnings = warnings;
  const TableRow *named[AFFINE_COLUMNS];
  g_autoptr(Scene) scene = scene_new(&system_ifs);
  if (!(find_named_rows(table, &maps->letters, named) ? read_columns(named, maps, error)
                                                      : read_rows(table, maps, error)) ||
      !store(maps, scene, error))
    return NULL;
  if (has_running_weights(maps))
    g_ptr_array_add(warnings, g_strdup(_("the weights rise to 1; if they are running totals, give "
                                         "each map its own share instead")));
  if (suits_other_order(maps))
    g_ptr_array_add(warnings,
                    g_strdup(_("read this way a map enlarges; if the table means x′ = a x "
                               "+ b y + c, head its columns “a b e c d f”")));
  return g_steal_pointer(&scene);
}
