/* The keyboard on the canvas. */
#pragma once

#include "ui/canvas/menu.h"

void canvas_add_keys(Canvas *canvas, CanvasMenu *menu);
