/* The inner loops that fill the tallies, and that read them. */
#pragma once

#include "base/geometry.h"
#include "engine/tally.h"

/* A word of the tally with tints. */
enum {
  PACKED_HIT_SHIFT = 20,
  PACKED_HIT = 1 << PACKED_HIT_SHIFT,
  PACKED_HITS_PER_CARRY = 1 << (32 - PACKED_HIT_SHIFT)
};

typedef struct {
  /* As TallyClass.add. The list of overflows must have room for a chunk. */
  void (*add_hits)(Tally *tally, const Camera *camera, const double *x, const double *y);
  void (*add_nearest)(Tally *tally, const Camera *camera, const double *x, const double *y);
  void (*add_tinted)(Tally *tally, const Camera *camera, const double *x, const double *y);
  /* These fill in a chunk's increments for a tally with tints. */
  void (*tint_by_pick)(const guint64 *picks, int n_picks, guint32 *increments);
  void (*tint_by_speed)(const double *jump_x, const double *jump_y, Range speeds,
                        guint32 *increments);
  /* Whether any of the block's counters of hits is above 0. */
  gboolean (*has_block)(const Tally *tally, gsize block);
  /* Adds the tally's part to BLOCK_SIDE `values` for each line. Of Blips, it keeps the greater. */
  void (*read)(const Tally *tally, Channel channel, CellLines lines, guint64 *values);
} CountKernel;

CPU_DECLARE_BUILDS(CountKernel, count_kernel);

static inline const CountKernel *count_kernel(CpuLevel level) {
  static const CountKernel *const builds[N_CPU_LEVELS] = CPU_BUILDS(count_kernel);
  return builds[level];
}
