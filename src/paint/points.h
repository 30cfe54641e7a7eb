/* Paints a picture of points. */
#pragma once

#include "paint/picture.h"

/* The shades of one row of cells, before points are enlarged. `scratch` is as for density_row(). */
void points_shade_row(const Picture *picture, int row, guint8 *scratch, Shade *shades);

/* Where the middle of a cell's dot is, in cells from the cell's own corner. */
double points_dot_middle(const Picture *picture);

void points_paint(const Picture *picture, int top, int rows, guint32 *pixels);
