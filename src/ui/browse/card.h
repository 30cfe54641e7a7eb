/* A button that shows a scene's thumbnail. */
#pragma once

#include "motion/animation.h"
#include "ui/widgets/thumbnails.h"

#include <gtk/gtk.h>

enum { CARD_WIDTH = 180, CARD_HEIGHT = 135 };

/* `animation` may be NULL. */
typedef void (*CardChosen)(gpointer data, const Scene *scene, const Animation *animation);

typedef struct Card Card;

/* The card lives as long as its widget. Its title is only spoken, and its picture takes what room
 * there is. */
Card *card_new(const char *name, const char *title, CardChosen chosen, gpointer data);

/* Shows the title too, and a sentence unless that is NULL. */
void card_add_words(Card *card, const char *title, const char *sentence);

/* The least for its picture; -1 for none. */
void card_set_size(Card *card, int width, int height);

GtkWidget *card_widget(const Card *card);

/* The old thumbnail stays until the new one is there. */
void card_load(Card *card, const ThumbnailOrder *order);

/* It goes with the scene when the card is chosen. */
void card_set_animation(Card *card, const Animation *animation);

/* For a card with nothing to show. */
void card_set_problem(Card *card, const char *problem);
