/* Vectors of floats, for the kernels that paint. */
#pragma once

#include "base/simd.h"

typedef float Floats SIMD_VECTOR;
typedef gint32 Flags SIMD_VECTOR; /* or whole numbers */

enum { SIMD_FLOATS = 2 * SIMD_WIDTH };

#define FLOATS(array, i) (*(Floats *)((array) + (i)))

SIMD_INLINE Floats floats_splat(float value) {
  return value - (Floats){0};
}

SIMD_INLINE Floats floats_select(Flags flags, Floats yes, Floats no) {
  return (Floats)(((Flags)yes & flags) | ((Flags)no & ~flags));
}

SIMD_INLINE Floats floats_max(Floats a, Floats b) {
  return floats_select(a > b, a, b);
}

/* From 0 to `most`, and 0 for NaN. */
SIMD_INLINE Floats floats_limit(Floats value, float most) {
  return floats_select(value > most, floats_splat(most), floats_max(value, floats_splat(0)));
}

SIMD_INLINE Floats floats_sqrt(Floats value) {
#if defined(SIMD_AVX512)
  return _mm512_sqrt_ps(value);
#elif defined(SIMD_AVX2)
  return _mm256_sqrt_ps(value);
#elif defined(__x86_64__)
  return _mm_sqrt_ps(value);
#else
  return (Floats){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
#endif
}

/* The `n` coefficients begin with the constant one. */
SIMD_INLINE Floats floats_polynomial(Floats x, const float *coefficients, int n) {
  Floats sum = floats_splat(coefficients[n - 1]);
  for (int i = n - 2; i >= 0; i--)
    sum = sum * x + coefficients[i];
  return sum;
}
