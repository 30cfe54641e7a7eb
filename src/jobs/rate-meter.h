/* How fast a run has been going lately. */
#pragma once

#include <glib.h>

typedef struct {
  double rate; /* steps a second; 0 until it is known */
  /* The last reading. */
  gint64 time;
  guint64 position;
} RateMeter;

/* Takes a reading, if the last one is old enough, and smooths it into the rate. */
static inline void rate_meter_read(RateMeter *meter, gint64 now, guint64 position) {
  if (now - meter->time < 200 * G_TIME_SPAN_MILLISECOND)
    return;
  const double rate =
      (double)(position - meter->position) * G_USEC_PER_SEC / (double)(now - meter->time);
  *meter = (RateMeter){meter->rate > 0 ? 0.8 * meter->rate + 0.2 * rate : rate, now, position};
}
