#include "formats/values.h"

#include "base/error.h"
#include "base/number.h"
#include "formats/sheet.h"
#include "scene/keys.h"

static void add_number(GArray *values, const char *key, const TableRow *row, guint cell) {
  g_autofree char *text = number_format(g_array_index(row->numbers, double, cell));
  /* A rule's binary digits are no decimal number. */
  const char *typed = row->cells->pdata[cell];
  settings_add(values, key, typed[strspn(typed, "01")] ? text : typed, row->line);
}

static gboolean is_key(const char *word) {
  g_autofree char *key = name_as_key(word);
  return key_is_known(key);
}

/* "a 1.6 b -0.6", on one line or several. */
static gboolean read_pairs(const GPtrArray *rows, GArray *values) {
  for (guint i = 0; i < rows->len; i++) {
    const TableRow *row = rows->pdata[i];
    for (guint cell = 0; cell < row->cells->len; cell += 2) {
      if (cell + 1 == row->cells->len || !isnan(g_array_index(row->numbers, double, cell)) ||
          isnan(g_array_index(row->numbers, double, cell + 1)))
        return FALSE;
      add_number(values, row->cells->pdata[cell], row, cell + 1);
    }
  }
  return is_key(((const TableRow *)rows->pdata[0])->cells->pdata[0]);
}

/* One row or one column, under `header` if that is not NULL. */
static gboolean read_list(const GPtrArray *rows, const TableRow *header, GArray *values) {
  for (guint i = 0; i < rows->len; i++) {
    const TableRow *row = rows->pdata[i];
    if (row->first + row->n != (int)row->cells->len || (rows->len > 1 && row->cells->len > 1))
      return FALSE;
    /* The label's column may have a heading or none. */
    const int first_key = header ? (int)header->cells->len - row->n : 0;
    if (first_key < 0 || first_key > row->first ||
        (header && (first_key > 0) == is_key(header->cells->pdata[0])))
      return FALSE;
    for (int cell = 0; cell < row->n; cell++)
      add_number(values, header ? header->cells->pdata[first_key + cell] : "", row,
                 row->first + cell);
  }
  return TRUE;
}

static gboolean add_named_system(const TableRow *row, GArray *values) {
  g_autofree char *label = row_label(row);
  const System *system = system_find(label, NULL);
  if (system)
    settings_add(values, "system", system->name, row->line);
  return system || !*label;
}

GArray *values_of_table(const GArray *table) {
  g_autoptr(GPtrArray) rows = g_ptr_array_new();
  g_autoptr(GArray) values = settings_new();
  const TableRow *header = NULL;
  for (guint i = 0; i < table->len; i++) {
    const TableRow *row = table_row(table, i);
    if (row->n > 0)
      g_ptr_array_add(rows, (gpointer)row);
    else if (rows->len > 0 || header)
      return NULL;
    else if (!add_named_system(row, values))
      header = row;
  }
  if (rows->len == 0)
    return NULL;
  const guint n_systems = values->len;
  if (read_pairs(rows, values))
    return g_steal_pointer(&values);
  g_array_set_size(values, n_systems);
  const gboolean is_labeled_well = add_named_system(rows->pdata[0], values) || header;
  return is_labeled_well && (!header || rows->len == 1) && read_list(rows, header, values)
             ? g_steal_pointer(&values)
             : NULL;
}

static gboolean is_header_of_keys(char *const *headings) {
  int n_keys = 0;
  for (; *headings; headings++) {
    if (number_parse(*headings, &(double){0}))
      return FALSE;
    n_keys += is_key(*headings);
  }
  return n_keys > 1;
}

GArray *values_of_sheet(const char *text) {
  g_autoptr(Sheet) sheet = sheet_find(text, is_header_of_keys);
  if (!sheet || sheet->rows->len > 1)
    return NULL;
  const SheetRow *row = sheet_row(sheet, 0);
  GArray *values = settings_new();
  for (int i = 0; sheet->headings[i]; i++) {
    const char *heading = sheet->headings[i], *cell = row->cells[i];
    /* A number under an unknown heading is refused later, unless it only numbers the row. */
    if (is_key(heading) || (i > 0 && *heading && number_parse(cell, &(double){0})))
      settings_add(values, heading, cell, row->line);
    else if (system_find(cell, NULL))
      settings_add(values, "system", system_find(cell, NULL)->name, row->line);
  }
  return values;
}

/* The keys that bare numbers stand for, in the order in which they are published: the coefficients,
 * and then a degree that does not renumber them, which may be left out. */
static GPtrArray *coefficient_keys(const Scene *scene, guint *n_needed) {
  GPtrArray *keys = g_ptr_array_new();
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++)
    if (scene_param(scene, i)->search >= SEARCH_DRAWS && scene_param_applies(scene, i))
      g_ptr_array_add(keys, (gpointer)scene_param(scene, i)->key);
  *n_needed = keys->len;
  const int degree = scene_find(scene, "degree");
  if (degree >= 0 && !scene_param(scene, degree)->renumbers)
    g_ptr_array_add(keys, (gpointer)scene_param(scene, degree)->key);
  return keys;
}

/* Gives the bare numbers their keys. */
static gboolean name_numbers(GArray *settings, const Scene *scene, GError **error) {
  guint n = 0, n_needed = 0;
  g_autoptr(GPtrArray) keys = coefficient_keys(scene, &n_needed);
  for (guint i = 0; i < settings->len; i++) {
    Setting *setting = &g_array_index(settings, Setting, i);
    if (*setting->key || n++ >= keys->len)
      continue;
    g_free(setting->key);
    setting->key = g_strdup(keys->pdata[n - 1]);
  }
  if (n == 0 || n == n_needed || n == keys->len)
    return TRUE;
  const char *label = _(scene->system->label);
  if (keys->len == 0)
    return fail_input(error,
                      _("%s takes no row of numbers: choose the attractor that they are for, "
                        "or name them as in “a = 1.4”"),
                      label);
  return fail_input(error,
                    ngettext("there is %u number, but %s takes %u: %s to %s",
                             "there are %u numbers, but %s takes %u: %s to %s", n),
                    n, label, n < n_needed ? n_needed : keys->len, (const char *)keys->pdata[0],
                    (const char *)keys->pdata[(n < n_needed ? n_needed : keys->len) - 1]);
}

/* The first of the keys that the scene does not have, or NULL. */
static const char *find_foreign_key(const GArray *values, const Scene *scene) {
  for (guint i = 0; i < values->len; i++) {
    const char *key = g_array_index(values, Setting, i).key;
    if (*key && strcmp(key, "system") != 0 && scene_find(scene, key_meant(scene, key, FALSE)) < 0)
      return key;
  }
  return NULL;
}

static gboolean choose_system(Scene *scene, const GArray *values, gboolean may_switch,
                              GError **error) {
  const Setting *named = settings_find(values, "system");
  if (named && !may_switch && system_find(named->text, NULL) != scene->system)
    return fail_input(error, _("these values are for %s, not %s"), named->text,
                      scene->system->name);
  if (named)
    return scene_set(scene, "system", named->text, error);
  const char *foreign = find_foreign_key(values, scene);
  g_autoptr(GString) labels = g_string_new(NULL);
  const System *fitting = NULL;
  int n_fitting = 0;
  for (const System *const *system = systems; foreign && *system; system++) {
    g_autoptr(Scene) other = scene_new(*system);
    if (find_foreign_key(values, other))
      continue;
    fitting = *system;
    g_string_append_printf(labels, "%s%s", n_fitting++ ? ", " : "", fitting->name);
  }
  /* "Lorenz a = 10" */
  const char *dash = foreign ? strrchr(foreign, '-') : NULL;
  if (dash && strlen(dash) == 2 && is_key(dash + 1) && !is_key(foreign)) {
    g_autofree char *words = g_strdelimit(g_strndup(foreign, dash - foreign), "-", ' '),
                    *excerpt = error_excerpt(words);
    return fail_input(error, _("“%s” is no system that Stipple has"), excerpt);
  }
  /* Where none fits, it is applying them that names the nearest key. */
  if (n_fitting == 0)
    return TRUE;
  if (n_fitting > 1 || !may_switch)
    return fail_input(error,
                      _("%s has no key “%s”; choose the system that these values are for: %s"),
                      scene->system->name, foreign, labels->str);
  scene_set_system(scene, fitting);
  scene_reset(scene, SCENE_TITLE);
  return TRUE;
}

/* Several sets of values may have been copied together. */
static gboolean check_once_each(const GArray *settings, GError **error) {
  for (guint i = 0; i < settings->len; i++) {
    const Setting *setting = &g_array_index(settings, Setting, i);
    if (strcmp(setting->text, settings_find(settings, setting->key)->text) == 0)
      continue;
    g_autofree char *key = error_excerpt(setting->key);
    return fail_input(error, _("“%s” has two values, and a scene takes one"), key);
  }
  return TRUE;
}

static char *describe(const GArray *settings, const Scene *scene) {
  enum { MOST_NAMED = 12 };
  g_autoptr(GString) list = g_string_new(NULL);
  for (guint i = 0, named = 0; i < settings->len && named <= MOST_NAMED; i++) {
    const int index = scene_find(scene, g_array_index(settings, Setting, i).key);
    if (index < 0)
      continue;
    g_autofree char *text = scene_format(scene, index), *excerpt = error_excerpt(text);
    if (named++ < MOST_NAMED)
      g_string_append_printf(list, "%s%s = %s", list->len ? ", " : "",
                             scene_param(scene, index)->key, excerpt);
    else
      g_string_append(list, ", …");
  }
  return g_strdup_printf(_("read for %s: %s"), _(scene->system->label), list->str);
}

Scene *values_apply(const GArray *values, const Scene *current, gboolean may_switch,
                    char **understood, GError **error) {
  g_autoptr(Scene) scene = scene_copy(current);
  if (!choose_system(scene, values, may_switch, error))
    return NULL;
  g_autoptr(GArray) settings = settings_meant(values, scene);
  /* Among values, "gamma" is the formula's if it has one. */
  for (guint i = 0; i < settings->len; i++) {
    Setting *setting = &g_array_index(settings, Setting, i);
    const int own = key_find_own(scene, setting->key);
    if (own >= 0 && !settings_find(settings, scene_param(scene, own)->key)) {
      g_free(setting->key);
      setting->key = g_strdup(scene_param(scene, own)->key);
    }
  }
  if (!name_numbers(settings, scene, error) || !check_once_each(settings, error) ||
      !scene_apply(scene, settings, NULL, error))
    return NULL;
  /* Another figure is somewhere else, so a close-up of the old place would likely be empty. */
  if (scene_compare(scene, current, NULL) == EFFECT_FIGURE && !settings_find(settings, "span"))
    scene_reset(scene, SCENE_SPAN);
  *understood = describe(settings, scene);
  return g_steal_pointer(&scene);
}
