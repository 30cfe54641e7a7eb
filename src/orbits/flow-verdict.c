#include "orbits/flow-verdict.h"

#include "orbits/exponents.h"
#include "orbits/map-verdict.h"
#include "orbits/path.h"

enum { MOST_RETURNS = 512 };

/* Shares of the orbit's size, within which it has come back exactly, closely, or roughly. */
static const double exact_return = 2e-5, close_return = 2e-4, rough_return = 3e-3;

/* Going back from its end, an orbit passes through the plane that it meets there at a right angle.
 */
typedef struct {
  double steps_ago, distance;
} Return;

static int n_axes(const Program *program) {
  return program->n_coordinates - program->has_time;
}

static double height_above(const Program *program, const OrbitPoint *end, const OrbitPoint *point) {
  double height = 0;
  for (int axis = 0; axis < n_axes(program); axis++)
    height += (point->of[axis] - end->of[axis]) * (end[1].of[axis] - end[-1].of[axis]);
  return height;
}

/* The orbit crosses between the middle two of the four points. */
static Return find_crossing(const Program *program, const OrbitPoint *end, const OrbitPoint *four) {
  enum { HALVINGS = 24 };
  Range places = {1, 2};
  OrbitPoint point = four[1];
  for (int i = 0; i < HALVINGS; i++) {
    const double middle = (places.low + places.high) / 2;
    point = path_point(program, four, middle);
    *(height_above(program, end, &point) < 0 ? &places.low : &places.high) = middle;
  }
  return (Return){(double)(end - four) - places.low,
                  orbit_point_distance(&point, end, n_axes(program))};
}

static int find_returns(const Program *program, const OrbitPoint *points, int n_points,
                        Return returns[MOST_RETURNS]) {
  const OrbitPoint *end = points + n_points - 2;
  int n = 0;
  double size = 0;
  for (const OrbitPoint *at = end - 2; at > points && n < MOST_RETURNS; at--) {
    size = MAX(size, orbit_point_distance(at, end, n_axes(program)));
    if (height_above(program, end, at) < 0 && height_above(program, end, at + 1) >= 0)
      returns[n++] = find_crossing(program, end, at - 1);
  }
  for (int i = 0; i < n; i++)
    returns[i].distance /= size;
  return n;
}

/* An orbit on a torus comes back close too, but misses by more each time. */
static gboolean keeps_returning(const Return *returns, int n, int first) {
  const int most = n / (first + 1);
  return most >= 4 && returns[first].distance < close_return &&
         returns[most * (first + 1) - 1].distance < rough_return;
}

/* The return that closes the orbit; its `steps_ago` is 0 if none does. */
static Return find_closing(const Program *program, const OrbitPoint *points, int n_points,
                           gboolean attracts) {
  Return returns[MOST_RETURNS];
  const int n = find_returns(program, points, n_points, returns);
  double nearest = INFINITY;
  for (int i = 0; i < n; i++)
    nearest = MIN(nearest, returns[i].distance);
  for (int i = 0; i < n; i++)
    if (attracts ? returns[i].distance < CLAMP(30 * nearest, close_return, rough_return)
                 : keeps_returning(returns, n, i))
      return returns[i];
  return (Return){0};
}

static Verdict judge_steps(const Program *program, const OrbitPoint *points, int n_points) {
  const Verdict repeating = map_judge_cycle(program, points, n_points);
  if (repeating.period == 1)
    return repeating;
  const Exponents exponents = exponents_measure(program, points, n_points);
  /* As verdict_least_chaos(), but shear goes by loops, and a loop takes many steps. */
  const double threshold = 1.5 * log(n_points) / n_points;
  if (exponents.of[0] > threshold && !repeating.period && program_can_be_chaotic(program))
    return (Verdict){BEHAVIOR_CHAOTIC, .lyapunov = exponents.of[0],
                     .dimension = exponents_dimension(&exponents),
                     .is_settling = exponents.late < threshold};
  const gboolean attracts = exponents.n > 1 && exponents.of[1] < -threshold;
  const Return closing = find_closing(program, points, n_points, attracts);
  const double steps = closing.steps_ago ? closing.steps_ago : repeating.period;
  if (steps > 0)
    return (Verdict){BEHAVIOR_CYCLE, .dimension = 1, .duration = steps * program->time_step,
                     .is_isolated = attracts,
                     .is_settling = attracts && closing.distance > exact_return};
  return (Verdict){BEHAVIOR_QUASIPERIODIC, .lyapunov = exponents.of[0], .dimension = 2,
                   .is_settling = TRUE};
}

Verdict flow_judge(const Program *program, const OrbitPoint *points, int n_points) {
  Verdict verdict = judge_steps(program, points, n_points);
  verdict.lyapunov /= program->time_step;
  verdict.time_step = program->time_step;
  return verdict;
}
