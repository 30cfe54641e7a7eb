/* The light of a solid figure, as something to drag. In the middle of the canvas it shines from the
 * viewer, and on a ring around that it grazes the picture. */
#pragma once

#include "editing/marks.h"

/* FALSE if the scene has no light. */
gboolean lamp_pixel(const Viewport *viewport, Point *pixel);

gboolean lamp_is_at(const Viewport *viewport, Point pixel);
void lamp_move(const Viewport *viewport, Point pixel);

/* When it is active, with its ring. */
void lamp_draw(const Marks *marks, gboolean is_active);
