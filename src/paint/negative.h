/* A density as a source of plates, with the colors that a scene gives its tints. */
#pragma once

#include "paint/density.h"
#include "paint/mixer.h"
#include "paint/plate.h"

typedef struct {
  PlateSource source;
  Density *density;
  Rgba inks[MAX_TINT + 2]; /* in sRGB, with the last one twice */
  Mixer *mixer;            /* or NULL */
} Negative;

/* Takes a reference to `density`. */
Negative *negative_new(const Scene *scene, Density *density);
void negative_free(Negative *negative);

/* For two of one density: whether they give the same plates. */
gboolean negatives_match(const Negative *a, const Negative *b);

/* The most that any look needs for the scene's counts. */
int negative_most_planes(const Scene *scene);
