/* Built once for each CPU level. */
#include "paint/plate-kernel.h"

#include "base/simd-floats.h"

G_STATIC_ASSERT(PLATE_RUN % SIMD_FLOATS == 0);

typedef CountCode Codes
    __attribute__((vector_size(SIMD_FLOATS * sizeof(CountCode)), aligned(2), may_alias));

SIMD_INLINE Flags decoded(Codes codes) {
  const Flags wide = __builtin_convertvector(codes, Flags);
  return ((wide + CODE_BIAS) << CODE_SHIFT) & (wide != 0);
}

static gboolean decode(const CountCode *codes, float *counts, int n) {
  Flags any = {0};
  int i = 0;
  for (; i + SIMD_FLOATS <= n; i += SIMD_FLOATS) {
    const Flags bits = decoded(*(const Codes *)(codes + i));
    FLOATS(counts, i) = (Floats)bits;
    any |= bits;
  }
  for (; i < n; i++) {
    counts[i] = codes[i] ? (float)code_count(codes[i]) : 0;
    any[0] |= codes[i];
  }
  return simd_any_set((Mask)(any != 0));
}

static void encode(const float *restrict counts, CountCode *restrict codes, int n) {
  for (int i = 0; i < n; i++)
    codes[i] = code_of(counts[i]);
}

static guint64 encode_hits(const guint64 *restrict hits, CountCode *restrict codes, int n) {
  guint64 sum = 0;
  for (int i = 0; i < n; i++) {
    codes[i] = code_of((float)(gint64)hits[i]);
    sum += hits[i];
  }
  return sum;
}

static void find_means(const guint64 *restrict sums, const guint64 *restrict hits,
                       guint16 *restrict means, int n) {
  for (int i = 0; i < n; i++)
    means[i] =
        (guint16)(int)((double)(gint64)sums[i] / (double)(gint64)(hits[i] + !hits[i]) * MEAN_STEPS +
                       0.25);
}

SIMD_INLINE Floats along_row(const float *middle, gsize step) {
  return FLOATS(middle - step, 0) + FLOATS(middle, step) + 2 * FLOATS(middle, 0);
}

/* Down each column of vectors, so that every row is summed only once. */
static void blur(const float *from, float *to, gsize n, gsize width, gsize step) {
  const gsize down = step * width;
  for (gsize first = 0; first < down; first += SIMD_FLOATS) {
    Floats above = along_row(from + first - down, step), own = along_row(from + first, step);
    for (gsize i = first; i < n; i += down) {
      const Floats below = along_row(from + i + down, step);
      FLOATS(to, i) = (above + below + 2 * own) * (1.0F / 16);
      above = own;
      own = below;
    }
  }
}

static void halve_row(const float *restrict from, gsize width, float *restrict to, int n) {
  for (gsize x = 0; x < (gsize)n; x++) {
    float sums[4];
    for (int i = 0; i < 4; i++) {
      const float *top = from + 2 * x + i;
      sums[i] = top[0] + top[3 * width] + 3 * (top[width] + top[2 * width]);
    }
    to[x] = (sums[0] + sums[3] + 3 * (sums[1] + sums[2])) * (1.0F / 16);
  }
}

static void double_row(const float *restrict own, const float *restrict neighbor,
                       float *restrict to, int n) {
  for (gssize x = 0; x < n; x++) {
    const float middle = 3 * (3 * own[x] + neighbor[x]);
    to[2 * x] = (middle + (3 * own[x - 1] + neighbor[x - 1])) * (1.0F / 64);
    to[2 * x + 1] = (middle + (3 * own[x + 1] + neighbor[x + 1])) * (1.0F / 64);
  }
}

static void add_pair(float *to, const float *base, const float *from, gsize apart, float weight,
                     gsize n) {
  for (gsize i = 0; i < n; i += SIMD_FLOATS)
    FLOATS(to, i) = FLOATS(base, i) + weight * (FLOATS(from - apart, i) + FLOATS(from + apart, i));
}

static void raise_keys(guint64 *restrict to, const guint64 *restrict from, int n) {
  for (int i = 0; i < n; i++)
    to[i] = MAX(to[i], from[i]);
}

const PlateKernel SIMD_NAME(plate_kernel) = {
    decode, encode, blur, halve_row, double_row, add_pair, raise_keys, encode_hits, find_means};
