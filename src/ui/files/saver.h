/* Save and Save As. It knows which file each of the document's scenes belongs to. */
#pragma once

#include "ui/widgets/context.h"

typedef struct Saver Saver;

/* `changed(data)` is called when a file has been written or adopted. */
Saver *saver_new(const WindowContext *context, void (*changed)(gpointer data), gpointer data);
void saver_free(Saver *saver);

/* The present scene is what `path` holds, with `animation` unless that is NULL. If it `is_ours`,
 * Save writes it and its edits there. */
void saver_adopt_path(Saver *saver, const char *path, const Animation *animation, gboolean is_ours);

/* The window has read a file with this content_checksum(), so Save may replace it unasked. */
void saver_note_content(Saver *saver, const char *checksum);

/* An exported picture holds its scene, and so is the file of one that has no scene file. */
void saver_note_export(Saver *saver, guint origin, const Scene *scene, const char *path);

/* The file of the present scene, or NULL; and whether that has the scene as it is now. */
const char *saver_path(const Saver *saver);
gboolean saver_is_saved(const Saver *saver);

/* Whether the document's animation is in any file that this window has read or written. */
gboolean saver_has_animation(const Saver *saver);

/* From now on, that one counts as such. */
void saver_note_animation(Saver *saver, const Animation *animation);

/* The scene's title, or else its file's name without the ending, or else its system's. */
char *saver_scene_name(const Saver *saver);
