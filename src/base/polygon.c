#include "base/polygon.h"

#include <stdlib.h>

/* Twice the area of the triangle, with its sign. */
static double turning(Point a, Point b, Point c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static int compare_places(const void *first, const void *second) {
  const Point *a = first, *b = second;
  return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

/* Andrew's monotone chain: along one side from left to right, and back along the other. */
int polygon_hull(Point *points, int n) {
  if (n < 2)
    return n;
  Point *sorted = memcpy(points + n, points, n * sizeof *points);
  qsort(sorted, n, sizeof *sorted, compare_places);
  int length = 0;
  for (int i = 0; i < n; i++) {
    while (length >= 2 && turning(points[length - 2], points[length - 1], sorted[i]) <= 0)
      length--;
    points[length++] = sorted[i];
  }
  for (int i = n - 2, first = length; i >= 0; i--) {
    while (length > first && turning(points[length - 2], points[length - 1], sorted[i]) <= 0)
      length--;
    if (i > 0 && length < n)
      points[length++] = sorted[i];
  }
  return length;
}

/* Its distance from the stretch between its neighbors. */
static double prominence(const Point *corners, int n, int i) {
  const Point a = corners[(i + n - 1) % n], own = corners[i], b = corners[(i + 1) % n];
  const Point along = {b.x - a.x, b.y - a.y};
  const double share = ((own.x - a.x) * along.x + (own.y - a.y) * along.y) /
                       MAX(along.x * along.x + along.y * along.y, 1e-300);
  const Point foot = point_between(a, b, CLAMP(share, 0, 1));
  return sqrt((own.x - foot.x) * (own.x - foot.x) + (own.y - foot.y) * (own.y - foot.y));
}

/* Each round drops no two neighbors, so that what is lost cannot add up along an arc. */
int polygon_simplify(Point *corners, int n, double tolerance) {
  for (int before = 0; before != n;) {
    before = n;
    for (int i = 0; i < n && n > 3; i++)
      if (prominence(corners, n, i) < tolerance)
        memmove(corners + i, corners + i + 1, (--n - i) * sizeof *corners);
  }
  return n;
}

double polygon_area(const Point *corners, int n) {
  double twice = 0;
  for (int i = 2; i < n; i++)
    twice += turning(corners[0], corners[i - 1], corners[i]);
  return twice / 2;
}
