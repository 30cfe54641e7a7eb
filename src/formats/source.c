#include "formats/source.h"

#include "base/error.h"
#include "formats/fractint.h"
#include "formats/fyre.h"
#include "formats/input.h"
#include "formats/png-file.h"
#include "formats/scene-text.h"
#include "formats/svg-file.h"
#include "formats/text.h"
#include "render/renderer.h"
#include "scene/palette.h"
#include "systems/sprott.h"

static void entry_free(gpointer data) {
  Entry *entry = data;
  g_clear_pointer(&entry->scene, scene_free);
  g_free(entry->name);
  g_free(entry->problem);
  g_free(entry);
}

/* Takes `scene`, which is NULL after a failure. */
static gboolean add_scene(Source *source, Scene *scene) {
  if (!scene)
    return FALSE;
  Entry *entry = g_new0(Entry, 1);
  entry->name = error_excerpt(scene_display_title(scene));
  entry->scene = scene;
  g_ptr_array_add(source->entries, entry);
  return TRUE;
}

static gboolean read_png(Source *source, GBytes *bytes, GError **error) {
  static const char *const keywords[] = {PNG_SCENE_KEYWORD, "fyre_params", "de_jong_params", NULL};
  g_autofree char *text = NULL;
  int which = 0;
  if (!png_file_find_text(bytes, keywords, &text, &which, error))
    return FALSE;
  if (!text)
    return fail_input(error,
                      _("this PNG file holds no scene; only those from Stipple and Fyre do"));
  return add_scene(source,
                   (which == 0 ? scene_from_text : fyre_read)(text, source->warnings, error));
}

static gboolean read_svg(Source *source, GBytes *bytes, GError **error) {
  g_autofree char *text = svg_file_find_text(bytes, error);
  return text && add_scene(source, scene_from_text(text, source->warnings, error));
}

static gboolean has_scene_keys(const char *text) {
  return g_regex_match_simple("^[ \\t]*(system|format|code)[ \\t]*=", text,
                              G_REGEX_CASELESS | G_REGEX_MULTILINE, 0);
}

/* Text before the first entry of an .ifs file may look like a row of a palette. */
static gboolean has_good_entry(const char *text) {
  g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(entry_free);
  fractint_read(text, entries, NULL);
  for (guint i = 0; i < entries->len; i++)
    if (((const Entry *)entries->pdata[i])->scene)
      return TRUE;
  return FALSE;
}

static gboolean read_text(Source *source, const char *text, GError **error) {
  if (!text[strspn(text, " \t\n")])
    return fail_input(error, _("it is empty"));
  if (has_scene_keys(text))
    return add_scene(source, scene_from_text(text, source->warnings, error));
  if (sprott_looks_like_code(text)) {
    g_autoptr(Scene) scene = scene_new(NULL);
    return scene_set(scene, "code", text, error) && add_scene(source, g_steal_pointer(&scene));
  }
  if (palette_file_matches(text) && !has_good_entry(text))
    return palette_file_read(text, &source->palette, error);
  source->has_names = fractint_matches(text);
  return source->has_names ? fractint_read(text, source->entries, error)
                           : add_scene(source, scene_from_text(text, source->warnings, error));
}

static gboolean read_any(Source *source, GBytes *bytes, GError **error) {
  if (png_file_matches(bytes))
    return read_png(source, bytes, error);
  if (checkpoint_matches(bytes)) {
    source->checkpoint = checkpoint_parse(bytes, error);
    return source->checkpoint && add_scene(source, scene_copy(source->checkpoint->scene));
  }
  if (svg_file_matches(bytes))
    return read_svg(source, bytes, error);
  g_autofree char *text = text_decode(bytes, error);
  if (!text)
    return FALSE;
  g_autoptr(GBytes) decoded = g_bytes_new_static(text, strlen(text));
  return svg_file_matches(decoded) ? read_svg(source, decoded, error)
                                   : read_text(source, text, error);
}

Source *source_parse(GBytes *bytes, const char *label, GError **error) {
  g_autoptr(Source) source = g_new0(Source, 1);
  source->label = g_strdup(label);
  source->entries = g_ptr_array_new_with_free_func(entry_free);
  source->warnings = g_ptr_array_new_with_free_func(g_free);
  if (!read_any(source, bytes, error)) {
    g_prefix_error(error, "%s: ", label);
    return NULL;
  }
  for (guint i = 0; i < source->warnings->len; i++) {
    g_autofree char *warning = source->warnings->pdata[i];
    source->warnings->pdata[i] = g_strdup_printf("%s: %s", label, warning);
  }
  return g_steal_pointer(&source);
}

Source *source_open(const char *path, GError **error) {
  g_autofree char *label = g_filename_display_name(path);
  g_autoptr(GBytes) bytes = input_read(path, label, error);
  return bytes ? source_parse(bytes, label, error) : NULL;
}

void source_free(Source *source) {
  g_free(source->label);
  g_ptr_array_unref(source->entries);
  g_ptr_array_unref(source->warnings);
  palette_file_clear(&source->palette);
  g_clear_pointer(&source->checkpoint, checkpoint_free);
  g_free(source);
}

/* Collections often begin with a dummy entry that only carries their notes. */
static const Entry *find_drawable(const Source *source) {
  enum { MOST_TRIED = 20 };
  for (guint i = 0; source->entries->len > 1 && i < MIN(source->entries->len, MOST_TRIED); i++) {
    const Entry *entry = source->entries->pdata[i];
    g_autoptr(Figure) figure = NULL;
    if (entry->scene && renderer_survey(entry->scene, &figure, NULL))
      return entry;
  }
  return NULL;
}

static const Entry *find_entry(const Source *source, const char *name, GError **error) {
  g_autofree const char **names = g_new0(const char *, source->entries->len + 1);
  g_autofree char *wanted = name ? g_strstrip(error_excerpt(name)) : NULL;
  g_autofree char *folded = name ? g_utf8_casefold(wanted, -1) : NULL;
  const Entry *broken = NULL;
  for (guint i = 0; i < source->entries->len; i++) {
    const Entry *entry = source->entries->pdata[i];
    g_autofree char *own = g_utf8_casefold(entry->name, -1);
    names[i] = entry->name;
    if (folded && strcmp(folded, own) != 0)
      continue;
    if (entry->scene)
      return entry;
    broken = broken ? broken : entry;
  }
  if (broken)
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT, "%s: %s: %s", source->label,
                broken->name, broken->problem);
  else if (source->palette.colors)
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                _("%s is a palette and holds no scene; use --set palette=FILE"), source->label);
  else
    g_set_error(
        error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
        _("%s has no entry “%s”; the nearest is “%s”, and “stipple list FILE” shows them all"),
        source->label, wanted, error_nearest_word(wanted ? wanted : "", names));
  return NULL;
}

Scene *source_scene(const Source *source, const char *name, GError **error) {
  const Entry *entry = name ? NULL : find_drawable(source);
  if (!entry)
    entry = find_entry(source, name, error);
  return entry ? scene_copy(entry->scene) : NULL;
}

gboolean source_add_palette(const Source *source, GArray *settings, GError **error) {
  if (!source->palette.colors)
    return fail_input(error, _("%s is not a palette: use a .map, .gpl or .ggr file"),
                      source->label);
  g_autofree char *file = g_path_get_basename(source->label);
  g_autofree char *name =
      error_excerpt(source->palette.name && *source->palette.name ? source->palette.name : file);
  /* A built-in palette's name would bring that palette's background. */
  g_autofree char *distinct =
      palette_find(name) ? g_strdup_printf("%s (%s)", name, _("imported")) : g_strdup(name);
  settings_add(settings, "colors", source->palette.colors, 0);
  settings_add(settings, "palette", distinct, 0);
  return TRUE;
}

Checkpoint *source_open_checkpoint(const char *path, GError **error) {
  g_autofree char *label = g_filename_display_name(path);
  g_autoptr(GBytes) bytes = input_read(path, label, error);
  Checkpoint *checkpoint = bytes ? checkpoint_parse(bytes, error) : NULL;
  if (bytes && !checkpoint)
    g_prefix_error(error, "%s: ", label);
  return checkpoint;
}

gboolean source_save_scene(const Scene *scene, const char *path, GError **error) {
  g_autoptr(Output) output = output_open(path, NULL, error);
  if (!output)
    return FALSE;
  g_autofree char *text = scene_to_text(scene);
  output_print(output, text);
  return output_commit(output, error);
}

char *source_save_new_scene(const Scene *scene, const char *folder, const char *stem, int *number,
                            GError **error) {
  g_autoptr(Output) output = output_open_new(folder, error);
  if (!output)
    return NULL;
  g_autofree char *text = scene_to_text(scene);
  output_print(output, text);
  while (TRUE) {
    g_autofree char *name = g_strdup_printf("%s-%03d.stipple", stem, ++*number);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GError) problem = NULL;
    if (output_commit_new(output, path, &problem))
      return g_steal_pointer(&path);
    if (!g_error_matches(problem, G_IO_ERROR, G_IO_ERROR_EXISTS)) {
      g_propagate_error(error, g_steal_pointer(&problem));
      return NULL;
    }
  }
}
