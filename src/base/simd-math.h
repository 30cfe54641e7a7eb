/* Vector sine and cosine, within 2e-11 of the true value for every argument. */
#pragma once

#include "base/simd.h"

/* Up to here the multiples of the 27-bit head of pi are exact, also without FMA. */
#define SIMD_TRIG_LIMIT 1e7

/* Adding this rounds to a whole number and leaves it in the low bits. */
#define SIMD_ROUNDER 0x1.8p52

/* sin(x - turns * pi), negated where `rounded` is odd. The polynomial is a minimax fit on
 * [-pi/2, pi/2]. */
SIMD_INLINE Reals simd_reduced_sin(Reals x, Reals turns, Reals rounded) {
  const Reals r = x - turns * 0x1.921fb54p+1 - turns * 1.984187159361081e-09;
  const Reals r2 = r * r;
  Reals sum = r2 * -2.3846457842223445e-08 + 2.7522605143283883e-06;
  sum = sum * r2 - 0.00019840803761795277;
  sum = sum * r2 + 0.00833333049340958;
  sum = sum * r2 - 0.1666666660640675;
  return (Reals)((Longs)(r + r * r2 * sum) ^ ((Longs)rounded << 63));
}

static __attribute__((cold, noinline, unused)) Reals simd_each(double (*function)(double),
                                                               Reals x) {
  for (int i = 0; i < SIMD_WIDTH; i++)
    x[i] = function(x[i]);
  return x;
}

/* Whether `x` is safe for the _near functions. */
SIMD_INLINE gboolean simd_is_near(Reals x) {
  return G_LIKELY(!simd_any_beyond(simd_abs(x), SIMD_TRIG_LIMIT));
}

SIMD_INLINE Reals simd_sin_near(Reals x) {
  const Reals rounded = x * M_1_PI + SIMD_ROUNDER;
  return simd_reduced_sin(x, rounded - SIMD_ROUNDER, rounded);
}

SIMD_INLINE Reals simd_cos_near(Reals x) {
  const Reals rounded = (x * M_1_PI + 0.5) + SIMD_ROUNDER;
  return simd_reduced_sin(x, (rounded - SIMD_ROUNDER) - 0.5, rounded);
}

SIMD_INLINE Reals simd_sin(Reals x) {
  return simd_is_near(x) ? simd_sin_near(x) : simd_each(sin, x);
}

SIMD_INLINE Reals simd_cos(Reals x) {
  return simd_is_near(x) ? simd_cos_near(x) : simd_each(cos, x);
}
