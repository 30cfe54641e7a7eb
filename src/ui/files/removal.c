#include "ui/files/removal.h"

#include "formats/source.h"

#include <glib/gi18n.h>

void removal_clear(Removal *removal) {
  g_clear_pointer(&removal->path, g_free);
  g_clear_pointer(&removal->scene, scene_free);
}

void removal_make(Removal *removal, const WindowContext *context, const char *path,
                  const char *news, const char *undo_action) {
  g_autoptr(Scene) scene = source_load_scene(path);
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autoptr(GError) error = NULL;
  /* Another window has removed it. */
  if (!scene)
    return;
  if (!g_file_trash(file, NULL, NULL) && !g_file_delete(file, NULL, &error)) {
    context_report(context, error->message);
    return;
  }
  removal_clear(removal);
  *removal = (Removal){g_strdup(path), g_steal_pointer(&scene)};
  context_show(context, &(Message){.text = news,
                                   .stays = TRUE,
                                   .offers_undo = TRUE,
                                   .buttons = {{_("Undo"), undo_action}}});
}

void removal_undo(Removal *removal, const WindowContext *context, SceneWritten written,
                  gpointer data) {
  if (removal->scene)
    write_scene(context, removal->scene, removal->path, written, data);
  removal_clear(removal);
}
