#include "engine/pieces.h"

Pieces pieces_of(const Scene *scene) {
  Pieces pieces = {0};
  if (scene_color_by(scene) != COLOR_BY_CORNER || scene_shading(scene) == SHADING_SOLID)
    return pieces;
  AffineSet set;
  scene->system->affine_maps(scene_system_values(scene), scene_seed(scene), &set);
  int n = 0;
  for (int pick = 0; pick < set.n_maps; pick++)
    if (set.weights[pick] > 0)
      pieces.tints[n++] = (guint8)(pick * tint_spacing(set.n_maps) >> 8);
  pieces.n_bins = n > 1 ? MIN(n, MAX_BINS) : 0;
  memset(pieces.bin_of_tint, NO_BIN, sizeof pieces.bin_of_tint);
  for (int bin = 0; bin < pieces.n_bins; bin++) {
    pieces.first_of_bin[bin + 1] = (guint8)((bin + 1) * n / pieces.n_bins);
    for (int piece = pieces.first_of_bin[bin]; piece < pieces.first_of_bin[bin + 1]; piece++)
      pieces.bin_of_tint[pieces.tints[piece]] = (guint8)bin;
  }
  return pieces;
}
