#include "paint/inks.h"

#include "engine/pieces.h"

void scene_ground_rgba(const Scene *scene, double rgba[4]) {
  const gboolean is_clear = scene_is_keyword(scene, SCENE_BACKGROUND);
  color_unpack(is_clear ? 0 : (guint32)scene_number(scene, SCENE_BACKGROUND), rgba);
}

Light scene_ground(const Scene *scene) {
  double rgba[4];
  scene_ground_rgba(scene, rgba);
  return light_from_rgba(rgba);
}

/* In sRGB, as viewers lay a transparent picture over a page. */
void lay_over_ground(const Scene *scene, double rgba[4], double opacity) {
  double ground[4];
  scene_ground_rgba(scene, ground);
  rgba[3] *= opacity;
  for (int i = 0; ground[3] > 0 && i < 4; i++)
    rgba[i] = i < 3 ? ground[i] + rgba[3] * (rgba[i] - ground[i]) : 1;
}

Light scene_ink(const Scene *scene, double position, double opacity) {
  double ink[4];
  scene_sample_palette(scene, position, ink);
  lay_over_ground(scene, ink, opacity);
  return light_from_rgba(ink);
}

/* How well the palette at `position` stands out from the background, from 0 to 1. */
static double visibility(const Scene *scene, double position) {
  double ink[4], ground[4], difference = 0;
  scene_sample_palette(scene, position, ink);
  scene_ground_rgba(scene, ground);
  for (int i = 0; i < 3; i++)
    difference = MAX(difference, ink[3] * fabs(ink[i] - ground[i]));
  return difference;
}

double scene_flat_position(const Scene *scene) {
  const gboolean is_lost = !scene_is_keyword(scene, SCENE_BACKGROUND) &&
                           visibility(scene, 1) < 0.2 &&
                           visibility(scene, 0) > visibility(scene, 1);
  return is_lost ? 0 : 1;
}

Light scene_flat_ink(const Scene *scene) {
  return scene_ink(scene, scene_flat_position(scene), 1);
}

double tone_opacity(double value, double opaque_from) {
  const double rest = 1 - MIN(value / opaque_from, 1);
  return 1 - rest * rest;
}

void tint_ink(const Scene *scene, int tint, double rgba[4]) {
  const double first = visibility(scene, 0) < 0.6 ? 0.25 : 0;
  double position = first + (1 - first) * tint / MAX_TINT;
  /* A corner's tint is rounded. Beside a pure color, Oklab makes even that little show in sRGB's
   * numbers. */
  int n_colors = 0;
  value_list(&scene->values[SCENE_COLORS], &n_colors);
  const double nearest = round(position * (n_colors - 1)) / MAX(n_colors - 1, 1);
  if (scene_color_by(scene) == COLOR_BY_CORNER && scene_blend(scene) == BLEND_OKLAB &&
      fabs(nearest - position) < 1.0 / MAX_TINT)
    position = nearest;
  scene_sample_palette(scene, position, rgba);
}

gboolean rgba_is_bright(const double rgba[4]) {
  return 0.3 * rgba[0] + 0.6 * rgba[1] + 0.1 * rgba[2] > 0.5;
}

guint32 screen_ground(const Scene *scene) {
  if (!scene_is_keyword(scene, SCENE_BACKGROUND))
    return (guint32)scene_number(scene, SCENE_BACKGROUND);
  double densest[4];
  scene_sample_palette(scene, 1, densest);
  return rgba_is_bright(densest) ? 0x404044ff : 0xe4e4e8ff;
}
