/* What a map's orbit does in the long run. */
#pragma once

#include "engine/orbit.h"

typedef enum {
  BEHAVIOR_NONE, /* not a map */
  BEHAVIOR_CHAOTIC,
  BEHAVIOR_QUASIPERIODIC,
  BEHAVIOR_CYCLE,
  BEHAVIOR_FIXED_POINT,
  BEHAVIOR_DIVERGES,
} Behavior;

typedef struct {
  Behavior behavior;
  int period;       /* of a cycle or fixed point */
  double lyapunov;  /* the largest exponent: natural log, per step */
  double dimension; /* Kaplan-Yorke */
} Verdict;

/* Judges consecutive points of a settled orbit. */
Verdict verdict_judge(const Dynamics *dynamics, const OrbitPoint *points, int n_points);

/* The name that `stipple info` prints. */
const char *behavior_name(Behavior behavior);

/* "Chaotic, exponent 0.419, dimension 1.26"; empty for BEHAVIOR_NONE. */
char *verdict_describe(const Verdict *verdict);
