/* Turning a picture of dots into one of how orbits get there. */
#pragma once

#include "jobs/frame.h"

/* `scene` with a cloud of starts that suits the cycle in `frame`. */
Scene *scene_with_many_orbits(const Scene *scene, const Frame *frame);
