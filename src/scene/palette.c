#include "scene/palette.h"

#include "base/oklab.h"

#include <glib/gi18n.h>
#include <math.h>

const Palette palettes[] = {
    {"ember", N_("Ember"), "#0b0810", "#3a1458;#8a2068;#d8404a;#f88a2c;#fdd060;#fffbe6"},
    {"glacier", N_("Glacier"), "#060b14", "#10306a;#1a5fb0;#2e9cdc;#7fd6f0;#f2feff"},
    {"aurora", N_("Aurora"), "#070a12", "#35207a;#2a5ab0;#14a5a5;#4fe08a;#d4fa8c;#fdfff0"},
    {"orchid", N_("Orchid"), "#0c0714", "#2b1a78;#6a2cc0;#c044d0;#fa7cb8;#ffc8c0;#fff8f0"},
    {"gold", N_("Gold"), "#0d0a06", "#4a2a0c;#8f5a18;#d09a30;#f4d078;#fffbe8"},
    {"lagoon", N_("Lagoon"), "#04121a", "#0a3f5c;#0e7f8c;#3cc0a8;#e8dc9c;#ff9c70;#fff0e0"},
    {"neon", N_("Neon"), "#08060f", "#2020a0;#7a30f0;#ff3ca8;#ff9a3c;#eaf750;#48f5d8"},
    {"spectrum", N_("Spectrum"), "#0a0a0e",
     "#301c70;#5038b8;#8a5cf0;#3a90ff;#20d0c0;#78e040;#ffd838;#ff8828;#ff4060"},
    {"silver", N_("Silver"), "#000000", "#30343c;#8c94a0;#ffffff"},
    {"phosphor", N_("Phosphor"), "#000000", "#009a30;#00d820;#00ff00"},
    {"ink", N_("Ink"), "#ffffff", "#b4b8c0;#50545c;#000000"},
    {"cobalt", N_("Cobalt"), "#ffffff", "#a8ccf4;#4a8ce0;#1450c0;#082080"},
    {"sepia", N_("Sepia"), "#f7f0e1", "#dcbc8c;#b47c48;#74401e;#2c160a"},
    {"blossom", N_("Blossom"), "#fffaf7", "#fcc4a8;#f47c80;#cc3478;#781c78;#280c48"},
    {"forest", N_("Forest"), "#f8f9f0", "#c8dc84;#74b450;#20845c;#0c5050;#082430"},
    {"carnival", N_("Carnival"), "#fffdf8",
     "#fce8a0;#fcd050;#f8b020;#f06828;#dc2858;#9428a0;#3048c0;#0878a0;#086050"},
    {0},
};

const Palette *palette_find(const char *name) {
  for (const Palette *palette = palettes; palette->name; palette++)
    if (g_ascii_strcasecmp(palette->name, name) == 0)
      return palette;
  return NULL;
}

char *palette_own_name(const char *name, const char *remark) {
  return palette_find(name) ? g_strdup_printf("%s (%s)", name, remark) : g_strdup(name);
}

void color_unpack(guint32 color, double rgba[4]) {
  for (int i = 0; i < 4; i++)
    rgba[i] = (color >> (24 - 8 * i) & 0xff) / 255.0;
}

guint32 color_pack(const double rgba[4]) {
  guint32 color = 0;
  for (int i = 0; i < 4; i++)
    color = color << 8 | (guint32)lround(CLAMP(rgba[i], 0, 1) * 255);
  return color;
}

void palette_sample(const double *colors, int n_colors, Blending blend, double position,
                    double rgba[4]) {
  const double place = CLAMP(position, 0, 1) * (n_colors - 1);
  const int below = (int)place;
  double above[4];
  color_unpack((guint32)colors[below], rgba);
  color_unpack((guint32)colors[MIN(below + 1, n_colors - 1)], above);
  const gboolean is_perceptual = blend == BLEND_OKLAB && place > below;
  if (is_perceptual)
    oklab_to_srgb(oklab_between(oklab_of_srgb(rgba), oklab_of_srgb(above), place - below), rgba);
  for (int i = is_perceptual ? 3 : 0; i < 4; i++)
    rgba[i] += (place - below) * (above[i] - rgba[i]);
}

double palette_even_out(const double *positions, int n, double position) {
  int above = 0;
  while (above < n && positions[above] <= position)
    above++;
  if (above == 0 || above == n)
    return above == n;
  const double low = positions[above - 1];
  return (above - 1 + (position - low) / (positions[above] - low)) / (n - 1);
}
