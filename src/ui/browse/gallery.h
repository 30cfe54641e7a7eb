/* Pages of cards: the highlights, favorites and presets, or the entries of a file. */
#pragma once

#include "formats/source.h"
#include "ui/browse/card.h"

typedef struct Gallery Gallery;

/* Fills `box`, and lives as long as it does. */
Gallery *gallery_new(GtkWidget *box, CardChosen chosen, gpointer data);

gboolean gallery_is_shown(const Gallery *gallery);

/* Of Kept. It takes a reference, and draws them once they are to be seen. */
void gallery_set_favorites(Gallery *gallery, GArray *favorites);

/* From its top, with nothing searched for. The presets are drawn the first time only. */
void gallery_show_collection(Gallery *gallery);

/* The entries take the colors of `look`. */
void gallery_show_entries(Gallery *gallery, const Source *source, const Scene *look);

void gallery_begin_search(Gallery *gallery);
