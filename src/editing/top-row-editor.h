/* The automaton on the canvas. Its handles are the tiles of the top row. */
#pragma once

#include "editing/editor.h"

extern const Editor top_row_editor;
