#include "ui/files/removal.h"

#include "base/error.h"

#include <glib/gi18n.h>

void removal_clear(Removal *removal) {
  g_clear_pointer(&removal->path, g_free);
  g_clear_pointer(&removal->content, g_bytes_unref);
}

/* Takes `content`. */
static void offer_undo(Removal *removal, const WindowContext *context, const char *path,
                       GBytes *content, const char *news, const char *undo_action) {
  removal_clear(removal);
  *removal = (Removal){g_strdup(path), content};
  context_show(context, &(Message){.text = news,
                                   .stays = TRUE,
                                   .offers_undo = TRUE,
                                   .buttons = {{_("Undo"), undo_action}}});
}

void removal_make(Removal *removal, const WindowContext *context, const char *path,
                  const char *news, const char *undo_action) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) content = g_file_load_bytes(file, NULL, NULL, &error);
  /* Another window has removed it. */
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
    return;
  if (content && (g_file_trash(file, NULL, NULL) || g_file_delete(file, NULL, &error)))
    offer_undo(removal, context, path, g_steal_pointer(&content), news, undo_action);
  else
    context_report(context, error->message);
}

void removal_expect(Removal *removal, const WindowContext *context, const char *path,
                    const char *news, const char *undo_action) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  GBytes *content = g_file_load_bytes(file, NULL, NULL, NULL);
  if (content)
    offer_undo(removal, context, path, content, news, undo_action);
}

void removal_undo(Removal *removal, const WindowContext *context, SceneWritten written,
                  gpointer data) {
  if (removal->content)
    write_bytes(context, removal->content, removal->path, written, data);
  removal_clear(removal);
}
