/* How much of a picture some points fill. */
#pragma once

#include "base/vector.h"

/* The share of a grid over `bounds` that the points fill. It is the number of evenly filled cells
 * that would have the same entropy, so a few hot spots in a faint haze count as few cells. */
double points_coverage(const Vector *points, int n, const Bounds *bounds, int side);
