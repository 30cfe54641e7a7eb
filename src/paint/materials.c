#include "paint/materials.h"

#include "base/oklab.h"
#include "paint/inks.h"
#include "scene/palette.h"

enum { LEVELS = G_MAXUINT8 + 1 };

/* 1 at MATTE_LEVEL with the usual exposure. */
static double brightness(const Scene *scene, int level) {
  const double exposed = sqrt(scene_number(scene, SCENE_EXPOSURE)) * level / MATTE_LEVEL;
  return pow(exposed, 1 / scene_number(scene, SCENE_GAMMA));
}

/* How far toward white a highlight takes it. */
static double paleness(double bright) {
  const double excess = MAX(bright - 1, 0) * MATTE_LEVEL / (G_MAXUINT8 - MATTE_LEVEL);
  return 1 - exp(-2 * excess * sqrt(excess));
}

static Light opaque_light(const double linear[3], double factor, double pale) {
  Light light = 0;
  for (int i = 0; i < 3; i++) {
    const double lit = MIN(linear[i] * factor, 1);
    light = light << 16 | (Light)(gint64)((lit + pale * (1 - lit)) * LINEAR_MAX + 0.5);
  }
  return light << 16 | LINEAR_MAX;
}

static void decode(guint32 color, double linear[3]) {
  for (int i = 0; i < 3; i++)
    linear[i] = srgb_to_linear((guint8)(color >> (24 - 8 * i)) / 255.0);
}

static Oklab palette_at(const Scene *scene, double position) {
  double rgba[4];
  scene_sample_palette(scene, position, rgba);
  return oklab_of_color(color_pack(rgba));
}

/* A black surface would show no shape. */
static guint32 lightened(Oklab color, double least) {
  color.lightness = MAX(color.lightness, least);
  return oklab_color(color);
}

/* The palette runs from the shadows to the light, whichever of its ends is the brighter. Its own
 * lightness may rise and fall, so that is left to the light. */
static void fill_ramp(const Scene *scene, Light *lights) {
  const gboolean darkens = palette_at(scene, 0).lightness > palette_at(scene, 1).lightness;
  double lightest = 0.6;
  for (int i = 0; i <= 8; i++)
    lightest = MAX(lightest, palette_at(scene, i / 8.0).lightness);
  for (int level = 0; level < LEVELS; level++) {
    const double bright = brightness(scene, level), matte = MIN(bright, 1);
    const double position = 0.86 * matte * sqrt(matte);
    Oklab color = palette_at(scene, darkens ? 1 - position : position);
    const double lightness = 0.93 * lightest * pow(matte, 0.75);
    const double chroma = MIN(lightness / MAX(color.lightness, 0.01), 1);
    double linear[3];
    decode(oklab_color((Oklab){lightness, color.a * chroma, color.b * chroma}), linear);
    lights[level] = opaque_light(linear, MAX(bright * bright, 1), paleness(bright));
  }
}

static void fill_tints(const Scene *scene, Materials *materials) {
  double factors[LEVELS], pales[LEVELS];
  for (int level = 0; level < LEVELS; level++) {
    const double bright = brightness(scene, level);
    factors[level] = 1.1 * bright * bright;
    pales[level] = paleness((double)level / MATTE_LEVEL);
  }
  for (int tint = 0; tint <= MAX_TINT; tint++) {
    double rgba[4], linear[3];
    tint_ink(scene, tint, rgba);
    decode(lightened(oklab_of_color(color_pack(rgba)), 0.42), linear);
    for (int level = 0; level < LEVELS; level++)
      materials->lights[tint][level] = opaque_light(linear, factors[level], pales[level]);
  }
}

Materials *materials_new(const Scene *scene) {
  const guint8 mask = scene_color_by(scene) == COLOR_BY_DENSITY ? 0 : MAX_TINT;
  Materials *materials = g_malloc(sizeof *materials + (mask + 1) * sizeof materials->lights[0]);
  materials->tint_mask = mask;
  if (mask)
    fill_tints(scene, materials);
  else
    fill_ramp(scene, materials->lights[0]);
  return materials;
}
