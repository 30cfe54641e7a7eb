/* Paints an automaton's tiles. Its cells lie in x from 0 to columns, and y from 0 down to -rows. */
#pragma once

#include "paint/shapes.h"
#include "paint/srgb.h"
#include "scene/view.h"
#include "systems/automaton.h"

typedef struct {
  const Scene *scene; /* for the size and the look */
  Camera camera;
  Cells *cells;
  int rows_shown;
} Tiles;

/* The ink changes from band to band down the rows. Band 0 is at the top. */
Light tiles_band_ink(const Scene *scene, int band);
Light tiles_row_ink(const Tiles *tiles, int row);

/* Cairo's pixels, for `rows` rows from `top`. */
void tiles_paint(const Tiles *tiles, int top, int rows, guint32 *pixels);

/* Adds rectangles, and stops soon after there are more than `most`. FALSE, with nothing added,
 * where tiles share pixels: viewers would show some at random, and the picture has their mean. */
gboolean tiles_trace(const Tiles *tiles, guint most, Shapes *result);
