/* Random picks for all the points of a chunk, for kernels. */
#pragma once

#include "base/simd.h"
#include "orbits/chore.h"

/* xoshiro256+, by David Blackman and Sebastiano Vigna. */
typedef struct {
  Longs a, b, c, d;
} Generator;

SIMD_INLINE Longs generate(Generator *g) {
  const Longs result = g->a + g->d, shifted = g->b << 17;
  g->c ^= g->a;
  g->d ^= g->b;
  g->b ^= g->c;
  g->a ^= g->d;
  g->c ^= shifted;
  g->d = g->d << 45 | g->d >> 19;
  return result;
}

/* Works on the vector of points at `i`, with 32 random bits in the low half of each lane. */
typedef void (*RandomStep)(gconstpointer data, Chunk *chunk, int i, Longs random);

/* Calls `step` for all the points, earlier steps of an orbit first. A point's random bits do not
 * depend on the vector width, so all CPU levels make the same picks. */
SIMD_INLINE void each_with_random(RandomStep step, gconstpointer restrict data,
                                  Chunk *restrict chunk, Chore *chore) {
  /* Picking keeps the integer units busy, so counting here would gain nothing. */
  Chore own = chore_begin(chore && chore->kind == CHORE_FETCH ? chore : NULL);
  int n_stepped = 0;
  for (int lane = 0; lane < RANDOM_LANES; lane += SIMD_WIDTH) {
    guint64(*state)[RANDOM_LANES] = chunk->generator;
    Generator g = {LONGS(state[0], lane), LONGS(state[1], lane), LONGS(state[2], lane),
                   LONGS(state[3], lane)};
    for (int i = lane; i < CHUNK_POINTS; i += 2 * RANDOM_LANES) {
      const Longs random = generate(&g);
      step(data, chunk, i, random);
      step(data, chunk, i + RANDOM_LANES, random >> 32);
      chore_do(&own, n_stepped, 2 * SIMD_WIDTH);
      n_stepped += 2 * SIMD_WIDTH;
    }
    LONGS(state[0], lane) = g.a;
    LONGS(state[1], lane) = g.b;
    LONGS(state[2], lane) = g.c;
    LONGS(state[3], lane) = g.d;
  }
  chore_end(chore, &own);
}

/* The second half of alias_draw(), on vectors: which of its two outcomes an entry gives. */
SIMD_INLINE Longs resolve_alias(Longs entry, Longs scaled) {
  const Longs is_under = ((scaled & G_MAXUINT32) - (entry >> 32)) >> 32;
  return (entry ^ ((entry ^ entry >> 16) & is_under)) & G_MAXUINT16;
}
