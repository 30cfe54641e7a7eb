/* The actions that search for a scene: Surprise and Nearest Chaos. */
#pragma once

#include "ui/player/player.h"

typedef struct Surprise Surprise;

Surprise *surprise_new(const WindowContext *context, Player *player);

/* Drops the search under way. */
void surprise_close(Surprise *surprise);
void surprise_free(Surprise *surprise);
