/* The color of a cell in which pieces overlap. */
#pragma once

#include "engine/pieces.h"

typedef float Rgba __attribute__((vector_size(4 * sizeof(float))));

typedef struct {
  Pieces pieces;
  Rgba inks[AFFINE_MAX_MAPS + 1]; /* of the pieces, in premultiplied linear light */
  const guint8 *encoding;
} Mixer;

/* `ink` gives the sRGB color and the alpha of a tint. */
Mixer *mixer_new(const Scene *scene, void (*ink)(const Scene *scene, int tint, double rgba[4]));

/* As 0xRRGGBBAA. `shares` are those of a DensityRow, and not all 0; `tint` is the cell's mean. */
guint32 mixer_mix(const Mixer *mixer, const guint8 *shares, int tint);
