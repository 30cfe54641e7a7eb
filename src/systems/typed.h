/* The system "formula": any map or flow that the user types. */
#pragma once

#include "formula/formula.h"
#include "systems/system.h"

/* Its fixed parameters. The constants follow them, in the Formula's order. */
enum { TYPED_CODE, TYPED_EQUATIONS, TYPED_CONSTANTS };

extern const System system_formula;

/* Of values that a scene has. */
Formula *typed_formula(const Value *values);

/* The equations, with the present values in place of those that they state. */
char *typed_current_text(const Value *values);
