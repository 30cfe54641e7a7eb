/* A text of equations, as people copy it. It may begin with a heading, and have lines such as
 * "start-x = 1" among its statements. */
#pragma once

#include "scene/scene.h"

/* Whether it has something like x' = or dx/dt =, be it right or wrong, and no table of maps. */
gboolean equations_are_meant(const char *text);

Scene *equations_read(const char *text, GError **error);
