/* The counters of the classes of tally, and the inner loops that fill them. */
#pragma once

#include "base/geometry.h"
#include "engine/tally.h"

enum { MAX_OVERFLOWS = 2048 };

/* One byte for each cell. */
typedef struct {
  Tally tally;
  guint8 *low;
  guint8 *high; /* a second byte, for how often the first overflowed; or NULL */
  /* The cells whose first byte has overflowed and is yet to be carried. */
  guint32 overflows[MAX_OVERFLOWS];
  int n_overflows;
} HitTally;

/* 32 bits for each cell: the hits in the high 12 and the sum of their tints in the low 20, so that
 * one addition counts both. The sum cannot overflow before the hits do. */
typedef struct {
  Tally tally;
  guint32 *packed;
  guint16 *bins; /* for each cell of each channel of bins, one channel after the other */
  guint16 *bins_of_tint[MAX_TINT + 1]; /* its bin in the first square; NULL without bins */
} TintTally;

/* 32 bits for each cell: the height of its nearest point, and the hits where a Blip has the tint.
 * So most points touch one cache line. Its increments are Blips. */
typedef struct {
  HitTally hits; /* for its overflows: it has no bytes */
  guint32 *packed;
  guint8 *tints;
} NearestTally;

/* TallyClass.carry for both that have a HitTally. */
void hit_tally_carry(Tally *tally);

enum { PACKED_HIT_SHIFT = 20, PACKED_HIT = 1 << PACKED_HIT_SHIFT };

typedef struct {
  /* As TallyClass.add. The list of overflows must have room for a chunk. */
  void (*add_hits)(HitTally *tally, const Camera *camera, const double *x, const double *y);
  void (*add_nearest)(NearestTally *tally, const Camera *camera, const double *x, const double *y);
  void (*add_tinted)(TintTally *tally, const Camera *camera, const double *x, const double *y);
  /* These fill in a chunk's increments for a TintTally. */
  void (*tint_by_pick)(const guint64 *picks, int n_picks, guint32 *increments);
  void (*tint_by_speed)(const double *jump_x, const double *jump_y, Range speeds,
                        guint32 *increments);
} CountKernel;

CPU_DECLARE_BUILDS(CountKernel, count_kernel);

static inline const CountKernel *count_kernel(CpuLevel level) {
  static const CountKernel *const builds[N_CPU_LEVELS] = CPU_BUILDS(count_kernel);
  return builds[level];
}
