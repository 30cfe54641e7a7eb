/* A picture that is the weighted mean of painted ones. */
#pragma once

#include "render/picture.h"

/* For a long exposure, in which light adds up. It is empty so far, has the size of `scene`, and
 * passes for a picture of that. */
Picture *mixture_new(const Scene *scene, GError **error);

/* `surface` has that size. The weights must add up to 1. */
void mixture_add(Picture *mixture, cairo_surface_t *surface, double weight);

/* For a fade, which looks even if it mixes the pixels' own values. It holds on to the two. */
Picture *mixture_of_fade(const Scene *scene, cairo_surface_t *first, cairo_surface_t *second,
                         double share);
