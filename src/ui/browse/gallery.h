/* Pages of cards: the favorites and presets, or the entries of a file. */
#pragma once

#include "formats/source.h"
#include "ui/browse/card.h"

typedef struct Gallery Gallery;

/* Fills `box`, and lives as long as it does. A favorite's remove button activates
 * "win.forget-favorite" with its path. */
Gallery *gallery_new(GtkWidget *box, CardChosen chosen, gpointer data);

gboolean gallery_is_shown(const Gallery *gallery);

/* Reads the favorites afresh. The presets are drawn the first time only. */
void gallery_show_collection(Gallery *gallery);

/* The entries take the colors of `look`. */
void gallery_show_entries(Gallery *gallery, const Source *source, const Scene *look);
