/* Evenly spaced, round numbers: the places on a track, or the ticks of an axis. */
#pragma once

#include "base/geometry.h"

/* The values are `first`, `first + 1` and so on, times `step`. */
typedef struct {
  double first, step;
  int n;
} Stops;

/* Within `range`, from `least` to two and a half times as many, and perhaps one more. */
Stops stops_in(Range range, int least);
double stops_value(const Stops *stops, int i);
int stops_nearest(const Stops *stops, double value);
