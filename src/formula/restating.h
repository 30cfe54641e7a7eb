/* A formula's text, written again. */
#pragma once

#include "formula/formula.h"

/* The formula's text, with `values` for those of its constants that it states. */
char *formula_restate(const Formula *formula, const double *values);

/* Its text with semicolons for line breaks; or where that means something else, its reading. */
char *formula_on_one_line(const Formula *formula);
