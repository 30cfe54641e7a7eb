/* A figure from a tenth of a survey's work, for pictures that are on show for a moment only. */
#pragma once

#include "orbits/figure.h"

/* For a program that a probe has found chaotic, with that exponent, and that has an attractor.
 * Takes `program`. NULL if the orbit escapes. The figure has no speeds, and no body of its own. */
Figure *glance_at(Program *program, guint64 seed, double exponent);

/* For a program that may be a slight change of that of `known`, whose framing it keeps if that
 * still fits. Takes `program`. NULL unless both are plainly chaotic attractors. */
Figure *glance_beside(Program *program, guint64 seed, const Figure *known);
