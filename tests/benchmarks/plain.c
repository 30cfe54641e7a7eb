#include "plain.h"

#include <glib.h>
#include <math.h>

typedef struct {
  double x, y;
  guint64 random;
} Walker;

/* The middle and the side of a square that just holds each figure. */
static const struct {
  double x, y, side;
} frames[] = {{0, 0.25, 1.92}, {-0.65, -0.33, 2.37}, {0, 0, 4.44}};

/* AMTMNQQXUYGA. Neither static nor const, or the compiler would leave out the terms that are 0. */
double plain_coefficients[] = {-1.2, 0, 0.7, 0, 0.1, 0.4, 0.4, 1.1, 0.8, 1.2, -0.6, -1.2};

static inline __attribute__((always_inline)) guint32 step(Walker *w, PlainFigure figure, int side) {
  const double x = w->x, y = w->y;
  if (figure == PLAIN_TRIANGLE) {
    static const double corners[3][2] = {{0, 1}, {0.8660254, -0.5}, {-0.8660254, -0.5}};
    w->random = w->random * 6364136223846793005U + 1442695040888963407U;
    const double *corner = corners[(w->random >> 32) * 3 >> 32];
    w->x = x + 0.5 * (corner[0] - x);
    w->y = y + 0.5 * (corner[1] - y);
  } else if (figure == PLAIN_QUADRATIC) {
    const double *a = plain_coefficients;
    w->x = a[0] + a[1] * x + a[2] * x * x + a[3] * x * y + a[4] * y + a[5] * y * y;
    w->y = a[6] + a[7] * x + a[8] * x * x + a[9] * x * y + a[10] * y + a[11] * y * y;
  } else {
    w->x = sin(1.4 * y) - cos(-2.3 * x);
    w->y = sin(2.4 * x) - cos(-2.1 * y);
  }
  const double scale = side / frames[figure].side;
  const int column = (int)(side * 0.5 + (w->x - frames[figure].x) * scale),
            row = (int)(side * 0.5 - (w->y - frames[figure].y) * scale);
  return column >= 0 && column < side && row >= 0 && row < side ? row * side + column : side * side;
}

/* Reading the counts also keeps the compiler from dropping the work. */
static double finish(guint32 *counts, int side, double points, gint64 began) {
  const double seconds = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
  g_assert_cmpfloat(counts[(gsize)side * side], <, points / 100);
  g_free(counts);
  return points / seconds;
}

static inline __attribute__((always_inline)) double time_loop(PlainFigure figure, int side,
                                                              int points) {
  guint32 *counts = g_new0(guint32, (gsize)side * side + 1);
  Walker walker = {0.05, 0.05, 1};
  const gint64 began = g_get_monotonic_time();
  for (int i = 0; i < points; i++)
    counts[step(&walker, figure, side)]++;
  return finish(counts, side, points, began);
}

double plain_rate(PlainFigure figure, int side) {
  if (figure == PLAIN_TRIANGLE)
    return time_loop(PLAIN_TRIANGLE, side, 200000000);
  return figure == PLAIN_QUADRATIC ? time_loop(PLAIN_QUADRATIC, side, 100000000)
                                   : time_loop(PLAIN_DE_JONG, side, 15000000);
}

typedef struct {
  double x, y, z;
} Vector;

static inline Vector lorenz(Vector p) {
  return (Vector){10 * (p.y - p.x), p.x * (28 - p.z) - p.y, p.x * p.y - 8.0 / 3 * p.z};
}

static inline Vector along(Vector p, Vector rate, double time) {
  return (Vector){p.x + time * rate.x, p.y + time * rate.y, p.z + time * rate.z};
}

double plain_lorenz_rate(int side) {
  enum { POINTS = 20000000 };
  const double h = 0.005, scale = side / 60.0;
  guint32 *counts = g_new0(guint32, (gsize)side * side + 1);
  Vector p = {0.1, 0.07, 0.03};
  const gint64 began = g_get_monotonic_time();
  for (int i = 0; i < POINTS; i++) {
    const Vector a = lorenz(p), b = lorenz(along(p, a, h / 2)), c = lorenz(along(p, b, h / 2)),
                 d = lorenz(along(p, c, h));
    p = along(along(along(along(p, a, h / 6), b, h / 3), c, h / 3), d, h / 6);
    const int column = (int)(side * 0.5 + p.x * scale), row = (int)(side * 0.5 - p.y * scale);
    counts[column >= 0 && column < side && row >= 0 && row < side ? row * side + column
                                                                  : side * side]++;
  }
  return finish(counts, side, POINTS, began);
}

double counting_rate(PlainFigure figure, int side) {
  enum { INDICES = 1 << 22, ROUNDS = 64 };
  g_autofree guint32 *indices = g_new(guint32, INDICES);
  guint32 *counts = g_new0(guint32, (gsize)side * side + 1);
  Walker walker = {0.05, 0.05, 1};
  for (int i = 0; i < INDICES; i++)
    indices[i] = step(&walker, figure, side);
  const gint64 began = g_get_monotonic_time();
  for (int round = 0; round < ROUNDS; round++)
    for (int i = 0; i < INDICES; i++)
      counts[indices[i]]++;
  return finish(counts, side, (double)INDICES * ROUNDS, began);
}
