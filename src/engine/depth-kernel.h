/* The inner loops for the channel of depth. They work beside any class of tally. */
#pragma once

#include "engine/tally.h"

/* How depths, as a Projection gives them, become whole numbers. */
typedef struct {
  Range nearness; /* the depths that get 0 and MAX_TINT */
  double reach;   /* heights span this much before the figure's center, and behind it */
} DepthScale;

typedef struct {
  /* Fills in the tally's waiting depths. A Blip's tint is that of the point's increment if
   * `has_tints`, and else its nearness. */
  void (*note)(const double *depths, const DepthScale *scale, gboolean has_tints, Tally *tally);
  /* Counts them, in the waiting cells. */
  void (*add)(Tally *tally);
  /* Moves a block's counters into the Counts. */
  void (*collect)(const Tally *tally, gsize block);
} DepthKernel;

CPU_DECLARE_BUILDS(DepthKernel, depth_kernel);

static inline const DepthKernel *depth_kernel(CpuLevel level) {
  static const DepthKernel *const builds[N_CPU_LEVELS] = CPU_BUILDS(depth_kernel);
  return builds[level];
}
