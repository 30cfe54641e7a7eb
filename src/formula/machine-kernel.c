/* Built once for each CPU level. */
#include "formula/machine-kernel.h"

#include "base/simd-math.h"
#include "formula/vector-functions.h"

/* The running value is this many vectors. Narrow ones take the lanes in several turns. */
enum { VECTORS = 8 };

G_STATIC_ASSERT(LANES % (VECTORS * SIMD_WIDTH) == 0);

/* Apart from the loop below, which can keep its value in registers only if it calls nothing while
 * it needs that. */
static __attribute__((noinline)) void apply_rare(Op op, Reals *value, const Reals *a,
                                                 const Reals *b, int n) {
  for (int j = 0; j < n; j++)
    value[j] = vector_apply(op, value[j], a[j], b[j]);
}

#define EACH(statement)                                                                            \
  _Pragma("GCC unroll 8") for (int j = 0; j < n; j++) {                                            \
    statement;                                                                                     \
  }
#define ROW(row) ((Reals *)(rows[row] + lane))
#define CASE(action, first, second, result)                                                        \
  case action: {                                                                                   \
    const __auto_type a = first;                                                                   \
    const __auto_type b = second;                                                                  \
    (void)a, (void)b;                                                                              \
    EACH(value[j] = (result))                                                                      \
    break;                                                                                         \
  }
#define NUMBER simd_splat(numbers[next->a])

enum { CHORE_SLICE = 8 };

/* On `n` vectors of each row, from that lane on. A slice of the chore goes with each of the first
 * instructions, for the points from `point` to before `end_point`. */
SIMD_INLINE void run_lanes(const Instruction *next, const Instruction *end, const double *numbers,
                           double *const *rows, int lane, int n, Chore *chore, int point,
                           int end_point) {
  Reals value[VECTORS] = {{0}};
  for (; next < end; next++) {
    if (next->from != NO_ROW) {
      const Reals *from = ROW(next->from);
      EACH(value[j] = from[j])
    }
    switch ((int)next->action) {
      CASE(ACTION_LOAD_NUMBER, NUMBER, 0, a)
      CASE(ACTION_ADD_NUMBER, NUMBER, 0, value[j] + a)
      CASE(ACTION_SUBTRACT_FROM_NUMBER, NUMBER, 0, a - value[j])
      CASE(ACTION_SCALE, NUMBER, 0, value[j] * a)
      CASE(ACTION_SUBTRACT_FROM, ROW(next->a), 0, a[j] - value[j])
      CASE(ACTION_ADD_SCALED, NUMBER, ROW(next->b), value[j] + a * b[j])
      CASE(ACTION_SCALE_AND_ADD, NUMBER, ROW(next->b), value[j] * a + b[j])
      CASE(ACTION_ADD_SCALED_SQUARE, NUMBER, ROW(next->b), value[j] + a * (b[j] * b[j]))
      CASE(ACTION_ADD_PRODUCT, ROW(next->a), ROW(next->b), value[j] + a[j] * b[j])
      CASE(ACTION_SUBTRACT_PRODUCT, ROW(next->a), ROW(next->b), value[j] - a[j] * b[j])
      CASE(OP_ADD, ROW(next->a), 0, value[j] + a[j])
      CASE(OP_SUBTRACT, ROW(next->a), 0, value[j] - a[j])
      CASE(OP_MULTIPLY, ROW(next->a), 0, value[j] * a[j])
      CASE(OP_DIVIDE, ROW(next->a), 0, vector_divide(value[j], a[j]))
      CASE(OP_ABS, 0, 0, simd_abs(value[j]))
      CASE(OP_SQRT, 0, 0, simd_sqrt(value[j]))
      CASE(OP_SIN, 0, 0, simd_sin(value[j]))
      CASE(OP_COS, 0, 0, simd_cos(value[j]))
    case ACTION_ADD_SCALED_PRODUCT: {
      const Reals a = NUMBER, *b = ROW(next->b), *c = ROW(next->c);
      EACH(value[j] += a * (b[j] * c[j]))
      break;
    }
    case ACTION_KEEP:
      break;
    default: {
      Reals spilled[VECTORS];
      EACH(spilled[j] = value[j])
      apply_rare((Op)next->action, spilled, ROW(next->a), ROW(next->b), n);
      EACH(value[j] = spilled[j])
    }
    }
    if (next->to != NO_ROW) {
      Reals *to = ROW(next->to);
      EACH(to[j] = value[j])
    }
    if (point < end_point) {
      chore_do(chore, point, CHORE_SLICE);
      point += CHORE_SLICE;
    }
  }
  for (; point < end_point; point += CHORE_SLICE)
    chore_do(chore, point, CHORE_SLICE);
}

static void run(const GArray *instructions, const double *numbers, double *const *rows,
                Chore *chore, int first) {
  const Instruction *code = (const Instruction *)instructions->data;
  Chore own = *chore;
  const int share = own.kind == CHORE_NONE ? 0 : VECTORS * SIMD_WIDTH;
  for (int lane = 0; lane < LANES; lane += VECTORS * SIMD_WIDTH)
    run_lanes(code, code + instructions->len, numbers, rows, lane, VECTORS, &own, first + lane,
              first + lane + share);
  chore->overflow = own.overflow;
}

#ifdef SIMD_BASELINE
void machine_run_point(const Instruction *instructions, int n, const double *numbers,
                       double *const *rows) {
  G_STATIC_ASSERT(POINT_ROW == SIMD_WIDTH);
  run_lanes(instructions, instructions + n, numbers, rows, 0, 1, NULL, 0, 0);
}
#endif

const MachineKernel SIMD_NAME(machine_kernel) = {.run = run};
