/* Where the middle of the picture goes between keyframes. On a straight way, the goal of a zoom
 * would be out of sight until the last moment, and a figure that turns would swing aside. */
#pragma once

#include "base/vector.h"
#include "scene/scene.h"

/* `scene` has the other values of that moment. `middle` is as for passage_scene(). */
void camera_path_follow(const Scene *const anchors[N_ANCHORS], const Curve *curve,
                        const Vector *middle, Scene *scene);
