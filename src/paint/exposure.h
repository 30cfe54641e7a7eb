/* Automatic exposure: the counts that fix the tone curve. */
#pragma once

#include "paint/density.h"

enum { EXPOSURE_STEPS = 64 };

typedef struct {
  double typical; /* what a typical point finds in its cell */
  double white;   /* the least that is painted with the palette's last color, if highlights clip */
  double mean;    /* of all cells, for the linear curve */
  double
      steps[EXPOSURE_STEPS + 1]; /* for the even one: as many cells lie between any two neighbors */
  double cover;                  /* the share of the picture that is occupied */
  double grain; /* from 0 to 1: how far these come from the counts themselves, and not from their
                   Veil */
} Exposure;

Exposure exposure_measure(const Scene *scene, const Density *density);

/* From 0 for a figure of thin lines to 1 for one with areas. */
double exposure_breadth(const Exposure *exposure);

/* For cells that are all occupied, and have so many points between them. */
Exposure exposure_of_census(const Census *census, double points);

/* Where a cell has hardly a point, what is painted is the denoised picture. `smoothed` is the
 * census of a Veil of that `strength`. */
void exposure_follow_veil(Exposure *exposure, const Scene *scene, const Census *smoothed,
                          double strength);
