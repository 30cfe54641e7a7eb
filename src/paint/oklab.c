#include "paint/oklab.h"

#include "paint/srgb.h"

#include <math.h>

Oklab oklab_of_color(guint32 color) {
  double rgb[3];
  for (int i = 0; i < 3; i++)
    rgb[i] = (double)srgb_decoding()[(guint8)(color >> (24 - 8 * i))] / LINEAR_MAX;
  const double l = cbrt(0.4122214708 * rgb[0] + 0.5363325363 * rgb[1] + 0.0514459929 * rgb[2]),
               m = cbrt(0.2119034982 * rgb[0] + 0.6806995451 * rgb[1] + 0.1073969566 * rgb[2]),
               s = cbrt(0.0883024619 * rgb[0] + 0.2817188376 * rgb[1] + 0.6299787005 * rgb[2]);
  return (Oklab){0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s,
                 1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s,
                 0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s};
}

guint32 oklab_color(Oklab lab) {
  const double l = pow(lab.lightness + 0.3963377774 * lab.a + 0.2158037573 * lab.b, 3),
               m = pow(lab.lightness - 0.1055613458 * lab.a - 0.0638541728 * lab.b, 3),
               s = pow(lab.lightness - 0.0894841775 * lab.a - 1.2914855480 * lab.b, 3);
  const double rgb[] = {4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
                        -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
                        -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s};
  guint32 color = 0;
  for (int i = 0; i < 3; i++)
    color = color << 8 | srgb_encoding()[lround(CLAMP(rgb[i], 0, 1) * LINEAR_MAX)];
  return color << 8 | 0xff;
}
