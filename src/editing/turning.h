/* Turning a figure in space. Its pivot stays where it is on the canvas, and its scale as it is. */
#pragma once

#include "editing/marks.h"

typedef enum { SEEN_FROM_FRONT, SEEN_FROM_SIDE, SEEN_FROM_TOP, N_SEEN_FROM } SeenFrom;

/* Sets one key of the lens. Those that change what fits frame the figure anew. */
void turning_set(const Viewport *viewport, SceneParam index, double number, gconstpointer gesture);

/* As far as a drag of `shift` pixels turns `seen`, the scene of which the viewport was taken. */
void turning_drag(const Viewport *viewport, const Scene *seen, Point shift);

/* By so many degrees, to the right and downward on the canvas. */
void turning_step(const Viewport *viewport, Point degrees);

void turning_look_from(const Viewport *viewport, SeenFrom side);

/* Three small axes in a corner. */
void turning_draw_axes(const Marks *marks, const char *const names[3]);
