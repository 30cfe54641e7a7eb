/* What becomes of a scene when its equations are edited. */
#pragma once

#include "scene/scene.h"

/* An edit keeps all else. Another formula altogether keeps only the look, since the view, the start
 * and the number of points were chosen for the old one. */
Scene *scene_retyped(const Scene *scene, const char *equations, GError **error);

/* For a typed map of several variables with primes: the same with d/dt, as many books mean them.
 * Else NULL. */
char *equations_as_flow(const Scene *scene);
