/* What the orbits of a map of the plane do: the ProgramClass hooks of like names. */
#pragma once

#include "orbits/map-program.h"

Verdict map_judge(const Map *map, const OrbitPoint *points, int n_points);
gboolean map_foresee_cycle(const Map *map, const OrbitPoint *points, int n_points, int period,
                           OrbitPoint *on_cycle);
