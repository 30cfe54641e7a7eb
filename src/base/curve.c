#include "base/curve.h"

#include <math.h>

/* The mean slope, within the limit by which Fritsch and Carlson keep a cubic from overshooting. */
double curve_join(double before, double after) {
  if (!(before * after > 0))
    return 0;
  return copysign(fmin(fabs(before + after) / 2, 3 * fmin(fabs(before), fabs(after))), before);
}

double curve_slope(const Curve *curve, const double values[N_ANCHORS], Anchor end) {
  const double own = values[ANCHOR_TO] - values[ANCHOR_FROM];
  const double length = end == ANCHOR_FROM ? curve->before : curve->after;
  const double rise = end == ANCHOR_FROM ? values[ANCHOR_FROM] - values[ANCHOR_BEFORE]
                                         : values[ANCHOR_AFTER] - values[ANCHOR_TO];
  if (!curve->is_smooth)
    return own;
  return length > 0 ? curve_join(own, rise / length) : 0;
}

double curve_value(const Curve *curve, const double values[N_ANCHORS]) {
  const double t = curve->share, rise = values[ANCHOR_TO] - values[ANCHOR_FROM];
  const double bend = (1 - t) * (curve_slope(curve, values, ANCHOR_FROM) - rise) -
                      t * (curve_slope(curve, values, ANCHOR_TO) - rise);
  return values[ANCHOR_FROM] + t * (rise + (1 - t) * bend);
}

double curve_factor(const Curve *curve, const double values[N_ANCHORS]) {
  double logs[N_ANCHORS];
  for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++)
    logs[anchor] = log(values[anchor] / values[ANCHOR_FROM]);
  return values[ANCHOR_FROM] * exp(curve_value(curve, logs));
}

double curve_angle(const Curve *curve, const double angles[N_ANCHORS]) {
  const double turn = 360;
  const double from = angles[ANCHOR_FROM], to = from + remainder(angles[ANCHOR_TO] - from, turn);
  return curve_value(
      curve, (const double[]){from - remainder(from - angles[ANCHOR_BEFORE], turn), from, to,
                              to + remainder(angles[ANCHOR_AFTER] - angles[ANCHOR_TO], turn)});
}
