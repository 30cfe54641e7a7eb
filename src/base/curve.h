/* A place on a curve through a row of values. A smooth curve is a cubic between each two, and has
 * no kink at any. It never overshoots, so what is equal at both ends stays put. */
#pragma once

#include <glib.h>

/* The values that decide the curve between FROM and TO. */
typedef enum { ANCHOR_BEFORE, ANCHOR_FROM, ANCHOR_TO, ANCHOR_AFTER, N_ANCHORS } Anchor;

typedef struct {
  double share; /* of the time between FROM and TO */
  gboolean is_smooth;
  double before, after; /* how long the neighboring stretches are, beside this; 0 for none */
} Curve;

double curve_value(const Curve *curve, const double values[N_ANCHORS]);

/* By equal factors in place of equal steps. The values have one sign, and none is 0. */
double curve_factor(const Curve *curve, const double values[N_ANCHORS]);

/* The short way round, for angles in degrees. It is near that of FROM. */
double curve_angle(const Curve *curve, const double angles[N_ANCHORS]);

/* The slope at FROM and at TO, for the whole time between them. */
double curve_slope(const Curve *curve, const double values[N_ANCHORS], Anchor end);

/* The slope where two stretches with these slopes meet. */
double curve_join(double before, double after);

/* From 0 to 1, at rest at both ends if the curve is smooth. */
static inline double curve_share(const Curve *curve) {
  return curve_value(curve, (const double[]){0, 0, 1, 1});
}
