#include "orbits/map-verdict.h"

#include "orbits/map-exponents.h"

enum { LONGEST_FORESEEN = 2048, MOST_NEWTON_STEPS = 60 };

/* An exponent this small is the rounding of 0. */
static const double neutral = 1e-7;

static double separation(const OrbitPoint *a, const OrbitPoint *b) {
  return fabs(a->x - b->x) + fabs(a->y - b->y);
}

/* The least lag at which the orbit's end repeats, or 0. */
static int find_period(const OrbitPoint *points, int n) {
  const OrbitPoint *last = points + n - 1;
  const double tolerance = 1e-9 * (1 + fabs(last->x) + fabs(last->y));
  for (int lag = 1; lag <= n / 4; lag++) {
    const int span = MIN(MAX(2 * lag, 256), n - lag);
    int matched = 0;
    while (matched < span && separation(last - matched, last - matched - lag) < tolerance)
      matched++;
    if (matched == span)
      return lag;
  }
  return 0;
}

Verdict map_judge(const Map *map, const OrbitPoint *points, int n_points) {
  const int period = find_period(points, n_points);
  if (period) {
    const double exponent = map_cycle_exponent(map, points + n_points - period, period);
    return (Verdict){period == 1 ? BEHAVIOR_FIXED_POINT : BEHAVIOR_CYCLE, period,
                     fabs(exponent) < neutral ? 0 : exponent};
  }
  const Exponents exponents = map_exponents(map, points, n_points);
  const double largest = exponents.largest;
  const double threshold = verdict_least_chaos(n_points);
  if (largest <= threshold)
    return (Verdict){BEHAVIOR_QUASIPERIODIC, .lyapunov = largest, .dimension = 1,
                     .is_settling = MIN(largest, exponents.late) < -threshold / 10};
  return (Verdict){BEHAVIOR_CHAOTIC, .lyapunov = largest,
                   .dimension = exponents.sum >= 0 ? 2 : 1 + largest / (largest - exponents.sum),
                   .is_settling = exponents.late < threshold};
}

/* The widest gap between points `lag` apart, among `n` of them. */
static double widest_gap(const OrbitPoint *points, int n, int lag) {
  double widest = 0;
  for (int i = lag; i < n; i++)
    widest = MAX(widest, separation(&points[i], &points[i - lag]));
  return widest;
}

/* Newton's method, from `at` to a point that `period` steps lead back to. TRUE if there is one, and
 * it does not repel. */
static gboolean solve_for_cycle(const Map *map, int period, OrbitPoint *at) {
  g_autofree OrbitPoint *cycle = g_new0(OrbitPoint, period);
  double x[LONGEST_FORESEEN + 1], y[LONGEST_FORESEEN + 1];
  for (int round = 0; round < MOST_NEWTON_STEPS && !orbit_point_escaped(at); round++) {
    x[0] = at->x;
    y[0] = at->y;
    map->kernels[CPU_BASELINE]->trace(map->constants, x, y, period);
    for (int i = 0; i < period; i++)
      cycle[i] = (OrbitPoint){x[i], y[i]};
    const Point miss = {x[period] - x[0], y[period] - y[0]};
    if (fabs(miss.x) + fabs(miss.y) < 1e-13 * (1 + fabs(x[0]) + fabs(y[0])))
      return map_cycle_exponent(map, cycle, period) < neutral;
    const Stretching stretching = map_stretching(map, cycle, period);
    const Jacobian *m = &stretching.matrix;
    const double scale = exp(stretching.log_scale);
    const Jacobian j = {scale * m->xx - 1, scale * m->xy, scale * m->yx, scale * m->yy - 1};
    const double determinant = j.xx * j.yy - j.xy * j.yx;
    at->x -= (j.yy * miss.x - j.xy * miss.y) / determinant;
    at->y -= (j.xx * miss.y - j.yx * miss.x) / determinant;
  }
  return FALSE;
}

/* Whether the orbit comes nearer to `point` at the end than it did at the beginning. */
static gboolean nears(const OrbitPoint *point, const OrbitPoint *first, const OrbitPoint *last,
                      int n, int lag) {
  double before = 0, after = 0;
  for (int i = n - 1; i >= 0; i -= lag) {
    before = MAX(before, separation(first + i, point));
    after = MAX(after, separation(last + i, point));
  }
  return after < 0.995 * before;
}

gboolean map_foresee_cycle(const Map *map, const OrbitPoint *points, int n_points, int period,
                           OrbitPoint *on_cycle) {
  const int window = n_points / 8;
  const OrbitPoint *end = points + n_points - 1, *last = points + n_points - window;
  const int longest = period ? MIN(period / 2, LONGEST_FORESEEN) : LONGEST_FORESEEN;
  double nearest = INFINITY;
  /* Worth trying are the lags after which the orbit is much nearer to itself than after any less.
   */
  for (int lag = 1; lag <= longest; lag++) {
    const double gap = separation(end, end - lag);
    if (gap >= nearest / 2 || period % lag != 0)
      continue;
    nearest = gap;
    const OrbitPoint *first = points + (n_points - window) % lag;
    *on_cycle = *end;
    if (widest_gap(last, window, lag) < 0.995 * widest_gap(first, window, lag) &&
        solve_for_cycle(map, lag, on_cycle) && nears(on_cycle, first, last, window, lag) &&
        map_exponents(map, last, window).sum < -1e-9)
      return TRUE;
  }
  return FALSE;
}
