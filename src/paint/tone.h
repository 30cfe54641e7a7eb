/* From a count to a level of tone, from 0 to 1, and from that to light. */
#pragma once

#include "paint/exposure.h"
#include "paint/srgb.h"

enum { TONE_LEVELS = 1024 };

/* Values between two entries of a table lie on a straight line. */
typedef struct {
  float levels[N_GRADES + 1];
  Glow glows[TONE_LEVELS + 2]; /* of the palette, over the background */
  Rgba ground;                 /* in sRGB */
  float fade;
} Tone;

/* For counts from `least` to `most`, each of which is worth `gain` times as much. Free it with
 * g_free(). */
Tone *tone_new(const Scene *scene, const Exposure *exposure, double gain, double least,
               double most);
