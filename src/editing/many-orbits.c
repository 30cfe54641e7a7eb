#include "editing/many-orbits.h"

#include "base/number.h"
#include "scene/settings.h"

enum { SHORTEST = 10, LONGEST = 2000 };

/* An orbit is long enough once it has come this many times nearer to the cycle. */
static const double approach = 100;

Scene *scene_with_many_orbits(const Scene *scene, const Frame *frame) {
  const Bounds *dots = &frame->bounds;
  const Point start = {scene->values[scene_find(scene, "start-x")].number,
                       scene->values[scene_find(scene, "start-y")].number};
  const double reach = hypot(MAX(fabs(dots->left - start.x), fabs(dots->right - start.x)),
                             MAX(fabs(dots->bottom - start.y), fabs(dots->top - start.y)));
  const double spread = MAX(1, 1.5 * reach);
  const double steps = log(approach) / MAX(-verdict_step_exponent(&frame->verdict), 1e-9);
  const double length = CLAMP(steps, SHORTEST, LONGEST);
  Scene *many = scene_copy(scene);
  scene_set(many, "orbits", "many", NULL);
  scene_set_number(many, scene_find(many, "spread"), number_round(spread, spread / 10));
  scene_set_number(many, scene_find(many, "orbit-length"), number_round(length, length / 10));
  return many;
}
