#include "ui/files/saver.h"

#include "ui/files/recent.h"
#include "ui/files/scene-writer.h"
#include "ui/widgets/dialogs.h"

#include <glib/gi18n.h>

struct Saver {
  const WindowContext *context;
  GHashTable *paths; /* by document_origin() */
};

static gpointer present_origin(const Saver *saver) {
  return GUINT_TO_POINTER(document_origin(saver->context->document));
}

void saver_adopt_path(Saver *saver, const char *path) {
  g_hash_table_insert(saver->paths, present_origin(saver), g_strdup(path));
}

static void note_saved(gpointer data, const WrittenScene *written) {
  Saver *saver = data;
  g_hash_table_insert(saver->paths, GUINT_TO_POINTER(written->origin), g_strdup(written->path));
  announce_saved(saver->context, written->path);
}

static void save_to(gpointer data, const char *path) {
  Saver *saver = data;
  write_scene(saver->context, document_scene(saver->context->document), path, note_saved, saver);
}

static void save_as(Saver *saver) {
  dialog_save_file(saver->context->window, _("Save the Scene"),
                   scene_display_title(document_scene(saver->context->document)),
                   (const char *const[]){"stipple", NULL}, save_to, saver);
}

static void save(Saver *saver) {
  const char *path = g_hash_table_lookup(saver->paths, present_origin(saver));
  if (path)
    save_to(saver, path);
  else
    save_as(saver);
}

Saver *saver_new(const WindowContext *context) {
  static const WindowAction actions[] = {
      {"save", G_CALLBACK(save), "<Control>s", .stores_scene = TRUE},
      {"save-as", G_CALLBACK(save_as), "<Control><Shift>s", .stores_scene = TRUE},
      {0},
  };
  Saver *saver = g_new(Saver, 1);
  *saver = (Saver){context, g_hash_table_new_full(NULL, NULL, NULL, g_free)};
  context_add_actions(context, actions, saver);
  return saver;
}

void saver_free(Saver *saver) {
  g_hash_table_unref(saver->paths);
  g_free(saver);
}
