/* Vector sine and cosine, within 3e-10 of the true value for arguments up to 1e13, and at the
 * baseline level for any. */
#pragma once

#include "base/angle.h"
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

/* Without FMA, dividing by pi loses too much beyond this. */
#define SIMD_NEAR_ANGLE 1e6

SIMD_INLINE Reals simd_sin_half_turns(Reals half_turns) {
  const Reals rounded = half_turns + SIMD_ROUNDER;
  return simd_sin_pi(half_turns - (rounded - SIMD_ROUNDER), rounded);
}

static __attribute__((cold, noinline, unused)) Reals simd_far_half_turns(Reals x) {
  for (int i = 0; i < SIMD_WIDTH; i++)
    x[i] = fabs(x[i]) <= SIMD_NEAR_ANGLE ? x[i] * M_1_PI : angle_half_turns(x[i]);
  return x;
}

SIMD_INLINE Reals simd_wave(Reals x, gboolean is_cosine) {
  Reals half_turns = x * M_1_PI;
  if (G_UNLIKELY(simd_any_beyond(simd_abs(x), SIMD_NEAR_ANGLE)))
    half_turns = simd_far_half_turns(x);
  if (is_cosine)
    half_turns += 0.5;
  return simd_sin_half_turns(half_turns);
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
