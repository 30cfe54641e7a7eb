/* From density to color: automatic exposure, the palette and the point size. */
#pragma once

#include "paint/density.h"
#include "paint/srgb.h"
#include "scene/scene.h"

enum { TONE_LEVELS = 256 };

/* A cell's level of tone in the high byte, 0 if it is empty, and its tint in the low one. Where
 * large points overlap, the greater shade is on top. */
typedef guint16 Shade;

typedef struct {
  Shade shades[DENSITY_CODES];
  int dot;       /* a point's diameter in cells */
  Light *lights; /* of each shade, over the background */
} Tone;

/* Two counts, which fix the tone curve. */
typedef struct {
  double typical; /* what a typical point finds in its cell */
  double white;   /* the least that is painted with the palette's last color */
} Exposure;

Exposure exposure_measure(const Density *density);

Tone *tone_new(const Scene *scene, const Density *density, Exposure exposure);
void tone_free(Tone *tone);

Light scene_ground(const Scene *scene);

/* The palette at `position`, with that share of its opacity, over the background. */
Light scene_ink(const Scene *scene, double position, double opacity);

/* The palette's last color, or its first if the last is lost in the background. */
Light scene_flat_ink(const Scene *scene);
