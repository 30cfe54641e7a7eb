/* The middle of the title bar: the scene's name and whether it is saved. A click renames it. */
#pragma once

#include "ui/browse/favorites.h"
#include "ui/files/saver.h"

typedef struct Title Title;

/* Fills `button`, and lives as long as it does. */
Title *title_new(const WindowContext *context, GtkMenuButton *button, const Saver *saver,
                 const Favorites *favorites);

/* It follows the document by itself, but not the files. */
void title_refresh(Title *title);
