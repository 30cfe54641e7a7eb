/* Convex polygons, as arrays of corners. These work in place, and return how many are left. */
#pragma once

#include "base/geometry.h"

/* The corners of the points' convex hull, with a positive area. `points` has room for `2 n`. */
int polygon_hull(Point *points, int n);

/* Drops corners that stand out from their neighbors by less than `tolerance`, but keeps three. */
int polygon_simplify(Point *corners, int n, double tolerance);

double polygon_area(const Point *corners, int n);
