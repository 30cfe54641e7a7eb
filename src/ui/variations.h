/* A grid of the scene's neighbors, with the scene itself in the middle. */
#pragma once

#include "ui/card.h"
#include "ui/document.h"

/* Fills `box`, which shows new neighbors whenever it comes into view or the scene changes. */
void variations_fill(GtkWidget *box, Document *document, CardChosen chosen, gpointer data);
