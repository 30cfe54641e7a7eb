/* Brings what is in a file, or in a text, into the window: a scene, a run, a palette, a
 * photograph's colors, or a collection to choose from. */
#pragma once

#include "formats/source.h"
#include "ui/files/saver.h"
#include "ui/player/player.h"

typedef struct Opener Opener;

typedef void (*CollectionOpened)(gpointer data, const Source *source);

Opener *opener_new(const WindowContext *context, Player *player, Saver *saver,
                   CollectionOpened collection_opened, gpointer data);
void opener_free(Opener *opener);

void opener_open_path(Opener *opener, const char *path);

/* For the scene from last time: if it is what the last file holds, that is its file again. */
void opener_recognize_last_file(Opener *opener);

/* What a file would hold, or a file's name. `label` is what messages call it. */
void opener_open_bytes(Opener *opener, GBytes *bytes, const char *label);
