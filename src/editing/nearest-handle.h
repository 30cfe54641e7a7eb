/* For editors whose handles are dragged. */
#pragma once

#include "editing/editor.h"

/* How far the pointer may be from a handle's middle, and from a line. */
enum { GRAB_PIXELS = 14, GRAB_LINE_PIXELS = 4 };

/* The nearest handle within reach of `pixel` that `is_shown`, or -1. Of two equally near it is the
 * first, so that one should be drawn on top. */
int nearest_handle(const Editor *editor, const Viewport *viewport, Point pixel,
                   gboolean (*is_shown)(const Viewport *viewport, int handle));
