/* The mouse, the touchpad and fingers on the canvas. */
#pragma once

#include "ui/canvas/menu.h"

void canvas_add_pointer(Canvas *canvas, CanvasMenu *menu);

/* For a diagram beside the picture: its marker goes wherever the pointer is pressed or dragged, and
 * the view moves only with Shift, or with another button. */
void canvas_add_steering_pointer(Canvas *canvas);
