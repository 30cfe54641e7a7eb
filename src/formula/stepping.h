/* From a formula's right sides to the code for a whole step. */
#pragma once

#include "formula/formula.h"

/* It lasts as long as the formula. With `is_apart`, lanes can differ in their constants. A map
 * ignores the integrator. */
const Code *formula_code(Formula *formula, CodeKind kind, Integrator integrator, gboolean is_apart);
