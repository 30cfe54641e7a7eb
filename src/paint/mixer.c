#include "paint/mixer.h"

#include "paint/inks.h"

Mixer *mixer_new(const Scene *scene) {
  Mixer *mixer = g_new0(Mixer, 1);
  mixer->pieces = pieces_of(scene);
  mixer->encoding = srgb_fine_encoding();
  for (int piece = 0; piece < mixer->pieces.first_of_bin[mixer->pieces.n_bins]; piece++) {
    double rgba[4];
    tint_ink(scene, mixer->pieces.tints[piece], rgba);
    mixer->inks[piece] = glow_of(rgba);
  }
  return mixer;
}

/* Where pieces share bins, the cell's mean tint tells how far its points lean from the first piece
 * of each bin to the last: from 0 to 1. */
static float lean(const Pieces *pieces, const guint8 *shares, int tint) {
  int beyond_first = 0, room = 0;
  for (int bin = 0; bin < pieces->n_bins; bin++) {
    const int first = pieces->tints[pieces->first_of_bin[bin]];
    beyond_first += shares[bin] * (tint - first);
    room += shares[bin] * (pieces->tints[pieces->first_of_bin[bin + 1] - 1] - first);
  }
  return room > 0 ? (float)CLAMP(beyond_first, 0, room) / (float)room : 0;
}

Rgba mixer_mix(const Mixer *mixer, const guint8 *shares, int tint) {
  const Pieces *pieces = &mixer->pieces;
  const float leaning =
      pieces->first_of_bin[pieces->n_bins] > pieces->n_bins ? lean(pieces, shares, tint) : 0;
  Rgba sum = {0};
  int total = 0;
  for (int bin = 0; bin < pieces->n_bins; bin++) {
    const int first = pieces->first_of_bin[bin];
    Rgba ink = mixer->inks[first];
    if (leaning > 0) {
      const float place = leaning * (float)(pieces->first_of_bin[bin + 1] - 1 - first);
      const Rgba *pair = &mixer->inks[first + (int)place];
      ink = pair[0] + (place - (float)(int)place) * (pair[1] - pair[0]);
    }
    sum += (float)shares[bin] * ink;
    total += shares[bin];
  }
  if (sum[3] <= 0)
    return sum;
  const Rgba straight = sum * (LINEAR_MAX / sum[3]);
  Rgba color = {0, 0, 0, sum[3] / (float)total};
  for (int i = 0; i < 3; i++) {
    const int step = MIN((int)straight[i], LINEAR_MAX - 1);
    const float *pair = mixer->encoding + step;
    color[i] = pair[0] + (straight[i] - (float)step) * (pair[1] - pair[0]);
  }
  return color;
}
