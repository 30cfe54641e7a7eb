#include "formats/source.h"

#include "base/error.h"
#include "formats/animation-text.h"
#include "formats/fyre.h"
#include "formats/input.h"
#include "formats/pdf-file.h"
#include "formats/png-file.h"
#include "formats/scene-text.h"
#include "formats/source-text.h"
#include "formats/svg-file.h"
#include "formats/text.h"
#include "formats/values.h"
#include "formats/video-comment.h"
#include "render/renderer.h"
#include "scene/palette.h"

gboolean source_add_scene(Source *source, Scene *scene) {
  if (!scene)
    return FALSE;
  Entry *entry = g_new0(Entry, 1);
  entry->name = error_excerpt(scene_display_title(scene));
  entry->scene = scene;
  entry->warning = scene_doubt(scene);
  g_ptr_array_add(source->entries, entry);
  return TRUE;
}

static const char *const png_keywords[] = {PNG_SCENE_KEYWORD, "fyre_params", "de_jong_params",
                                           NULL};

gboolean source_is_meant_as_scene(GBytes *bytes) {
  g_autofree char *text = NULL;
  return png_file_matches(bytes)
             ? !png_file_find_text(bytes, png_keywords, &text, &(int){0}, NULL) || text
             : svg_file_matches(bytes);
}

static gboolean read_png(Source *source, GBytes *bytes, GError **error) {
  g_autofree char *text = NULL;
  int which = 0;
  if (!png_file_find_text(bytes, png_keywords, &text, &which, error))
    return FALSE;
  if (!text)
    return fail_input(error,
                      _("this PNG file holds no scene; only those from Stipple and Fyre do"));
  source->is_deep = png_file_is_deep(bytes);
  return source_add_scene(
      source, (which == 0 ? scene_from_text : fyre_read)(text, source->warnings, error));
}

static gboolean read_svg(Source *source, GBytes *bytes, GError **error) {
  g_autofree char *text = svg_file_find_text(bytes, error);
  return text && source_add_scene(source, scene_from_text(text, source->warnings, error));
}

static gboolean read_pdf(Source *source, GBytes *bytes, GError **error) {
  g_autofree char *text = pdf_file_find_text(bytes, error);
  return text && source_add_scene(source, scene_from_text(text, source->warnings, error));
}

static gboolean read_any(Source *source, GBytes *bytes, GError **error) {
  if (png_file_matches(bytes))
    return read_png(source, bytes, error);
  if (pdf_file_matches(bytes))
    return read_pdf(source, bytes, error);
  if (checkpoint_matches(bytes)) {
    source->checkpoint = checkpoint_parse(bytes, error);
    return source->checkpoint && source_add_scene(source, scene_copy(source->checkpoint->scene));
  }
  if (svg_file_matches(bytes))
    return read_svg(source, bytes, error);
  g_autofree char *text =
      (video_comment_matches(bytes) ? video_comment_find : text_decode)(bytes, error);
  if (!text)
    return FALSE;
  g_autoptr(GBytes) decoded = g_bytes_new_static(text, strlen(text));
  return svg_file_matches(decoded) ? read_svg(source, decoded, error)
                                   : source_read_text(source, text, error);
}

Source *source_parse(GBytes *bytes, const char *label, GError **error) {
  g_autoptr(Source) source = g_new0(Source, 1);
  source->label = g_strdup(label);
  source->entries = entries_new();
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
  g_clear_pointer(&source->values, g_array_unref);
  g_free(source->understood);
  g_clear_pointer(&source->checkpoint, checkpoint_free);
  g_clear_pointer(&source->animation, animation_free);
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
  else if (source->values && !source->palette.colors)
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT, _("%s holds only values, and no scene"),
                source->label);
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

const Entry *source_entry(const Source *source, const char *name, GError **error) {
  const Entry *entry = name ? NULL : find_drawable(source);
  return entry ? entry : find_entry(source, name, error);
}

Scene *source_scene(const Source *source, const char *name, GError **error) {
  const Entry *entry = source_entry(source, name, error);
  return entry ? scene_copy(entry->scene) : NULL;
}

Scene *source_apply_values(Source *source, const Scene *current, gboolean may_switch,
                           GError **error) {
  g_autofree char *understood = NULL;
  Scene *scene = values_apply(source->values, current, may_switch, &understood, error);
  if (!scene) {
    g_prefix_error(error, "%s: ", source->label);
    return NULL;
  }
  g_free(source->understood);
  source->understood = g_steal_pointer(&understood);
  return scene;
}

void source_lend_colors(const Source *source, Scene *scene, const Scene *look) {
  if (source->has_only_figures && scene_has_built_in_palette(scene))
    scene_copy_colors(scene, look);
}

gboolean source_add_palette(const Source *source, GArray *settings, GError **error) {
  if (!source->palette.colors)
    return fail_input(
        error, _("%s is not a palette: use a .map, .gpl, .ggr or .pal file, or a list of colors"),
        source->label);
  g_autofree char *file = g_path_get_basename(source->label);
  g_autofree char *name =
      error_excerpt(source->palette.name && *source->palette.name ? source->palette.name : file);
  g_autofree char *distinct = palette_own_name(name, _("imported"));
  settings_add(settings, "colors", source->palette.colors, 0);
  settings_add(settings, "palette", distinct, 0);
  return TRUE;
}

Scene *source_load(const char *path, Animation **animation, char **problem) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Source) source = source_open(path, &error);
  Scene *scene = source ? source_scene(source, NULL, &error) : NULL;
  *animation = scene ? g_steal_pointer(&source->animation) : NULL;
  const char *message = !scene                  ? error->message
                        : source->warnings->len ? source->warnings->pdata[0]
                                                : NULL;
  g_autofree char *label = g_filename_display_name(path), *prefix = g_strconcat(label, ": ", NULL);
  *problem =
      g_strdup(message && g_str_has_prefix(message, prefix) ? message + strlen(prefix) : message);
  return scene;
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
  return source_save(scene, NULL, path, error);
}

/* NULL if it could not be read again. */
static char *text_to_save(const Scene *scene, const Animation *animation, GError **error) {
  g_autofree char *text = animation_to_text(scene, animation);
  return strlen(text) <= TEXT_MAX_BYTES ||
                 fail_input(error,
                            _("the keyframes are too large together for one file: remove some"))
             ? g_steal_pointer(&text)
             : NULL;
}

gboolean source_save(const Scene *scene, const Animation *animation, const char *path,
                     GError **error) {
  g_autofree char *text = text_to_save(scene, animation, error);
  g_autoptr(Output) output = text ? output_open(path, NULL, error) : NULL;
  if (!output)
    return FALSE;
  output_print(output, text);
  return output_commit(output, error);
}

char *source_save_new(const Scene *scene, const Animation *animation, const char *folder,
                      const char *stem, int *number, GError **error) {
  g_autofree char *text = text_to_save(scene, animation, error);
  g_autoptr(Output) output = text ? output_open_new(folder, error) : NULL;
  if (!output)
    return NULL;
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
