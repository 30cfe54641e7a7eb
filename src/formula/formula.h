/* A typed map or flow, understood. data/docs/formulas.md has the language. The way of a text is
 *
 *     Notation -> Statements -> Syntax -> Graph -> Code, which a Machine runs
 *
 * and a Formula is what is known before any constant has its value. Immutable and reference
 * counted. */
#pragma once

#include "formula/code.h"
#include "formula/mistake.h"

typedef struct {
  char *name;
  double value; /* as the text has it; NaN if it has none */
  Span stated;  /* where that is in the text */
  int named;    /* and where its statement begins */
} Constant;

typedef enum { INTEGRATOR_RK4, INTEGRATOR_EULER, N_INTEGRATORS } Integrator;

typedef enum {
  CODE_STEP,   /* the next coordinates */
  CODE_SLOPES, /* their derivatives by the variables, row by row */
  CODE_RATES,  /* the right sides of a flow */
  N_CODE_KINDS,
} CodeKind;

typedef struct {
  char *text;
  char *understood; /* as syntax_print() gives it */
  char *doubt;      /* as syntax_doubt() does */
  gboolean is_flow;

  /* The coordinates begin with the variables. After a lone one comes its right side, to be drawn as
   * y. Last is the time, if a flow looks at it. */
  int n_variables, n_coordinates;
  gboolean has_time;
  char *names[MAX_COORDINATES];   /* NULL for that right side */
  double starts[MAX_COORDINATES]; /* these two are NaN unless the text gives them */
  double time_step;
  GArray *constants; /* of Constant */

  Graph *graph;
  int right_sides[MAX_COORDINATES];

  /* Made when they are first asked for. */
  GMutex lock;
  Code *codes[N_CODE_KINDS][N_INTEGRATORS][2];
} Formula;

/* NULL after a mistake. The last few texts are remembered, so asking again is quick. */
Formula *formula_parse(const char *text, Mistake *mistake);
Formula *formula_ref(Formula *formula);
void formula_unref(Formula *formula);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Formula, formula_unref)

static inline gboolean formula_is_spatial(const Formula *formula) {
  return formula->n_variables >= 3;
}

static inline const Constant *formula_constant(const Formula *formula, int index) {
  return &g_array_index(formula->constants, Constant, index);
}
