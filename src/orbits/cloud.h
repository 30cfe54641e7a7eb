/* The orbits of a program that has a Cloud. */
#pragma once

#include "orbits/figure.h"

OrbitPoint cloud_draw_start(const Program *program, Random *random);

/* A survey as those of surveys.h. The verdict is still that on the orbit from the start point, and
 * may be that it diverges. */
gboolean survey_cloud(Figure *figure, int skip, GError **error);
