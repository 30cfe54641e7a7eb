#include "formula/machine.h"

#include "base/progress.h"
#include "formula/machine-kernel.h"

static const MachineKernel *const kernels[N_CPU_LEVELS] = CPU_BUILDS(machine_kernel);

enum { FEW_ROWS = 96 };

/* Where a machine's rows are. For all but the longest code, that is on the stack. */
typedef struct {
  LaneValues few[FEW_ROWS - ROW_CONSTANTS] CHUNK_ALIGNED;
  double *few_rows[FEW_ROWS];
  LaneValues *many;
  double **rows;
} Workspace;

/* Places all rows but the coordinates and the results. They are `length` apart. */
static void workspace_init(Workspace *space, const Code *code, const LaneValues *constants,
                           gsize length) {
  const int first = ROW_CONSTANTS + code->n_constant_rows;
  const gboolean is_few = code->n_rows <= FEW_ROWS;
  space->many = is_few ? NULL : g_aligned_alloc(code->n_rows - first + 1, length * 8, 64);
  space->rows = is_few ? space->few_rows : g_new(double *, code->n_rows);
  for (int i = 0; i < code->n_constant_rows; i++)
    space->rows[ROW_CONSTANTS + i] = (double *)constants[i];
  double *storage = (double *)(is_few ? space->few : space->many);
  for (int i = first; i < code->n_rows; i++)
    space->rows[i] = storage + (i - first) * length;
}

static void workspace_clear(Workspace *space) {
  if (!space->many)
    return;
  g_aligned_free(space->many);
  g_free(space->rows);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Workspace, workspace_clear)

Machine machine_new(const Code *code, const double *constants, double time_step) {
  return (Machine){code, code_numbers(code, constants, time_step)};
}

void machine_clear(Machine *machine) {
  g_clear_pointer(&machine->numbers, g_free);
}

double machine_apply(Op op, const double operands[MOST_OPERANDS]) {
  double values[MOST_OPERANDS][POINT_ROW], *rows[MOST_OPERANDS];
  for (int i = 0; i < MOST_OPERANDS; i++) {
    values[i][0] = values[i][1] = operands[i];
    rows[i] = values[i];
  }
  machine_run_point(&(Instruction){(Action)op, .from = 0, .a = 1, .b = 2, .to = 0}, 1, NULL, rows);
  return values[0][0];
}

/* Some processors are a hundred times slower on numbers that have all but died away. */
static double flushed(double number) {
  return fabs(number) < 1e-200 ? 0 : number;
}

int machine_trace(const Machine *machine, OrbitPoint *at, int steps, OrbitPoint *points) {
  const GArray *instructions = machine->code->instructions;
  double sides[2][MAX_COORDINATES][POINT_ROW] = {
      {{at->x, at->x}, {at->y, at->y}, {at->z, at->z}, {at->w, at->w}}};
  g_auto(Workspace) space;
  workspace_init(&space, machine->code, NULL, POINT_ROW);
  const int n = machine->code->n_results;
  for (int step = 0; step < steps; step++) {
    if (step % 16 == 0 && work_is_cancelled())
      return step;
    double(*next)[POINT_ROW] = sides[1 - step % 2];
    for (int axis = 0; axis < MAX_COORDINATES; axis++) {
      space.rows[axis] = sides[step % 2][axis];
      space.rows[ROW_RESULTS + axis] = next[axis];
    }
    machine_run_point((const Instruction *)instructions->data, (int)instructions->len,
                      machine->numbers, space.rows);
    for (int axis = 0; step % 256 == 255 && axis < n; axis++)
      next[axis][0] = next[axis][1] = flushed(next[axis][0]);
    const double x = next[0][0], y = next[1][0], z = next[2][0], w = next[3][0];
    *at = (OrbitPoint){x, y, z, w};
    if (!(fabs(x) + fabs(y) + fabs(z) + fabs(w) <= ORBIT_ESCAPE))
      return step;
    if (points)
      points[step] = (OrbitPoint){x, y, z, w};
  }
  return steps;
}

/* Cancelled work gets zeros for its results, in no time. */
static inline void run_rows(const Machine *machine, CpuLevel level, double *const *rows,
                            Chore *chore, int first_point) {
  if (!work_is_cancelled()) {
    kernels[level]->run(machine->code->instructions, machine->numbers, rows, chore, first_point);
    return;
  }
  for (int i = 0; i < machine->code->n_results; i++)
    memset(rows[ROW_RESULTS + i], 0, sizeof(LaneValues));
}

void machine_advance(const Machine *machine, CpuLevel level, const LaneValues *constants,
                     Chunk *chunk, int steps, Chore *chore) {
  Chore own = chore_begin(chore);
  g_auto(Workspace) space;
  workspace_init(&space, machine->code, constants, LANES);
  for (gsize step = 0; step < (gsize)steps; step++) {
    for (int axis = 0; axis < MAX_COORDINATES; axis++) {
      space.rows[axis] = chunk->coordinates[axis] + step * LANES;
      space.rows[ROW_RESULTS + axis] = space.rows[axis] + LANES;
    }
    run_rows(machine, level, space.rows, &own, (int)step * LANES);
  }
  chore_end(chore, &own);
}

void machine_evaluate(const Machine *machine, CpuLevel level, const LaneValues *constants,
                      const double *const coordinates[MAX_COORDINATES], LaneValues *results) {
  g_auto(Workspace) space;
  workspace_init(&space, machine->code, constants, LANES);
  for (int axis = 0; axis < MAX_COORDINATES; axis++)
    space.rows[axis] = (double *)coordinates[axis];
  for (int i = 0; i < machine->code->n_results; i++)
    space.rows[ROW_RESULTS + i] = results[i];
  run_rows(machine, level, space.rows, &(Chore){CHORE_NONE}, 0);
}
