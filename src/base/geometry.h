/* Points, intervals and boxes of the plane. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  double x, y;
} Point;

static inline double point_distance(Point a, Point b) {
  return hypot(a.x - b.x, a.y - b.y);
}

/* That share of the way from a to b. */
static inline Point point_between(Point a, Point b, double share) {
  return (Point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

typedef struct {
  double low, high;
} Range;

#define RANGE_EMPTY ((Range){INFINITY, -INFINITY})

static inline void range_add(Range *range, double value) {
  *range = (Range){MIN(range->low, value), MAX(range->high, value)};
}

typedef struct {
  double left, right, bottom, top;
} Bounds;

#define BOUNDS_EMPTY ((Bounds){INFINITY, -INFINITY, INFINITY, -INFINITY})

static inline void bounds_add(Bounds *bounds, Point point) {
  *bounds = (Bounds){MIN(bounds->left, point.x), MAX(bounds->right, point.x),
                     MIN(bounds->bottom, point.y), MAX(bounds->top, point.y)};
}
