#include "editing/many-orbits.h"

#include "base/number.h"
#include "scene/settings.h"

enum { SHORTEST = 10, LONGEST = 2000 };

/* An orbit is long enough once it has come this many times nearer to the cycle. */
static const double approach = 100;

static double start_in(const Scene *scene, const char *key) {
  const int index = scene_find(scene, key);
  return index < 0 ? 0 : scene->values[index].number;
}

/* How far the dots lie from the start. */
static double reach_of(const Scene *scene, const Frame *frame) {
  const Vector start = {start_in(scene, "start-x"), start_in(scene, "start-y"),
                        start_in(scene, "start-z")};
  if (scene_has(scene, TRAIT_SPACE))
    return vector_distance(frame->body.center, start) + frame->body.radius;
  const Bounds *dots = &frame->bounds;
  return hypot(MAX(fabs(dots->left - start.x), fabs(dots->right - start.x)),
               MAX(fabs(dots->bottom - start.y), fabs(dots->top - start.y)));
}

Scene *scene_with_many_orbits(const Scene *scene, const Frame *frame) {
  const double spread = MAX(1, 1.5 * reach_of(scene, frame));
  const double steps = log(approach) / MAX(-verdict_step_exponent(&frame->verdict), 1e-9);
  const double length = CLAMP(steps, SHORTEST, LONGEST);
  Scene *many = scene_copy(scene);
  scene_set(many, "orbits", "many", NULL);
  scene_set_number(many, scene_find(many, "spread"), number_round(spread, spread / 10));
  scene_set_number(many, scene_find(many, "orbit-length"), number_round(length, length / 10));
  return many;
}
