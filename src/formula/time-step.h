#pragma once

#include "formula/formula.h"
#include "orbits/program.h"

/* A round step with which a flow's orbit from `start` is followed well. It is the same on every
 * processor. */
double formula_choose_time_step(Formula *formula, const double *constants, Integrator integrator,
                                OrbitPoint start);
