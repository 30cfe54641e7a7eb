/* Built once for each CPU level. A shadow is drawn back in after every step, so that it neither
 * leaves the orbit's neighborhood nor is lost in rounding, however large the exponent. */
#include "orbits/probe-kernel.h"

#include "base/simd.h"

/* These are shares of an orbit's size. */
static const double shadow_gap = 1e-8, near_return = 1e-6;

/* What is added to each part of a direction, so that none dies out for good. */
static const double round_seed = 1e-6, step_seed = 1e-9;

typedef struct CHUNK_ALIGNED {
  LaneValues anchor[MAX_COORDINATES];
  LaneValues gap, per_gap;
} RoundStart;

SIMD_INLINE void begin_round(const Chunk *orbits, Round *round, RoundStart *start, int n_axes) {
  for (int i = 0; i < LANES; i += SIMD_WIDTH) {
    Reals size = simd_splat(1);
    for (int axis = 0; axis < n_axes; axis++) {
      REALS(start->anchor[axis], i) = REALS(orbits->coordinates[axis], CHUNK_POINTS + i);
      size += simd_abs(REALS(start->anchor[axis], i));
    }
    const Reals gap = REALS(start->gap, i) = size * shadow_gap;
    REALS(start->per_gap, i) = 1 / gap;
    REALS(round->nearest, i) = REALS(round->first_return, i) = simd_splat(INFINITY);
    for (int axis = 0; axis < n_axes; axis++)
      REALS(round->shadows.coordinates[axis], i) =
          REALS(start->anchor[axis], i) + (REALS(round->direction[axis], i) + round_seed) * gap;
  }
}

/* The orbits are in row `row` of their chunk, after `step` steps of the round. */
SIMD_INLINE void follow_step(const Chunk *restrict orbits, int row, double step,
                             Round *restrict round, const RoundStart *restrict start, int n_axes) {
  for (int i = 0; i < LANES; i += SIMD_WIDTH) {
    const Reals per_gap = REALS(start->per_gap, i);
    Reals at[MAX_COORDINATES], way[MAX_COORDINATES], growth = {0}, distance = {0};
    for (int axis = 0; axis < n_axes; axis++) {
      at[axis] = REALS(orbits->coordinates[axis], (gsize)row * LANES + i);
      way[axis] =
          (REALS(round->shadows.coordinates[axis], LANES + i) - at[axis]) * per_gap + step_seed;
      growth += simd_abs(way[axis]);
      distance += simd_abs(at[axis] - REALS(start->anchor[axis], i));
    }
    const Reals shrink = 1 / growth;
    for (int axis = 0; axis < n_axes; axis++) {
      const Reals direction = REALS(round->direction[axis], i) = way[axis] * shrink;
      REALS(round->shadows.coordinates[axis], i) = at[axis] + direction * REALS(start->gap, i);
    }
    REALS(round->growth, i) *=
        simd_select(REALS(round->counted_steps, i) >= step, growth, simd_splat(1));
    distance *= per_gap * shadow_gap;
    REALS(round->nearest, i) = simd_min(distance, REALS(round->nearest, i));
    REALS(round->first_return, i) =
        simd_min(simd_select(distance < near_return, simd_splat(step), simd_splat(INFINITY)),
                 REALS(round->first_return, i));
  }
}

/* Moves the powers of two out of the growth, before it can overflow. */
SIMD_INLINE void count_doublings(Round *round) {
  const guint64 bias = 1023, fraction = (G_GUINT64_CONSTANT(1) << 52) - 1;
  for (int i = 0; i < LANES; i += SIMD_WIDTH) {
    const Longs bits = (Longs)REALS(round->growth, i);
    LONGS(round->doublings, i) += (bits >> 52 & 0x7ff) - bias;
    REALS(round->growth, i) = (Reals)((bits & fraction) | bias << 52);
  }
}

SIMD_INLINE void run_round_with(Sweep *sweep, Round *round, int n_axes) {
  const Program *program = sweep->program;
  RoundStart start;
  begin_round(&sweep->chunk, round, &start, n_axes);
  for (int done = 0; done < ROUND_STEPS; done += CHUNK_STEPS) {
    sweep_advance(sweep);
    for (int row = 1; row <= CHUNK_STEPS; row++) {
      program->class->advance_apart(program, sweep->level, sweep->constants, &round->shadows, 1);
      follow_step(&sweep->chunk, row, done + row, round, &start, n_axes);
    }
    count_doublings(round);
  }
}

static void run_round(Sweep *sweep, Round *round) {
  /* A constant in the common case lets the compiler unroll its loops. */
  if (sweep->program->n_coordinates == 2)
    run_round_with(sweep, round, 2);
  else
    run_round_with(sweep, round, MIN(sweep->program->n_coordinates, MAX_COORDINATES));
}

const ProbeKernel SIMD_NAME(probe_kernel) = {.run_round = run_round};
