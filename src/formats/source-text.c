#include "formats/source-text.h"

#include "base/error.h"
#include "formats/animation-text.h"
#include "formats/color-list.h"
#include "formats/color-sheet.h"
#include "formats/equations-text.h"
#include "formats/fractint-par.h"
#include "formats/fractint.h"
#include "formats/ifs-table.h"
#include "formats/program-text.h"
#include "formats/scene-text.h"
#include "formats/values.h"
#include "formula/words.h"
#include "scene/keys.h"
#include "systems/ifs.h"
#include "systems/sprott.h"

static gboolean has_scene_keys(const char *text) {
  return g_regex_match_simple("^[ \\t]*(system|format|code|equations)[ \\t]*=", text,
                              G_REGEX_CASELESS | G_REGEX_MULTILINE, 0);
}

/* Takes `scene`, which is NULL after a failure. */
static gboolean add_scene(Source *source, Scene *scene) {
  if (scene)
    source->understood = g_strdup_printf(_("read a scene: %s"), _(scene->system->label));
  return source_add_scene(source, scene);
}

static gboolean read_animation(Source *source, const char *text, GError **error) {
  Scene *scene = NULL;
  source->animation = animation_from_text(text, &scene, source->warnings, error);
  if (source->animation && animation_is_empty(source->animation))
    g_clear_pointer(&source->animation, animation_free);
  return add_scene(source, scene);
}

static gboolean read_code(Source *source, const char *text, GError **error) {
  g_autoptr(Scene) scene = scene_new(NULL);
  source->has_only_figures = TRUE;
  source->understood = g_strdup(_("read one of Sprott’s codes"));
  return scene_set(scene, "code", text, error) && source_add_scene(source, g_steal_pointer(&scene));
}

/* Passes `is_read` on. */
static gboolean note_palette(Source *source, gboolean is_read) {
  const int n = source->palette.n_colors;
  if (is_read)
    source->understood = g_strdup_printf(
        ngettext("read a palette of %d color", "read a palette of %d colors", n), n);
  return is_read;
}

static gboolean read_palette(Source *source, const char *text, GError **error) {
  return note_palette(source, palette_file_read(text, &source->palette, source->warnings, error));
}

static gboolean read_color_list(Source *source, const char *text, GError **error) {
  return note_palette(source, palette_file_read_list(text, &source->palette, error));
}

static gboolean note_entries(Source *source, gboolean is_read) {
  const guint n = source->entries->len;
  source->has_only_figures = TRUE;
  if (is_read)
    source->understood =
        g_strdup_printf(ngettext("read %u Fractint entry", "read %u Fractint entries", n), n);
  return is_read;
}

/* Programs and formulas have braces too, but the first comes after an equals sign, a bracket, a
 * comment or an underscore, or begins a record. */
static gboolean looks_like_program(const char *text, const Entry *first) {
  return strpbrk(first->name, "=:[\\/") ||
         g_regex_match_simple("_\\{|\\{\\s*\"?\\w+\"?\\s*[:=]", text, 0, 0);
}

/* Whether it is an .ifs file, good or broken. Text before its first entry may look like a row of a
 * palette, so a good entry decides. */
static gboolean are_meant_as_entries(const GPtrArray *entries, const char *text) {
  for (guint i = 0; i < entries->len; i++)
    if (((const Entry *)entries->pdata[i])->scene)
      return TRUE;
  return entries->len > 0 && !looks_like_program(text, entries->pdata[0]) &&
         !palette_file_matches(text);
}

static gboolean read_ifs_table(Source *source, const GArray *table, const char *text,
                               GError **error) {
  Scene *scene = ifs_table_read(table, text, source->warnings, error);
  int n = 0;
  if (scene)
    ifs_maps(scene_system_values(scene), &n);
  source->is_informal = source->has_only_figures = TRUE;
  source->understood =
      scene && ifs_is_spatial(scene_system_values(scene))
          ? g_strdup_printf(_("read a table of %d affine maps in 3-D"), n)
          : g_strdup_printf(
                _("read a table of %d affine maps: x′ = a x + b y + e, y′ = c x + d y + f"), n);
  return source_add_scene(source, scene);
}

static gboolean read_settings(Source *source, const char *text, GError **error) {
  g_autoptr(GArray) settings = settings_new();
  if (!settings_read(text, settings, source->warnings, error))
    return FALSE;
  gboolean has_known_key = FALSE;
  for (guint i = 0; i < settings->len; i++) {
    const char *key = g_array_index(settings, Setting, i).key;
    if (!*key)
      return fail_no_scene(error);
    /* A letter may be a constant of the formula that the values are for. */
    g_autofree char *name = name_spell(key, strlen(key));
    has_known_key |= key_is_known(key) || name_is_letter(name);
  }
  source->is_informal = TRUE;
  source->values = g_steal_pointer(&settings);
  return has_known_key || fail_no_scene(error);
}

/* Whether the numbers that begin the rows are whole and not negative, as in a .map file. */
static gboolean has_only_bytes(const GArray *table) {
  for (guint i = 0; i < table->len; i++) {
    const TableRow *row = table_row(table, i);
    for (int k = 0; row->first == 0 && k < row->n; k++)
      if (row_numbers(row)[k] < 0 || row_numbers(row)[k] != floor(row_numbers(row)[k]))
        return FALSE;
  }
  return TRUE;
}

/* Several sets of an attractor's values must not be taken for colors. Those are whole numbers, or
 * else none is above 1 but an index. */
static gboolean check_one_set(const GArray *table, gboolean is_like_palette, GError **error) {
  int n_rows = 0;
  gboolean has_fraction = FALSE;
  double largest = 0, least = 0;
  for (guint i = 0; i < table->len; i++) {
    const TableRow *row = table_row(table, i);
    if (row->n < 2 || row->n != (int)row->cells->len)
      continue;
    n_rows++;
    for (int k = row->n == 4 && row_numbers(row)[0] == floor(row_numbers(row)[0]); k < row->n;
         k++) {
      has_fraction |= row_numbers(row)[k] != floor(row_numbers(row)[k]);
      largest = fmax(largest, row_numbers(row)[k]);
      least = fmin(least, row_numbers(row)[k]);
    }
  }
  const gboolean are_no_colors = has_fraction && (least < 0 || (largest > 1 && largest < 20));
  return n_rows < 2 || (is_like_palette && !are_no_colors) ||
         fail_input(error, _("it has %d rows of values, and a scene takes one"), n_rows);
}

/* For rows that are neither maps nor values: the faults that the last readers would misname. */
static gboolean check_rest(const GArray *table, const char *text, gboolean is_like_palette,
                           GError **error) {
  if (table->len == 1 && is_like_palette && !palette_file_has_rows(text) &&
      row_is_broken(table_row(table, 0)))
    return row_fail_word(table_row(table, 0), error);
  return check_one_set(table, is_like_palette, error);
}

/* Colors after their names, as in "Charcoal 38 70 83", without those names; or NULL. */
static char *unlabel_colors(const GArray *table) {
  g_autoptr(GString) rows = g_string_new(NULL);
  for (guint i = 0; i < table->len; i++) {
    const TableRow *row = table_row(table, i);
    g_autofree char *label = row_label(row);
    if (row->n != 3 || row->n_in_all != 3 || row->first == 0 || system_find(label, NULL))
      return NULL;
    for (int k = 0; k < 3; k++) {
      const char *cell = row->cells->pdata[row->first + k];
      if (cell[strspn(cell, "0123456789")])
        return NULL;
      g_string_append_printf(rows, "%s%c", cell, k < 2 ? ' ' : '\n');
    }
  }
  return table->len > 1 ? g_strdup(rows->str) : NULL;
}

/* Rows of numbers may be a palette, a table of maps or a list of values. */
static gboolean read_rows(Source *source, const char *text, GError **error) {
  g_autoptr(Sheet) colors = sheet_find(text, color_sheet_is_header);
  if (colors)
    return note_palette(source,
                        palette_file_read_sheet(colors, &source->palette, source->warnings, error));
  g_autoptr(GArray) table = table_parse(text);
  g_autofree char *unlabeled = table ? unlabel_colors(table) : NULL;
  if (unlabeled)
    return read_palette(source, unlabeled, error);
  const gboolean is_like_palette = palette_file_matches(text);
  if (table && (ifs_table_has_named_rows(table) ||
                (ifs_table_has_long_rows(table) && !(is_like_palette && has_only_bytes(table)))))
    return read_ifs_table(source, table, text, error);
  source->values = table && !strchr(text, '=') ? values_of_table(table) : NULL;
  if (!source->values)
    source->values = values_of_sheet(text);
  if (!source->values)
    return (!table || check_rest(table, text, is_like_palette, error)) &&
           (is_like_palette ? read_palette : read_settings)(source, text, error);
  source->is_informal = TRUE;
  if (table && is_like_palette && source->values->len == 3 && has_only_bytes(table))
    read_palette(source, text, NULL);
  return TRUE;
}

static gboolean read_other(Source *source, const char *text, GError **error) {
  if (color_list_matches(text))
    return read_color_list(source, text, error);
  if (sprott_looks_like_code(text))
    return read_code(source, text, error);
  if (fractint_par_matches(text))
    return note_entries(source, fractint_par_read(text, source->entries, error));
  g_autoptr(GError) problem = NULL;
  if (fractint_matches(text))
    fractint_read(text, source->entries, &problem);
  if (are_meant_as_entries(source->entries, text))
    return note_entries(source, !problem || fail_input(error, "%s", problem->message));
  g_ptr_array_set_size(source->entries, 0);
  if (palette_file_has_header(text))
    return read_palette(source, text, error);
  g_autofree char *plain = program_text_plain(text);
  if (color_list_has_only_colors(plain) ||
      (!palette_file_has_rows(plain) && strchr(plain, '=') == strrchr(plain, '=') &&
       color_list_is_within(plain)))
    return read_color_list(source, plain, error);
  return read_rows(source, plain, error);
}

/* Takes `scene`. */
static gboolean add_equations(Source *source, Scene *scene) {
  source->is_informal = source->has_only_figures = TRUE;
  source->understood = g_strdup(scene_is_flow(scene) ? _("read the equations of a flow")
                                                     : _("read the equations of a map"));
  return source_add_scene(source, scene);
}

gboolean source_read_text(Source *source, const char *text, GError **error) {
  if (!text[strspn(text, " \t\n")])
    return fail_input(error, _("it is empty"));
  if (has_scene_keys(text))
    return animation_is_in_text(text)
               ? read_animation(source, text, error)
               : add_scene(source, scene_from_text(text, source->warnings, error));
  g_autoptr(GError) mistake = NULL;
  Scene *typed = equations_read(text, &mistake);
  if (typed)
    return add_equations(source, typed);
  if (!equations_are_meant(text))
    return read_other(source, text, error);
  /* Affine maps may be written as formulas. */
  return (read_other(source, text, NULL) && source->entries->len > 0) ||
         fail_input(error, "%s", mistake->message);
}
