/* An animation in a .stipple file. It follows the scene: its own values under [animation], and then
 * each keyframe under [keyframe N]. */
#pragma once

#include "motion/animation.h"

/* The whole file. `animation` may be NULL. */
char *animation_to_text(const Scene *scene, const Animation *animation);

gboolean animation_is_in_text(const char *text);

/* From the result of text_decode(). `scene` receives the file's own, or else the first keyframe. */
Animation *animation_from_text(const char *text, Scene **scene, GPtrArray *warnings,
                               GError **error);
