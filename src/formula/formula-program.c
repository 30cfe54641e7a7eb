#include "formula/formula-program.h"

#include "base/progress.h"
#include "formula/machine.h"
#include "formula/peaks.h"
#include "formula/stepping.h"
#include "formula/time-step.h"
#include "orbits/flow-verdict.h"
#include "orbits/map-verdict.h"
#include "orbits/surveys.h"

G_STATIC_ASSERT((int)FLOW_STRIDE == (int)CHUNK_STEPS);

typedef struct {
  Program program;
  Formula *formula;
  double *constants;
  int first_constant;
  Machine step, step_apart, slopes, rates_apart;
} FormulaProgram;

static const FormulaProgram *self_of(const Program *program) {
  return (const FormulaProgram *)program;
}

static int trace(const Program *program, Orbit *orbit, int steps, OrbitPoint *points) {
  return machine_trace(&self_of(program)->step, &orbit->at, steps, points);
}

static void advance(const Program *program, CpuLevel level, Chunk *chunk, Chore *chore) {
  machine_advance(&self_of(program)->step, level, NULL, chunk, CHUNK_STEPS, chore);
}

static void advance_apart(const Program *program, CpuLevel level, const LaneValues *constants,
                          Chunk *chunk, int steps) {
  const FormulaProgram *self = self_of(program);
  machine_advance(&self->step_apart, level, constants + self->first_constant, chunk, steps, NULL);
}

static void copy_row(const Program *program, Chunk *to, gsize to_row, const Chunk *from,
                     gsize from_row) {
  for (int axis = 0; axis < program->n_coordinates; axis++)
    memcpy(to->coordinates[axis] + to_row * LANES, from->coordinates[axis] + from_row * LANES,
           sizeof(LaneValues));
}

/* Fills the row after `row`, and `stride` with the steps that lead there. */
static void take_stride(const Program *program, CpuLevel level, const LaneValues *constants,
                        Chunk *chunk, int row, Chunk *stride) {
  copy_row(program, stride, 0, chunk, row);
  advance_apart(program, level, constants, stride, FLOW_STRIDE);
  copy_row(program, chunk, row + 1, stride, FLOW_STRIDE);
}

static void stride_apart(const Program *program, CpuLevel level, const LaneValues *constants,
                         Chunk *chunk, int steps) {
  Chunk stride;
  for (int row = 0; row < steps; row++)
    take_stride(program, level, constants, chunk, row, &stride);
}

static void find_rates(const FormulaProgram *self, CpuLevel level, const LaneValues *constants,
                       const Chunk *chunk, gsize row, LaneValues *rates) {
  const double *const at[] = {chunk->x + row * LANES, chunk->y + row * LANES,
                              chunk->z + row * LANES, chunk->w + row * LANES};
  machine_evaluate(&self->rates_apart, level, constants + self->first_constant, at, rates);
}

static void stride_to_peaks(const Program *program, CpuLevel level, const LaneValues *constants,
                            Chunk *chunk, int coordinate, double *heights) {
  Chunk stride;
  LaneValues rates[2][MAX_COORDINATES] CHUNK_ALIGNED;
  find_rates(self_of(program), level, constants, chunk, 0, rates[0]);
  for (int row = 0; row < CHUNK_STEPS; row++) {
    take_stride(program, level, constants, chunk, row, &stride);
    find_rates(self_of(program), level, constants, chunk, row + 1, rates[1 - row % 2]);
    find_peaks(program, stride.coordinates[coordinate], rates[row % 2][coordinate],
               rates[1 - row % 2][coordinate], row == 0, heights + (gsize)row * LANES);
  }
}

static void evaluate_slopes(const Machine *machine, int n_variables, const OrbitPoint *points,
                            int n, Matrix *out) {
  LaneValues at[MAX_COORDINATES] CHUNK_ALIGNED, slopes[MOST_RESULTS] CHUNK_ALIGNED;
  for (int lane = 0; lane < LANES; lane++)
    for (int axis = 0; axis < MAX_COORDINATES; axis++)
      at[axis][lane] = points[MIN(lane, n - 1)].of[axis];
  machine_evaluate(machine, CPU_BASELINE, NULL, (const double *const[]){at[0], at[1], at[2], at[3]},
                   slopes);
  for (int row = 0; row < n_variables; row++)
    for (int column = 0; column < n_variables; column++)
      for (int i = 0; i < n; i++)
        out[i].of[row][column] = slopes[row * n_variables + column][i];
}

static void find_slopes(const Program *program, const OrbitPoint *points, int n, Matrix *out) {
  evaluate_slopes(&self_of(program)->slopes, program->n_variables, points, n, out);
}

gboolean formula_wanders(Formula *formula, const double *constants) {
  if (formula->is_flow || formula->n_variables < 2)
    return FALSE;
  /* The answer says which keys a scene has, also while it is saved after a cancelled run. */
  PROGRESS_SCOPE(NULL);
  OrbitPoint points[LANES];
  Random random = random_stream(0, RANDOM_START, 0);
  for (int i = 0; i < LANES; i++)
    for (int axis = 0; axis < MAX_COORDINATES; axis++)
      points[i].of[axis] = random_between(&random, -1, 1) * (1 + i % 8);
  g_auto(Machine) machine = machine_new(formula_code(formula, CODE_SLOPES, 0, FALSE), constants, 0);
  Matrix slopes[LANES];
  evaluate_slopes(&machine, formula->n_variables, points, LANES, slopes);
  int n_kept = 0;
  for (int i = 0; i < LANES; i++) {
    const double factor = matrix_solve(slopes[i], formula->n_variables, (double[MATRIX_SIDE]){0});
    if (fabs(factor - 1) > 1e-6)
      return FALSE;
    n_kept += !isnan(factor);
  }
  return n_kept > LANES / 4;
}

static void free_program(Program *program) {
  FormulaProgram *self = (FormulaProgram *)program;
  machine_clear(&self->step);
  machine_clear(&self->step_apart);
  machine_clear(&self->slopes);
  machine_clear(&self->rates_apart);
  formula_unref(self->formula);
  g_free(self->constants);
  g_free(self);
}

static const ProgramClass map_class = {
    .trace = trace,
    .advance = advance,
    .survey = survey_map,
    .free = free_program,
    .slopes = find_slopes,
    .judge = map_judge,
    .foresee_cycle = map_foresee_cycle,
    .advance_apart = advance_apart,
};

static const ProgramClass flow_class = {
    .trace = trace,
    .advance = advance,
    .survey = survey_flow,
    .free = free_program,
    .slopes = find_slopes,
    .judge = flow_judge,
    .advance_apart = stride_apart,
    .advance_to_peaks = stride_to_peaks,
};

Program *formula_program_new(Formula *formula, const FormulaSettings *settings) {
  double *constants = g_memdup2(settings->constants, settings->n_constants * sizeof(double));
  const double *own = constants + settings->first_constant;
  const Integrator integrator = settings->integrator;
  OrbitPoint start = {0};
  memcpy(start.of, constants + settings->start_constant, formula->n_coordinates * sizeof(double));
  const double step = !formula->is_flow ? 0
                      : isnan(settings->time_step)
                          ? formula_choose_time_step(formula, own, integrator, start)
                          : settings->time_step;
  FormulaProgram *self = g_new(FormulaProgram, 1);
  *self = (FormulaProgram){
      .program = {.class = formula->is_flow ? &flow_class : &map_class,
                  .n_coordinates = formula->n_coordinates,
                  .n_variables = formula->n_variables,
                  .is_spatial = formula_is_spatial(formula),
                  .constants = constants,
                  .n_constants = settings->n_constants,
                  .start_constant = settings->start_constant,
                  .start = start,
                  .cloud = settings->cloud,
                  .orbit_length = formula_wanders(formula, own) ? settings->orbit_length : 0,
                  .time_step = step,
                  .has_time = formula->has_time,
                  .has_straight_steps = integrator == INTEGRATOR_EULER},
      .formula = formula_ref(formula),
      .constants = constants,
      .first_constant = settings->first_constant,
      .step = machine_new(formula_code(formula, CODE_STEP, integrator, FALSE), own, step),
      .step_apart = machine_new(formula_code(formula, CODE_STEP, integrator, TRUE), own, step),
      .slopes = machine_new(formula_code(formula, CODE_SLOPES, integrator, FALSE), own, step)};
  if (formula->is_flow)
    self->rates_apart = machine_new(formula_code(formula, CODE_RATES, integrator, TRUE), own, step);
  if (formula->n_variables == 1) {
    g_auto(Machine) side =
        machine_new(formula_code(formula, CODE_RATES, integrator, FALSE), own, step);
    machine_trace(&side, &start, 1, NULL);
    self->program.start.y = isfinite(start.x) ? start.x : 0;
  }
  return &self->program;
}
