/* What each choice of `color-by` has counted beside the hits. */
#pragma once

#include "engine/projection.h"
#include "engine/tally.h"
#include "orbits/figure.h"

typedef struct {
  const TallyClass *tally_class;
  Details details;
  /* Fills in the tally's increments for these points. NULL if the tally has no use for any. */
  void (*measure)(const Figure *figure, CpuLevel level, const Projected *points, Tally *tally);
} Coloring;

const Coloring *coloring_of(const Scene *scene);
