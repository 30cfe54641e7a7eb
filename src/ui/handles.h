/* What can be dragged on the canvas, in world coordinates. The chaos game has its corners and then
 * its start point. Each map of an IFS has a frame, the image of `figure`, with four handles. */
#pragma once

#include "scene/view.h"

typedef enum { HANDLE_MOVE, HANDLE_X_AXIS, HANDLE_Y_AXIS, HANDLE_TURN, HANDLES_PER_MAP } MapHandle;

enum { MOST_HANDLES = HANDLES_PER_MAP * AFFINE_MAX_MAPS };

/* Returns how many there are. */
int handles_list(const Scene *scene, const Bounds *figure, Point handles[MOST_HANDLES]);

/* Going round the frame of the map with these handles. */
Point handles_frame_corner(const Point handles[HANDLES_PER_MAP], int corner);

/* Handles that would only clutter show once they, or their map, are selected. */
gboolean handle_is_shown(const Scene *scene, int handle, int selection);

void handle_move(Scene *scene, const Bounds *figure, int handle, Point to);

/* These return whether it could be done. */
gboolean handle_add(Scene *scene, const Bounds *figure, Point at);
gboolean handle_remove(Scene *scene, int handle);
gboolean handle_set_start(Scene *scene, Point at);
