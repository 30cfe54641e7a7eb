/* Keeps the window's scene on disk, for the next start. */
#pragma once

#include "ui/files/saver.h"

typedef struct LastScene LastScene;

/* If the last scene `is_on_show`, equations that were left half typed come back too. */
LastScene *last_scene_new(const WindowContext *context, Saver *saver, gboolean is_on_show);

/* Writes it once more. The program stays until that is done. */
void last_scene_close(LastScene *self);
void last_scene_free(LastScene *self);
