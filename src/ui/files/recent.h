/* The recently used files. */
#pragma once

#include "ui/widgets/context.h"

void recent_add(const char *path);

/* The scene file that was used last; or NULL. */
char *recent_scene_file(void);

/* Tells the user that the file was written, and adds it. */
void announce_saved(const WindowContext *context, const char *path);

/* Keeps `menu` filled with items for win.open-recent. */
void recent_fill_menu(GMenu *menu);
