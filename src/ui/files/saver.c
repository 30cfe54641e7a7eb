#include "ui/files/saver.h"

#include "formats/animation-text.h"
#include "ui/files/recent.h"
#include "ui/files/scene-writer.h"
#include "ui/widgets/dialogs.h"

#include <glib/gi18n.h>

typedef struct {
  char *path;
  Scene *scene; /* these two are in it */
  Animation *animation;
  gboolean is_ours;
} SceneFile;

struct Saver {
  const WindowContext *context;
  GHashTable *files; /* by document_origin() */
  void (*changed)(gpointer data);
  gpointer data;
  Animation *stored;    /* one that is in a file which is not known; or NULL */
  GPtrArray *checksums; /* of all that this window has read or written as scene files */
  char *contested;      /* the file that a question is about; or NULL */
};

static void file_free(gpointer data) {
  SceneFile *file = data;
  g_free(file->path);
  scene_free(file->scene);
  g_clear_pointer(&file->animation, animation_free);
  g_free(file);
}

static const SceneFile *present_file(const Saver *saver) {
  return g_hash_table_lookup(saver->files,
                             GUINT_TO_POINTER(document_origin(saver->context->document)));
}

/* Undo can go back to another scene of the same file, which must know what is in it now. */
static void note_file(Saver *saver, guint origin, const char *path, const Scene *scene,
                      const Animation *animation, gboolean is_ours) {
  SceneFile *file = g_new(SceneFile, 1);
  *file = (SceneFile){g_canonicalize_filename(path, NULL), scene_copy(scene),
                      animation_share(animation), is_ours};
  GHashTableIter others;
  g_hash_table_iter_init(&others, saver->files);
  for (SceneFile *other = NULL; g_hash_table_iter_next(&others, NULL, (gpointer *)&other);) {
    if (strcmp(other->path, file->path) != 0)
      continue;
    scene_free(other->scene);
    other->scene = scene_copy(scene);
    g_clear_pointer(&other->animation, animation_free);
    other->animation = animation_share(animation);
  }
  g_hash_table_insert(saver->files, GUINT_TO_POINTER(origin), file);
  saver->changed(saver->data);
}

void saver_adopt_path(Saver *saver, const char *path, const Animation *animation,
                      gboolean is_ours) {
  Document *document = saver->context->document;
  note_file(saver, document_origin(document), path, document_scene(document), animation, is_ours);
}

void saver_note_export(Saver *saver, guint origin, const Scene *scene, const char *path) {
  const SceneFile *file = g_hash_table_lookup(saver->files, GUINT_TO_POINTER(origin));
  if (!file || !file->is_ours)
    note_file(saver, origin, path, scene, NULL, FALSE);
}

const char *saver_path(const Saver *saver) {
  const SceneFile *file = present_file(saver);
  return file ? file->path : NULL;
}

gboolean saver_has_animation(const Saver *saver) {
  GHashTableIter files;
  g_hash_table_iter_init(&files, saver->files);
  for (const SceneFile *file = NULL; g_hash_table_iter_next(&files, NULL, (gpointer *)&file);)
    if (animation_equal(file->animation, document_animation(saver->context->document)))
      return TRUE;
  return animation_equal(saver->stored, document_animation(saver->context->document));
}

void saver_note_animation(Saver *saver, const Animation *animation) {
  g_clear_pointer(&saver->stored, animation_free);
  saver->stored = animation_share(animation);
}

gboolean saver_is_saved(const Saver *saver) {
  const SceneFile *file = present_file(saver);
  Document *document = saver->context->document;
  return file && animation_equal(file->animation, document_animation(document)) &&
         (document_is_at_moment(document) || scene_equal(file->scene, document_scene(document)));
}

char *saver_scene_name(const Saver *saver) {
  const Scene *scene = document_scene(saver->context->document);
  if (*value_text(&scene->values[SCENE_TITLE]) || !saver_path(saver))
    return g_strdelimit(g_strdup(scene_display_title(scene)), "\n\t", ' ');
  char *name = g_filename_display_basename(saver_path(saver)), *dot = strrchr(name, '.');
  if (dot && dot > name)
    *dot = '\0';
  return name;
}

static void note_saved(gpointer data, const WrittenScene *written) {
  Saver *saver = data;
  note_file(saver, written->origin, written->path, written->scene, written->animation, TRUE);
  announce_saved(saver->context, written->path);
}

void saver_note_content(Saver *saver, const char *checksum) {
  if (!g_ptr_array_find_with_equal_func(saver->checksums, checksum, g_str_equal, NULL))
    g_ptr_array_add(saver->checksums, g_strdup(checksum));
}

/* Before the writing, since a second Save may come before the first is done. */
static void note_own_content(Saver *saver) {
  Document *document = saver->context->document;
  g_autofree char *text = animation_to_text(document_scene(document), document_animation(document));
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autofree char *checksum = content_checksum(bytes);
  saver_note_content(saver, checksum);
}

static void save_to(gpointer data, const char *path) {
  Saver *saver = data;
  Document *document = saver->context->document;
  note_own_content(saver);
  write_scene(saver->context, document_scene(document), document_animation(document), path,
              note_saved, saver);
}

static void save_as(Saver *saver) {
  g_autofree char *name = saver_scene_name(saver);
  dialog_save_file(saver->context->window, _("Save the Scene"), name,
                   (const char *const[]){"stipple", NULL}, save_to, saver);
}

static void answer_foreign(gpointer data, int answer) {
  Saver *saver = data;
  if (answer == 1)
    save_to(saver, saver->contested);
  else if (answer == 2)
    save_as(saver);
}

static void ask_about_foreign(gpointer data, const WrittenScene *unwritten) {
  Saver *saver = data;
  g_free(saver->contested);
  saver->contested = g_strdup(unwritten->path);
  g_autofree char *name = g_filename_display_basename(unwritten->path);
  g_autofree char *news = g_strdup_printf(_("“%s” has been changed by another program"), name);
  dialog_ask(saver->context->window, news, _("If you replace it, those changes are lost."),
             (const char *const[]){_("_Cancel"), _("_Replace"), _("_Save Elsewhere…"), NULL},
             answer_foreign, saver);
}

static void save(Saver *saver) {
  const SceneFile *file = present_file(saver);
  if (!file || !file->is_ours) {
    save_as(saver);
    return;
  }
  note_own_content(saver);
  write_document_over(saver->context, file->path, saver->checksums, note_saved, ask_about_foreign,
                      saver);
}

Saver *saver_new(const WindowContext *context, void (*changed)(gpointer data), gpointer data) {
  static const WindowAction actions[] = {
      {"save", G_CALLBACK(save), "<Control>s", .stores_scene = TRUE},
      {"save-as", G_CALLBACK(save_as), "<Control><Shift>s", .stores_scene = TRUE},
      {0},
  };
  Saver *saver = g_new(Saver, 1);
  *saver = (Saver){context, g_hash_table_new_full(NULL, NULL, NULL, file_free), changed, data,
                   .checksums = g_ptr_array_new_with_free_func(g_free)};
  context_add_actions(context, actions, saver);
  return saver;
}

void saver_free(Saver *saver) {
  g_hash_table_unref(saver->files);
  g_clear_pointer(&saver->stored, animation_free);
  g_ptr_array_unref(saver->checksums);
  g_free(saver->contested);
  g_free(saver);
}
