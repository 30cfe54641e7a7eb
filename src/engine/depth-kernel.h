/* The inner loops for the channel of depth. */
#pragma once

#include "engine/tally.h"

/* How depths, as a Projection gives them, become whole numbers. */
typedef struct {
  Range nearness; /* the depths that get 0 and MAX_TINT */
  double reach;   /* heights span this much before the figure's center, and behind it */
} DepthScale;

typedef struct {
  /* For DEPTH_MEAN, beside any class of tally: the first gives a chunk's waiting depths, and the
   * second counts them in the waiting cells. */
  void (*find_nearness)(const double *depths, DepthScale scale, guint32 *to);
  void (*add_nearness)(const Tally *tally);
  /* Turns a chunk's increments into Blips. Unless they have tints, those are their nearness. */
  void (*make_blips)(const double *depths, DepthScale scale, gboolean has_tints,
                     guint32 *increments);
} DepthKernel;

CPU_DECLARE_BUILDS(DepthKernel, depth_kernel);

static inline const DepthKernel *depth_kernel(CpuLevel level) {
  static const DepthKernel *const builds[N_CPU_LEVELS] = CPU_BUILDS(depth_kernel);
  return builds[level];
}
