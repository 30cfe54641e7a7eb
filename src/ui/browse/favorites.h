/* Adding, renaming and removing favorites, and the star that shows one. */
#pragma once

#include "ui/browse/gallery.h"
#include "ui/widgets/context.h"

typedef struct Favorites Favorites;

/* `changed(data)` is called whenever they have been read anew. */
Favorites *favorites_new(const WindowContext *context, Gallery *gallery,
                         void (*changed)(gpointer data), gpointer data);
void favorites_free(Favorites *favorites);

GtkWidget *favorites_button(const Favorites *favorites);

/* Whether the document's scene is one of them. */
gboolean favorites_have_scene(const Favorites *favorites);
