/* The gallery's first row: a few of the best pictures, as large as the window allows. */
#pragma once

#include "ui/browse/card.h"

/* `across` is the adjustment whose page is the width that there is; until it knows, that is
 * `width`. */
GtkWidget *highlights_new(GtkAdjustment *across, int width, CardChosen chosen, gpointer data);
