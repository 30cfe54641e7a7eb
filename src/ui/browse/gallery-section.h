/* A heading and its cards in the gallery, with a button that jumps there. */
#pragma once

#include <gtk/gtk.h>

/* It adds its button to `jumps`, unless that is NULL, and takes it away again when it goes. The
 * button is named jump-NAME. */
GtkWidget *gallery_section_new(const char *name, const char *title, GtkWidget *jumps);

/* A search looks for its words among `words` and in the section's title. */
void gallery_section_add_card(GtkWidget *section, GtkWidget *card, const char *title,
                              const char *words, const char *search);

/* For all the sections in `box`: hides the cards that lack a word of `search`, and a section if
 * that is all of its cards. Cards and sections with those words in a card's title come first.
 * Returns whether any is left. */
gboolean gallery_sections_search(GtkWidget *box, const char *search);
