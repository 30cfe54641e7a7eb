/* The controls, built from the scene's parameters: three pages, and below them those of the run. */
#pragma once

#include "editing/viewport.h"
#include "ui/player/player.h"

typedef struct Sidebar Sidebar;

/* Fills `box`, and lives as long as it does. */
Sidebar *sidebar_new(GtkWidget *box, Document *document, Player *player);

/* As view_page_set_view(). */
void sidebar_set_view(Sidebar *sidebar, const Viewport *viewport);
