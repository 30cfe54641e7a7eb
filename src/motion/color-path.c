#include "motion/color-path.h"

#include "base/oklab.h"

/* Palettes of a few colors have one at each of these places, or very nearly. */
enum { FEW_SAMPLES = 61, MOST_FEW_COLORS = 16 };

static guint32 blend_color(const double colors[N_ANCHORS][4], const Curve *curve) {
  double channels[4][N_ANCHORS], rgba[4];
  for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++) {
    const Oklab lab = oklab_of_srgb(colors[anchor]);
    channels[0][anchor] = lab.lightness;
    channels[1][anchor] = lab.a;
    channels[2][anchor] = lab.b;
    channels[3][anchor] = colors[anchor][3];
  }
  oklab_to_srgb((Oklab){curve_value(curve, channels[0]), curve_value(curve, channels[1]),
                        curve_value(curve, channels[2])},
                rgba);
  rgba[3] = curve_value(curve, channels[3]);
  return color_pack(rgba);
}

static gboolean differ(const Scene *const anchors[N_ANCHORS], SceneParam index) {
  return !value_equal(&anchors[ANCHOR_FROM]->values[index], &anchors[ANCHOR_TO]->values[index]);
}

static void blend_palette(const Scene *const anchors[N_ANCHORS], const Curve *curve, Scene *scene) {
  int n_from = 0, n_to = 0;
  value_list(&anchors[ANCHOR_FROM]->values[SCENE_COLORS], &n_from);
  value_list(&anchors[ANCHOR_TO]->values[SCENE_COLORS], &n_to);
  const int n = MAX(n_from, n_to) > MOST_FEW_COLORS ? PALETTE_MAX_COLORS : FEW_SAMPLES;
  double blended[PALETTE_MAX_COLORS];
  for (int i = 0; i < n; i++) {
    double colors[N_ANCHORS][4];
    for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++)
      scene_sample_palette(anchors[anchor], i / (n - 1.0), colors[anchor]);
    blended[i] = blend_color(colors, curve);
  }
  value_set_list(scene_edit(scene, SCENE_COLORS), blended, n);
  value_set_text(scene_edit(scene, SCENE_PALETTE), PALETTE_CUSTOM);
  scene_reset(scene, SCENE_COLOR_POSITIONS);
}

static void blend_ground(const Scene *const anchors[N_ANCHORS], const Curve *curve, Scene *scene) {
  double colors[N_ANCHORS][4];
  for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++) {
    const Scene *own = scene_is_keyword(anchors[anchor], SCENE_BACKGROUND)
                           ? anchors[CLAMP(anchor, ANCHOR_FROM, ANCHOR_TO)]
                           : anchors[anchor];
    if (scene_is_keyword(own, SCENE_BACKGROUND))
      return;
    color_unpack((guint32)scene_number(own, SCENE_BACKGROUND), colors[anchor]);
  }
  scene_edit(scene, SCENE_BACKGROUND)->number = blend_color(colors, curve);
}

void color_path_follow(const Scene *const anchors[N_ANCHORS], const Curve *curve, Scene *scene) {
  if (differ(anchors, SCENE_COLORS) || differ(anchors, SCENE_COLOR_POSITIONS) ||
      differ(anchors, SCENE_BLEND))
    blend_palette(anchors, curve, scene);
  if (differ(anchors, SCENE_BACKGROUND))
    blend_ground(anchors, curve, scene);
}
