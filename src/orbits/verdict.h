/* What a map's orbit does in the long run. */
#pragma once

#include <glib.h>

typedef enum {
  BEHAVIOR_NONE, /* the steps are random, or there is no orbit */
  BEHAVIOR_CHAOTIC,
  BEHAVIOR_QUASIPERIODIC,
  BEHAVIOR_CYCLE,
  BEHAVIOR_FIXED_POINT,
  BEHAVIOR_DIVERGES,
} Behavior;

typedef struct {
  Behavior behavior;
  int period;           /* of a cycle or fixed point */
  double lyapunov;      /* the largest exponent: natural log, per step */
  double dimension;     /* Kaplan-Yorke */
  gboolean is_settling; /* the orbit's end looks calmer than the behavior says */
} Verdict;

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
