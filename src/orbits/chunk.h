/* A chunk is a few steps of LANES orbits: the unit of work of the vector kernels, small enough to
 * stay in the first-level cache. */
#pragma once

#include <glib.h>

enum {
  LANES = 64, /* orbits that advance together, at every CPU level */
  CHUNK_STEPS = 8,
  CHUNK_POINTS = CHUNK_STEPS * LANES,
  CHUNK_LENGTH = LANES + CHUNK_POINTS,
  MAX_COORDINATES = 4,
  RANDOM_LANES = 8, /* random generators that the lanes share */
};

#define CHUNK_ALIGNED __attribute__((aligned(64)))

/* Each array holds rows of LANES values, one row for each step. Before the chunk's own rows come
 * the last ones of the chunk before: one row of coordinates, and two of picks, since a rule may
 * look two picks back. */
typedef struct CHUNK_ALIGNED {
  union {
    struct {
      double x[CHUNK_LENGTH], y[CHUNK_LENGTH], z[CHUNK_LENGTH], w[CHUNK_LENGTH];
    };
    double coordinates[MAX_COORDINATES][CHUNK_LENGTH];
  };
  guint64 picks[LANES + CHUNK_LENGTH];
  guint64 generator[4][RANDOM_LANES];
} Chunk;
