/* Orbits that leave for infinity too slowly to get there in a survey, as that of x' = x + 1 does.
 */
#pragma once

#include "orbits/program.h"

/* `points` are consecutive points of an orbit. Fails with STIPPLE_ERROR_DIVERGES if it is one. */
gboolean drift_check(const Program *program, const OrbitPoint *points, int n_points,
                     GError **error);
