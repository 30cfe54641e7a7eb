#include "orbits/cloud.h"

#include "base/error.h"
#include "orbits/surveys.h"

enum {
  FIRST_STEPS = 16,   /* of each surveyed orbit these are kept, and as many of its last as fit */
  FURTHER_STEPS = 32, /* they show whether it stays */
  LONGEST_SURVEYED = 1024,
  SURVEY_STEPS = 1 << 18,
  LEAST_ORBITS = 64,
};

/* The share of the points on each side that automatic framing may leave out. */
static const double stray_share = 0.005;

static Point draw_in_square(Random *random) {
  const double x = random_between(random, -1, 1);
  return (Point){x, random_between(random, -1, 1)};
}

/* The round shapes move a point of the disc along its radius. Its square is even from 0 to 1. */
static Point draw_offset(CloudShape shape, Random *random) {
  Point at = draw_in_square(random);
  if (shape == CLOUD_SQUARE)
    return at;
  double square = 0;
  while (square = at.x * at.x + at.y * at.y, square >= 1 || square == 0)
    at = draw_in_square(random);
  const double factor = shape == CLOUD_GAUSSIAN ? sqrt(-2 * log(square) / square)
                        : shape == CLOUD_RADIAL ? sqrt(square)
                        : shape == CLOUD_SPHERE ? 2 * sqrt(1 - square)
                                                : 1;
  return (Point){at.x * factor, at.y * factor};
}

OrbitPoint cloud_draw_start(const Program *program, Random *random) {
  const Point offset = draw_offset(program->cloud.shape, random);
  OrbitPoint start = program->start;
  start.x += offset.x * program->cloud.radius.x;
  start.y += offset.y * program->cloud.radius.y;
  return start;
}

/* Adds to the samples. An orbit that is about to escape would take the view with it, so with
 * `needs_staying` it is left out, and otherwise only its points near the cloud count. */
static void sample_orbit(Figure *figure, int length, int kept, gboolean needs_staying,
                         Random *random) {
  const Program *program = figure->program;
  OrbitPoint points[LONGEST_SURVEYED + FURTHER_STEPS];
  Orbit orbit = {.at = cloud_draw_start(program, random)};
  if (orbit_advance(&orbit, program, figure->warm_up, NULL) < figure->warm_up)
    return;
  const int taken = orbit_advance(&orbit, program, length + FURTHER_STEPS, points);
  if (needs_staying && taken < length + FURTHER_STEPS)
    return;
  const double reach = 4 * (1 + hypot(program->cloud.radius.x, program->cloud.radius.y));
  for (int i = 0; i < MIN(taken, length); i++) {
    if (i >= FIRST_STEPS && i < length - (kept - FIRST_STEPS))
      continue;
    if (needs_staying ||
        hypot(points[i].x - program->start.x, points[i].y - program->start.y) < reach)
      figure->samples[figure->n_samples++] = points[i];
  }
}

static void sample_cloud(Figure *figure, gboolean needs_staying) {
  const int length = MIN(figure->program->cloud.length, LONGEST_SURVEYED);
  const int steps = figure->warm_up + length + FURTHER_STEPS;
  const int n_orbits = CLAMP(SURVEY_STEPS / steps, steps > SURVEY_STEPS ? 2 : LEAST_ORBITS,
                             FIGURE_SAMPLES / FIRST_STEPS / 2);
  Random random = random_stream(figure->seed, RANDOM_START, 0);
  figure->n_samples = 0;
  for (int i = 0; i < n_orbits; i++)
    sample_orbit(figure, length, FIGURE_SAMPLES / n_orbits, needs_staying, &random);
}

static Range framed_range(const Figure *figure, int axis) {
  g_autofree double *numbers = g_new(double, figure->n_samples);
  for (int i = 0; i < figure->n_samples; i++)
    numbers[i] = figure->samples[i].of[axis];
  return survey_range_without_strays(numbers, figure->n_samples, stray_share);
}

gboolean survey_cloud(Figure *figure, int skip, GError **error) {
  const gboolean stays = figure->program->class->survey(figure, 0, NULL);
  *figure = (Figure){.program = figure->program,
                     .seed = figure->seed,
                     .verdict = stays ? figure->verdict : (Verdict){BEHAVIOR_DIVERGES},
                     .outline = g_array_set_size(figure->outline, 0),
                     .lead = orbit_start(figure->program, figure->seed),
                     .samples = g_renew(OrbitPoint, figure->samples, FIGURE_SAMPLES),
                     .warm_up = skip};
  sample_cloud(figure, TRUE);
  if (figure->n_samples < 2)
    sample_cloud(figure, FALSE);
  if (figure->n_samples < 2)
    return fail(error, STIPPLE_ERROR_DIVERGES,
                _("the orbits diverge: all of the cloud flies off to infinity"));
  const Range x = framed_range(figure, 0), y = framed_range(figure, 1), z = framed_range(figure, 2);
  for (const OrbitPoint *p = figure->samples; p < figure->samples + figure->n_samples; p++)
    figure_add_outline(figure,
                       &(OrbitPoint){CLAMP(p->x, x.low, x.high), CLAMP(p->y, y.low, y.high),
                                     CLAMP(p->z, z.low, z.high)},
                       1);
  return TRUE;
}
