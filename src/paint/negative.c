#include "paint/negative.h"

#include "paint/inks.h"

static Rgba ink_of(const Negative *self, const DensityCells *cells, int i) {
  const int tint = (cells->tints ? cells->tints : cells->nearness)[i],
            n_bins = self->density->parts.n_bins;
  const guint8 *shares = cells->shares ? cells->shares + (gsize)i * n_bins : NULL;
  guint8 any = 0;
  for (int bin = 0; shares && bin < n_bins; bin++)
    any |= shares[bin];
  if (any)
    return mixer_mix(self->mixer, shares, (tint + MEAN_STEPS / 2) / MEAN_STEPS);
  const Rgba *pair = &self->inks[tint / MEAN_STEPS];
  return pair[0] + (float)(tint % MEAN_STEPS) / MEAN_STEPS * (pair[1] - pair[0]);
}

static void read_colors(const Negative *self, const DensityCells *cells, int n, Plate *plate,
                        gsize at) {
  const guint16 *tints = cells->tints ? cells->tints : cells->nearness;
  const gboolean has_alpha = plate->planes.n_colors > 3;
  for (int i = 0; i < n; i++, at++) {
    if (!cells->codes[i])
      continue;
    const Rgba ink = ink_of(self, cells, i) * plate->of[0][at];
    plate->of[1][at] = ink[0];
    plate->of[2][at] = ink[1];
    plate->of[3][at] = ink[2];
    if (has_alpha)
      plate->of[4][at] = ink[3];
    plate->ranks[at] = (guint8)(tints[i] / MEAN_STEPS);
  }
}

static void read_nearness(const guint16 *nearness, int n, Plate *plate, gsize at) {
  float *weighed = plate->of[plate->planes.nearness] + at;
  for (int i = 0; i < n; i++) {
    weighed[i] = plate->of[0][at + i] * (float)nearness[i] * (1.0F / (MAX_TINT * MEAN_STEPS));
    plate->ranks[at + i] = (guint8)(nearness[i] / MEAN_STEPS);
  }
}

static gboolean read_cells(const PlateSource *source, int row, int column, int n, Plate *plate,
                           gsize at) {
  const Negative *self = (const Negative *)source;
  const DensityCells cells = density_cells(self->density, row, column, n, plate->scratch);
  const gboolean any = plate_kernel()->decode(cells.codes, plate->of[0] + at, n);
  for (int i = 1; i < source->planes.n; i++)
    memset(plate->of[i] + at, 0, n * sizeof(float));
  if (any && source->planes.n_colors)
    read_colors(self, &cells, n, plate, at);
  if (any && source->planes.nearness)
    read_nearness(cells.nearness, n, plate, at);
  return any;
}

static Planes planes_of(const Scene *scene, gboolean is_translucent) {
  const int n_colors = scene_color_by(scene) == COLOR_BY_DENSITY ? 0 : is_translucent ? 4 : 3;
  const gboolean fades = scene_fade(scene) > 0;
  return (Planes){1 + n_colors + fades, n_colors, fades ? 1 + n_colors : 0};
}

int negative_most_planes(const Scene *scene) {
  return planes_of(scene, TRUE).n;
}

Negative *negative_new(const Scene *scene, Density *density) {
  Negative *self = g_new0(Negative, 1);
  self->density = density_ref(density);
  gboolean is_translucent = FALSE;
  for (int tint = 0; scene_color_by(scene) != COLOR_BY_DENSITY && tint <= MAX_TINT; tint++) {
    double rgba[4];
    tint_ink(scene, tint, rgba);
    self->inks[tint] = self->inks[tint + 1] = rgba_of(rgba);
    is_translucent |= rgba[3] < 1;
  }
  if (density->parts.n_bins > 0)
    self->mixer = mixer_new(scene);
  self->source = (PlateSource){density->width, density->height, planes_of(scene, is_translucent),
                               !density->rows.memory, read_cells};
  return self;
}

void negative_free(Negative *negative) {
  density_unref(negative->density);
  g_free(negative->mixer);
  g_free(negative);
}

gboolean negatives_match(const Negative *a, const Negative *b) {
  gboolean match = a->source.planes.n == b->source.planes.n;
  for (int tint = 0; tint <= MAX_TINT; tint++)
    for (int i = 0; i < 4; i++)
      match &= a->inks[tint][i] == b->inks[tint][i];
  return match;
}
