#include "orbits/figure.h"

#include "orbits/surveys.h"

Figure *figure_new(Program *program, guint64 seed) {
  Figure *figure = g_atomic_rc_box_new0(Figure);
  figure->program = program;
  figure->seed = seed;
  figure->outline = g_array_sized_new(FALSE, FALSE, sizeof(Vector), FIGURE_SAMPLES + 512);
  figure->n_samples = FIGURE_SAMPLES;
  figure->samples = g_new(OrbitPoint, FIGURE_SAMPLES);
  return figure;
}

Figure *figure_with_scales(Figure *figure, const Body *body, Range speeds) {
  Figure *copy = g_atomic_rc_box_dup(sizeof *figure, figure);
  copy->original = figure_ref(figure);
  copy->body = *body;
  copy->speeds = speeds;
  return copy;
}

Figure *figure_ref(Figure *figure) {
  return g_atomic_rc_box_acquire(figure);
}

static void figure_clear(gpointer data) {
  Figure *figure = data;
  if (figure->original) {
    figure_unref(figure->original);
    return;
  }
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

Range figure_measure_speeds(const Figure *figure, double (*length)(Vector jump, gconstpointer data),
                            gconstpointer data) {
  /* Primes, so that the steps looked at do not keep time with a cycle. */
  enum { N = 1021, STRIDE = 61 };
  double speeds[N];
  for (int i = 0; i < N; i++) {
    const OrbitPoint *from = figure->samples + i * STRIDE % (figure->n_samples - 1);
    OrbitPoint to = from[1];
    /* A flow's samples need not be consecutive. */
    if (program_is_flow(figure->program))
      orbit_advance(&(Orbit){.at = *from}, figure->program, 1, &to);
    speeds[i] = length(vector_minus(orbit_point_place(&to), orbit_point_place(from)), data);
  }
  return survey_middle_range(speeds, N, 0.02);
}

double figure_dimension(const Figure *figure) {
  const Program *program = figure->program;
  return program->class->affine_maps ? affine_dimension(program->class->affine_maps(program))
                                     : figure->verdict.dimension;
}

/* How far the orbit goes in at least two of its quarters, and so not just by a freak. */
static void add_repeated_reach(Range *reach, int axis, const OrbitPoint *points, int n) {
  enum { PARTS = 4 };
  Range parts[PARTS];
  for (int part = 0; part < PARTS; part++) {
    Range *a = &parts[part];
    *a = RANGE_EMPTY;
    for (int i = n / PARTS * part; i < n / PARTS * (part + 1); i++)
      range_add(a, points[i].of[axis]);
    for (const Range *b = parts; b < a; b++) {
      range_add(reach, MAX(a->low, b->low));
      range_add(reach, MIN(a->high, b->high));
    }
  }
}

Verdict figure_precise_verdict(const Figure *figure, Range reach[3]) {
  enum { N = 32 * FIGURE_SAMPLES };
  if (figure->verdict.behavior != BEHAVIOR_CHAOTIC || figure->program->cloud.length)
    return figure->verdict;
  g_autofree OrbitPoint *points = g_new(OrbitPoint, N);
  Orbit orbit = {.at = figure->samples[0]};
  const int done = orbit_advance(&orbit, figure->program, N, points);
  for (int axis = 0; axis < 3 && reach && program_is_flow(figure->program) && done == N; axis++)
    add_repeated_reach(&reach[axis], axis, points, N);
  /* What the run will draw is the figure as surveyed, even if this orbit goes on to leave it. */
  const Verdict verdict = program_judge(figure->program, points, done < N ? done - done / 64 : N);
  return verdict.behavior == BEHAVIOR_CHAOTIC ? verdict : figure->verdict;
}
