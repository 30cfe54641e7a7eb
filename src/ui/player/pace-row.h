/* The slider for a player's pace. */
#pragma once

#include "ui/player/player.h"

/* Its field is called `name`. */
GtkWidget *pace_row_new(Player *player, Document *document, const char *name);
