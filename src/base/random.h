/* SplitMix64 (Steele, Lea and Flood). Unlike GRand it is a plain value that is free to seed,
 * which lets every batch have a stream of its own. */
#pragma once

#include <glib.h>

typedef struct {
  guint64 state;
} Random;

/* What a stream is for, so that one seed gives unrelated streams. */
typedef enum { RANDOM_LAYOUT, RANDOM_START, RANDOM_ORBIT, RANDOM_BATCH, RANDOM_SEARCH } RandomUse;

static inline guint64 random_next(Random *random) {
  guint64 bits = random->state += 0x9e3779b97f4a7c15U;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31);
}

static inline Random random_stream(guint64 seed, RandomUse use, guint64 number) {
  Random random = {seed};
  random.state = random_next(&random) + use;
  random.state = random_next(&random) + number;
  random.state = random_next(&random);
  return random;
}

static inline double random_between(Random *random, double low, double high) {
  return low + (high - low) * (double)(random_next(random) >> 11) * 0x1p-53;
}

static inline int random_below(Random *random, int bound) {
  return (int)(((random_next(random) >> 32) * (guint64)bound) >> 32);
}

static inline gboolean random_chance(Random *random, double probability) {
  return random_between(random, 0, 1) < probability;
}
