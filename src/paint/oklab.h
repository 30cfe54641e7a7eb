/* Björn Ottosson's Oklab, in which equal distances look about equally large. */
#pragma once

#include <glib.h>

typedef struct {
  double lightness; /* from 0 to 1 */
  double a, b;      /* green to red, and blue to yellow */
} Oklab;

/* Colors are 0xRRGGBBAA. Alpha is passed over, and comes back opaque. */
Oklab oklab_of_color(guint32 color);
guint32 oklab_color(Oklab lab);
