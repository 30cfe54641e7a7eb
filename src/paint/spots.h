/* Points as soft, round spots whose counts add up where they overlap: the smooth filter. A line of
 * them is as bright at any angle, and wherever it lies among the cells. */
#pragma once

#include "paint/exposure.h"
#include "paint/plate.h"

/* Spreads each cell's points over a spot of that diameter, or of about 2 cells if it is less. */
void spots_spread(Plate *plate, double diameter);

/* What that spoils. */
int spots_margin(double diameter);

/* The factor on spread counts that keeps the picture as bright as the density's own exposure means
 * it to be. A curve that `is_plain`, linear or even, gets it only for large points. */
double spots_gain(const Density *density, double diameter, const Exposure *exposure,
                  gboolean is_plain);
