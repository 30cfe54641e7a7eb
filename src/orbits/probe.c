#include "orbits/probe.h"

#include "base/progress.h"
#include "orbits/probe-kernel.h"

enum {
  CYCLE_STEPS = 512, /* a cycle's exponent is measured over about this many */
  SLICE_STEPS = 120, /* most short periods divide this */
};

/* An orbit that comes back to within this share of its size is on a cycle. Its period is the first
 * return that is only near, since an orbit that closes in from both sides by turns comes nearer
 * after two periods than after one. */
static const double exact_return = 1e-10;

/* A cycle with a greater exponent repels, and only rounding holds the orbit on it. */
static const double repelling = 0.02;

/* As long as a survey's, in strides. */
static const Patience flow_patience = {4096, 8192};

typedef enum { LANE_IDLE, LANE_SETTLING, LANE_MEASURING, LANE_CYCLING } LanePhase;

typedef struct {
  LanePhase phase;
  int variant;
  int steps, steps_left; /* of the phase */
  int period;
  gboolean was_nudged;
} Lane;

typedef struct {
  Sweep sweep;
  Round round;
  Lane lanes[LANES];
  const Variants *variants;
  Patience patience;
  Verdict *verdicts;
  OrbitPoint *settled; /* for each variant */
  int next, n_busy;
} Prober;

Patience patience_of_survey(const Program *program) {
  return (Patience){program->orbit_length ? 0 : program->is_quick ? 1 << 18 : 1 << 16, 1 << 16};
}

static void enter(Prober *self, int lane, LanePhase phase, int steps) {
  self->lanes[lane].phase = phase;
  self->lanes[lane].steps = self->lanes[lane].steps_left = steps;
  self->round.growth[lane] = 1;
  self->round.doublings[lane] = 0;
}

/* Gives the lane the constants of the next variant. FALSE if there is none: the lane then runs its
 * last one again, and nobody looks at it. */
static gboolean take_variant(Prober *self, int lane) {
  const Variants *variants = self->variants;
  const gboolean has_next = self->next < variants->n;
  self->lanes[lane] = (Lane){.phase = has_next ? LANE_SETTLING : LANE_IDLE, .variant = self->next};
  for (int i = 0; has_next && i < variants->n_changed; i++)
    self->sweep.constants[variants->changed[i]][lane] =
        variants->values[(gsize)self->next * variants->n_changed + i];
  self->next += has_next;
  self->n_busy += has_next;
  sweep_start(&self->sweep, lane);
  return has_next;
}

static gboolean is_same_place(const OrbitPoint *a, const OrbitPoint *b) {
  return fabs(a->x - b->x) + fabs(a->y - b->y) + fabs(a->z - b->z) + fabs(a->w - b->w) <
         exact_return;
}

/* Orbits settle without shadows, which is three times as fast. */
static void settle_all(Prober *self) {
  for (int lane = 0; lane < LANES; lane++)
    take_variant(self, lane);
  while (self->n_busy > 0 && !work_is_cancelled()) {
    OrbitPoint before[LANES];
    for (int lane = 0; lane < LANES; lane++)
      before[lane] = sweep_lane(&self->sweep, lane);
    for (int step = 0; step < SLICE_STEPS; step += CHUNK_STEPS)
      sweep_advance(&self->sweep);
    for (int lane = 0; lane < LANES; lane++) {
      Lane *state = &self->lanes[lane];
      const OrbitPoint at = sweep_lane(&self->sweep, lane);
      state->steps += SLICE_STEPS;
      if (state->phase == LANE_IDLE ||
          (state->steps < self->patience.settling && !orbit_point_escaped(&at) &&
           !is_same_place(&at, &before[lane])))
        continue;
      self->settled[state->variant] = at;
      self->n_busy--;
      take_variant(self, lane);
    }
  }
}

static const Verdict escape = {BEHAVIOR_DIVERGES, .lyapunov = NAN};

/* Its first round only turns the shadow the way in which orbits part fastest. */
static void take_next(Prober *self, int lane) {
  while (self->next < self->variants->n && orbit_point_escaped(&self->settled[self->next]))
    self->verdicts[self->next++] = escape;
  if (take_variant(self, lane)) {
    chunk_put_point(&self->sweep.chunk, CHUNK_POINTS + lane, &self->settled[self->next - 1]);
    enter(self, lane, LANE_SETTLING, ROUND_STEPS);
  }
  for (int axis = 0; axis < MAX_COORDINATES; axis++)
    self->round.direction[axis][lane] = axis == 0 ? 0.6 : 0.4;
}

static void finish(Prober *self, int lane, Verdict verdict) {
  const Program *program = self->sweep.program;
  if (program_is_flow(program))
    verdict.lyapunov /= FLOW_STRIDE * program->time_step;
  /* An orbit can fly off along z alone. */
  self->verdicts[self->lanes[lane].variant] = isnan(verdict.lyapunov) ? escape : verdict;
  self->n_busy--;
  take_next(self, lane);
}

static Verdict judge_exponent(const Program *program, double exponent, int steps) {
  const double threshold = verdict_least_chaos(steps);
  /* Along a flow's loop neighbors close up and draw apart with its speed. Only rest does more. */
  if (program_is_flow(program) && (exponent <= threshold || !program_can_be_chaotic(program)))
    return exponent > -threshold / 2 ? (Verdict){BEHAVIOR_QUASIPERIODIC, .lyapunov = 0}
                                     : (Verdict){BEHAVIOR_FIXED_POINT, 1, exponent};
  return (Verdict){exponent > threshold        ? BEHAVIOR_CHAOTIC
                   : exponent > -threshold / 6 ? BEHAVIOR_QUASIPERIODIC
                                               : BEHAVIOR_CYCLE,
                   .lyapunov = exponent};
}

static void nudge(Prober *self, int lane) {
  const Program *program = self->sweep.program;
  for (int axis = 0; axis < program->n_coordinates; axis++) {
    double *at = &self->sweep.chunk.coordinates[axis][CHUNK_POINTS + lane];
    const double start = self->sweep.constants[program->start_constant + axis][lane];
    *at += 1e-3 * (start + 0.0137 / (1 + axis) - *at);
  }
  self->lanes[lane].was_nudged = TRUE;
  enter(self, lane, LANE_SETTLING, self->patience.settling);
}

static void end_phase(Prober *self, int lane) {
  const Lane *state = &self->lanes[lane];
  if (state->phase == LANE_SETTLING) {
    enter(self, lane, LANE_MEASURING, self->patience.measuring);
    return;
  }
  const double exponent =
      (log(self->round.growth[lane]) + G_LN2 * (double)(gint64)self->round.doublings[lane]) /
      state->steps;
  if (state->phase == LANE_CYCLING && exponent < repelling)
    finish(self, lane,
           (Verdict){state->period == 1 ? BEHAVIOR_FIXED_POINT : BEHAVIOR_CYCLE, state->period,
                     MIN(exponent, 0)});
  else if (state->phase == LANE_CYCLING && !state->was_nudged)
    nudge(self, lane);
  else
    finish(self, lane, judge_exponent(self->sweep.program, exponent, state->steps));
}

static void review(Prober *self, int lane) {
  Lane *state = &self->lanes[lane];
  const OrbitPoint at = sweep_lane(&self->sweep, lane);
  state->steps_left -= ROUND_STEPS;
  if (orbit_point_escaped(&at)) {
    finish(self, lane, escape);
  } else if (state->phase != LANE_CYCLING && self->round.nearest[lane] < exact_return) {
    state->period = (int)self->round.first_return[lane];
    const int whole = state->period * STEPS_PER_PULL;
    enter(self, lane, LANE_CYCLING, CYCLE_STEPS / whole * whole);
  } else if (state->steps_left <= 0) {
    end_phase(self, lane);
  }
}

void probe(const Program *program, CpuLevel level, const Variants *variants, Patience patience,
           Verdict *verdicts) {
  static const ProbeKernel *const kernels[N_CPU_LEVELS] = CPU_BUILDS(probe_kernel);
  g_autofree OrbitPoint *settled = g_new0(OrbitPoint, variants->n);
  if (program_is_flow(program))
    patience = (Patience){MIN(patience.settling, flow_patience.settling),
                          MIN(patience.measuring, flow_patience.measuring)};
  Prober self = {
      .variants = variants, .patience = patience, .verdicts = verdicts, .settled = settled};
  sweep_init(&self.sweep, program, level);
  settle_all(&self);
  self.next = 0;
  for (int lane = 0; lane < LANES; lane++)
    take_next(&self, lane);
  while (self.n_busy > 0 && !work_is_cancelled()) {
    for (int lane = 0; lane < LANES; lane++)
      self.round.counted_steps[lane] = self.lanes[lane].steps_left;
    kernels[level]->run_round(&self.sweep, &self.round);
    for (int lane = 0; lane < LANES; lane++)
      if (self.lanes[lane].phase != LANE_IDLE)
        review(&self, lane);
  }
  for (int i = 0; self.n_busy > 0 && i < variants->n; i++)
    verdicts[i] = escape;
  sweep_clear(&self.sweep);
}
