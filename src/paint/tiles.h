/* Paints a picture of an automaton's tiles. */
#pragma once

#include "paint/picture.h"

/* The pixel coordinate at which a column or row of tiles begins. Large tiles begin at whole
 * pixels, so that their edges are sharp. */
double tiles_column_edge(const Camera *camera, int column);
double tiles_row_edge(const Camera *camera, int row);

/* The color of a row's tiles. */
Light tiles_ink(const Picture *picture, int row);

void tiles_paint(const Picture *picture, int top, int rows, guint32 *pixels);

/* Whether each pixel is all tile or all background. */
gboolean tiles_are_crisp(const Camera *camera);
