#include "orbits/surveys.h"

#include "orbits/drift.h"
#include "orbits/settling.h"

enum { WANDERING_SURVEY_STEPS = 1 << 19 };

/* How far from a sample an orbit starts, as a share of the figure's size. */
static const double start_scatter = 1e-7;

/* After how many steps an orbit on a closed curve comes nearest to where it was. */
static int find_return_lag(const OrbitPoint *samples) {
  int best = 1;
  double least = INFINITY;
  for (int lag = 1; lag < FIGURE_SAMPLES / 2; lag++) {
    const double gap = orbit_point_distance(&samples[lag], samples, MAX_COORDINATES);
    if (gap < least) {
      least = gap;
      best = lag;
    }
  }
  return best;
}

gboolean survey_attractor(Figure *figure, int skip G_GNUC_UNUSED, GError **error) {
  Orbit orbit;
  if (!figure_settle(figure, &orbit, error))
    return FALSE;
  const Program *program = figure->program;
  if (figure->verdict.period) {
    /* The orbit may have reached its cycle only during the samples, so they are taken again. */
    figure->lead = orbit;
    figure->n_samples = figure->verdict.period * MAX(2, 2048 / figure->verdict.period);
    figure_trace(figure, &orbit, figure->n_samples, figure->samples);
  }
  figure_add_outline(figure, figure->samples, figure->n_samples);

  if (figure->verdict.behavior == BEHAVIOR_QUASIPERIODIC) {
    figure->return_lag = find_return_lag(figure->samples);
  } else if (figure->verdict.behavior == BEHAVIOR_CHAOTIC) {
    figure->scatter = figure_scatter(figure, start_scatter);
    figure->warm_up = survey_steps_to_grow(
        10 / start_scatter, program->class->parting
                                ? program->class->parting(program, figure->samples, FIGURE_SAMPLES)
                                : figure->verdict.lyapunov);
  }
  return TRUE;
}

/* Frames the reach of several orbits, since each wanders its own way. */
static gboolean survey_wandering(Figure *figure, int skip, GError **error) {
  const Program *program = figure->program;
  Orbit orbit = figure->lead;
  int taken = 0;
  if (!survey_advance(&orbit, program, FIGURE_SAMPLES, figure->samples, &taken, error))
    return FALSE;
  figure->verdict = program_judge(program, figure->samples, FIGURE_SAMPLES);
  Random random = random_stream(figure->seed, RANDOM_START, 0);
  if (verdict_is_caught(&figure->verdict)) {
    /* The orbits that are drawn start beside that cycle, and leave it. */
    orbit.at = figure_draw_start(figure, &(Random){random.state});
    figure_trace(figure, &orbit, FIGURE_SAMPLES, figure->samples);
    figure->verdict = program_judge(program, figure->samples, FIGURE_SAMPLES);
  }
  /* Where rounding catches every orbit, as in the baker's map, they are nudged as on an attractor.
   */
  if (verdict_is_caught(&figure->verdict)) {
    figure->program->orbit_length = 0;
    return survey_attractor(figure, skip, error);
  }
  if (figure->verdict.behavior == BEHAVIOR_QUASIPERIODIC &&
      !drift_check(program, figure->samples, FIGURE_SAMPLES, error))
    return FALSE;
  figure->warm_up = skip;

  /* Stretches of KEPT points, evenly spaced along the orbits, go into the outline. */
  enum { KEPT = 31 };
  const int length = skip + program->orbit_length;
  const int n_orbits = CLAMP(WANDERING_SURVEY_STEPS / length, 1, 16);
  const int gap = (int)((gint64)length * n_orbits * KEPT / FIGURE_SAMPLES);
  for (int i = 0; i < n_orbits; i++) {
    orbit.at = i == 0 ? figure->lead.at : figure_draw_start(figure, &random);
    for (taken = 0; taken < length;) {
      OrbitPoint kept[KEPT];
      if (!survey_advance(&orbit, program, KEPT, kept, &taken, error) ||
          !survey_advance(&orbit, program, MAX(gap - KEPT, 0), NULL, &taken, error))
        return FALSE;
      figure_add_outline(figure, kept, KEPT);
    }
  }
  return TRUE;
}

gboolean survey_map(Figure *figure, int skip, GError **error) {
  return (figure->program->orbit_length ? survey_wandering : survey_attractor)(figure, skip, error);
}
