#include "orbits/nudged-program.h"

static const double nudge_share = 0x1p-38;

typedef struct {
  Program program;
  Program *inner;
  Point anchor;
} Nudged;

static const Program *inner_of(const Program *program) {
  return ((const Nudged *)program)->inner;
}

/* The share is scrambled. Doubling uses up a digit at each step, and a fixed share would only feed
 * the old digits back in. */
static void nudge(const Program *program, double *x, double *y) {
  Random random;
  memcpy(&random.state, x, sizeof random.state);
  const double share = nudge_share * random_between(&random, 0.5, 1.5);
  const Point moved = point_between((Point){*x, *y}, ((const Nudged *)program)->anchor, share);
  *x = moved.x;
  *y = moved.y;
}

static int trace(const Program *program, Orbit *orbit, int steps, OrbitPoint *points) {
  for (int done = 0; done < steps;) {
    const int wanted = MIN(steps - done, CHUNK_STEPS - orbit->age);
    const int taken =
        orbit_advance(orbit, inner_of(program), wanted, points ? points + done : NULL);
    done += taken;
    if (taken < wanted)
      return done;
    orbit->age = (orbit->age + taken) % CHUNK_STEPS;
    if (orbit->age == 0)
      nudge(program, &orbit->at.x, &orbit->at.y);
  }
  return steps;
}

static void advance(const Program *program, CpuLevel level, Chunk *chunk, Chore *chore) {
  for (int lane = 0; lane < LANES; lane++)
    nudge(program, &chunk->x[lane], &chunk->y[lane]);
  inner_of(program)->class->advance(inner_of(program), level, chunk, chore);
}

static Verdict judge(const Program *program, const OrbitPoint *points, int n_points) {
  return program_judge(inner_of(program), points, n_points);
}

static gboolean foresee_cycle(const Program *program, const OrbitPoint *points, int n_points,
                              int period, OrbitPoint *on_cycle) {
  const Program *inner = inner_of(program);
  return inner->class->foresee_cycle &&
         inner->class->foresee_cycle(inner, points, n_points, period, on_cycle);
}

static void free_program(Program *program) {
  program_free(nudged_program_unwrap(program));
}

Program *nudged_program_new(Program *inner, Point anchor) {
  /* It is made during a survey, and so needs none of its own. */
  static const ProgramClass class = {.trace = trace,
                                     .advance = advance,
                                     .free = free_program,
                                     .judge = judge,
                                     .foresee_cycle = foresee_cycle};
  Nudged *self = g_new(Nudged, 1);
  *self = (Nudged){*inner, inner, anchor};
  self->program.class = &class;
  return &self->program;
}

Program *nudged_program_unwrap(Program *program) {
  g_autofree Nudged *self = (Nudged *)program;
  return self->inner;
}
