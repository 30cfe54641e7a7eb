/* The chaos game on the canvas. Its handles are the corners, and then the start point. */
#pragma once

#include "editing/editor.h"

/* The second is for a game on a solid, whose corners stay where they are. */
extern const Editor corner_editor, solid_editor;
