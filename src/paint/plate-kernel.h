/* The inner loops of filters. A plane has `n` floats, in rows of `width`. */
#pragma once

#include "base/cpu.h"
#include "paint/codes.h"

enum { PLATE_RUN = 16 }; /* the floats in the widest vector */

typedef struct {
  /* For any `n`. The first returns whether any code is not 0. */
  gboolean (*decode)(const CountCode *codes, float *counts, int n);
  void (*encode)(const float *counts, CountCode *codes, int n);
  /* With weights 1, 2, 1 both ways, on cells that are `step` apart. */
  void (*blur)(const float *from, float *to, gsize n, gsize width, gsize step);
  /* A row of `n` cells, each of which has the points of 2 by 2, taken with weights 1, 3, 3, 1 both
   * ways. `from` is the first of those 4 by 4. */
  void (*halve_row)(const float *from, gsize width, float *to, int n);
  /* The way back: `2 n` cells between the coarse row that they are in and its `neighbor`. */
  void (*double_row)(const float *own, const float *neighbor, float *to, int n);
  /* Sets `to` to `base` plus `weight` times the two cells of `from` that are `apart` before and
   * after. */
  void (*add_pair)(float *to, const float *base, const float *from, gsize apart, float weight,
                   gsize n);
  /* For any `n`. Each of `to` becomes the greater of the two. */
  void (*raise)(guint64 *to, const guint64 *from, int n);
  /* As `encode`, for whole numbers. Returns their sum. */
  guint64 (*encode_hits)(const guint64 *hits, CountCode *codes, int n);
  /* In MEAN_STEPS. */
  void (*find_means)(const guint64 *sums, const guint64 *hits, guint16 *means, int n);
} PlateKernel;

CPU_DECLARE_BUILDS(PlateKernel, plate_kernel);

const PlateKernel *plate_kernel(void);
