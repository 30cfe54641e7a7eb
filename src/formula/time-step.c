/* A pilot orbit takes steps as long as it safely can, which it learns by comparing each with two of
 * half the length. The step chosen is a share of one that nearly all of its time could do with. */
#include "formula/time-step.h"

#include "base/number.h"
#include "formula/machine.h"
#include "formula/stepping.h"

enum { PILOT_STEPS = 1500, MOST_REFUSALS = 4, TRIAL_STEPS = 1024, MOST_HALVINGS = 8 };

/* A pilot's error, as a share of the way that it went. It goes by the fourth power of the step, so
 * a third of the step leaves about a millionth. */
static const double tolerance = 1e-4, share_of_pilot = 1.0 / 3, euler_share = 0.1;

/* The share of the time that may ask for shorter steps. A kink or a jump does for any. */
static const double hurried_share = 0.05;

static const Range steps_allowed = {1e-9, 1e6};

typedef struct {
  const Code *code;
  const double *constants;
  int n_variables;
} Pilot;

static gboolean advance(const Pilot *pilot, OrbitPoint *at, double step, int n) {
  g_auto(Machine) machine = machine_new(pilot->code, pilot->constants, step);
  return machine_trace(&machine, at, n, NULL) == n;
}

/* By how much the step could change; 0 if the orbit is at rest, and NaN if it flies off. */
static double try_step(const Pilot *pilot, const OrbitPoint *from, double step, OrbitPoint *to) {
  OrbitPoint rough = *to = *from;
  if (!advance(pilot, &rough, step, 1) || !advance(pilot, to, step / 2, 2))
    return NAN;
  const int n = pilot->n_variables;
  const double way = orbit_point_distance(to, from, n), error = orbit_point_distance(to, &rough, n);
  if (way <= 1e-11 * orbit_point_distance(from, &(OrbitPoint){0}, n) + 1e-100)
    return 0;
  return CLAMP(0.9 * sqrt(sqrt(tolerance * way / (error + 1e-300))), 0.25, 2);
}

/* Gives how many steps it took. */
static int fly(const Pilot *pilot, OrbitPoint at, double steps[PILOT_STEPS]) {
  double step = 1e-3;
  int n = 0;
  for (int refusals = 0;
       n < PILOT_STEPS && step > steps_allowed.low && step < steps_allowed.high;) {
    OrbitPoint next;
    const double factor = try_step(pilot, &at, step, &next);
    if (factor == 0 || (isnan(factor) && n > 0 && refusals >= MOST_REFUSALS))
      break;
    if (factor > 0.7 || (factor > 0 && refusals >= MOST_REFUSALS)) {
      steps[n++] = step;
      at = next;
      refusals = -1;
    }
    refusals++;
    step *= isnan(factor) ? 0.25 : factor;
  }
  /* Where a step of any length is exact, its length says nothing. */
  return step < steps_allowed.high ? n : 0;
}

static double step_for_most_time(double *steps, int n) {
  numbers_sort(steps, n);
  double time = 0;
  for (int i = 0; i < n; i++)
    time += steps[i];
  int i = 0;
  double hurried = steps[0];
  while (i + 1 < n && hurried < hurried_share * time)
    hurried += steps[++i];
  return steps[i];
}

/* A round step holds still while a slider moves a little. */
static double rounded_down(double step) {
  static const double round_numbers[] = {7, 5, 3, 2, 1.5, 1};
  double scale = 1, divisor = 1;
  while (step * divisor < 1)
    divisor *= 10;
  while (step >= 10 * scale)
    scale *= 10;
  size_t i = 0;
  while (i + 1 < G_N_ELEMENTS(round_numbers) && round_numbers[i] * scale / divisor > step)
    i++;
  return round_numbers[i] * scale / divisor;
}

double formula_choose_time_step(Formula *formula, const double *constants, Integrator integrator,
                                OrbitPoint start) {
  const Pilot pilot = {formula_code(formula, CODE_STEP, INTEGRATOR_RK4, FALSE), constants,
                       formula->n_variables};
  /* It must not rest on an equilibrium that other orbits leave. */
  OrbitPoint beside = start;
  for (int axis = 0; axis < formula->n_variables; axis++)
    beside.of[axis] += 1e-6 / (1 + axis);
  double steps[PILOT_STEPS];
  const int n = fly(&pilot, beside, steps);
  const double step = n > 0 ? step_for_most_time(steps, n) * share_of_pilot : 0.01;
  /* A start far from the attractor can need shorter ones, for too short a time to count. */
  double shorter = step;
  for (int i = 0; n == PILOT_STEPS && i < MOST_HALVINGS; i++, shorter /= 2)
    if (advance(&pilot, &(OrbitPoint){start.x, start.y, start.z, start.w}, shorter, TRIAL_STEPS))
      return rounded_down(shorter * (integrator == INTEGRATOR_EULER ? euler_share : 1));
  return rounded_down(step * (integrator == INTEGRATOR_EULER ? euler_share : 1));
}
