/* A kind of system that the program has never heard of, made as src/README.md says.
 *
 * It has four coordinates: (x, y, z, w) goes to (f(z) + 0.3 w, z, x, y), so that two orbits of one
 * map of the plane take turns in x and y. f is a polynomial. The text `terms` gives each of its
 * coefficients a name and a default, from the constant up, and each becomes a parameter. With the
 * default terms the map is Hénon's. */
#pragma once

#include "systems/system.h"

extern const System system_toy;
