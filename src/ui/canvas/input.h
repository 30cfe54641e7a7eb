/* The pointer, touch, the keys and the menu on the canvas, and the actions that change its view.
 * They turn events into calls of editing/viewport.h and editing/handles.h. */
#pragma once

#include "ui/canvas/canvas.h"
#include "ui/widgets/context.h"

void canvas_add_input(Canvas *canvas, const WindowContext *context);
