/* A scene's palette as a few evenly spaced colors, which can be edited one by one. */
#pragma once

#include "editing/document.h"

enum { MOST_STOPS = 9 };

int palette_n_stops(const Scene *scene);

/* The palette in `n` colors, each 0xRRGGBBAA: its own, if it has that many. */
void palette_read_stops(const Scene *scene, int n, double *stops);

/* These make the palette a custom one. The other stops keep their colors: one is added between
 * the two that differ most, and the one that is removed is the least missed. */
void palette_add_stop(Document *document);
void palette_remove_stop(Document *document);
void palette_set_stop(Document *document, int stop, guint32 color);
