/* What an orbit does in the long run. */
#pragma once

#include <glib.h>

typedef enum {
  BEHAVIOR_NONE, /* the steps are random, or there is no orbit */
  BEHAVIOR_CHAOTIC,
  BEHAVIOR_QUASIPERIODIC,
  BEHAVIOR_CYCLE,       /* of a flow, a closed orbit */
  BEHAVIOR_FIXED_POINT, /* of a flow, an equilibrium */
  BEHAVIOR_DIVERGES,
} Behavior;

typedef struct {
  Behavior behavior;
  int period;       /* the number of points, if the orbit has only those */
  double lyapunov;  /* the largest exponent: natural log, per step or for a flow per unit of time */
  double dimension; /* Kaplan-Yorke */
  gboolean is_settling; /* the orbit's end looks calmer than the behavior says */
  double time_step;     /* as in its Program */
  double duration;      /* of a flow's cycle */
  gboolean is_isolated; /* that cycle draws its neighbors in */
} Verdict;

static inline double verdict_step_exponent(const Verdict *verdict) {
  return verdict->lyapunov * (verdict->time_step > 0 ? verdict->time_step : 1);
}

/* No real orbit stays on a cycle that repels, but rounding can put one exactly there. */
static inline gboolean verdict_is_caught(const Verdict *verdict) {
  return verdict->period && verdict->lyapunov > 0;
}

/* The least exponent, measured over that many steps, that counts as chaos. */
double verdict_least_chaos(int steps);

/* The name that `stipple info` prints. */
const char *behavior_name(Behavior behavior);

/* "Chaotic, exponent 0.419, dimension 1.26"; empty for BEHAVIOR_NONE. */
char *verdict_describe(const Verdict *verdict);
