#include "orbits/map-verdict.h"

#include "orbits/exponents.h"

enum { LONGEST_FORESEEN = 2048, MOST_NEWTON_STEPS = 60 };

/* An exponent this small is the rounding of 0. */
static const double neutral = 1e-7;

static double separation(const Program *program, const OrbitPoint *a, const OrbitPoint *b) {
  return orbit_point_distance(a, b, program->n_variables);
}

static double size_of(const Program *program, const OrbitPoint *point) {
  return 1 + separation(program, point, &(OrbitPoint){0});
}

/* The least lag at which the orbit's end repeats, or 0. */
static int find_period(const Program *program, const OrbitPoint *points, int n) {
  const OrbitPoint *last = points + n - 1;
  const double tolerance = 1e-9 * size_of(program, last);
  for (int lag = 1; lag <= n / 4; lag++) {
    const int span = MIN(MAX(2 * lag, 256), n - lag);
    int matched = 0;
    while (matched < span && separation(program, last - matched, last - matched - lag) < tolerance)
      matched++;
    if (matched == span)
      return lag;
  }
  return 0;
}

Verdict map_judge_cycle(const Program *program, const OrbitPoint *points, int n_points) {
  const int period = find_period(program, points, n_points);
  if (!period)
    return (Verdict){BEHAVIOR_NONE};
  const double exponent = cycle_exponent(program, points + n_points - period, period);
  return (Verdict){period == 1 ? BEHAVIOR_FIXED_POINT : BEHAVIOR_CYCLE, period,
                   fabs(exponent) < neutral ? 0 : exponent};
}

Verdict map_judge(const Program *program, const OrbitPoint *points, int n_points) {
  const Verdict cycle = map_judge_cycle(program, points, n_points);
  if (cycle.period)
    return cycle;
  const Exponents exponents = exponents_measure(program, points, n_points);
  const double largest = exponents.of[0];
  const double threshold = verdict_least_chaos(n_points);
  if (largest <= threshold)
    return (Verdict){BEHAVIOR_QUASIPERIODIC, .lyapunov = largest, .dimension = 1,
                     .is_settling = MIN(largest, exponents.late) < -threshold / 10};
  return (Verdict){BEHAVIOR_CHAOTIC, .lyapunov = largest,
                   .dimension = exponents_dimension(&exponents),
                   .is_settling = exponents.late < threshold};
}

/* The widest gap between points `lag` apart, among `n` of them. */
static double widest_gap(const Program *program, const OrbitPoint *points, int n, int lag) {
  double widest = 0;
  for (int i = lag; i < n; i++)
    widest = MAX(widest, separation(program, &points[i], &points[i - lag]));
  return widest;
}

/* Newton's method, from `at` to a point that `period` steps lead back to. TRUE if there is one, and
 * it does not repel. */
static gboolean solve_for_cycle(const Program *program, int period, OrbitPoint *at) {
  const int n = program->n_variables;
  g_autofree OrbitPoint *cycle = g_new0(OrbitPoint, period + 1);
  for (int round = 0; round < MOST_NEWTON_STEPS; round++) {
    cycle[0] = *at;
    if (orbit_advance(&(Orbit){.at = *at}, program, period, cycle + 1) < period)
      return FALSE;
    if (separation(program, &cycle[period], at) < 1e-13 * size_of(program, at))
      return cycle_exponent(program, cycle, period) < neutral;
    Stretching stretching = orbit_stretching(program, cycle, period);
    const double scale = exp(stretching.log_scale);
    double miss[MAX_COORDINATES] = {0};
    for (int row = 0; row < n; row++) {
      miss[row] = cycle[period].of[row] - at->of[row];
      for (int column = 0; column < n; column++)
        stretching.matrix.of[row][column] =
            scale * stretching.matrix.of[row][column] - (row == column);
    }
    matrix_solve(stretching.matrix, n, miss);
    for (int row = 0; row < n; row++)
      at->of[row] -= miss[row];
  }
  return FALSE;
}

/* Whether the orbit comes nearer to `point` at the end than it did at the beginning. */
static gboolean nears(const Program *program, const OrbitPoint *point, const OrbitPoint *first,
                      const OrbitPoint *last, int n, int lag) {
  double before = 0, after = 0;
  for (int i = n - 1; i >= 0; i -= lag) {
    before = MAX(before, separation(program, first + i, point));
    after = MAX(after, separation(program, last + i, point));
  }
  return after < 0.995 * before;
}

gboolean map_nears_cycle(const Program *program, const OrbitPoint *points, int n_points, int period,
                         OrbitPoint *on_cycle) {
  const int window = n_points / 8;
  const OrbitPoint *first = points + (n_points - window) % period,
                   *last = points + n_points - window;
  *on_cycle = points[n_points - 1];
  return widest_gap(program, last, window, period) <
             0.995 * widest_gap(program, first, window, period) &&
         solve_for_cycle(program, period, on_cycle) &&
         nears(program, on_cycle, first, last, window, period) &&
         exponents_measure(program, last, window).sum < -1e-9;
}

/* Worth trying are the lags after which the orbit is much nearer to itself than after any less. */
gboolean map_foresee_cycle(const Program *program, const OrbitPoint *points, int n_points,
                           int period, OrbitPoint *on_cycle) {
  const OrbitPoint *end = points + n_points - 1;
  const int longest = period ? MIN(period / 2, LONGEST_FORESEEN) : LONGEST_FORESEEN;
  double nearest = INFINITY;
  for (int lag = 1; lag <= longest; lag++) {
    const double gap = separation(program, end, end - lag);
    if (gap >= nearest / 2 || period % lag != 0)
      continue;
    nearest = gap;
    if (map_nears_cycle(program, points, n_points, lag, on_cycle))
      return TRUE;
  }
  return FALSE;
}
