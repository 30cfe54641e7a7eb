#include "orbits/outline.h"

#include "orbits/surveys.h"

static Vector *point_at(const GArray *outline, gsize i) {
  return &g_array_index(outline, Vector, i);
}

Range outline_range(const GArray *outline, int axis) {
  Range range = RANGE_EMPTY;
  for (guint i = 0; i < outline->len; i++)
    range_add(&range, point_at(outline, i)->of[axis]);
  return range;
}

Bounds outline_bounds(const GArray *outline) {
  Bounds bounds = BOUNDS_EMPTY;
  for (guint i = 0; i < outline->len; i++)
    bounds_add(&bounds, vector_flat(*point_at(outline, i)));
  return bounds;
}

/* The range of one coordinate of the outline, without its few most extreme values if they are much
 * of that range. */
static Range visible_range(const GArray *outline, int axis) {
  enum { PER_STRAY = 5000, MOST_STRAYS = 2 * FIGURE_SAMPLES / PER_STRAY };
  const int strays = (int)MIN(outline->len / PER_STRAY, MOST_STRAYS);
  /* The least values of the coordinate, and of its negative, in order. */
  double least[2][MOST_STRAYS + 1];
  for (int i = 0; i <= strays; i++)
    least[0][i] = least[1][i] = INFINITY;
  for (guint i = 0; i < 2 * outline->len; i++) {
    const double value = point_at(outline, i / 2)->of[axis] * (i % 2 ? -1 : 1);
    double *list = least[i % 2];
    for (int place = strays; place >= 0 && value < list[place]; place--) {
      if (place < strays)
        list[place + 1] = list[place];
      list[place] = value;
    }
  }
  const Range all = {least[0][0], -least[1][0]}, most = {least[0][strays], -least[1][strays]};
  return most.high - most.low < 0.8 * (all.high - all.low) ? most : all;
}

void outline_drop_excursions(GArray *outline) {
  for (int axis = 0; axis < 3; axis++) {
    const Range range = visible_range(outline, axis);
    for (Vector *p = point_at(outline, 0); p < point_at(outline, outline->len); p++)
      p->of[axis] = CLAMP(p->of[axis], range.low, range.high);
  }
}

void outline_drop_outliers(GArray *outline, int n_axes) {
  enum { N = 4096 };
  Range most[3] = {0};
  double slack = 0;
  for (int axis = 0; axis < n_axes; axis++) {
    double values[N];
    for (guint i = 0; i < N; i++)
      values[i] = point_at(outline, i * (gsize)(outline->len / N))->of[axis];
    most[axis] = survey_middle_range(values, N, 0.01);
    slack = MAX(slack, 0.5 * (most[axis].high - most[axis].low));
  }
  for (guint i = outline->len; i-- > 0;) {
    const double *p = point_at(outline, i)->of;
    gboolean is_outlier = FALSE;
    for (int axis = 0; axis < n_axes; axis++)
      is_outlier |= p[axis] < most[axis].low - slack || p[axis] > most[axis].high + slack;
    if (is_outlier)
      g_array_remove_index_fast(outline, i);
  }
}

static Vector farthest(const Vector *points, guint n, Vector from, Vector factors) {
  Vector best = from;
  double most = 0;
  for (guint i = 0; i < n; i++) {
    const Vector way = vector_scaled(vector_minus(points[i], from), factors);
    if (vector_dot(way, way) > most) {
      most = vector_dot(way, way);
      best = points[i];
    }
  }
  return best;
}

/* After Bădoiu and Clarkson: a few points decide the ball, and ever shorter steps toward the
 * farthest of them find its middle. */
static Vector find_middle(const GArray *outline) {
  enum { DECIDING = 12, STEPS = 500 };
  const Vector alike = {1, 1, 1};
  Vector deciding[DECIDING], middle = *point_at(outline, 0);
  for (guint n = 1; n <= DECIDING; n++) {
    deciding[n - 1] = farthest(point_at(outline, 0), outline->len, middle, alike);
    for (int step = 1; step <= STEPS; step++)
      middle = vector_between(middle, farthest(deciding, n, middle, alike), 1.0 / step);
  }
  return middle;
}

static double reach(const GArray *outline, Vector center, Vector factors) {
  const Vector far = farthest(point_at(outline, 0), outline->len, center, factors);
  const double radius = vector_length(vector_scaled(vector_minus(far, center), factors));
  /* A lone dot gets the view that it has in the plane. */
  return radius > 1e-9 * (1 + vector_length(center)) ? radius : 0.5;
}

Body outline_body(const GArray *outline, gboolean is_about_origin) {
  Body body = {.center = is_about_origin ? (Vector){0} : find_middle(outline)};
  Vector size = {0};
  for (int axis = 0; axis < 3; axis++) {
    const Range range = outline_range(outline, axis);
    size.of[axis] = range.high - range.low;
  }
  const double longest = MAX(MAX(size.x, size.y), size.z);
  for (int axis = 0; axis < 3; axis++)
    body.evening.of[axis] = size.of[axis] > 1e-9 * (1 + longest) ? longest / size.of[axis] : 1;
  body.radius = reach(outline, body.center, (Vector){1, 1, 1});
  body.even_radius = reach(outline, body.center, body.evening);
  return body;
}
