/* Where a page lies on the canvas. */
#pragma once

#include "editing/viewport.h"

#include <cairo.h>

/* Corners, in shares of the canvas's size. */
typedef struct {
  Point edge[4], margin[4];
} Crop;

/* For a page that has `view`. */
Crop crop_of(const Scene *page, const View *view, const Viewport *viewport);

/* Shrinks it about the middle until all of it is on the canvas. Returns by what factor, from 1 up.
 */
double crop_shrink_to_fit(Crop *crop);

/* Veils what is not on the page, and all but blanks its margin. */
void crop_draw(const Crop *crop, const Viewport *viewport, cairo_t *cr);
