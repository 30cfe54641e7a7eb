/* The loop of Drift: a closed path of the coefficients, through those of a scene. */
#pragma once

#include "base/progress.h"
#include "motion/animation.h"
#include "orbits/figure.h"

gboolean drift_loop_is_possible(const Scene *scene);

/* Adds its keyframes to a loop that has none. */
gboolean drift_loop_add(Animation *loop, const Scene *scene, Figure *figure,
                        const Progress *progress, GError **error);
