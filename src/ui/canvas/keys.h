/* The keyboard on the canvas. */
#pragma once

#include "ui/canvas/menu.h"

/* `menu` is NULL for a diagram beside the picture, which stays a diagram. */
void canvas_add_keys(Canvas *canvas, CanvasMenu *menu);
