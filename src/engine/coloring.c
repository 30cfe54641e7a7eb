#include "engine/coloring.h"

#include "engine/count-kernel.h"

static void tint_by_pick(const TintScale *scale, CpuLevel level, const Projected *points,
                         Tally *tally) {
  count_kernel(level)->tint_by_pick(points->picks, scale->n_picks, tally->increments);
}

static void tint_by_speed(const TintScale *scale, CpuLevel level, const Projected *points,
                          Tally *tally) {
  const Range speeds = {scale->speeds.low * points->steps_per_jump,
                        scale->speeds.high * points->steps_per_jump};
  count_kernel(level)->tint_by_speed(points->jump_x, points->jump_y, speeds, tally->increments);
}

const Coloring *coloring_of(const Scene *scene) {
  static const Coloring colorings[] = {
      [COLOR_BY_DENSITY] = {DETAIL_NONE},
      [COLOR_BY_CORNER] = {DETAIL_PICK, tint_by_pick},
      [COLOR_BY_SPEED] = {DETAIL_JUMP, tint_by_speed},
      [COLOR_BY_DEPTH] = {DETAIL_NONE}, /* the channel of depth has it */
  };
  return &colorings[scene_color_by(scene)];
}

const TallyClass *tally_class_of(const Scene *scene, int n_bins) {
  if (scene_depth_kind(scene) == DEPTH_NEAREST)
    return &nearest_tally_class;
  return coloring_of(scene)->measure ? tint_tally_class(n_bins) : &hit_tally_class;
}
