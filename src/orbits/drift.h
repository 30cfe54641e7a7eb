/* Orbits that leave for infinity too slowly to get there in a survey, as that of x' = x + 1 does.
 */
#pragma once

#include "orbits/program.h"

/* `points` are consecutive points of an orbit. */
gboolean orbit_drifts_away(const Program *program, const OrbitPoint *points, int n_points);
