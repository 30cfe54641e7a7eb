/* Arrow keys among cards. A flow box alone would keep them within its own section. */
#pragma once

#include <gtk/gtk.h>

/* For all the cards anywhere inside `box`. */
void card_keys_add(GtkWidget *box);

/* Gives the focus to the first card in there that can be chosen. FALSE if there is none. */
gboolean cards_focus_first(GtkWidget *box);
