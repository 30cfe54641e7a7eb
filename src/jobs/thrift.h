/* How many pixels and points a picture can have, if one is due every so often. It changes its mind
 * seldom and by little, since each change shows. */
#pragma once

#include "motion/studio.h"

typedef struct {
  Effort effort;
  double period;
  int most_pixels;
  double painting, counting, surveying; /* recent means, in seconds */
  double fewest_points;
  int n_learned, n_regrets;
  gboolean has_grown;
} Thrift;

/* For pictures of the size of `scene`. */
Thrift thrift_new(const Scene *scene, double period);

/* The last picture took `seconds` in all. */
void thrift_learn(Thrift *thrift, const Cost *cost, double seconds);
