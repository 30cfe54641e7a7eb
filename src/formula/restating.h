#pragma once

#include "formula/formula.h"

/* The formula's text, with `values` for those of its constants that it states. */
char *formula_restate(const Formula *formula, const double *values);
