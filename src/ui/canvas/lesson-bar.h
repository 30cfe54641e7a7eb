/* Below the canvas while a run is watched: each step in large words, and what it takes to go on. */
#pragma once

#include "ui/player/player.h"

/* It adds itself to the end of `column`, and shows and hides itself there. */
/* It has a Step button and a Pace row only while the window's own, `step` and that in `sidebar`,
 * are off the screen. */
void lesson_bar_add(GtkBox *column, Player *player, Document *document, GtkWidget *step,
                    GtkWidget *sidebar);
