/* Following an orbit until it is clear what it does in the long run. */
#pragma once

#include "orbits/figure.h"

/* Moves the figure's lead orbit onto its attractor, and fills in the samples and the verdict. `end`
 * receives the orbit after the samples. If rounding catches the orbit, the figure gets a nudged
 * program. Fails with STIPPLE_ERROR_DIVERGES. */
gboolean figure_settle(Figure *figure, Orbit *end, GError **error);
