/* The keys and the actions for a figure in space. */
#pragma once

#include "ui/canvas/canvas.h"
#include "ui/widgets/context.h"

void canvas_add_space_actions(Canvas *canvas, const WindowContext *context);

/* `arrow` is the direction of an arrow key, or 0. Returns whether the key was one of these. */
gboolean canvas_press_spatial_key(Canvas *canvas, guint key, Point arrow, GdkModifierType state);
