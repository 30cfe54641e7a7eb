/* Removing the file of a favorite or a palette, to the trash if there is one, or replacing it, so
 * that it can be undone. */
#pragma once

#include "ui/files/scene-writer.h"

/* The last one. It begins as zeros. */
typedef struct {
  char *path;
  GBytes *content;
} Removal;

/* Says `news`, with a button for `undo_action`; or reports why it failed. */
void removal_make(Removal *removal, const WindowContext *context, const char *path,
                  const char *news, const char *undo_action);

/* For a file that is about to be replaced: remembers it, and says the same. */
void removal_expect(Removal *removal, const WindowContext *context, const char *path,
                    const char *news, const char *undo_action);

void removal_undo(Removal *removal, const WindowContext *context, SceneWritten written,
                  gpointer data);
void removal_clear(Removal *removal);
