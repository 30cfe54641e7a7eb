/* Choosing among the user's palettes and the built-in ones, and keeping another. */
#pragma once

#include "editing/document.h"

#include <gtk/gtk.h>

/* A button that shows the scene's palette, and follows the document by itself. Removing one of the
 * user's activates win.forget-palette. */
GtkWidget *palette_chooser_new(Document *document);

/* A button that asks for a name, and activates win.keep-palette with it. */
GtkWidget *keep_palette_button_new(Document *document);
