#pragma once

#include "orbits/program.h"

/* ProgramClass.judge, for a flow with `slopes`. */
Verdict flow_judge(const Program *program, const OrbitPoint *points, int n_points);
