/* Vectors as wide as the CPU level that this file is being compiled for, and the few operations
 * that GCC's vector extensions cannot spell well. Kernel sources are compiled once per level. */
#pragma once

#include <glib.h>
#include <math.h>

#if defined(SIMD_AVX2) || defined(SIMD_AVX512)
#include <immintrin.h>
#elif defined(__x86_64__)
#include <emmintrin.h> /* much quicker to compile */
#endif

#if defined(SIMD_AVX512)
#define SIMD_WIDTH 8
#define SIMD_NAME(name) name##_avx512
#elif defined(SIMD_AVX2)
#define SIMD_WIDTH 4
#define SIMD_NAME(name) name##_avx2
#else
#define SIMD_BASELINE
#define SIMD_WIDTH 2
#define SIMD_NAME(name) name##_baseline
#endif

#define SIMD_INLINE static inline __attribute__((always_inline))
#define SIMD_VECTOR __attribute__((vector_size(SIMD_WIDTH * 8), aligned(4), may_alias))

typedef double Reals SIMD_VECTOR;
typedef guint64 Longs SIMD_VECTOR;
typedef gint64 Mask SIMD_VECTOR;
typedef guint32 Words SIMD_VECTOR; /* twice as many lanes as the others */

/* The vector that begins at element `i` of an array. */
#define REALS(array, i) (*(Reals *)((array) + (i)))
#define LONGS(array, i) (*(Longs *)((array) + (i)))
#define WORDS(array, i) (*(Words *)((array) + (i)))

#define SIMD_SIGN_BIT 0x8000000000000000U

SIMD_INLINE Reals simd_splat(double value) {
  return value - (Reals){0};
}

SIMD_INLINE Reals simd_select(Mask mask, Reals yes, Reals no) {
  return (Reals)(((Mask)yes & mask) | ((Mask)no & ~mask));
}

SIMD_INLINE Reals simd_abs(Reals value) {
  return (Reals)((Longs)value & ~SIMD_SIGN_BIT);
}

/* `b` where either is NaN. */
SIMD_INLINE Reals simd_min(Reals a, Reals b) {
#if defined(SIMD_AVX512)
  return _mm512_min_pd(a, b);
#elif defined(SIMD_AVX2)
  return _mm256_min_pd(a, b);
#else
  return simd_select(a < b, a, b);
#endif
}

SIMD_INLINE Words simd_max_words(Words a, Words b) {
#if defined(SIMD_AVX512)
  return (Words)_mm512_max_epu32((__m512i)a, (__m512i)b);
#elif defined(SIMD_AVX2)
  return (Words)_mm256_max_epu32((__m256i)a, (__m256i)b);
#else
  return b + ((a - b) & (Words)(a > b));
#endif
}

/* From 0 to `most`, and 0 for NaN. */
SIMD_INLINE Reals simd_limit(Reals value, double most) {
  return simd_min(simd_select(value > 0, value, simd_splat(0)), simd_splat(most));
}

/* `value`, which is not negative, times the sign of `sign`: -1, 0 or 1. */
SIMD_INLINE Reals simd_times_sign(Reals value, Reals sign) {
  return (Reals)(((Longs)value | ((Longs)sign & SIMD_SIGN_BIT)) & (Longs)(sign != 0));
}

/* For a number that is the same in all lanes. */
SIMD_INLINE double simd_first(Reals value) {
  return value[0];
}

/* Whether any lane is above `bound` or is NaN. */
SIMD_INLINE gboolean simd_any_beyond(Reals value, double bound) {
#if defined(SIMD_AVX512)
  return _mm512_cmp_pd_mask(value, simd_splat(bound), _CMP_NLE_UQ) != 0;
#elif defined(SIMD_AVX2)
  return _mm256_movemask_pd(_mm256_cmp_pd(value, simd_splat(bound), _CMP_NLE_UQ)) != 0;
#elif defined(__x86_64__)
  return _mm_movemask_pd(_mm_cmpnle_pd(value, simd_splat(bound))) != 0;
#else
  return !(value[0] <= bound && value[1] <= bound);
#endif
}

SIMD_INLINE gboolean simd_any_set(Mask mask) {
#if defined(SIMD_AVX512)
  return _mm512_test_epi64_mask((__m512i)mask, (__m512i)mask) != 0;
#elif defined(SIMD_AVX2)
  return !_mm256_testz_si256((__m256i)mask, (__m256i)mask);
#else
  return (mask[0] | mask[1]) != 0;
#endif
}

SIMD_INLINE Reals simd_sqrt(Reals value) {
#if defined(SIMD_AVX512)
  return _mm512_sqrt_pd(value);
#elif defined(SIMD_AVX2)
  return _mm256_sqrt_pd(value);
#elif defined(__x86_64__)
  return _mm_sqrt_pd(value);
#else
  return (Reals){sqrt(value[0]), sqrt(value[1])};
#endif
}

#ifndef SIMD_BASELINE
/* a * b + c with one rounding. */
SIMD_INLINE Reals simd_fused(Reals a, double b, Reals c) {
#ifdef SIMD_AVX512
  return _mm512_fmadd_pd(a, simd_splat(b), c);
#else
  return _mm256_fmadd_pd(a, simd_splat(b), c);
#endif
}
#endif

/* The full products of the lanes' low 32 bits. */
SIMD_INLINE Longs simd_multiply_low(Longs a, guint32 factor) {
  const Longs b = (Longs){0} + factor;
#if defined(SIMD_AVX512)
  return (Longs)_mm512_mul_epu32((__m512i)a, (__m512i)b);
#elif defined(SIMD_AVX2)
  return (Longs)_mm256_mul_epu32((__m256i)a, (__m256i)b);
#elif defined(__x86_64__)
  return (Longs)_mm_mul_epu32((__m128i)a, (__m128i)b);
#else
  return (a & G_MAXUINT32) * b;
#endif
}

/* A number within 2^19 of zero, plus this, has its floor in the high half of its bits. */
#define SIMD_FLOOR_BIAS 0x1.8p20

/* The floors of two vectors to which SIMD_FLOOR_BIAS was added. Lanes that were negative, huge or
 * NaN give 2^19 or more. */
SIMD_INLINE Words simd_biased_floor(Reals low, Reals high) {
#if SIMD_WIDTH == 8
#define ODD_WORDS 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31
#elif SIMD_WIDTH == 4
#define ODD_WORDS 1, 3, 5, 7, 9, 11, 13, 15
#else
#define ODD_WORDS 1, 3, 5, 7
#endif
  G_STATIC_ASSERT(G_BYTE_ORDER == G_LITTLE_ENDIAN);
  return __builtin_shufflevector((Words)low, (Words)high, ODD_WORDS) - 0x41380000U;
}

/* The nearest whole numbers to those of two vectors, which are from 0 to 2^32 - 1. */
SIMD_INLINE Words simd_round_to_words(Reals low, Reals high) {
  return __builtin_shufflevector((Words)((Longs)(low + 0x1p52) << 32),
                                 (Words)((Longs)(high + 0x1p52) << 32), ODD_WORDS);
}

/* Tables this short are looked up in registers. They must be allocated at least this long. */
#define SIMD_SHORT_TABLE (SIMD_WIDTH > 2 ? 2 * SIMD_WIDTH : 0)

typedef guint64 __attribute__((may_alias)) SimdEntry;

SIMD_INLINE Longs simd_look_up(const SimdEntry *table, Longs index, gboolean is_short) {
#if defined(SIMD_AVX512)
  if (is_short)
    return (Longs)_mm512_permutex2var_epi64(_mm512_loadu_si512(table), (__m512i)index,
                                            _mm512_loadu_si512(table + 8));
  return (Longs)_mm512_i64gather_epi64((__m512i)index, table, 8);
#elif defined(SIMD_AVX2)
  if (is_short) {
    const __m256i halves = (__m256i)((index << 1) + (index << 33) + 0x100000000U);
    const __m256i low = _mm256_permutevar8x32_epi32((__m256i)((const Longs *)table)[0], halves);
    const __m256i high = _mm256_permutevar8x32_epi32((__m256i)((const Longs *)table)[1], halves);
    return (Longs)_mm256_blendv_pd((__m256d)low, (__m256d)high, (__m256d)(index << 61));
  }
  return (Longs){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
#else
  (void)is_short;
  return (Longs){table[index[0]], table[index[1]]};
#endif
}

/* Reads pair number `n` of each lane's array: the first halves into one vector, the second halves
 * into another. It is much quicker than two gathers. */
SIMD_INLINE void simd_load_pairs(const double *const arrays[SIMD_WIDTH], gsize n, Reals halves[2]) {
#if defined(SIMD_AVX512)
  __m512d mixed[2];
  for (int odd = 0; odd < 2; odd++) {
    const double *const *from = arrays + odd;
    mixed[odd] = _mm512_broadcast_f64x2(_mm_loadu_pd(from[0] + 2 * n));
    mixed[odd] = _mm512_mask_broadcast_f64x2(mixed[odd], 0x0c, _mm_loadu_pd(from[2] + 2 * n));
    mixed[odd] = _mm512_mask_broadcast_f64x2(mixed[odd], 0x30, _mm_loadu_pd(from[4] + 2 * n));
    mixed[odd] = _mm512_mask_broadcast_f64x2(mixed[odd], 0xc0, _mm_loadu_pd(from[6] + 2 * n));
  }
  halves[0] = _mm512_unpacklo_pd(mixed[0], mixed[1]);
  halves[1] = _mm512_unpackhi_pd(mixed[0], mixed[1]);
#elif defined(SIMD_AVX2)
  const __m256d even = _mm256_loadu2_m128d(arrays[2] + 2 * n, arrays[0] + 2 * n),
                odd = _mm256_loadu2_m128d(arrays[3] + 2 * n, arrays[1] + 2 * n);
  halves[0] = _mm256_unpacklo_pd(even, odd);
  halves[1] = _mm256_unpackhi_pd(even, odd);
#else
  halves[0] = (Reals){arrays[0][2 * n], arrays[1][2 * n]};
  halves[1] = (Reals){arrays[0][2 * n + 1], arrays[1][2 * n + 1]};
#endif
}
