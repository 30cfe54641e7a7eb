/* The stage that lights a relief: what the Developer is for a density. It works on any strip of
 * rows, from any thread. */
#pragma once

#include "base/vector.h"
#include "paint/relief.h"
#include "paint/srgb.h"

typedef struct Lighting Lighting;

/* With the look of `scene`. Takes a reference to `relief`. */
Lighting *lighting_new(const Scene *scene, Relief *relief);
void lighting_free(Lighting *lighting);

/* Cairo's pixels, for `rows` rows from `top`. */
void lighting_paint(const Lighting *lighting, int top, int rows, guint32 *pixels);
void lighting_paint_deep(const Lighting *lighting, int top, int rows, DeepPixel *pixels);
