#include "orbits/surveys.h"

#include "orbits/drift.h"
#include "orbits/exponents.h"
#include "orbits/map-verdict.h"

/* The long look is for weak chaos, tori, and what is slow to settle. */
enum { SETTLING = 1 << 15, LONG_LOOK = 8 * FIGURE_SAMPLES, SHORT_LOOK = 2048 };

/* Further than a map's: orbits take many steps to part, and are drawn back as slowly. */
static const double start_scatter = 1e-5;

/* Goes on from `orbit`, and takes the samples from all of `steps` steps. */
static gboolean look(Figure *figure, Orbit *orbit, int settling, int steps, int *taken,
                     GError **error) {
  const Program *program = figure->program;
  if (!survey_advance(orbit, program, settling, NULL, taken, error))
    return FALSE;
  figure->lead = *orbit;
  g_autofree OrbitPoint *many = steps > FIGURE_SAMPLES ? g_new(OrbitPoint, steps) : NULL;
  OrbitPoint *points = many ? many : figure->samples;
  if (!survey_advance(orbit, program, steps, points, taken, error))
    return FALSE;
  figure->verdict = program_judge(program, points, steps);
  figure->n_samples = MIN(steps, FIGURE_SAMPLES);
  for (gsize i = 0; many && i < FIGURE_SAMPLES; i++)
    figure->samples[i] = many[i * (steps / FIGURE_SAMPLES)];
  return TRUE;
}

/* By more than the integrator's own slight friction does to a flow that keeps its energy. */
static gboolean loses_volume(const Figure *figure) {
  const int n = figure->n_samples;
  return exponents_measure(figure->program, figure->samples + n - n / 8, n / 8).sum * n < -0.004;
}

static gboolean is_bound_for_rest(const Figure *figure, Orbit *orbit) {
  OrbitPoint rest = orbit->at;
  if (figure->verdict.behavior == BEHAVIOR_CHAOTIC || figure->program->has_time ||
      !(figure->verdict.period ||
        (map_nears_cycle(figure->program, figure->samples, figure->n_samples, 1, &rest) &&
         loses_volume(figure))))
    return FALSE;
  orbit->at = rest;
  return TRUE;
}

static gboolean settle(Figure *figure, GError **error) {
  Orbit orbit = figure->lead;
  int taken = 0;
  if (!look(figure, &orbit, SETTLING, FIGURE_SAMPLES, &taken, error))
    return FALSE;
  if (verdict_is_caught(&figure->verdict)) {
    /* Unevenly, so that it leaves any line of symmetry too. */
    for (int axis = 0; axis < figure->program->n_variables; axis++)
      orbit.at.of[axis] += 1e-3 / (1 + axis);
    if (!look(figure, &orbit, SETTLING, FIGURE_SAMPLES, &taken, error))
      return FALSE;
  }
  gboolean rests = is_bound_for_rest(figure, &orbit);
  if (!rests && !drift_check(figure->program, figure->samples, figure->n_samples, error))
    return FALSE;
  if (!rests && figure->verdict.is_settling) {
    if (!look(figure, &orbit, SETTLING, LONG_LOOK, &taken, error))
      return FALSE;
    rests = is_bound_for_rest(figure, &orbit);
  }
  /* The samples may still have the way there. */
  return !rests || look(figure, &orbit, 0, SHORT_LOOK, &taken, error);
}

gboolean survey_flow(Figure *figure, int skip G_GNUC_UNUSED, GError **error) {
  if (!settle(figure, error))
    return FALSE;
  figure_add_outline(figure, figure->samples, figure->n_samples);
  if (figure->verdict.behavior == BEHAVIOR_CHAOTIC) {
    figure->scatter = figure_scatter(figure, start_scatter);
    figure->warm_up =
        survey_steps_to_grow(1 / start_scatter, verdict_step_exponent(&figure->verdict));
  }
  return TRUE;
}
