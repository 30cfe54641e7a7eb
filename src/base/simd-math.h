/* Vector sine and cosine, within 3e-10 of the true value for arguments up to 1e13. */
#pragma once

#include "base/simd.h"

/* Adding this rounds to a whole number and leaves it in the low bits. */
#define SIMD_ROUNDER 0x1.8p52

/* sin(pi r), negated where `rounded` is odd. The polynomial is a minimax fit from -1/2 to 1/2. */
SIMD_INLINE Reals simd_sin_pi(Reals r, Reals rounded) {
  const Reals r2 = r * r;
  Reals sum = r2 * -0.007015723711627128 + 0.08204240706313666;
  sum = sum * r2 - 0.5992504523539856;
  sum = sum * r2 + 2.5501631708047734;
  sum = sum * r2 - 5.167712761365613;
  sum = sum * r2 + G_PI;
  return sum * (Reals)((Longs)r ^ ((Longs)rounded << 63));
}

#ifdef SIMD_BASELINE

static __attribute__((cold, noinline, unused)) Reals simd_each(double (*function)(double),
                                                               Reals x) {
  for (int i = 0; i < SIMD_WIDTH; i++)
    x[i] = function(x[i]);
  return x;
}

/* Without FMA, dividing by pi loses too much beyond a million, and the C library takes over. */
SIMD_INLINE Reals simd_wave(Reals x, gboolean is_cosine) {
  if (G_UNLIKELY(simd_any_beyond(simd_abs(x), 1e6)))
    return simd_each(is_cosine ? cos : sin, x);
  Reals turns = x * M_1_PI;
  if (is_cosine)
    turns += 0.5;
  const Reals rounded = turns + SIMD_ROUNDER;
  return simd_sin_pi(turns - (rounded - SIMD_ROUNDER), rounded);
}

#else

/* With 1/pi in two parts and unrounded products, there is no branch, so that the compiler can
 * interleave several of these. */
SIMD_INLINE Reals simd_wave(Reals x, gboolean is_cosine) {
  Reals rounded = simd_fused(x, M_1_PI, simd_splat(SIMD_ROUNDER)), back = SIMD_ROUNDER - rounded;
  if (is_cosine) {
    rounded = simd_fused(x, M_1_PI, simd_splat(0.5)) + SIMD_ROUNDER;
    back = (SIMD_ROUNDER - rounded) + 0.5;
  }
  return simd_sin_pi(simd_fused(x, -1.9678676675182486e-17, simd_fused(x, M_1_PI, back)), rounded);
}

#endif

SIMD_INLINE Reals simd_sin(Reals x) {
  return simd_wave(x, FALSE);
}

SIMD_INLINE Reals simd_cos(Reals x) {
  return simd_wave(x, TRUE);
}
