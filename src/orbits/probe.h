/* Verdicts on many variants of a program at once, on the vector engine. A probe is far briefer than
 * a survey, and has no derivatives: its exponent is that at which two close orbits part. What it
 * finds for a variant does not depend on the others. */
#pragma once

#include "orbits/program.h"

/* About the steps that an orbit gets to settle, and then an even number to show its exponent. One
 * that escapes or is seen to repeat takes fewer. */
typedef struct {
  int settling, measuring;
} Patience;

#define PATIENCE_BRIEF ((Patience){1024, 4096})

/* About as long as a survey of the program waits. */
Patience patience_of_survey(const Program *program);

/* Variant i has `values[i * n_changed + j]` for its constant number `changed[j]`. */
typedef struct {
  const int *changed;
  int n_changed;
  const double *values;
  int n;
} Variants;

/* Fills in a verdict for each variant, without a dimension. One that diverges has NaN for its
 * exponent. A cycle that is too long, or is reached too slowly, has a period of 0. A flow's closed
 * orbits count as quasiperiodic, and its steps here are strides. */
void probe(const Program *program, CpuLevel level, const Variants *variants, Patience patience,
           Verdict *verdicts);
