/* A grid of the scene's neighbors, with the scene itself in the middle. */
#pragma once

#include "editing/document.h"
#include "ui/browse/card.h"

/* Fills `box`, which shows new neighbors whenever it comes into view or the scene changes. */
void variations_fill(GtkWidget *box, Document *document, CardChosen chosen, gpointer data);
