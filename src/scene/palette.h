/* The built-in palettes. Colors are evenly spaced, from the faintest part of a figure to the
 * densest. */
#pragma once

#include <glib.h>

enum { PALETTE_MAX_COLORS = 256 };

#define PALETTE_CUSTOM "custom"

typedef struct {
  const char *name;
  const char *label;
  const char *ground; /* the background it was made for */
  const char *colors;
} Palette;

/* Ends with a NULL name. */
extern const Palette palettes[];

const Palette *palette_find(const char *name);

/* `name`, and `remark` in brackets if it is that of a built-in palette, which would bring its own
 * background. */
char *palette_own_name(const char *name, const char *remark);

/* The space in which a palette runs straight from one color to the next. */
typedef enum { BLEND_OKLAB, BLEND_SRGB } Blending;

/* The color at `position`, 0 to 1, as sRGB red, green, blue and alpha, each 0 to 1. */
void palette_sample(const double *colors, int n_colors, Blending blend, double position,
                    double rgba[4]);

/* For `n` colors at rising `positions`: where the color at `position` would be if they were evenly
 * spaced. */
double palette_even_out(const double *positions, int n, double position);

void color_unpack(guint32 color, double rgba[4]);
guint32 color_pack(const double rgba[4]);
