/* The way back from a scene without a figure. */
#pragma once

#include "scene/scene.h"

#include <gio/gio.h>

/* `base`, which has TRAIT_DIAGRAMS, with the smallest change of its coefficients that was found to
 * give a good chaotic picture, framed afresh. A change is the sum of theirs, each as a share of its
 * slider. NULL if there is none, or if cancelled. It is the same every time. */
Scene *search_nearest_chaos(const Scene *base, GCancellable *cancellable);
