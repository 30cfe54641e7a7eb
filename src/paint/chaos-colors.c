#include "paint/chaos-colors.h"

#include "paint/inks.h"
#include "scene/palette.h"

/* A reading's low byte is its kind, and the rest the size of its exponent in units. */
enum {
  KIND_UNKNOWN,
  KIND_ESCAPE,
  KIND_CHAOS,
  KIND_LOOP,
  KIND_CYCLE /* plus the period */,
  KIND_BITS = 8
};
enum { UNITS = 100000, MOST_UNITS = (1 << (32 - KIND_BITS)) - 1, BINS_PER_OCTAVE = 16 };

enum { CHAOS_LEVELS = 1024, CYCLE_LEVELS = 256, N_HUES = 12 };

/* For periods 1 to 12, and then round again from 3. Those that follow each other by doubling are
 * far apart. */
static const guint32 hues[1 + N_HUES] = {
    0x8c8c94ff, /* for loops, and cycles whose period is not known */
    0x4f74b8ff, 0x3f9a90ff, 0x8aa048ff, 0x8c68c0ff, 0xb88c48ff, 0xb0608cff,
    0x50a068ff, 0x489cc4ff, 0xb87060ff, 0x6c78d0ff, 0xa4a058ff, 0x5898a8ff};

struct ChaosColors {
  guint32 ground;
  guint32 chaos[CHAOS_LEVELS], cycles[1 + N_HUES][CYCLE_LEVELS];
  float chaos_per_unit, cycle_per_unit; /* levels */
};

Reading reading_of(const Verdict *verdict) {
  if (verdict->behavior == BEHAVIOR_DIVERGES)
    return KIND_ESCAPE;
  if (verdict->behavior == BEHAVIOR_QUASIPERIODIC)
    return KIND_LOOP;
  const Reading units = (Reading)fmin(fabs(verdict->lyapunov) * UNITS + 0.5, MOST_UNITS);
  return units << KIND_BITS |
         (verdict->behavior == BEHAVIOR_CHAOTIC ? KIND_CHAOS : KIND_CYCLE + verdict->period);
}

Verdict reading_verdict(Reading reading) {
  const int kind = (guint8)reading, period = kind - KIND_CYCLE;
  const double size = (double)(reading >> KIND_BITS) / UNITS;
  if (kind >= KIND_CYCLE)
    return (Verdict){period == 1 ? BEHAVIOR_FIXED_POINT : BEHAVIOR_CYCLE, period, -size};
  static const Behavior behaviors[] = {[KIND_UNKNOWN] = BEHAVIOR_NONE,
                                       [KIND_ESCAPE] = BEHAVIOR_DIVERGES,
                                       [KIND_CHAOS] = BEHAVIOR_CHAOTIC,
                                       [KIND_LOOP] = BEHAVIOR_QUASIPERIODIC};
  return (Verdict){behaviors[kind], .lyapunov = size};
}

void exponent_spread_add(ExponentSpread *spread, const Reading *readings, int n) {
  for (const Reading *reading = readings; reading < readings + n; reading++) {
    const guint8 kind = (guint8)*reading;
    spread->staying += kind > KIND_ESCAPE;
    if (kind == KIND_CHAOS || kind >= KIND_CYCLE)
      (kind == KIND_CHAOS
           ? spread->chaotic
           : spread->cyclic)[(int)(BINS_PER_OCTAVE * log2f(1 + (float)(*reading >> KIND_BITS)))]++;
  }
}

/* The units that this share of the pixels in `bins` do not exceed. */
static double units_at_share(const guint64 *bins, double share) {
  guint64 all = 0;
  for (int i = 0; i < EXPONENT_BINS; i++)
    all += bins[i];
  int bin = 0;
  for (guint64 below = bins[0]; (double)below < share * (double)all; below += bins[bin])
    bin++;
  return exp2((bin + 1.0) / BINS_PER_OCTAVE);
}

/* These two give what is seen over the background. */
static void cycle_color(const Scene *scene, int hue, double level, double rgba[4]) {
  /* Near an exponent of 0 all hues meet in the gray, where the period cannot be told. */
  const double own = tone_opacity(level, 0.015);
  double gray[4];
  color_unpack(hues[0], gray);
  color_unpack(hues[hue], rgba);
  for (int i = 0; i < 3; i++)
    rgba[i] = gray[i] + own * (rgba[i] - gray[i]);
  lay_over_ground(scene, rgba,
                  scene_shading(scene) == SHADING_FLAT ? 0 : 0.62 - 0.46 * sqrt(level));
}

static void chaos_color(const Scene *scene, double level, double rgba[4]) {
  const double position = 0.2 + 0.8 * pow(level, 1 / scene_number(scene, SCENE_GAMMA));
  scene_sample_palette(
      scene, scene_shading(scene) == SHADING_FLAT ? scene_flat_position(scene) : position, rgba);
  lay_over_ground(scene, rgba, 1);
}

ChaosColors *chaos_colors_new(const Scene *scene, const ExponentSpread *spread) {
  const guint8 *encoding = srgb_encoding();
  ChaosColors *colors = g_new(ChaosColors, 1);
  colors->ground = light_pixel(scene_ground(scene), encoding);
  colors->chaos_per_unit = (float)((CHAOS_LEVELS - 1) * scene_number(scene, SCENE_EXPOSURE) /
                                   units_at_share(spread->chaotic, 0.995));
  colors->cycle_per_unit = (float)((CYCLE_LEVELS - 1) / units_at_share(spread->cyclic, 0.9) / 2);
  double rgba[4];
  for (int i = 0; i < CHAOS_LEVELS; i++) {
    chaos_color(scene, i / (CHAOS_LEVELS - 1.0), rgba);
    colors->chaos[i] = light_pixel(light_from_rgba(rgba), encoding);
  }
  for (int hue = 0; hue <= N_HUES; hue++) {
    for (int i = 0; i < CYCLE_LEVELS; i++) {
      cycle_color(scene, hue, i / (CYCLE_LEVELS - 1.0), rgba);
      colors->cycles[hue][i] = light_pixel(light_from_rgba(rgba), encoding);
    }
  }
  return colors;
}

static int hue_of(int kind) {
  const int period = MAX(kind - KIND_CYCLE, 0);
  return period <= N_HUES ? period : 3 + (period - 3) % (N_HUES - 2);
}

void chaos_colors_paint(const ChaosColors *colors, const Reading *readings, int n,
                        guint32 *pixels) {
  for (int i = 0; i < n; i++) {
    const int kind = (guint8)readings[i];
    const float units = (float)(readings[i] >> KIND_BITS);
    if (kind <= KIND_ESCAPE)
      pixels[i] = colors->ground;
    else if (kind == KIND_CHAOS)
      pixels[i] = colors->chaos[(int)MIN(units * colors->chaos_per_unit, CHAOS_LEVELS - 1)];
    else
      pixels[i] =
          colors->cycles[hue_of(kind)][(int)MIN(units * colors->cycle_per_unit, CYCLE_LEVELS - 1)];
  }
}

void chaos_colors_paint_deep(const ChaosColors *colors, const Scene *scene, const Reading *readings,
                             int n, DeepPixel *pixels) {
  for (int i = 0; i < n; i++) {
    const int kind = (guint8)readings[i];
    const double units = readings[i] >> KIND_BITS;
    double rgba[4];
    if (kind <= KIND_ESCAPE)
      scene_ground_rgba(scene, rgba);
    else if (kind == KIND_CHAOS)
      chaos_color(scene, MIN(units * colors->chaos_per_unit / (CHAOS_LEVELS - 1), 1), rgba);
    else
      cycle_color(scene, hue_of(kind), MIN(units * colors->cycle_per_unit / (CYCLE_LEVELS - 1), 1),
                  rgba);
    pixels[i] = deep_pixel_of(rgba);
  }
}
