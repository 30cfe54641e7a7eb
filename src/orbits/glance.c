#include "orbits/glance.h"

#include "orbits/surveys.h"

enum { SETTLING = 4096, MAP_SAMPLES = 4096, FLOW_SAMPLES = 16384 };

static const double start_scatter = 1e-4;

Figure *glance_at(Program *program, guint64 seed, double exponent) {
  g_autoptr(Figure) figure = figure_new(program, seed);
  const gboolean is_flow = program_is_flow(program);
  figure->n_samples = is_flow ? FLOW_SAMPLES : MAP_SAMPLES;
  figure->lead = orbit_start(program, seed);
  if (!survey_advance(&figure->lead, program, SETTLING, NULL, &(int){0}, NULL))
    return NULL;
  Orbit orbit = figure->lead;
  if (!survey_advance(&orbit, program, figure->n_samples, figure->samples, &(int){0}, NULL))
    return NULL;
  /* So few of a flow's loops tell less than the probe did. */
  const Verdict probed = {BEHAVIOR_CHAOTIC, .lyapunov = exponent, .dimension = 2,
                          .time_step = program->time_step};
  figure->verdict = is_flow ? probed : program_judge(program, figure->samples, figure->n_samples);
  figure_add_outline(figure, figure->samples, figure->n_samples);
  figure->bounds = outline_bounds(figure->outline);
  figure->scatter = figure_scatter(figure, start_scatter);
  figure->warm_up = survey_steps_to_grow(1 / start_scatter, verdict_step_exponent(&probed));
  figure->body = (Body){.radius = 1, .evening = {1, 1, 1}, .even_radius = 1};
  return g_steal_pointer(&figure);
}
