#include "base/angle.h"

#include "base/simd-math.h"

#include <float.h>

/* The first binary places of 1 / pi. */
static const guint64 inverse_pi[] = {0x517cc1b727220a94U, 0xfe13abe8fa9a6ee0U, 0x6db14acc9e21c820U,
                                     0xff28b1d5ef5de2b0U, 0xdb92371d2126e970U, 0x0324977504e8c90eU,
                                     0x7f0ef58e5894d39fU, 0x74411afa975da242U, 0x74ce38135a2fbf20U,
                                     0x9cc8eb1cc1a99cfaU, 0x4e422fc5defc941dU, 0x8ffc4bffef02cc07U,
                                     0xf79788c5ad05368fU, 0xb69b3f6793e584dbU, 0xa7a31fb34f2ff516U,
                                     0xba93dd63f5f2f8bdU, 0x9e839cfbc5294975U, 0x35fdafd88fc6ae84U};

/* The 64 places that follow the first `skipped`, which may be negative. */
static guint64 places_after(int skipped) {
  if (skipped < 0)
    return skipped > -64 ? inverse_pi[0] >> -skipped : 0;
  const int word = skipped / 64, bit = skipped % 64;
  return inverse_pi[word] << bit | (bit ? inverse_pi[word + 1] >> (64 - bit) : 0);
}

/* Payne and Hanek's method. x is a whole number times a power of two. The places of 1 / pi before
 * that power give whole turns, and those far after it give nothing, so 128 of them are enough. */
double angle_half_turns(double x) {
  if (!isfinite(x))
    return NAN;
  int exponent = 0;
  const double whole = ldexp(frexp(fabs(x), &exponent), DBL_MANT_DIG);
  const int skipped = exponent - DBL_MANT_DIG - 1;
  /* In units of 2^-64 turns, so that overflow drops the whole ones. */
  const guint64 angle = (guint64)whole * places_after(skipped) +
                        (guint64)(whole * (double)places_after(skipped + 64) * 0x1p-64);
  return copysign(0x1p-63, x) * (double)(gint64)angle;
}

SinCos angle_sin_cos(double x) {
  const double half_turns = fabs(x) <= SIMD_NEAR_ANGLE ? x * M_1_PI : angle_half_turns(x);
  const Reals both = simd_sin_half_turns((Reals){half_turns, half_turns + 0.5});
  return (SinCos){both[0], both[1]};
}
