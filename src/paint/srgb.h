/* Light is added up in linear units; pixels are stored in sRGB, as Cairo's premultiplied ARGB. */
#pragma once

#include <glib.h>

enum { LINEAR_MAX = 4095 };

/* Premultiplied linear red, green, blue and alpha of 12 bits, in four 16-bit fields from the
 * highest. One addition sums all four, and up to 16 samples fit. */
typedef guint64 Light;

#define LIGHT_MASK 0x0fff0fff0fff0fffU

/* From a sum of Lights whose weights add up to 16. */
static inline Light light_of_sixteenths(Light sum) {
  return (sum + 0x0008000800080008U) >> 4 & LIGHT_MASK;
}

Light light_from_rgba(const double rgba[4]);

/* `share` of `ink` over the rest of `ground`. */
Light light_mix(Light ground, Light ink, double share);

/* From linear values to sRGB: of 8 bits, and from 0 to 1. */
const guint8 *srgb_encoding(void);
const float *srgb_fine_encoding(void);

guint32 light_translucent_pixel(Light light, const guint8 *encoding);

static inline guint32 light_pixel(Light light, const guint8 *encoding) {
  if ((light & LINEAR_MAX) != LINEAR_MAX)
    return light_translucent_pixel(light, encoding);
  return 0xff000000U | (guint32)encoding[light >> 48] << 16 |
         (guint32)encoding[(guint16)(light >> 32)] << 8 | encoding[(guint16)(light >> 16)];
}

/* From a premultiplied pixel to 0xRRGGBBAA. */
guint32 pixel_color(guint32 pixel);

static inline guint32 light_color(Light light) {
  return pixel_color(light_pixel(light, srgb_encoding()));
}

/* Red, green, blue and alpha, each from 0 to 1. */
typedef float Rgba __attribute__((vector_size(4 * sizeof(float))));

static inline Rgba rgba_of(const double rgba[4]) {
  return (Rgba){(float)rgba[0], (float)rgba[1], (float)rgba[2], (float)rgba[3]};
}

/* What a Light is, in floats. */
typedef Rgba Glow;

Glow glow_of(const double rgba[4]);
Glow glow_of_light(Light light);

/* As PNG has it: in sRGB, and not premultiplied. */
typedef struct {
  guint16 rgba[4];
} DeepPixel;

DeepPixel deep_pixel_of(const double rgba[4]);
void glows_to_deep_pixels(const Glow *glows, int n, DeepPixel *pixels);

/* From 0xRRGGBBAA. */
DeepPixel color_deep_pixel(guint32 color);
