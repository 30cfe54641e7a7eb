/* A palette from the colors of a photograph. */
#pragma once

#include "editing/gradient.h"

/* Up to six telling colors among `n` pixels, each 0xRRGGBBAA, evenly spaced from dark to light. It
 * has none if all pixels are transparent. */
Gradient photo_gradient(const guint32 *pixels, int n);

/* Stores it so that its faint end is the one nearer to the scene's background. */
void photo_gradient_store(const Gradient *gradient, Scene *scene);
