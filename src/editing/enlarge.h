/* From the scene on the canvas to one for a picture of another size. */
#pragma once

#include "scene/scene.h"

typedef enum { QUALITY_SAME_POINTS, QUALITY_LIKE_CANVAS, QUALITY_FINE, QUALITY_FINEST } Quality;

/* A picture of another shape has all that is on the canvas, unless it `keeps_span`. */
Scene *scene_enlarge(const Scene *canvas, int width, int height, Quality quality,
                     gboolean keeps_span);
