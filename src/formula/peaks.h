/* The maxima of a flow, for its bifurcation diagram. */
#pragma once

#include "orbits/program.h"

/* `rows` are one coordinate of a chunk, and the rates are its own at the first and the last row.
 * Each lane gets the height of its highest maximum after the first row, or NaN if it has none. With
 * `shows_rest`, one that does not move gets its value. */
void find_peaks(const Program *program, const double *rows, const double *first_rates,
                const double *last_rates, gboolean shows_rest, double *heights);
