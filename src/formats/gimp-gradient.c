#include "formats/gimp-gradient.h"

#include "formats/text.h"
#include "scene/palette.h"

#include <math.h>

typedef enum {
  END_FIXED,
  END_FOREGROUND,
  END_CLEAR_FOREGROUND,
  END_BACKGROUND,
  END_CLEAR_BACKGROUND
} EndType;

/* An end may stand for the painter's two colors, whatever its numbers. Those are black and white,
 * as GIMP has them at first. */
static void resolve_end(double type, double rgba[4]) {
  if (type < END_FOREGROUND || type > END_CLEAR_BACKGROUND)
    return;
  rgba[0] = rgba[1] = rgba[2] = type >= END_BACKGROUND;
  rgba[3] = type == END_FOREGROUND || type == END_BACKGROUND;
}

gboolean gradient_segment_parse(const char *line, GradientSegment *segment) {
  double n[15] = {0};
  const int count = text_numbers(line, n, G_N_ELEMENTS(n), NULL);
  if (count < 11 || n[0] > n[2] || n[11] < 0 || n[11] > BLEND_STEP || n[12] < 0 ||
      n[12] > MODEL_HSV_CLOCKWISE)
    return FALSE;
  for (int i = 0; i < 11; i++)
    n[i] = CLAMP(n[i], 0, 1);
  resolve_end(n[13], &n[3]);
  resolve_end(n[14], &n[7]);
  *segment = (GradientSegment){n[0],
                               n[1],
                               n[2],
                               {n[3], n[4], n[5], n[6]},
                               {n[7], n[8], n[9], n[10]},
                               (GradientBlend)n[11],
                               (GradientModel)n[12]};
  return TRUE;
}

static double blend_share(const GradientSegment *segment, double position) {
  const double length = MAX(segment->right - segment->left, 1e-10);
  const double t = CLAMP((position - segment->left) / length, 0, 1);
  const double middle = CLAMP((segment->middle - segment->left) / length, 1e-10, 1 - 1e-10);
  const double f = t <= middle ? 0.5 * t / middle : 0.5 + 0.5 * (t - middle) / (1 - middle);
  switch (segment->blend) {
  case BLEND_CURVED:
    return pow(t, log(0.5) / log(middle));
  case BLEND_SINE:
    return (sin(G_PI * f - G_PI / 2) + 1) / 2;
  case BLEND_SPHERE_UP:
    return sqrt(MAX(1 - (f - 1) * (f - 1), 0));
  case BLEND_SPHERE_DOWN:
    return 1 - sqrt(MAX(1 - f * f, 0));
  case BLEND_STEP:
    return t >= middle;
  case BLEND_LINEAR:
    break;
  }
  return f;
}

/* In place, with the hue in turns. */
static void rgb_to_hsv(double color[3]) {
  const double r = color[0], g = color[1], b = color[2];
  const double value = MAX(r, MAX(g, b)), chroma = value - MIN(r, MIN(g, b));
  const double sixths = chroma == 0  ? 0
                        : value == r ? (g - b) / chroma
                        : value == g ? 2 + (b - r) / chroma
                                     : 4 + (r - g) / chroma;
  color[0] = fmod(sixths / 6 + 1, 1);
  color[1] = value > 0 ? chroma / value : 0;
  color[2] = value;
}

static void hsv_to_rgb(double color[3]) {
  const double hue = color[0], saturation = color[1], value = color[2];
  for (int i = 0; i < 3; i++) {
    const double k = fmod(5 - 2 * i + 6 * (hue + 1), 6), ramp = MIN(k, 4 - k);
    color[i] = value * (1 - saturation * CLAMP(ramp, 0, 1));
  }
}

guint32 gradient_color(const GradientSegment *segments, int n_segments, double position) {
  int index = 0;
  while (index + 1 < n_segments && position > segments[index].right)
    index++;
  GradientSegment segment = segments[index];
  if (segment.model != MODEL_RGB) {
    rgb_to_hsv(segment.from);
    rgb_to_hsv(segment.to);
    if (segment.model == MODEL_HSV_COUNTERCLOCKWISE && segment.to[0] <= segment.from[0])
      segment.to[0] += 1;
    else if (segment.model == MODEL_HSV_CLOCKWISE && segment.to[0] >= segment.from[0])
      segment.to[0] -= 1;
  }
  const double share = blend_share(&segment, position);
  double color[4];
  for (int i = 0; i < 4; i++)
    color[i] = segment.from[i] + share * (segment.to[i] - segment.from[i]);
  if (segment.model != MODEL_RGB)
    hsv_to_rgb(color);
  return color_pack(color);
}
