/* Built once for each CPU level. The thresholds are near those that gave the least error for the
 * Clifford attractor, with half a million points and with five million;
 * those for lines are a little higher, since chance would leave short hairs. */
#include "paint/grain-kernel.h"

#include "base/simd-floats.h"

/* What the plate's spare planes hold. */
enum { SMOOTH, KEPT, RESIDUE, NOISE, DETAIL, SUM, WEIGHTS, WORK, MORE_WORK };

enum { N_DIRECTIONS = 8, LINE_REACH = 5 };

/* Of the cells along a stretch of line, from its middle. They add up to 1. */
static const float line_weights[LINE_REACH + 1] = {0.132F, 0.125F, 0.112F, 0.092F, 0.066F, 0.039F};

/* The sums of the squares of those, and of the weights of a blur. By Poisson's law, a mean of
 * counts has that times the count for its variance. */
static const float line_variance = 0.102F, blur_variance = 9.0F / 64;

#define FOR_CELLS(i, plate)                                                                        \
  for (gsize i = 0, end = plate_size(plate); (i) < end; (i) += SIMD_FLOATS)

static void enlarge(const Plate *coarse, int plane, const Plate *plate, float *to) {
  for (int y = 0; y < plate->rows; y++, to += plate->width) {
    const float *own =
        coarse->of[plane] + plate_index(coarse, plate->left / 2, plate->top / 2 + y / 2);
    plate_kernel()->double_row(own, y % 2 ? own + coarse->width : own - coarse->width, to,
                               plate->width / 2);
  }
}

static void blur(const Plate *plate, const float *from, float *to, gsize step) {
  plate_kernel()->blur(from, to, plate_size(plate), plate->width, step);
}

/* The mean of WORK within 5 cells. */
static const float *mean_around(const Plate *plate) {
  blur(plate, plate->spare[WORK], plate->spare[MORE_WORK], 1);
  blur(plate, plate->spare[MORE_WORK], plate->spare[WORK], 2);
  blur(plate, plate->spare[WORK], plate->spare[MORE_WORK], 2);
  return plate->spare[MORE_WORK];
}

/* Fills KEPT with the share of its own count that each cell keeps. Returns whether any keeps less
 * than all. */
static gboolean judge_cells(const Plate *plate, Grain grain) {
  const float variance = 2.5F * blur_variance, floor = 0.02F, doubt = 1.5F, telling_count = 3;
  const float *smooth = plate->spare[SMOOTH];
  float *work = plate->spare[WORK], *kept = plate->spare[KEPT];
  blur(plate, plate->of[0], work, 1);
  FOR_CELLS (i, plate) {
    const Floats detail = FLOATS(work, i) - FLOATS(smooth, i);
    FLOATS(work, i) = detail * detail - variance * FLOATS(work, i);
  }
  const float *excess = mean_around(plate);
  Flags any = {0};
  FOR_CELLS (i, plate) {
    const Floats signal = floats_max(FLOATS(excess, i) - floor, floats_splat(0));
    const Floats noise = variance * FLOATS(smooth, i) + floor,
                 fullness = FLOATS(smooth, i) * (1 / grain.enough);
    /* Beside a bright line, a sparse cell stands out no more than elsewhere. */
    const Floats own = floats_limit(FLOATS(smooth, i) * (1 / telling_count) + (1 - grain.lines), 1);
    const Floats share = 1.1F * own * signal / (signal + doubt * noise) + fullness * fullness;
    FLOATS(kept, i) = floats_limit(grain.least + (1 - grain.least) * share, 1);
    any |= (FLOATS(kept, i) < 1) & (FLOATS(smooth, i) > 0);
  }
  return simd_any_set((Mask)any);
}

/* Fills DETAIL with the mean of RESIDUE along that direction, and WORK with the square. */
static void trace_lines(const Plate *plate, int direction) {
  const double angle = G_PI * direction / N_DIRECTIONS, longer = MAX(fabs(cos(angle)), sin(angle));
  gssize offsets[LINE_REACH + 1];
  for (int k = 0; k <= LINE_REACH; k++)
    offsets[k] = lround(k * sin(angle) / longer) * plate->width + lround(k * cos(angle) / longer);
  const float *from = plate->spare[RESIDUE];
  float *detail = plate->spare[DETAIL], *work = plate->spare[WORK];
  FOR_CELLS (i, plate) {
    Floats mean = line_weights[0] * FLOATS(from, i);
    for (int k = 1; k <= LINE_REACH; k++)
      mean += line_weights[k] * (FLOATS(from + i, offsets[k]) + FLOATS(from + i, -offsets[k]));
    FLOATS(detail, i) = mean;
    FLOATS(work, i) = mean * mean;
  }
}

/* A line too faint to stand out in any one cell does so in a mean along it. This gives the detail
 * of each direction a weight by how far it exceeds chance, and fills SUM and WEIGHTS. */
static void follow_lines(const Plate *plate, Grain grain) {
  float *sum = plate->spare[SUM], *weights = plate->spare[WEIGHTS],
        *per_noise = plate->spare[NOISE];
  const float *detail = plate->spare[DETAIL];
  memset(sum, 0, plate_size(plate) * sizeof(float));
  memset(weights, 0, plate_size(plate) * sizeof(float));
  memcpy(plate->spare[WORK], plate->of[0], plate_size(plate) * sizeof(float));
  const float *counts = mean_around(plate), variance = 1.25F * line_variance * grain.independence,
              floor = 0.015F;
  FOR_CELLS (i, plate)
    FLOATS(per_noise, i) = 1 / (variance * FLOATS(counts, i) + floor);
  for (int direction = 0; direction < N_DIRECTIONS; direction++) {
    trace_lines(plate, direction);
    const float *power = mean_around(plate);
    FOR_CELLS (i, plate) {
      const Floats excess = floats_limit(FLOATS(power, i) * FLOATS(per_noise, i) - 1, 1e6F);
      FLOATS(sum, i) += excess * excess * FLOATS(detail, i);
      FLOATS(weights, i) += excess * excess;
    }
  }
}

/* Fills SUM with what replaces the counts that are not kept. */
static const float *estimate(const Plate *plate, Grain grain) {
  const float *smooth = plate->spare[SMOOTH], doubt = 1.5F;
  float *sum = plate->spare[SUM];
  FOR_CELLS (i, plate)
    FLOATS(plate->spare[RESIDUE], i) = FLOATS(plate->of[0], i) - FLOATS(smooth, i);
  follow_lines(plate, grain);
  FOR_CELLS (i, plate) {
    const Floats around = FLOATS(smooth, i);
    const Floats lines = grain.lines * FLOATS(sum, i) / (FLOATS(plate->spare[WEIGHTS], i) + doubt);
    /* Within bounds, or lines would run on past their ends. */
    FLOATS(sum, i) = -floats_max(-floats_max(around + lines, around / 6), -8 * around);
  }
  return sum;
}

/* A cell's color is that of its own points, with some of the coarse color thrown in. */
static void blend_plane(const Plate *plate, int plane, const float *coarse, const float *counts,
                        float thrown_in) {
  const Floats tiny = floats_splat(1e-9F);
  float *own = plate->of[plane];
  FOR_CELLS (i, plate) {
    const Floats smooth = FLOATS(plate->spare[SMOOTH], i);
    const Floats factor =
        thrown_in * (1 - FLOATS(plate->spare[KEPT], i)) / floats_max(smooth, tiny);
    FLOATS(own, i) = (FLOATS(own, i) + factor * FLOATS(coarse, i)) /
                     floats_max(FLOATS(plate->of[0], i) + factor * smooth, tiny) *
                     FLOATS(counts, i);
  }
}

static void remove_grain(Plate *plate, const Plate *coarse, const Grain *grain) {
  enlarge(coarse, 0, plate, plate->spare[SMOOTH]);
  if (!judge_cells(plate, *grain))
    return;
  const float *others = grain->lines > 0 ? estimate(plate, *grain) : plate->spare[SMOOTH],
              *kept = plate->spare[KEPT];
  float *counts = plate->spare[SUM];
  FOR_CELLS (i, plate)
    FLOATS(counts, i) =
        FLOATS(kept, i) * FLOATS(plate->of[0], i) + (1 - FLOATS(kept, i)) * FLOATS(others, i);
  for (int plane = 1; plane < plate->planes.n; plane++) {
    enlarge(coarse, plane, plate, plate->spare[WORK]);
    blend_plane(plate, plane, plate->spare[WORK], counts, grain->enough / 16);
  }
  plate_swap(plate, 0, SUM);
}

const GrainKernel SIMD_NAME(grain_kernel) = {remove_grain};
