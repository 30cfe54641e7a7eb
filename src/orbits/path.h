/* Where a flow's orbit is between its steps: on the cubic through the four points around, or for a
 * program with straight steps, on the line between two. */
#pragma once

#include "orbits/program.h"

enum { PATH_POINTS = 4 };

/* The first of the points to take for the step from point `step` to the next, among `n`. */
static inline int path_first_point(int step, int n) {
  return CLAMP(step - 1, 0, n - PATH_POINTS);
}

/* Their weights at `place`, which counts in steps from the first of them. */
static inline void path_weights(const Program *program, double place, double weights[PATH_POINTS]) {
  const double a = place, b = place - 1, c = place - 2, d = place - 3;
  const double cubic[] = {b * c * d / -6, a * c * d / 2, a * b * d / -2, a * b * c / 6};
  for (int i = 0; i < PATH_POINTS; i++)
    weights[i] = program->has_straight_steps ? MAX(1 - fabs(place - i), 0) : cubic[i];
}

static inline OrbitPoint path_point(const Program *program, const OrbitPoint points[PATH_POINTS],
                                    double place) {
  double weights[PATH_POINTS];
  path_weights(program, place, weights);
  OrbitPoint point = {0};
  for (int i = 0; i < PATH_POINTS; i++)
    for (int axis = 0; axis < MAX_COORDINATES; axis++)
      point.of[axis] += weights[i] * points[i].of[axis];
  return point;
}
