/* One step of denoising: telling a plate's detail from its grain. */
#pragma once

#include "paint/plate.h"

/* What a step spoils: without looking for lines, and with that. */
enum { GRAIN_MARGIN = 6, GRAIN_LINE_MARGIN = 10 };

typedef struct {
  float enough; /* a cell with so many points keeps them, whatever is around it */
  float least;  /* the share of its own count that any cell keeps */
  float lines;  /* from 0 to 1: how far faint lines are followed. Any more than 0 is slow */
  /* The variance of a stretch of line, as a share of what it would be if neighboring cells had no
   * points in common. */
  float independence;
} Grain;

typedef struct {
  /* `coarse` is the same place at half the size, without grain. */
  void (*remove)(Plate *plate, const Plate *coarse, const Grain *grain);
} GrainKernel;

CPU_DECLARE_BUILDS(GrainKernel, grain_kernel);
