/* How a track looks. Each behavior has a shape of its own, and color only helps: chaos is a band
 * that is taller the stronger it is, a loop a line, dots are dots, and an escape is all but
 * nothing.
 */
#pragma once

#include "search/track.h"

#include <gtk/gtk.h>

/* The values of `range` run from x = `pixels.low` to `pixels.high`. */
void track_draw(GtkWidget *widget, cairo_t *cr, const Track *track, Range range, Range pixels);

/* A line that names the four shapes. */
GtkWidget *track_legend_new(void);
