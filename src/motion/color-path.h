/* Palettes and backgrounds between those of keyframes. They go through Oklab, where equal steps
 * look equally large. */
#pragma once

#include "scene/scene.h"

static inline gboolean color_path_has_param(int index) {
  return index == SCENE_BACKGROUND || index == SCENE_PALETTE || index == SCENE_COLORS ||
         index == SCENE_COLOR_POSITIONS || index == SCENE_BLEND;
}

void color_path_follow(const Scene *const anchors[N_ANCHORS], const Curve *curve, Scene *scene);
