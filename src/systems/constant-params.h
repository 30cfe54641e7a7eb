/* The keys, defaults and sliders of a formula's constants. */
#pragma once

#include "formula/formula.h"
#include "systems/param-table.h"

/* A key that is taken, in either table, gets this before it; and a name that differs from another
 * only by its capitals gets the second. */
#define CONSTANT_PREFIX "constant-"
#define CAPITAL_PREFIX "capital-"

void constant_params_add(const Formula *formula, ParamTable *table, const ParamTable *later);
