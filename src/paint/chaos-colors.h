/* The colors of a chaos map. Chaos runs through the palette as its exponent grows. A cycle has a
 * muted hue for its period, which fades into the background the more stable it is. A loop is gray,
 * and where the orbit escapes there is only the background. */
#pragma once

#include "orbits/verdict.h"
#include "paint/srgb.h"
#include "scene/scene.h"

/* A verdict in 32 bits, with its exponent to five decimals. 0 is none yet. */
typedef guint32 Reading;

Reading reading_of(const Verdict *verdict);
Verdict reading_verdict(Reading reading);

enum { EXPONENT_BINS = 512 };

/* How many pixels have an exponent of each size. */
typedef struct {
  guint64 chaotic[EXPONENT_BINS], cyclic[EXPONENT_BINS];
  guint64 staying; /* all that do not escape */
} ExponentSpread;

void exponent_spread_add(ExponentSpread *spread, const Reading *readings, int n);

typedef struct ChaosColors ChaosColors;

/* With the look of `scene`, exposed for that spread. Free it with g_free(). */
ChaosColors *chaos_colors_new(const Scene *scene, const ExponentSpread *spread);

/* Cairo's pixels for `n` readings. */
void chaos_colors_paint(const ChaosColors *colors, const Reading *readings, int n, guint32 *pixels);

/* The same with 16 bits, for the scene that they were made for. */
void chaos_colors_paint_deep(const ChaosColors *colors, const Scene *scene, const Reading *readings,
                             int n, DeepPixel *pixels);
