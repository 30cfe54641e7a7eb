/* The inner loops that make a smooth surface of the nearest points. */
#pragma once

#include "base/cpu.h"
#include "engine/counts.h"

/* Rows are worked on in runs of so many cells, and a plane's width is a multiple of it. */
enum { SCULPTING_RUN = 32 };

/* While balls are laid, no Blip of a point is less than this, and no ball rises as much. */
#define LEAST_SCULPTED ((Blip)1 << 29)

/* The height of a place without a point, in a plane of floats. */
#define HEIGHT_NONE (-1e30F)

static inline float blip_height(Blip blip, float factor) {
  return (float)(int)(blip >> BLIP_TINT_BITS) * factor + (blip ? 0 : HEIGHT_NONE);
}

/* One cell of a ball: where it is from the middle in a plane, and what it adds to a Blip. */
typedef struct {
  int offset;
  Blip rise;
} BallCell;

/* All take the first cell of `n` in a row of a plane, and may read as far around those as they say.
 */
typedef struct {
  /* Lists those from `first` on that stand out alone among the cells up to two away. Returns how
   * many. */
  int (*find_lone)(const float *heights, gsize first, int n, gsize stride, guint32 *lone);
  /* Lays a ball on each Blip of `from`, and keeps the highest. */
  void (*lay_balls)(const Blip *from, int n, const BallCell *ball, int n_cells, Blip *to);
  /* Raises each Blip that lies over `depth` below its neighbors `step` cells away on nearly all
   * sides, if those are on one plane. */
  void (*fill_pits)(const Blip *from, int n, gsize stride, int step, Blip depth, Blip *to);
  /* Moves each height toward the middle of its neighbors `step` cells away, unless that is more
   * than `tolerance` off, as it is at an edge. Slopes stay as they are. */
  void (*smooth)(const float *from, int n, gsize stride, int step, float tolerance, float *to);
  /* The x and y of the unit normal, to the right and up. */
  void (*find_normals)(const float *heights, int n, gsize stride, float *x, float *y);
  /* The mean of the values up to two cells away, as far as their heights are alike. */
  void (*blur)(const float *heights, const float *values, int n, gsize stride, float *to);
} SculptingKernel;

CPU_DECLARE_BUILDS(SculptingKernel, sculpting_kernel);

static inline const SculptingKernel *sculpting_kernel(void) {
  static const SculptingKernel *const builds[N_CPU_LEVELS] = CPU_BUILDS(sculpting_kernel);
  return builds[cpu_level()];
}
