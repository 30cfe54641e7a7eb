/* The scene's palette as a bar with stops to drag, and the color of the one that is selected. */
#pragma once

#include "editing/document.h"

#include <gtk/gtk.h>

/* It follows the document by itself. `last_button` goes to the end of its row of buttons. */
GtkWidget *gradient_editor_new(Document *document, GtkWidget *last_button);
