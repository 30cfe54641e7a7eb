/* The loop of Dive: a zoom toward a place around which a figure of affine maps repeats itself. */
#pragma once

#include "base/progress.h"
#include "motion/animation.h"
#include "orbits/figure.h"

/* Adds its keyframes to a loop that has none. The last is at the very end, and looks like the
 * first. */
gboolean dive_add(Animation *loop, const Scene *scene, Figure *figure, const Progress *progress,
                  GError **error);
