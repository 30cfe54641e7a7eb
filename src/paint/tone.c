#include "paint/tone.h"

#include "paint/inks.h"

/* The logarithmic curve is log(1 + steepness c / typical), reaching 1 at the count `white`. */
static const double steepness = 7;

/* The linear one reaches 1 at this many times the mean count. */
static const double linear_white = 20;

static ToneCurve curve_of(const Scene *scene) {
  return (ToneCurve)scene_number(scene, SCENE_TONE);
}

/* The share of the cells that have less. */
static double share_below(const Exposure *exposure, double count) {
  const double *steps = exposure->steps;
  int above = 0;
  while (above <= EXPOSURE_STEPS && steps[above] < count)
    above++;
  if (above == 0 || above > EXPOSURE_STEPS)
    return above > 0;
  return (above - 1 + log(count / steps[above - 1]) / log(steps[above] / steps[above - 1])) /
         EXPOSURE_STEPS;
}

/* From 0, and 1 at the palette's last color. */
static double brightness(const Scene *scene, const Exposure *exposure, double count) {
  const double factor = scene_number(scene, SCENE_EXPOSURE);
  if (curve_of(scene) == TONE_LINEAR)
    return factor * count / (linear_white * exposure->mean);
  if (curve_of(scene) == TONE_EVEN)
    return share_below(exposure, factor * count);
  return log1p(steepness * factor / exposure->typical * count) /
         log1p(steepness * exposure->white / exposure->typical);
}

/* From a knee on, it bends toward 1 and never gets there. The even curve has nothing to clip. */
static double roll_off(const Scene *scene, double value) {
  const double room = curve_of(scene) == TONE_EVEN ? 0 : 0.6 * scene_number(scene, SCENE_ROLL_OFF);
  return room > 0 && value > 1 - room ? 1 - room + room * tanh((value - 1 + room) / room)
                                      : MIN(value, 1);
}

/* An area of nearly even density needs contrast for its lines to stand out. Lone lines need less.
 * Wide, faint veils would be lost by it, and so would those whose colors do not go by the tone. */
static double automatic_contrast(const Scene *scene, const Exposure *exposure) {
  const double even = 2.5, uneven = 20,
               most_added = scene_color_by(scene) == COLOR_BY_DENSITY
                                ? 0.35 + 0.2 * exposure_breadth(exposure)
                                : 0.2;
  const double range = exposure->typical / exposure->steps[EXPOSURE_STEPS / 3];
  return curve_of(scene) == TONE_LOG
             ? 1 + most_added * CLAMP(log(uneven / range) / log(uneven / even), 0, 1)
             : 1;
}

/* An S that keeps 0, 1 and the pivot, and has about that slope there. It is mixed with the straight
 * line, or the faintest parts would vanish. */
static double add_contrast(const Scene *scene, const Exposure *exposure, double value) {
  const double pivot = 0.7, kept = 0.33;
  const double slope = scene_is_keyword(scene, SCENE_CONTRAST)
                           ? automatic_contrast(scene, exposure)
                           : scene_number(scene, SCENE_CONTRAST);
  if (slope == 1 || value >= 1)
    return value;
  const double odds =
      pivot / (1 - pivot) * pow(value / (1 - value) * (1 - pivot) / pivot, pow(slope, 1.35));
  return kept * value + (1 - kept) * odds / (1 + odds);
}

static double level_of(const Scene *scene, const Exposure *exposure, double count) {
  if (scene_shading(scene) == SHADING_FLAT)
    return 1;
  const double value =
      pow(brightness(scene, exposure, count), 1 / scene_number(scene, SCENE_GAMMA));
  return add_contrast(scene, exposure, roll_off(scene, value));
}

/* The level from which the palette is opaque. */
static double opaque_from(const Scene *scene) {
  double first[4];
  scene_sample_palette(scene, 0, first);
  /* Fading a palette that fades by itself would bend a curve that is meant to be straight. */
  if (curve_of(scene) != TONE_LOG && first[3] == 0)
    return 1e-9;
  return curve_of(scene) == TONE_EVEN ? 0.08 : 0.3;
}

static void fill_glows(Tone *tone, const Scene *scene) {
  const double opaque = opaque_from(scene);
  for (int level = 0; level <= TONE_LEVELS; level++) {
    const double value = (double)level / TONE_LEVELS;
    const gboolean is_flat = level == TONE_LEVELS && scene_shading(scene) == SHADING_FLAT;
    double rgba[4];
    scene_sample_palette(scene, is_flat ? scene_flat_position(scene) : value, rgba);
    lay_over_ground(scene, rgba, tone_opacity(value, opaque));
    tone->glows[level] = tone->glows[level + 1] = glow_of(rgba);
  }
}

Tone *tone_new(const Scene *scene, const Exposure *exposure, double gain, double least,
               double most) {
  Tone *tone = g_new0(Tone, 1);
  const int first = MAX(code_of((float)least) / CODES_PER_GRADE, 1);
  const int last = code_of((float)most) / CODES_PER_GRADE + 2;
  for (int grade = first; grade <= N_GRADES; grade++)
    tone->levels[grade] = grade > last
                              ? tone->levels[grade - 1]
                              : (float)level_of(scene, exposure, gain * grade_count(grade));
  double ground[4];
  scene_ground_rgba(scene, ground);
  tone->ground = rgba_of(ground);
  tone->glows[0] = glow_of(ground);
  if (scene_color_by(scene) == COLOR_BY_DENSITY)
    fill_glows(tone, scene);
  tone->fade = (float)scene_fade(scene);
  return tone;
}
