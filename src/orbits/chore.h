/* Work for the core's idle units while a program steps a chunk.
 *
 * A step keeps the vector units busy, and counting mostly waits for memory. Done side by side, they
 * take little longer than either. So a tally describes what is to be done for the points of the
 * chunk before, and a program does a little of that with each few points that it steps. A program
 * may also leave it all, and the tally then does it alone. */
#pragma once

#include "orbits/chunk.h"

typedef enum {
  CHORE_NONE,
  CHORE_FETCH, /* bring each point's counter into the cache */
  CHORE_COUNT, /* add 1 to each point's counter, which is one byte */
} ChoreKind;

typedef struct {
  ChoreKind kind;
  gboolean is_done;
  const guint32 *cells; /* the counter's number, for each of CHUNK_POINTS points */
  guint8 *counters;
  int counter_bytes;
  guint32 *overflow; /* where to list the next cell whose byte wraps around */
} Chore;

/* A kernel works on a copy, which can stay in registers. `chore` may be NULL. */
static inline Chore chore_begin(const Chore *chore) {
  return chore && !chore->is_done ? *chore : (Chore){CHORE_NONE};
}

static inline void chore_end(Chore *chore, const Chore *copy) {
  if (copy->kind == CHORE_NONE)
    return;
  chore->overflow = copy->overflow;
  chore->is_done = TRUE;
}

static inline __attribute__((always_inline)) void chore_count(Chore *chore, int first, int n) {
#pragma GCC unroll 16
  for (int i = 0; i < n; i++) {
    const guint32 cell = (chore->cells + first)[i];
    if (G_UNLIKELY(++chore->counters[cell] == 0))
      *chore->overflow++ = cell;
  }
}

static inline __attribute__((always_inline)) void chore_fetch(const Chore *chore, int first, int n,
                                                              gsize counter_bytes) {
  enum { SECOND_LEVEL = 2 }; /* a chunk's counters would crowd its points out of the first */
#pragma GCC unroll 16
  for (int i = 0; i < n; i++)
    __builtin_prefetch(chore->counters + (chore->cells + first)[i] * counter_bytes, 0,
                       SECOND_LEVEL);
}

/* Does it for the `n` points from `first` on. */
static inline __attribute__((always_inline)) void chore_do(Chore *chore, int first, int n) {
  if (chore->kind == CHORE_COUNT)
    chore_count(chore, first, n);
  else if (chore->kind == CHORE_FETCH && chore->counter_bytes == 1)
    chore_fetch(chore, first, n, 1);
  else if (chore->kind == CHORE_FETCH)
    chore_fetch(chore, first, n, sizeof(guint32));
}
