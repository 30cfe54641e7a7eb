/* From density to color: automatic exposure, the palette and the point size. */
#pragma once

#include "paint/density.h"
#include "paint/mixer.h"
#include "paint/srgb.h"
#include "scene/scene.h"

enum { TONE_LEVELS = 256 };

/* How a cell is painted. The high byte is its level of tone, and the low one its tint. If it mixes
 * the colors of pieces, it has SHADE_MIXED instead, and below that 8, 8 and 7 bits of red, green
 * and blue. An empty cell is 0. Where large points overlap, the greater shade is on top. */
typedef guint32 Shade;

enum { SHADE_LEVEL_SHIFT = 24, SHADE_MIXED = 1 << 23 };

typedef struct {
  Shade shades[DENSITY_CODES];
  int dot;       /* a point's diameter in cells */
  Light *lights; /* of each level and tint, over the background */
  gboolean is_tinted, fades;
  guint16 kept[MAX_TINT + 1]; /* for each nearness, the 256ths of a level that fading leaves */

  /* For shades that are mixed. */
  Mixer *mixer; /* or NULL */
  guint32 ground;
  guint16 opacities[TONE_LEVELS]; /* from 0 to LINEAR_MAX */
  const guint16 *decoding;
} Tone;

/* For a shade that has no tint yet. */
static inline Shade tone_fade(const Tone *tone, Shade shade, guint8 nearness) {
  const Shade level = ((shade >> SHADE_LEVEL_SHIFT) * tone->kept[nearness] + 128) / 256;
  return MIN(level, TONE_LEVELS - 1) << SHADE_LEVEL_SHIFT;
}

/* The shade of a cell with these shares, given the one that it has without them. */
Shade tone_mix(const Tone *tone, Shade shade, const guint8 *shares);

Light tone_mixed_light(const Tone *tone, Shade shade);

static inline Light tone_light(const Tone *tone, Shade shade) {
  return G_UNLIKELY(shade & SHADE_MIXED) ? tone_mixed_light(tone, shade)
                                         : tone->lights[(guint16)(shade >> 16 | shade)];
}

/* Counts that fix the tone curve. */
typedef struct {
  double typical; /* what a typical point finds in its cell */
  double white;   /* the least that is painted with the palette's last color */
  double mean;    /* of all cells, for the linear curve */
} Exposure;

Exposure exposure_measure(const Density *density);
Exposure exposure_measure_cloud(const Density *density);

Tone *tone_new(const Scene *scene, const Density *density, Exposure exposure);
void tone_free(Tone *tone);

/* A point's diameter in cells, when so many cells are occupied. */
int tone_dot(const Scene *scene, double occupied);

Light scene_ground(const Scene *scene);

/* A color, or the palette at `position`, with that share of its opacity, over the background. */
Light scene_over_ground(const Scene *scene, const double ink[4], double opacity);
Light scene_ink(const Scene *scene, double position, double opacity);

/* The color of a tint. Tints begin past the palette's first color, if that would hardly show. */
void tint_ink(const Scene *scene, int tint, double rgba[4]);

/* Faint parts fade into the background, whatever its color. */
double tone_opacity(double value, double opaque_from);

/* The palette's last color, or its first if the last is lost in the background. */
Light scene_flat_ink(const Scene *scene);
