/* The chaos game on the canvas. Its handles are the corners, and then the start point. */
#pragma once

#include "editing/editor.h"

extern const Editor corner_editor;
