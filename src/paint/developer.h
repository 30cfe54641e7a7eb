/* The stage that turns a density into pixels, as a darkroom does a negative. It works on any strip
 * of rows, from any thread, and reads as many rows beyond the strip as large points need. */
#pragma once

#include "paint/shapes.h"
#include "paint/tone.h"

typedef struct {
  Density *density;
  Tone *tone;
  int samples; /* cells along each side of a pixel */
} Developer;

/* With the look of `scene`. The exposure is the density's own, or one that several pictures share.
 * Takes a reference to `density`. */
Developer *developer_new(const Scene *scene, Density *density, Exposure exposure);
void developer_free(Developer *developer);

/* Cairo's pixels, for `rows` rows from `top`. */
void developer_paint(const Developer *developer, int top, int rows, guint32 *pixels);

/* Adds a dot for each cell that was hit. FALSE, with nothing added, if the dots would be too small
 * or more than `most`. */
gboolean developer_trace_dots(const Developer *developer, guint most, Shapes *shapes);

/* Whether it would, for `n` dots of so many pixels across. */
gboolean dots_suit_shapes(double diameter, double n, guint most);
