/* Keyframes from the two ends of some keys, as --vary gives them. */
#pragma once

#include "motion/animation.h"

/* `ranges` ends with NULL, and each is KEY=FROM:TO. The animation has keyframes, and gets more if
 * it has only one. In a loop the values go there and back, but for an angle that makes whole turns.
 */
gboolean animation_vary(Animation *animation, const char *const *ranges, GError **error);
