/* The pieces of a figure that is colored by corner: one for each map that can be picked.
 *
 * Where pieces overlap, the mean of their tints would be the color of some other corner. So the
 * hits of each piece are counted too, in a bin, and the colors are mixed when the picture is
 * painted. Beyond MAX_BINS pieces, neighbors share a bin. */
#pragma once

#include "scene/scene.h"

enum { MAX_TINT = G_MAXUINT8, MAX_BINS = 8, NO_BIN = G_MAXUINT8 };

typedef struct {
  int n_bins;                        /* 0 if the scene has nothing to mix */
  guint8 tints[AFFINE_MAX_MAPS];     /* of each piece, rising */
  guint8 first_of_bin[MAX_BINS + 1]; /* the last is the number of pieces */
  guint8 bin_of_tint[MAX_TINT + 1];  /* NO_BIN where no piece has that tint */
} Pieces;

Pieces pieces_of(const Scene *scene);

/* Picks are spread evenly over the tints. The spacing has 8 bits after its binary point. */
static inline guint32 tint_spacing(int n_picks) {
  return (MAX_TINT << 8 | 0xff) / MAX(n_picks - 1, 1);
}
