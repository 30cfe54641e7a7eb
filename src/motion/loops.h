/* The ready loops of a scene, each as an animation of keyframes. */
#pragma once

#include "base/progress.h"
#include "motion/animation.h"

/* One line on what it does. */
const char *loop_purpose(Motion motion);

/* Why the scene can have no such loop, as far as that is known without any work; or NULL. */
const char *loop_obstacle(const Scene *scene, Motion motion);

/* `animation` if it goes by its keyframes, or else the keyframes of its loop of `scene`. It is the
 * same on any machine. Fails with an error for the user if no loop is found. */
Animation *loop_unfold(const Animation *animation, const Scene *scene, const Progress *progress,
                       GError **error);
