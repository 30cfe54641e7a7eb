/* Drawing colors and palettes in controls. */
#pragma once

#include "paint/surface.h"
#include "scene/scene.h"

/* Fills the path with the source, over a checkerboard, and outlines it. */
void swatch_fill(cairo_t *cr);

/* Sets the source to the scene's palette, which runs from x = `left` to `right`. */
void swatch_set_palette(cairo_t *cr, const Scene *scene, double left, double right);

/* The background at the left, and from there the colors. */
void swatch_draw_palette(cairo_t *cr, const Scene *scene, int width, int height);
