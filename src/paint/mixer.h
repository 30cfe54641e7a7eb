/* The color of a cell in which pieces overlap. */
#pragma once

#include "engine/pieces.h"
#include "paint/srgb.h"

typedef struct {
  Pieces pieces;
  Rgba inks[AFFINE_MAX_MAPS + 1]; /* of the pieces, in premultiplied linear light */
  const float *encoding;
} Mixer;

Mixer *mixer_new(const Scene *scene);

/* In sRGB. `shares` are those of DensityCells, and not all 0; `tint` is the cell's mean. */
Rgba mixer_mix(const Mixer *mixer, const guint8 *shares, int tint);
