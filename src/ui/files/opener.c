#include "ui/files/opener.h"

#include "formats/equations-text.h"
#include "formats/input.h"
#include "formats/png-file.h"
#include "formats/text.h"
#include "formula/limits.h"
#include "systems/typed.h"
#include "ui/files/photo.h"
#include "ui/files/recent.h"
#include "ui/files/scene-writer.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>

struct Opener {
  const WindowContext *context;
  Player *player;
  Saver *saver;
  CollectionOpened collection_opened;
  gpointer data;
  char *draft; /* the last equations that were pasted with a mistake; or NULL */

  /* Readings end in any order. These number the user's requests, so that the scene of an earlier
   * one does not replace that of a later one. */
  guint n_requests, shown_request;
  guint shown_origin; /* the document's, when that request was met */
};

static gboolean apply_palette(Opener *opener, const Source *source, GError **error) {
  g_autoptr(GArray) settings = settings_new();
  g_autoptr(Scene) scene = scene_copy(document_scene(opener->context->document));
  if (!source_add_palette(source, settings, error) || !scene_apply(scene, settings, NULL, error))
    return FALSE;
  document_commit(opener->context->document, scene, NULL);
  return TRUE;
}

/* Three numbers that the system has no use for may still be a color. */
static gboolean apply_values(Opener *opener, Source *source, GError **error) {
  Document *document = opener->context->document;
  g_autoptr(Scene) scene = source_apply_values(source, document_scene(document), TRUE, error);
  if (!scene && source->palette.colors) {
    g_clear_error(error);
    return apply_palette(opener, source, error);
  }
  if (!scene)
    return FALSE;
  g_autofree char *doubt = scene_compare(scene, document_scene(document), NULL) == EFFECT_FIGURE
                               ? scene_doubt(scene)
                               : NULL;
  if (doubt)
    g_ptr_array_add(source->warnings, g_steal_pointer(&doubt));
  document_commit(document, scene, NULL);
  return TRUE;
}

/* Save does not write there if that would drop what we did not understand or the file's own layout,
 * or put an animation into a file that was opened only to be one of its keyframes. */
static void adopt_file(Opener *opener, const Source *source, const char *path) {
  const gboolean is_ours = g_str_has_suffix(path, ".stipple") && source->warnings->len == 0 &&
                           !source->is_informal &&
                           !source->animation == !document_animation(opener->context->document);
  saver_adopt_path(opener->saver, path, source->animation, is_ours);
}

static gboolean open_scene(Opener *opener, Source *source, const char *path, GError **error) {
  g_autoptr(Scene) scene = source_scene(source, NULL, error);
  if (!scene)
    return FALSE;
  source_lend_colors(source, scene, document_scene(opener->context->document));
  document_open_animated(opener->context->document, scene, source->animation);
  if (source->is_deep)
    document_note_deep_picture(opener->context->document);
  if (source->checkpoint)
    player_resume(opener->player, g_steal_pointer(&source->checkpoint), NULL);
  else if (path)
    adopt_file(opener, source, path);
  return TRUE;
}

/* What was understood comes first, if it is to be told, and then any warnings. */
static void tell(Opener *opener, const Source *source, gboolean is_pasted) {
  enum { MOST_SHOWN = 8 };
  const gboolean tells =
      source->understood && (is_pasted || source->is_informal || source->palette.colors);
  g_autoptr(GString) text = g_string_new(tells ? source->understood : "");
  guint n = 0;
  g_autofree char *label = g_strconcat(source->label, ": ", NULL);
  for (; n < MIN(source->warnings->len, MOST_SHOWN); n++) {
    const char *warning = source->warnings->pdata[n];
    g_autofree char *sentence =
        sentence_of(warning + (g_str_has_prefix(warning, label) ? strlen(label) : 0));
    g_string_append_printf(text, "\n%s", sentence);
  }
  for (guint i = 0; i < source->entries->len && n < MOST_SHOWN; i++) {
    const Entry *entry = source->entries->pdata[i];
    if (!entry->warning)
      continue;
    g_string_append_printf(text, "\n%s: %s", entry->name, entry->warning);
    n++;
  }
  if (text->len > 0)
    context_show(opener->context, &(Message){.text = text->str + !tells, .stays = n > 0});
}

static gboolean take_source(Opener *opener, Source *source, const char *path, GError **error) {
  if (source->values)
    return apply_values(opener, source, error);
  if (source->palette.colors)
    return apply_palette(opener, source, error);
  if (source->entries->len == 1)
    return open_scene(opener, source, path, error);
  opener->collection_opened(opener->data, source);
  return TRUE;
}

/* `path` is NULL for what was pasted. */
static void use_source(Opener *opener, Source *source, const char *path) {
  g_autoptr(GError) error = NULL;
  notice_hide(opener->context->toast);
  if (!take_source(opener, source, path, &error)) {
    context_refuse(opener->context, error->message);
    return;
  }
  if (path)
    recent_add(path);
  tell(opener, source, path == NULL);
}

typedef enum {
  PURPOSE_OPEN,
  PURPOSE_COLORS,    /* of a scene, only they are wanted */
  PURPOSE_RECOGNIZE, /* it may be the file of the scene that is on show */
} Purpose;

/* A file, or what was pasted, on its way through a worker. */
typedef struct {
  Purpose purpose;
  char *path; /* or NULL */
  char *label;
  GBytes *bytes;
  Source *source; /* NULL for a photograph */
  Gradient photo;
  char *checksum; /* of a scene file; else NULL */
  guint request;
} Reading;

static void reading_free(gpointer data) {
  Reading *reading = data;
  g_free(reading->path);
  g_free(reading->label);
  g_free(reading->checksum);
  g_clear_pointer(&reading->bytes, g_bytes_unref);
  g_clear_pointer(&reading->source, source_free);
  g_free(reading);
}

static gboolean read_source(Reading *reading, GError **error) {
  if (reading->path && !(reading->bytes = input_read(reading->path, reading->label, error)))
    return FALSE;
  if (reading->path && g_str_has_suffix(reading->path, ".stipple"))
    reading->checksum = content_checksum(reading->bytes);
  g_autoptr(GError) not_ours = NULL;
  reading->source = source_parse(reading->bytes, reading->label, &not_ours);
  if (reading->source ||
      photo_read_gradient(reading->bytes, reading->label, &reading->photo, error))
    return TRUE;
  if (!*error)
    *error = g_steal_pointer(&not_ours);
  return FALSE;
}

static void work(GTask *task, gpointer none G_GNUC_UNUSED, gpointer reading,
                 GCancellable *cancellable G_GNUC_UNUSED) {
  GError *error = NULL;
  if (read_source(reading, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

/* `colors` is the scene that was read, or NULL for a photograph. */
static void take_colors(Opener *opener, const Reading *reading, const Scene *colors) {
  g_autoptr(Scene) scene = scene_copy(document_scene(opener->context->document));
  if (colors)
    scene_copy_colors(scene, colors);
  else
    photo_gradient_store(&reading->photo, scene);
  document_commit(opener->context->document, scene, NULL);
  g_autofree char *name = g_path_get_basename(reading->label);
  /* A PNG file may have been expected to hold one. */
  g_autofree char *text =
      g_strdup_printf(colors || reading->purpose == PURPOSE_COLORS || !reading->path ||
                              !png_file_matches(reading->bytes)
                          ? _("The palette is taken from “%s”")
                          : _("“%s” holds no scene, so a palette is taken from it"),
                      name);
  context_show(opener->context, &(Message){.text = text, .buttons = {{_("Undo"), "win.undo"}}});
}

/* Pasted equations with a mistake can go to their field, where it is marked. */
static void refuse(Opener *opener, const Reading *reading, const char *problem) {
  g_autofree char *text = reading->bytes ? text_decode(reading->bytes, NULL) : NULL;
  if (!text || strlen(text) > FORMULA_MOST_BYTES || !equations_are_meant(text)) {
    context_refuse(opener->context, problem);
    return;
  }
  g_free(opener->draft);
  opener->draft = g_strdup(g_strstrip(text));
  context_show(opener->context,
               &(Message){.text = problem,
                          .stays = TRUE,
                          .is_refusal = TRUE,
                          .buttons = {{_("Correct It"), "win.correct-equations"}}});
}

static void correct_equations(Opener *opener) {
  g_autofree char *draft = g_steal_pointer(&opener->draft);
  if (!draft)
    return;
  document_switch_system(opener->context->document, &system_formula);
  document_offer_draft(opener->context->document, draft);
}

/* A scene that came by another way, as from the gallery, is the user's latest request. */
static void follow_document(Opener *opener) {
  const guint origin = document_origin(opener->context->document);
  if (origin != opener->shown_origin)
    opener->shown_request = ++opener->n_requests;
  opener->shown_origin = origin;
}

static void use_unless_overtaken(Opener *opener, const Reading *reading) {
  if (reading->source->entries->len == 0) {
    use_source(opener, reading->source, reading->path);
  } else if (reading->request > opener->shown_request) {
    use_source(opener, reading->source, reading->path);
    opener->shown_request = reading->request;
  }
}

static void finish_reading(GObject *none G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  Opener *opener = data;
  const Reading *reading = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  const gboolean is_read = g_task_propagate_boolean(G_TASK(result), &error);
  Source *source = is_read ? reading->source : NULL;
  const Scene *scene = source && source->entries->len == 1
                           ? ((const Entry *)source->entries->pdata[0])->scene
                           : NULL;
  if (source && reading->checksum)
    saver_note_content(opener->saver, reading->checksum);
  if (reading->purpose == PURPOSE_RECOGNIZE) {
    if (scene && scene_equal(scene, document_scene(opener->context->document)))
      adopt_file(opener, source, reading->path);
  } else if (!is_read) {
    refuse(opener, reading, error->message);
  } else if (!source || (scene && reading->purpose == PURPOSE_COLORS)) {
    take_colors(opener, reading, scene);
  } else {
    use_unless_overtaken(opener, reading);
  }
}

static void begin_reading(Opener *opener, const Reading *reading) {
  g_autoptr(GTask) task =
      context_task_new(opener->context, opener->context->closing, finish_reading, opener);
  Reading *own = g_memdup2(reading, sizeof *reading);
  own->request = ++opener->n_requests;
  g_task_set_task_data(task, own, reading_free);
  g_task_run_in_thread(task, work);
}

static void read_path(Opener *opener, const char *path, Purpose purpose) {
  begin_reading(opener, &(Reading){purpose, g_strdup(path), g_filename_display_name(path)});
}

void opener_open_path(Opener *opener, const char *path) {
  read_path(opener, path, PURPOSE_OPEN);
}

void opener_recognize_last_file(Opener *opener) {
  g_autofree char *path = recent_scene_file();
  if (path)
    read_path(opener, path, PURPOSE_RECOGNIZE);
}

void opener_open_bytes(Opener *opener, GBytes *bytes, const char *label) {
  /* A file manager's Copy gives the file's name. A program's comment begins with a slash too. */
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  g_autofree char *line = size > 0 ? g_strndup(data, MIN(size, PATH_MAX)) : g_strdup("");
  line[strcspn(line, "\r\n")] = '\0';
  g_autofree char *path = *line == '/' && line[1] != '/' && line[1] != '*'
                              ? g_strdup(line)
                              : g_filename_from_uri(line, NULL, NULL);
  if (path)
    opener_open_path(opener, path);
  else
    begin_reading(opener, &(Reading){.label = g_strdup(label), .bytes = g_bytes_ref(bytes)});
}

static void open_chosen(gpointer opener, const char *path) {
  opener_open_path(opener, path);
}

static void choose_file(Opener *opener) {
  static const char *const endings[] = {"stipple",    "png", "svg", "pdf",  "ifs", "par",
                                        "checkpoint", "map", "gpl", "ggr",  "pal", "txt",
                                        "csv",        "tsv", "mp4", "webm", "gif", NULL};
  dialog_open_file(opener->context->window, _("Open"), endings, open_chosen, opener);
}

static void take_chosen_colors(gpointer opener, const char *path) {
  read_path(opener, path, PURPOSE_COLORS);
}

static void choose_palette(Opener *opener) {
  static const char *const endings[] = {"jpg", "jpeg", "png", "tif", "tiff", "map",     "gpl",
                                        "ggr", "pal",  "hex", "txt", "csv",  "stipple", NULL};
  dialog_open_file(opener->context->window, _("Take a Palette"), endings, take_chosen_colors,
                   opener);
}

static void open_recent(Opener *opener, GVariant *path) {
  opener_open_path(opener, g_variant_get_bytestring(path));
}

Opener *opener_new(const WindowContext *context, Player *player, Saver *saver,
                   CollectionOpened collection_opened, gpointer data) {
  static const WindowAction actions[] = {
      {"open", G_CALLBACK(choose_file), "<Control>o"},
      {"open-palette", G_CALLBACK(choose_palette)},
      {"correct-equations", G_CALLBACK(correct_equations)},
      {"open-recent", G_CALLBACK(open_recent), .parameter = "ay"},
      {0},
  };
  Opener *opener = g_new(Opener, 1);
  *opener = (Opener){context, player, saver, collection_opened, data};
  context_add_actions(context, actions, opener);
  context_watch(context, G_CALLBACK(follow_document), opener);
  return opener;
}

void opener_free(Opener *opener) {
  g_free(opener->draft);
  g_free(opener);
}
