/* What a formula may have at most. Sprott's longest code needs 7 kB, 504 constants, 126 terms and
 * 1650 operations. data/docs/formulas.md states these. */
#pragma once

enum {
  FORMULA_MOST_BYTES = 32768,
  FORMULA_MOST_CONSTANTS = 600,
  FORMULA_MOST_NESTING = 100,
  FORMULA_MOST_TERMS = 1000,
  FORMULA_MOST_OPERATIONS = 6000, /* with its own functions written out */
};

#define FORMULA_LARGEST_CONSTANT 1e12
