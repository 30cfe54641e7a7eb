/* The axes of a diagram: ticks with numbers along the bottom and the left edge, and their names. */
#pragma once

#include "editing/marks.h"

void axes_draw(const Marks *marks, const char *across, const char *up);
