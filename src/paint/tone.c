#include "paint/tone.h"

#include "scene/palette.h"

/* The tone curve is log(1 + contrast c / typical), reaching 1 at the count `white`. */
static const double contrast = 7;

/* The linear one reaches 1 at this many times the mean count. */
static const double linear_white = 20;

/* The least count among the `n` densest cells; 1 if there are none. */
static double count_at_rank(const Density *density, double n) {
  double count = 1, above = 0;
  for (int code = DENSITY_CODES - 1; code > 0 && above < n; code--) {
    if (density->histogram[code] > 0)
      count = density_code_count(code);
    above += (double)density->histogram[code];
  }
  return count;
}

/* The geometric mean of the counts that points find around themselves, with none above `cap`. */
static double neighbors_count(const Density *density, double cap) {
  double points = 0, log_neighbors = 0;
  for (int code = 1; code < DENSITY_CODES; code++) {
    if (density->histogram[code] == 0)
      continue;
    const double count = MIN(density_code_count(code), cap),
                 cells = (double)density->histogram[code];
    points += cells * count;
    log_neighbors += cells * count * log(MAX(count - 1, 0.7)); /* a point is not its own neighbor */
  }
  return points > 0 ? exp(log_neighbors / points) : 1;
}

/* `typical` grows in step with the run, so the picture does not change as the run goes on. The
 * densest cells are capped first, so that a few hot ones cannot darken the rest. */
static Exposure measure(const Density *density, double occupied) {
  const double peak = count_at_rank(density, MAX(3, occupied * 0.002));
  /* An orbit may spend nearly all its time in short stretches of a thin line. Half of such a line,
   * or as much as would cross the picture a few times, must still show. */
  const double side = MIN(density->width, density->height);
  const double line = fmin(occupied / 2, side * fmin(8, side / 50));
  const double typical =
      fmin(neighbors_count(density, count_at_rank(density, MAX(3, occupied * 0.02))),
           4 * count_at_rank(density, line));
  return (Exposure){typical, CLAMP(peak, 2.2 * typical, 12 * typical),
                    (double)density->hits / density->width / density->height};
}

Exposure exposure_measure(const Density *density) {
  return measure(density, (double)density_occupied_cells(density));
}

/* Most of a cloud's points are soon on the attractor, and the veil around it fills in only slowly.
 * So the cells that it will come to occupy are counted from the start. */
Exposure exposure_measure_cloud(const Density *density) {
  const double occupied = (double)density_occupied_cells(density);
  return measure(density,
                 CLAMP((double)density->width * density->height / 3, occupied, 12 * occupied));
}

static gboolean is_linear(const Scene *scene) {
  return scene_number(scene, SCENE_TONE) == TONE_LINEAR;
}

/* From 0, and 1 at the palette's last color. */
static double brightness(const Scene *scene, Exposure exposure, double count) {
  const double factor = scene_number(scene, SCENE_EXPOSURE);
  if (is_linear(scene))
    return factor * count / (linear_white * exposure.mean);
  return log1p(contrast * factor / exposure.typical * count) /
         log1p(contrast * exposure.white / exposure.typical);
}

static void fill_shades(Tone *tone, const Scene *scene, const Density *density, Exposure exposure) {
  const gboolean is_flat = scene_number(scene, SCENE_SHADING) == SHADING_FLAT;
  for (int code = 1; code < DENSITY_CODES; code++) {
    if (density->histogram[code] == 0)
      continue;
    const double value = is_flat ? 1
                                 : pow(brightness(scene, exposure, density_code_count(code)),
                                       1 / scene_number(scene, SCENE_GAMMA));
    tone->shades[code] = (Shade)lround(MIN(value, 1) * (TONE_LEVELS - 1)) << SHADE_LEVEL_SHIFT;
  }
}

/* Automatic points cover about the same small share of the picture however few they are. */
int tone_dot(const Scene *scene, double occupied) {
  const int samples = scene_supersample(scene);
  if (!scene_is_keyword(scene, SCENE_POINT_SIZE))
    return (int)MAX(1, lround(scene_number(scene, SCENE_POINT_SIZE) * samples));
  const double side = MIN(scene_cells_across(scene), scene_cells_down(scene));
  const double dot = side * MIN(0.21 / sqrt(1 + occupied), 0.009);
  return (int)CLAMP(lround(dot), 1,
                    (long)scene_common_params[SCENE_POINT_SIZE].range.high * samples);
}

static void ground_rgba(const Scene *scene, double rgba[4]) {
  const gboolean is_clear = scene_is_keyword(scene, SCENE_BACKGROUND);
  color_unpack(is_clear ? 0 : (guint32)scene_number(scene, SCENE_BACKGROUND), rgba);
}

Light scene_ground(const Scene *scene) {
  double rgba[4];
  ground_rgba(scene, rgba);
  return light_from_rgba(rgba);
}

/* In sRGB, as viewers lay a transparent picture over a page. */
static Light over(const double ink[4], double opacity, const double ground[4]) {
  const double alpha = ink[3] * opacity;
  if (ground[3] == 0)
    return light_from_rgba((const double[]){ink[0], ink[1], ink[2], alpha});
  double rgba[4] = {[3] = 1};
  for (int i = 0; i < 3; i++)
    rgba[i] = ground[i] + alpha * (ink[i] - ground[i]);
  return light_from_rgba(rgba);
}

Light scene_over_ground(const Scene *scene, const double ink[4], double opacity) {
  double ground[4];
  ground_rgba(scene, ground);
  return over(ink, opacity, ground);
}

Light scene_ink(const Scene *scene, double position, double opacity) {
  double ink[4];
  scene_sample_palette(scene, position, ink);
  return scene_over_ground(scene, ink, opacity);
}

/* How well the palette at `position` stands out from the background, from 0 to 1. */
static double visibility(const Scene *scene, double position) {
  double ink[4], ground[4], difference = 0;
  scene_sample_palette(scene, position, ink);
  ground_rgba(scene, ground);
  for (int i = 0; i < 3; i++)
    difference = MAX(difference, ink[3] * fabs(ink[i] - ground[i]));
  return difference;
}

Light scene_flat_ink(const Scene *scene) {
  const gboolean is_lost = !scene_is_keyword(scene, SCENE_BACKGROUND) &&
                           visibility(scene, 1) < 0.2 &&
                           visibility(scene, 0) > visibility(scene, 1);
  return scene_ink(scene, is_lost ? 0 : 1, 1);
}

double tone_opacity(double value, double opaque_from) {
  const double rest = 1 - MIN(value / opaque_from, 1);
  return 1 - rest * rest;
}

void tint_ink(const Scene *scene, int tint, double rgba[4]) {
  const double first = visibility(scene, 0) < 0.6 ? 0.25 : 0;
  scene_sample_palette(scene, first + (1 - first) * tint / MAX_TINT, rgba);
}

static void fill_lights(Tone *tone, const Scene *scene, gboolean is_tinted) {
  tone->lights = g_new(Light, G_MAXUINT16 + 1);
  double ink[4], ground[4];
  ground_rgba(scene, ground);
  /* Fading a palette that fades by itself would bend the linear curve. */
  scene_sample_palette(scene, 0, ink);
  const gboolean fades = !is_linear(scene) || ink[3] > 0;
  for (int level = 0; !is_tinted && level < TONE_LEVELS; level++) {
    const double value = level / (TONE_LEVELS - 1.0);
    tone->lights[level << 8] = scene_ink(scene, value, fades ? tone_opacity(value, 0.3) : 1);
  }
  if (!is_tinted && scene_number(scene, SCENE_SHADING) == SHADING_FLAT)
    tone->lights[(TONE_LEVELS - 1) << 8] = scene_flat_ink(scene);
  for (int tint = 0; is_tinted && tint <= G_MAXUINT8; tint++) {
    tint_ink(scene, tint, ink);
    for (int level = 0; level < TONE_LEVELS; level++)
      tone->lights[level << 8 | tint] =
          over(ink, tone_opacity(level / (TONE_LEVELS - 1.0), 1), ground);
  }
}

static void prepare_mixing(Tone *tone, const Scene *scene) {
  tone->mixer = mixer_new(scene, tint_ink);
  tone->ground = light_color(scene_ground(scene));
  tone->decoding = srgb_decoding();
  for (int level = 0; level < TONE_LEVELS; level++)
    tone->opacities[level] =
        (guint16)lround(LINEAR_MAX * tone_opacity(level / (TONE_LEVELS - 1.0), 1));
}

Shade tone_mix(const Tone *tone, Shade shade, const guint8 *shares) {
  const guint32 color = mixer_mix(tone->mixer, shares, (guint8)shade), alpha = color & 0xff;
  guint32 level = shade >> SHADE_LEVEL_SHIFT;
  /* A shade has no room for alpha, so it takes the level that is as opaque: tone_opacity(), undone.
   */
  if (alpha < G_MAXUINT8) {
    const double opacity = (double)tone->opacities[level] / LINEAR_MAX * alpha / G_MAXUINT8;
    level = (guint32)lrint((TONE_LEVELS - 1) * (1 - sqrt(1 - opacity)));
  }
  return level << SHADE_LEVEL_SHIFT | SHADE_MIXED | color >> 9;
}

/* As over() does, in whole numbers. */
Light tone_mixed_light(const Tone *tone, Shade shade) {
  const guint32 opacity = tone->opacities[shade >> SHADE_LEVEL_SHIFT];
  /* The last bit of blue repeats its first, so that 0 and 255 both stay as they are. */
  const guint32 ink = shade << 9 | (shade & 0x40) << 2;
  Light light = 0;
  for (int shift = 24; shift > 0; shift -= 8) {
    const guint32 own = ink >> shift & 0xff, below = tone->ground >> shift & 0xff;
    const guint32 laid =
        (own * opacity + below * (LINEAR_MAX - opacity) + LINEAR_MAX / 2) / LINEAR_MAX;
    light = light << 16 |
            (tone->ground ? tone->decoding[laid] : tone->decoding[own] * opacity / LINEAR_MAX);
  }
  return light << 16 | (tone->ground ? LINEAR_MAX : opacity);
}

Tone *tone_new(const Scene *scene, const Density *density, Exposure exposure) {
  Tone *tone = g_new0(Tone, 1);
  fill_shades(tone, scene, density, exposure);
  tone->is_tinted = scene_color_by(scene) != COLOR_BY_DENSITY;
  fill_lights(tone, scene, tone->is_tinted);
  const double fade = scene_fade(scene);
  tone->fades = fade > 0;
  /* The near parts gain some of what the far ones lose. */
  for (int nearness = 0; nearness <= MAX_TINT; nearness++)
    tone->kept[nearness] =
        (guint16)lround(256 * (1 + fade / 2) * (1 - fade * (MAX_TINT - nearness) / MAX_TINT));
  if (density->parts.color_bytes > 1)
    prepare_mixing(tone, scene);
  tone->dot = tone_dot(scene, (double)density_occupied_cells(density));
  return tone;
}

void tone_free(Tone *tone) {
  g_free(tone->lights);
  g_free(tone->mixer);
  g_free(tone);
}
