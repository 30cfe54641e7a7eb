/* Built once for each CPU level. A shadow is drawn back in after every other step, so that it
 * neither leaves the orbit's neighborhood nor is lost in rounding, however large the exponent. */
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

/* The orbits are in row `row` of their chunk, after `step` steps of the round, and their shadows in
 * row STEPS_PER_PULL. */
SIMD_INLINE void pull_shadows(const Chunk *restrict orbits, int row, double step,
                              Round *restrict round, const RoundStart *restrict start, int n_axes) {
  for (int i = 0; i < LANES; i += SIMD_WIDTH) {
    const Reals per_gap = REALS(start->per_gap, i);
    Reals at[MAX_COORDINATES], way[MAX_COORDINATES], growth = {0};
    for (int axis = 0; axis < n_axes; axis++) {
      at[axis] = REALS(orbits->coordinates[axis], (gsize)row * LANES + i);
      way[axis] =
          (REALS(round->shadows.coordinates[axis], (gsize)STEPS_PER_PULL * LANES + i) - at[axis]) *
              per_gap +
          step_seed;
      growth += simd_abs(way[axis]);
    }
    const Reals shrink = REALS(start->gap, i) / growth;
    for (int axis = 0; axis < n_axes; axis++)
      REALS(round->shadows.coordinates[axis], i) = at[axis] + way[axis] * shrink;
    REALS(round->growth, i) *=
        simd_select(REALS(round->counted_steps, i) >= step, growth, simd_splat(1));
  }
}

/* For the chunk's rows, which come after `done` steps of the round. */
SIMD_INLINE void find_returns(const Chunk *restrict orbits, int done, Round *restrict round,
                              const RoundStart *restrict start, int n_axes) {
  for (int i = 0; i < LANES; i += SIMD_WIDTH) {
    const Reals per_size = REALS(start->per_gap, i) * shadow_gap;
    Reals distances[CHUNK_STEPS], nearest = simd_splat(INFINITY);
    for (gsize row = 0; row < CHUNK_STEPS; row++) {
      distances[row] = (Reals){0};
      for (int axis = 0; axis < n_axes; axis++)
        distances[row] += simd_abs(REALS(orbits->coordinates[axis], (row + 1) * LANES + i) -
                                   REALS(start->anchor[axis], i));
      nearest = simd_min(distances[row], nearest);
    }
    REALS(round->nearest, i) = simd_min(nearest * per_size, REALS(round->nearest, i));
    if (!simd_any_beyond(near_return - nearest * per_size, 0))
      continue;
    Reals first = simd_splat(INFINITY);
    for (int row = CHUNK_STEPS - 1; row >= 0; row--)
      first =
          simd_select(distances[row] * per_size < near_return, simd_splat(done + row + 1), first);
    REALS(round->first_return, i) = simd_min(first, REALS(round->first_return, i));
  }
}

SIMD_INLINE void end_round(const Chunk *orbits, Round *round, const RoundStart *start, int n_axes) {
  for (int axis = 0; axis < n_axes; axis++)
    for (int i = 0; i < LANES; i += SIMD_WIDTH)
      REALS(round->direction[axis], i) = (REALS(round->shadows.coordinates[axis], i) -
                                          REALS(orbits->coordinates[axis], CHUNK_POINTS + i)) *
                                         REALS(start->per_gap, i);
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
    find_returns(&sweep->chunk, done, round, &start, n_axes);
    for (int row = STEPS_PER_PULL; row <= CHUNK_STEPS; row += STEPS_PER_PULL) {
      program->class->advance_apart(program, sweep->level, sweep->constants, &round->shadows,
                                    STEPS_PER_PULL);
      pull_shadows(&sweep->chunk, row, done + row, round, &start, n_axes);
    }
    count_doublings(round);
  }
  end_round(&sweep->chunk, round, &start, n_axes);
}

static void run_round(Sweep *sweep, Round *round) {
  /* A constant in the common case lets the compiler unroll its loops. */
  if (sweep->program->n_coordinates == 2)
    run_round_with(sweep, round, 2);
  else
    run_round_with(sweep, round, MIN(sweep->program->n_coordinates, MAX_COORDINATES));
}

const ProbeKernel SIMD_NAME(probe_kernel) = {.run_round = run_round};
