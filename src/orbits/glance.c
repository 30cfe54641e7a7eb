#include "orbits/glance.h"

#include "orbits/surveys.h"

enum { SETTLING = 4096, MAP_SAMPLES = 4096, FLOW_SAMPLES = 16384 };

static const double start_scatter = 1e-4;

static gboolean take_samples(Figure *figure) {
  const Program *program = figure->program;
  figure->n_samples = program_is_flow(program) ? FLOW_SAMPLES : MAP_SAMPLES;
  figure->lead = orbit_start(program, figure->seed);
  if (!survey_advance(&figure->lead, program, SETTLING, NULL, &(int){0}, NULL))
    return FALSE;
  Orbit orbit = figure->lead;
  if (!survey_advance(&orbit, program, figure->n_samples, figure->samples, &(int){0}, NULL))
    return FALSE;
  figure_add_outline(figure, figure->samples, figure->n_samples);
  figure->bounds = outline_bounds(figure->outline);
  figure->scatter = figure_scatter(figure, start_scatter);
  return TRUE;
}

Figure *glance_at(Program *program, guint64 seed, double exponent) {
  g_autoptr(Figure) figure = figure_new(program, seed);
  if (!take_samples(figure))
    return NULL;
  /* So few of a flow's loops tell less than the probe did. */
  const Verdict probed = {BEHAVIOR_CHAOTIC, .lyapunov = exponent, .dimension = 2,
                          .time_step = program->time_step};
  figure->verdict = program_is_flow(program)
                        ? probed
                        : program_judge(program, figure->samples, figure->n_samples);
  figure->warm_up = survey_steps_to_grow(1 / start_scatter, verdict_step_exponent(&probed));
  figure->body = (Body){.radius = 1, .evening = {1, 1, 1}, .even_radius = 1};
  return g_steal_pointer(&figure);
}

static gboolean has_attractor(const Program *program) {
  return program->n_picks == 0 && program->orbit_length == 0 && program->cloud.length == 0;
}

/* A short orbit reaches less far than a survey's. */
static gboolean fills(Range seen, Range known) {
  const double size = known.high - known.low, beyond = 0.015 * size, short_of = 0.08 * size;
  return seen.low >= known.low - beyond && seen.low <= known.low + short_of &&
         seen.high <= known.high + beyond && seen.high >= known.high - short_of;
}

static gboolean fills_frame(const Figure *figure, const Figure *known) {
  const Bounds a = figure->bounds, b = known->bounds;
  return fills((Range){a.left, a.right}, (Range){b.left, b.right}) &&
         fills((Range){a.bottom, a.top}, (Range){b.bottom, b.top}) &&
         fills(figure->z_range, known->z_range);
}

static void copy_frame(Figure *figure, const Figure *known) {
  g_array_unref(figure->outline);
  figure->outline = g_array_ref(known->outline);
  figure->bounds = known->bounds;
  figure->z_range = known->z_range;
  figure->speeds = known->speeds;
  figure->body = known->body;
}

Figure *glance_beside(Program *program, guint64 seed, const Figure *known) {
  g_autoptr(Figure) figure = figure_new(program, seed);
  if (!has_attractor(program) || !has_attractor(known->program) ||
      program->is_spatial != known->program->is_spatial ||
      known->verdict.behavior != BEHAVIOR_CHAOTIC || !take_samples(figure))
    return NULL;
  figure->verdict = program_judge(program, figure->samples, figure->n_samples);
  if (figure->verdict.behavior != BEHAVIOR_CHAOTIC)
    return NULL;
  figure->warm_up =
      survey_steps_to_grow(1 / start_scatter, verdict_step_exponent(&figure->verdict));
  figure->z_range = outline_range(figure->outline, 2);
  if (!(fabs(figure->z_range.low) + fabs(figure->z_range.high) <= ORBIT_ESCAPE))
    return NULL;
  if (fills_frame(figure, known)) {
    copy_frame(figure, known);
    return g_steal_pointer(&figure);
  }
  figure->speeds = figure_true_speeds(figure);
  if (program->is_spatial)
    figure->body = outline_body(figure->outline, FALSE);
  return g_steal_pointer(&figure);
}
