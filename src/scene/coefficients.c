#include "scene/coefficients.h"

#include "base/number.h"

gboolean scene_is_coefficient(const Scene *scene, int index) {
  return scene_param(scene, index)->control == CONTROL_COEFFICIENT &&
         scene_param_applies(scene, index);
}

Range coefficient_range(const Param *param, double value) {
  const Range slider = param->slider;
  const double room = (MAX(slider.high, value) - MIN(slider.low, value)) / 8;
  return (Range){
      value < slider.low ? param_clamp(param, number_round(value - room, room / 2)) : slider.low,
      value > slider.high ? param_clamp(param, number_round(value + room, room / 2)) : slider.high};
}
