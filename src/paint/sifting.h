/* Where a figure thins out, its points are too few for a surface, and would only speckle what lies
 * behind them. Larger balls close most of that, and the points that still stand alone are dropped.
 */
#pragma once

#include "paint/density.h"
#include "paint/sculpting.h"

/* The finest grain, from that of `sculpting` to `coarsest`, at which few points stand alone. 0 if
 * so many do that they are the figure. */
int sifting_choose_grain(const Density *density, const Sculpting *sculpting, int coarsest);

void patch_sift(Patch *patch, const Sculpting *sculpting);
