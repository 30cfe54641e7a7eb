#include "base/oklab.h"

#include <math.h>

double srgb_to_linear(double encoded) {
  return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

double srgb_from_linear(double linear) {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

static double cube(double x) {
  return x * x * x;
}

Oklab oklab_of_srgb(const double encoded[3]) {
  const double rgb[] = {srgb_to_linear(encoded[0]), srgb_to_linear(encoded[1]),
                        srgb_to_linear(encoded[2])};
  const double l = cbrt(0.4122214708 * rgb[0] + 0.5363325363 * rgb[1] + 0.0514459929 * rgb[2]),
               m = cbrt(0.2119034982 * rgb[0] + 0.6806995451 * rgb[1] + 0.1073969566 * rgb[2]),
               s = cbrt(0.0883024619 * rgb[0] + 0.2817188376 * rgb[1] + 0.6299787005 * rgb[2]);
  return (Oklab){0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s,
                 1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s,
                 0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s};
}

void oklab_to_srgb(Oklab lab, double encoded[3]) {
  const double l = cube(lab.lightness + 0.3963377774 * lab.a + 0.2158037573 * lab.b),
               m = cube(lab.lightness - 0.1055613458 * lab.a - 0.0638541728 * lab.b),
               s = cube(lab.lightness - 0.0894841775 * lab.a - 1.2914855480 * lab.b);
  const double rgb[] = {4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
                        -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
                        -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s};
  for (int i = 0; i < 3; i++)
    encoded[i] = srgb_from_linear(CLAMP(rgb[i], 0, 1));
}

Oklab oklab_of_color(guint32 color) {
  double rgb[3];
  for (int i = 0; i < 3; i++)
    rgb[i] = (guint8)(color >> (24 - 8 * i)) / 255.0;
  return oklab_of_srgb(rgb);
}

guint32 oklab_color(Oklab lab) {
  double rgb[3];
  oklab_to_srgb(lab, rgb);
  guint32 color = 0;
  for (int i = 0; i < 3; i++)
    color = color << 8 | (guint32)lround(rgb[i] * 255);
  return color << 8 | 0xff;
}
