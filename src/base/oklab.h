/* Colors as sRGB, as linear light, and in Björn Ottosson's Oklab, in which equal distances look
 * about equally large. */
#pragma once

#include <glib.h>

/* From a channel of sRGB to linear light and back, each from 0 to 1. */
double srgb_to_linear(double encoded);
double srgb_from_linear(double linear);

typedef struct {
  double lightness; /* from 0 to 1 */
  double a, b;      /* green to red, and blue to yellow */
} Oklab;

Oklab oklab_of_srgb(const double encoded[3]);
/* A color that sRGB lacks is clipped. */
void oklab_to_srgb(Oklab lab, double encoded[3]);

/* Colors are 0xRRGGBBAA. Alpha is passed over, and comes back opaque. */
Oklab oklab_of_color(guint32 color);
guint32 oklab_color(Oklab lab);

static inline Oklab oklab_between(Oklab from, Oklab to, double share) {
  return (Oklab){from.lightness + share * (to.lightness - from.lightness),
                 from.a + share * (to.a - from.a), from.b + share * (to.b - from.b)};
}
