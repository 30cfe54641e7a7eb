#include "base/stops.h"

#include "base/number.h"

/* The greatest of 1, 2 and 5 times a power of ten that is no more than `most`. */
static double round_step(double most) {
  most *= 1 + 1e-9;
  const double power = pow(10, floor(log10(most)));
  return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

Stops stops_in(Range range, int least) {
  const double step = round_step((range.high - range.low) / least);
  const double first = ceil(range.low / step - 1e-6), last = floor(range.high / step + 1e-6);
  return (Stops){first, step, (int)MIN(last - first + 1, 2.5 * least + 1)};
}

double stops_value(const Stops *stops, int i) {
  return number_round((stops->first + i) * stops->step, stops->step / 2);
}

int stops_nearest(const Stops *stops, double value) {
  const double nearest = round(value / stops->step - stops->first);
  return (int)CLAMP(nearest, 0, stops->n - 1);
}
