/* What is said about the run: the line under the canvas, and over it, why there is nothing to see.
 */
#pragma once

#include "ui/player/player.h"

typedef struct StatusBar StatusBar;

/* Adds itself to the end of `column` and to `overlay`, and lives as long as they do. */
StatusBar *status_bar_new(GtkBox *column, GtkOverlay *overlay, Player *player);

/* Before those for zooming, and after them. */
void status_bar_add_first_button(StatusBar *bar, GtkWidget *button);
void status_bar_add_button(StatusBar *bar, GtkWidget *button);
