/* Some orbits linger in one part of their attractor for thousands of steps. Parallel orbits that
 * all start from a short stretch of such a one would favor those parts, however long the run. */
#pragma once

#include "orbits/figure.h"

/* If the samples are such a stretch, replaces them with scattered ones and returns TRUE. */
gboolean mixing_spread_samples(Figure *figure);
