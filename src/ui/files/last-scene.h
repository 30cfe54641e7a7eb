/* Keeps the window's scene on disk, for the next start. */
#pragma once

#include "ui/files/saver.h"

typedef struct LastScene LastScene;

/* If the last scene `is_on_show`, equations that were left half typed come back too. */
LastScene *last_scene_new(const WindowContext *context, Saver *saver, gboolean is_on_show);

/* Whether closing now could lose keyframes: they are in no file of the user's, and not known to be
 * on the disk here. */
gboolean last_scene_has_keyframes_at_stake(const LastScene *self);

/* Writes it now, and then calls `written`, unless the window is closing by then. `problem` is NULL
 * if all went well. */
typedef void (*LastSceneWritten)(gpointer data, const char *problem);
void last_scene_write(LastScene *self, LastSceneWritten written, gpointer data);

/* The user knows that the keyframes will be lost, and need not be told again. */
void last_scene_accept_loss(LastScene *self);

/* Writes it once more. The program stays until that is done. */
void last_scene_close(LastScene *self);
void last_scene_unref(LastScene *self);
