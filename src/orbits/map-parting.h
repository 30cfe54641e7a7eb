#pragma once

#include "orbits/map-program.h"

/* The largest exponent as orbits a small way apart show it. It falls short of the true one where a
 * single step takes them as far apart as the figure is wide. */
double map_parting(const Map *map, const OrbitPoint *points, int n_points);
