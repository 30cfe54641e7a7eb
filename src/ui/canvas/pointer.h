/* The mouse, the touchpad and fingers on the canvas. */
#pragma once

#include "ui/canvas/menu.h"

void canvas_add_pointer(Canvas *canvas, CanvasMenu *menu);
