/* What each choice of `color-by` has counted beside the hits. */
#pragma once

#include "engine/projection.h"
#include "engine/tally.h"

/* What the tints span. */
typedef struct {
  int n_picks;
  Range speeds;
} TintScale;

typedef struct {
  Details details;
  /* Fills in the tally's increments for these points. NULL if the tally has no use for any. */
  void (*measure)(const TintScale *scale, CpuLevel level, const Projected *points, Tally *tally);
} Coloring;

const Coloring *coloring_of(const Scene *scene);

/* `n_bins` is that of the scene's Pieces, or 0 to do without them. */
const TallyClass *tally_class_of(const Scene *scene, int n_bins);
