/* All that is chosen automatically when a density is painted. The frames of an animation take it
 * from pictures before and after them, and so do not flicker. */
#pragma once

#include "paint/exposure.h"

typedef struct {
  double hits;     /* the points in view that it is for; 0 if it is for no picture */
  double crowding; /* what its counts rise and fall with */
  Exposure exposure;
  double dot, gain;            /* a point's diameter in cells, and spots_gain() */
  double radius, bumps, grain; /* of a solid, as in its Sculpting */
} Treatment;

/* One that has only what all kinds of picture share. */
Treatment treatment_of(const Scene *scene, const Density *density, const Exposure *exposure);

/* That share of the way, by equal factors. */
Treatment treatment_between(const Treatment *from, const Treatment *to, double share);

/* `given`, for a picture whose own is `own`. The less the two have to do with each other, as when a
 * figure has shrunk to a few dots, the nearer it is to `own`. */
Treatment treatment_adapt(const Treatment *given, const Treatment *own);
