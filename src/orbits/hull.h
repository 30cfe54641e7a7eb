/* The convex hull of the figure that affine maps draw when no rule holds them back. It holds the
 * figure under any rule, and its image under each map lies within it. */
#pragma once

#include "orbits/affine.h"

enum { HULL_MOST_CORNERS = 192 };

typedef struct {
  Vector corners[HULL_MOST_CORNERS]; /* in no order */
  int n;
} Hull;

/* FALSE if the maps do not contract, so that it has no end. */
gboolean hull_find(const AffineSet *set, Hull *hull);

/* Of its corners, the outermost in each of `n` directions. */
Hull hull_reduce(const Hull *hull, int n, gboolean is_spatial);
