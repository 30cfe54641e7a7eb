/* Finding scenes that are worth a look: Surprise and Variations. They mutate a scene until its
 * renderer judges it good, and lower their demands if that drags on. The same stream of random
 * numbers gives the same finds. */
#pragma once

#include "scene/scene.h"

#include <gio/gio.h>

/* Why no search can change the scene; or NULL. */
const char *search_obstacle(const Scene *scene);

/* `base` with new parameters for its system, framed afresh. NULL if cancelled, or for a typed
 * formula, if none was found. */
Scene *search_surprise(const Scene *base, Random *random, GCancellable *cancellable);

/* A neighbor of `base`; `strength` is from 0 to 1. NULL if none was found that has a figure. */
Scene *search_variation(const Scene *base, double strength, Random *random,
                        GCancellable *cancellable);
