/* Arrow keys among cards. A flow box alone would keep them within its own section. */
#pragma once

#include <gtk/gtk.h>

/* For all the cards anywhere inside `box`. */
void card_keys_add(GtkWidget *box);
