/* What stands in for simd-math.h in the build of a formula that gives its derivatives.
 *
 * A number is complex there, and its imaginary part is its slope times SLOPE_STEP. That is so small
 * that a product of two such parts is lost in rounding, so complex arithmetic follows the rules of
 * differentiation exactly (Squire and Trapp's complex step). */
#pragma once

#include "base/angle.h"

#include <math.h>

#define SIMD_INLINE static inline __attribute__((always_inline))
#define SLOPE_STEP 0x1p-340

typedef double _Complex Reals;

SIMD_INLINE double simd_first(Reals value) {
  return __real__ value;
}

/* f(x), given f and its derivative at x. */
SIMD_INLINE Reals slope_chain(Reals x, double value, double derivative) {
  return __builtin_complex(value, derivative * __imag__ x);
}

SIMD_INLINE Reals simd_abs(Reals x) {
  return simd_first(x) < 0 ? -x : x;
}

SIMD_INLINE Reals simd_times_sign(Reals value, Reals sign) {
  return simd_first(sign) < 0 ? -value : simd_first(sign) > 0 ? value : 0;
}

/* It has no slope at 0, and that one point is given none. */
SIMD_INLINE Reals simd_sqrt(Reals x) {
  const double root = sqrt(simd_first(x));
  return slope_chain(x, root, root > 0 ? 0.5 / root : 0);
}

SIMD_INLINE Reals simd_sin(Reals x) {
  const SinCos at = angle_sin_cos(simd_first(x));
  return slope_chain(x, at.sine, at.cosine);
}

SIMD_INLINE Reals simd_cos(Reals x) {
  const SinCos at = angle_sin_cos(simd_first(x));
  return slope_chain(x, at.cosine, -at.sine);
}
