#include "paint/srgb.h"

#include "base/oklab.h"

#include <math.h>

typedef struct {
  guint8 encoding[LINEAR_MAX + 1];
  double decoding[G_MAXUINT8 + 1];
  float fine_encoding[LINEAR_MAX + 1];
} Tables;

static const Tables *fill_tables(Tables *tables) {
  for (int i = 0; i <= LINEAR_MAX; i++) {
    const double encoded = srgb_from_linear((double)i / LINEAR_MAX);
    tables->encoding[i] = (guint8)lround(encoded * G_MAXUINT8);
    tables->fine_encoding[i] = (float)encoded;
  }
  for (int i = 0; i <= G_MAXUINT8; i++)
    tables->decoding[i] = srgb_to_linear((double)i / G_MAXUINT8);
  return tables;
}

static const Tables *tables(void) {
  static Tables storage;
  static const Tables *filled;
  if (g_once_init_enter(&filled))
    g_once_init_leave(&filled, fill_tables(&storage));
  return filled;
}

const guint8 *srgb_encoding(void) {
  return tables()->encoding;
}

const float *srgb_fine_encoding(void) {
  return tables()->fine_encoding;
}

static guint32 nearest(double value) {
  return (guint32)(gint64)(2 * value + 1) / 2;
}

Light light_from_rgba(const double rgba[4]) {
  const double *decoding = tables()->decoding;
  Light light = 0;
  for (int i = 0; i < 4; i++)
    light = light << 16 |
            nearest((i < 3 ? decoding[nearest(rgba[i] * G_MAXUINT8)] : 1) * rgba[3] * LINEAR_MAX);
  return light;
}

Light light_mix(Light ground, Light ink, double share) {
  Light light = 0;
  for (int shift = 48; shift >= 0; shift -= 16) {
    const double from = (guint16)(ground >> shift), to = (guint16)(ink >> shift);
    light = light << 16 | nearest(from + share * (to - from));
  }
  return light;
}

guint32 light_translucent_pixel(Light light, const guint8 *encoding) {
  const guint32 coverage = (guint16)light;
  const guint32 alpha = (coverage * G_MAXUINT8 + LINEAR_MAX / 2) / LINEAR_MAX;
  guint32 pixel = alpha;
  for (int shift = 48; alpha > 0 && shift > 0; shift -= 16) {
    const guint32 straight = ((guint16)(light >> shift) * LINEAR_MAX + coverage / 2) / coverage;
    pixel = pixel << 8 | (encoding[MIN(straight, LINEAR_MAX)] * alpha + 127) / G_MAXUINT8;
  }
  return pixel;
}

guint32 pixel_color(guint32 pixel) {
  const guint32 alpha = pixel >> 24;
  if (alpha == G_MAXUINT8 || alpha == 0)
    return pixel << 8 | alpha;
  guint32 color = 0;
  for (int shift = 16; shift >= 0; shift -= 8)
    color = color << 8 | ((pixel >> shift & 0xff) * G_MAXUINT8 + alpha / 2) / alpha;
  return color << 8 | alpha;
}

Glow glow_of(const double rgba[4]) {
  const double linear[] = {srgb_to_linear(rgba[0]), srgb_to_linear(rgba[1]),
                           srgb_to_linear(rgba[2]), 1};
  return rgba_of(linear) * (float)rgba[3];
}

Glow glow_of_light(Light light) {
  return (Glow){(guint16)(light >> 48), (guint16)(light >> 32), (guint16)(light >> 16),
                (guint16)light} /
         LINEAR_MAX;
}

DeepPixel deep_pixel_of(const double rgba[4]) {
  DeepPixel pixel;
  for (int i = 0; i < 4; i++)
    pixel.rgba[i] = (guint16)nearest(CLAMP(rgba[i], 0, 1) * G_MAXUINT16);
  return pixel.rgba[3] ? pixel : (DeepPixel){0};
}

static DeepPixel glow_deep_pixel(Glow glow) {
  double rgba[4] = {[3] = glow[3]};
  for (int i = 0; glow[3] > 0 && i < 3; i++)
    rgba[i] = srgb_from_linear(glow[i] / glow[3]);
  return deep_pixel_of(rgba);
}

DeepPixel color_deep_pixel(guint32 color) {
  DeepPixel pixel;
  for (int i = 0; i < 4; i++)
    pixel.rgba[i] = (guint16)((guint8)(color >> (24 - 8 * i)) * 0x101);
  return pixel;
}

/* Neighbors are often alike, and the exact curve is slow. */
void glows_to_deep_pixels(const Glow *glows, int n, DeepPixel *pixels) {
  for (int x = 0; x < n; x++) {
    const Glow step = x > 0 ? glows[x] - glows[x - 1] : (Glow){1};
    pixels[x] = step[0] == 0 && step[1] == 0 && step[2] == 0 && step[3] == 0
                    ? pixels[x - 1]
                    : glow_deep_pixel(glows[x]);
  }
}
