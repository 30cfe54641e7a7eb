/* The inner loops from a plate's cells to pixels. They may read and write up to PLATE_RUN items
 * more than `n`. */
#pragma once

#include "paint/plate.h"
#include "paint/tone.h"

typedef struct {
  /* The level of each cell, for a whole plane. */
  void (*tone)(const Tone *tone, const Plate *plate, float *levels);
  /* Wins back the sharpness that a filter took. Tone flows from each cell to its brighter
   * neighbors, but not from an empty one or into a full one: so the sum stays, and there are no
   * halos. It spoils a margin of 1. */
  void (*sharpen)(const float *from, float *to, gsize n, gsize width);
  /* The light of the cells from index `at` on. */
  void (*shade)(const Tone *tone, const Plate *plate, const float *levels, gsize at, int n,
                Glow *glows);
  /* Adds its share of the mean of each `samples` cells to a pixel. */
  void (*gather)(const Glow *cells, int samples, Glow *pixels, int n);
  /* Writes just `n` of Cairo's pixels. With `dither` above 0, errors of
   * rounding are scattered by a pattern that goes by the place of the first pixel. */
  void (*encode)(const Glow *glows, int n, gboolean is_opaque, float dither, int column, int row,
                 guint32 *pixels);
} ShadingKernel;

CPU_DECLARE_BUILDS(ShadingKernel, shading_kernel);

static inline const ShadingKernel *shading_kernel(void) {
  static const ShadingKernel *const builds[N_CPU_LEVELS] = CPU_BUILDS(shading_kernel);
  return builds[cpu_level()];
}
