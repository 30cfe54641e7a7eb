/* The program of a typed formula. */
#pragma once

#include "formula/formula.h"
#include "orbits/program.h"

typedef struct {
  /* As Program.constants. The formula's own follow each other from `first_constant` on. */
  const double *constants;
  int n_constants, first_constant, start_constant;
  Integrator integrator;
  double time_step; /* NaN has one chosen */
  Cloud cloud;
  int orbit_length; /* in case it wanders */
} FormulaSettings;

Program *formula_program_new(Formula *formula, const FormulaSettings *settings);

/* Whether it is a map that keeps areas or volumes, and so has no attractor. `constants` are its
 * own. */
gboolean formula_wanders(Formula *formula, const double *constants);
