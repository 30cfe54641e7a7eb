/* Adding to and removing from the favorites, and the star that does it. */
#pragma once

#include "ui/browse/gallery.h"
#include "ui/widgets/context.h"

typedef struct Favorites Favorites;

Favorites *favorites_new(const WindowContext *context, Gallery *gallery);
void favorites_free(Favorites *favorites);

GtkWidget *favorites_button(const Favorites *favorites);
