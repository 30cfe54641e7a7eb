/* The keyboard on the canvas. */
#pragma once

#include "ui/canvas/menu.h"

/* `menu` may be NULL. */
void canvas_add_keys(Canvas *canvas, CanvasMenu *menu);
