/* A button that lists the systems by kind, each with a small picture. */
#pragma once

#include "editing/document.h"

#include <gtk/gtk.h>

/* It follows the document by itself. */
GtkWidget *system_chooser_new(Document *document);
