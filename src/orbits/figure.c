#include "orbits/figure.h"

#include "orbits/mixing.h"
#include "orbits/surveys.h"

static void measure_speeds(Figure *figure) {
  /* Primes, so that the steps looked at do not keep time with a cycle. */
  enum { N = 1021, STRIDE = 61 };
  double speeds[N];
  for (int i = 0; i < N; i++) {
    const OrbitPoint *from = figure->samples + i * STRIDE % (figure->n_samples - 1);
    speeds[i] = hypot(from[1].x - from->x, from[1].y - from->y);
  }
  figure->speeds = survey_middle_range(speeds, N, 0.02);
}

/* With a number for `skip`, the run begins that far along the orbit, settled or not. */
static gboolean restart_lead(Figure *figure, int skip, GError **error) {
  enum { EARLY = 64 };
  int taken = 0;
  figure->lead = orbit_start(figure->program, figure->seed);
  if (!survey_advance(&figure->lead, figure->program, skip, NULL, &taken, error))
    return FALSE;
  /* The first steps belong in view. A cycle is only dots, so there the whole approach does. */
  const int n = figure->verdict.period ? FIGURE_SAMPLES : EARLY;
  g_autofree OrbitPoint *early = g_new(OrbitPoint, n);
  Orbit orbit = figure->lead;
  figure_add_outline(figure, early, orbit_advance(&orbit, figure->program, n, early));
  return TRUE;
}

static gboolean survey(Figure *figure, int skip, GError **error) {
  const Program *program = figure->program;
  figure->lead = orbit_start(program, figure->seed);
  if (!program->class->survey(figure, MAX(skip, 0), error) ||
      (skip != FIGURE_SKIP_AUTO && !restart_lead(figure, skip, error)))
    return FALSE;
  figure->bounds = figure_outline_bounds(figure);
  measure_speeds(figure);
  if (figure->scatter > 0 && mixing_spread_samples(figure)) {
    figure_add_outline(figure, figure->samples, figure->n_samples);
    figure->bounds = figure_outline_bounds(figure);
  }
  g_array_append_vals(figure->outline, program->landmarks, program->n_landmarks);
  return TRUE;
}

Figure *figure_new(Program *program, guint64 seed, int skip, GError **error) {
  g_autoptr(Figure) figure = g_atomic_rc_box_new0(Figure);
  figure->program = program;
  figure->seed = seed;
  figure->outline = g_array_sized_new(FALSE, FALSE, sizeof(Point), FIGURE_SAMPLES + 512);
  figure->n_samples = FIGURE_SAMPLES;
  figure->samples = g_new(OrbitPoint, FIGURE_SAMPLES);
  return survey(figure, skip, error) ? g_steal_pointer(&figure) : NULL;
}

Figure *figure_ref(Figure *figure) {
  return g_atomic_rc_box_acquire(figure);
}

static void figure_clear(gpointer data) {
  Figure *figure = data;
  program_free(figure->program);
  g_free(figure->samples);
  g_array_unref(figure->outline);
}

void figure_unref(Figure *figure) {
  g_atomic_rc_box_release_full(figure, figure_clear);
}

OrbitPoint figure_draw_start(const Figure *figure, Random *random) {
  if (figure->program->orbit_length) {
    OrbitPoint start = figure->program->start;
    start.x += random_between(random, -1e-9, 1e-9);
    start.y += random_between(random, -1e-9, 1e-9);
    return start;
  }
  const OrbitPoint *sample =
      figure->samples + random_below(random, figure->n_samples - figure->return_lag);
  /* On a closed curve orbits never part, so they start all along it, between the samples too. */
  const OrbitPoint *neighbor = sample + figure->return_lag;
  const double share = random_between(random, 0, 1);
  /* One factor on all coordinates keeps an orbit on a line of symmetry if it is on one. */
  const double factor = 1 + figure->scatter * (2 * share - 1);
  OrbitPoint start = *sample;
  start.x = (sample->x + share * (neighbor->x - sample->x)) * factor;
  start.y = (sample->y + share * (neighbor->y - sample->y)) * factor;
  start.z = (sample->z + share * (neighbor->z - sample->z)) * factor;
  start.w = (sample->w + share * (neighbor->w - sample->w)) * factor;
  return start;
}

void figure_trace(const Figure *figure, Orbit *orbit, int n, OrbitPoint *points) {
  for (int done = 0; done < n;) {
    done += orbit_advance(orbit, figure->program, n - done, points + done);
    if (done < n)
      points[done++] = orbit->at = figure_draw_start(figure, &orbit->random);
  }
}

Verdict figure_precise_verdict(const Figure *figure) {
  enum { N = 32 * FIGURE_SAMPLES };
  if (figure->verdict.behavior != BEHAVIOR_CHAOTIC)
    return figure->verdict;
  g_autofree OrbitPoint *points = g_new(OrbitPoint, N);
  Orbit orbit = {.at = figure->samples[0]};
  const int done = orbit_advance(&orbit, figure->program, N, points);
  /* What the run will draw is the figure as surveyed, even if this orbit goes on to leave it. */
  const Verdict verdict = program_judge(figure->program, points, done < N ? done - done / 64 : N);
  return verdict.behavior == BEHAVIOR_CHAOTIC ? verdict : figure->verdict;
}
