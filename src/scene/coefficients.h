/* The numbers by which a scene with TRAIT_DIAGRAMS is steered. */
#pragma once

#include "scene/scene.h"

/* Whether that parameter is a coefficient of the formula, and in use. */
gboolean scene_is_coefficient(const Scene *scene, int index);

/* The range of the parameter's slider, widened if need be to hold `value`. */
Range coefficient_range(const Param *param, double value);

/* The number of the constant that the parameter is in the scene's program. */
static inline int coefficient_constant(int index) {
  return index - SCENE_N_COMMON;
}
