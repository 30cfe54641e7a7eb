/* What the orbits of a map with `slopes` do. */
#pragma once

#include "orbits/program.h"

/* The ProgramClass hooks of like names. */
Verdict map_judge(const Program *program, const OrbitPoint *points, int n_points);
gboolean map_foresee_cycle(const Program *program, const OrbitPoint *points, int n_points,
                           int period, OrbitPoint *on_cycle);

/* If the points end on a cycle, the verdict on that; else BEHAVIOR_NONE. */
Verdict map_judge_cycle(const Program *program, const OrbitPoint *points, int n_points);

/* Whether they are closing in on a cycle of that period. It gives a point of the cycle. */
gboolean map_nears_cycle(const Program *program, const OrbitPoint *points, int n_points, int period,
                         OrbitPoint *on_cycle);
