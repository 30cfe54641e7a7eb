#include "formats/ifs-table.h"

#include "base/error.h"
#include "base/names.h"
#include "scene/keys.h"
#include "systems/ifs.h"

enum { A, B, C, D, E, F, P, N_COLUMNS, NO_COLUMN = -1, LONGEST_MAP = 13 };

/* What a heading says a column is. */
static int column_named(const char *heading) {
  static const char *const names[N_COLUMNS] = {"a a11 m11",
                                               "b a12 m12",
                                               "c a21 m21",
                                               "d a22 m22",
                                               "e b1 t1 tx dx",
                                               "f b2 t2 ty dy",
                                               "p pi prob probability weight"};
  g_autofree char *folded = name_fold(heading);
  for (int column = 0; column < N_COLUMNS; column++)
    if (is_one_of(folded, names[column]))
      return column;
  return NO_COLUMN;
}

/* A caption may have a number or two, and a row may have a typo among its numbers. */
static gboolean holds_values(const TableRow *row) {
  return row->n_in_all >= 3 || (row->n_in_all > 0 && row->n_in_all == (int)row->cells->len);
}

/* The rows a to f and p of a table that has a column for each map; NULL for those it lacks. */
static gboolean find_named_rows(const GArray *table, const TableRow *named[N_COLUMNS]) {
  memset(named, 0, N_COLUMNS * sizeof *named);
  for (guint i = 0; i < table->len; i++) {
    const TableRow *row = table_row(table, i);
    const int column =
        row->first == 1 && row->n > 1 ? column_named(row->cells->pdata[0]) : NO_COLUMN;
    if (column != NO_COLUMN)
      named[column] = row;
  }
  return named[A] && named[B] && named[C] && named[D] && named[E] && named[F];
}

gboolean ifs_table_matches(const GArray *table) {
  const TableRow *named[N_COLUMNS];
  int n_long = 0, n_with_typos = 0;
  for (guint i = 0; i < table->len; i++) {
    const TableRow *row = table_row(table, i);
    n_long += row->n_in_all >= 5;
    n_with_typos += row->n_in_all < 5 && row->n_in_all >= 3 && row->cells->len >= 6;
  }
  return (n_long > 0 && n_long + n_with_typos > 1) || find_named_rows(table, named);
}

static gboolean fail_row(const TableRow *row, int expected, GError **error) {
  if (row->n < row->n_in_all && row->n < expected) {
    g_autofree char *word = error_excerpt(row->cells->pdata[row->first + row->n]);
    return fail_input(error, _("line %d: “%s” is not a number"), row->line, word);
  }
  return fail_input(error, _("line %d: “%s” has %d numbers, but the longest row has %d"), row->line,
                    row->text, row->n, expected);
}

/* The maps as rows of equal length, each as `maps` takes it. */
typedef struct {
  double rows[IFS_MAX_MAPS][LONGEST_MAP];
  int n_maps, length;
} Maps;

static gboolean fail_too_many(GError **error) {
  return fail_input(error, _("the table has more than %d maps"), IFS_MAX_MAPS);
}

static gboolean read_columns(const TableRow *named[N_COLUMNS], Maps *maps, GError **error) {
  maps->length = named[P] ? N_COLUMNS : P;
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

/* Fills in the column of each number of a row. They stay as they are if `row` is only a caption. */
static gboolean read_header(const TableRow *row, int length, int order[LONGEST_MAP],
                            GError **error) {
  int places[N_COLUMNS] = {0}, n_letters = 0, n_named = 0, n_keys = 0;
  for (int i = 0; i < (int)row->cells->len; i++) {
    const int column = column_named(row->cells->pdata[i]);
    n_letters += g_utf8_strlen(row->cells->pdata[i], -1) == 1;
    g_autofree char *key = key_spell(row->cells->pdata[i]);
    n_keys += key_is_known(key);
    n_named += column != NO_COLUMN && !places[column];
    /* Of two alike, the first heads the labels. */
    if (column != NO_COLUMN)
      places[column] = i + 1;
  }
  if (n_letters < 4 && n_named < 4 && n_keys < 4)
    return TRUE;
  /* A weight comes last, unless it is named. */
  if (length == N_COLUMNS && !places[P])
    places[P] = G_MAXINT;
  for (int column = 0; column < N_COLUMNS; column++) {
    if (!places[column] != (column >= length))
      return fail_input(error,
                        _("line %d: the header “%s” does not fit rows of %d numbers; the "
                          "columns must be a b c d e f, and p if there are weights"),
                        row->line, row->text, length);
    int rank = 0;
    for (int other = 0; other < length; other++)
      rank += places[other] < places[column];
    if (column < length)
      order[rank] = column;
  }
  return TRUE;
}

static gboolean read_rows(const GArray *table, Maps *maps, GError **error) {
  g_autoptr(GPtrArray) rows = g_ptr_array_new();
  const TableRow *header = NULL;
  int longest = 0;
  for (guint i = 0; i < table->len; i++) {
    const TableRow *row = table_row(table, i);
    if (holds_values(row)) {
      g_ptr_array_add(rows, (gpointer)row);
      longest = MAX(longest, row->n);
    } else if (rows->len == 0 && row->cells->len >= 6) {
      header = row;
    }
  }
  for (guint i = 0; i < rows->len; i++)
    if (((const TableRow *)rows->pdata[i])->n != longest)
      return fail_row(rows->pdata[i], longest, error);
  if (rows->len > IFS_MAX_MAPS)
    return fail_too_many(error);
  if (ends_with_total(rows))
    g_ptr_array_set_size(rows, (int)rows->len - 1);
  const int skipped = are_numbered(rows);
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
  if (header && maps->length <= N_COLUMNS && !read_header(header, maps->length, order, error))
    return FALSE;
  for (int map = 0; map < maps->n_maps; map++)
    for (int i = 0; i < maps->length; i++)
      maps->rows[map][order[i]] = row_numbers(rows->pdata[map])[skipped + i];
  return TRUE;
}

/* Some books give the same letters to x' = a x + b y + c, y' = d x + e y + f. */
static gboolean suits_other_order(const Maps *maps) {
  gboolean all_contract = TRUE;
  for (int i = 0; i < maps->n_maps; i++) {
    const double *row = maps->rows[i];
    if (!ifs_matrix_contracts((const double[]){row[A], row[B], row[D], row[E]}))
      return FALSE;
    all_contract &= ifs_matrix_contracts(row);
  }
  return !all_contract && maps->length <= N_COLUMNS;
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

Scene *ifs_table_read(const GArray *table, GPtrArray *warnings, GError **error) {
  g_autofree Maps *maps = g_new0(Maps, 1);
  const TableRow *named[N_COLUMNS];
  g_autoptr(Scene) scene = scene_new(&system_ifs);
  if (!(find_named_rows(table, named) ? read_columns(named, maps, error)
                                      : read_rows(table, maps, error)) ||
      !store(maps, scene, error))
    return NULL;
  if (suits_other_order(maps))
    g_ptr_array_add(warnings,
                    g_strdup(_("read this way a map enlarges; if the table means x′ = a x "
                               "+ b y + c, head its columns “a b e c d f”")));
  return g_steal_pointer(&scene);
}
