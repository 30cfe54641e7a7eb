/* The language's functions on vectors, for kernels. Each passes NaN on, so that an orbit that has
 * met one escapes. */
#pragma once

#include "base/simd.h"
#include "formula/graph.h"

#include <sleef.h>

/* SLEEF's cinz_ functions give the same bits on every processor. */
#if defined(SIMD_AVX512)
#define SLEEF(name, error) Sleef_cinz_##name##d8_##error##avx512fnofma
#elif defined(SIMD_AVX2)
#define SLEEF(name, error) Sleef_cinz_##name##d4_##error##avx
#elif defined(__x86_64__)
#define SLEEF(name, error) Sleef_cinz_##name##d2_##error##sse2
#endif

#ifdef SLEEF
#define SLEEF_OF(name, error, a) SLEEF(name, error)(a)
#define SLEEF_OF_TWO(name, error, a, b) SLEEF(name, error)(a, b)
#else
#define SLEEF(name, error) Sleef_cinz_##name##d1_##error##purec
#define SLEEF_OF(name, error, a) ((Reals){SLEEF(name, error)((a)[0]), SLEEF(name, error)((a)[1])})
#define SLEEF_OF_TWO(name, error, a, b)                                                            \
  ((Reals){SLEEF(name, error)((a)[0], (b)[0]), SLEEF(name, error)((a)[1], (b)[1])})
#endif

SIMD_INLINE Reals vector_nan_where(Mask mask, Reals value) {
  return (Reals)((Mask)value | mask);
}

SIMD_INLINE Mask vector_is_nan(Reals value) {
  return ~(simd_abs(value) >= 0);
}

SIMD_INLINE Reals vector_unless_nan(Reals value, Reals a, Reals b) {
  return vector_nan_where(vector_is_nan(a) | vector_is_nan(b), value);
}

SIMD_INLINE Reals vector_truth(Mask holds, Reals a, Reals b) {
  return vector_unless_nan((Reals)((Mask)simd_splat(1) & holds), a, b);
}

/* Infinity could come back from there, as in 1 / (1 / 0). */
SIMD_INLINE Reals vector_divide(Reals a, Reals b) {
  return vector_nan_where(b == 0, a / b);
}

SIMD_INLINE Reals vector_floor(Reals a) {
  const double whole = 0x1p52; /* from here on there are no fractions */
  const Reals size = simd_abs(a);
  const Reals nearest = (Reals)((Longs)(size + whole - whole) | ((Longs)a & SIMD_SIGN_BIT));
  return simd_select(size < whole, simd_select(nearest > a, nearest - 1, nearest), a);
}

SIMD_INLINE Reals vector_mod(Reals a, Reals b) {
  const Reals size = simd_abs(b), rest = a - size * vector_floor(vector_divide(a, size));
  /* Rounding can leave it just outside. */
  const Reals raised = simd_select(rest < 0, rest + size, rest);
  return simd_select((raised < 0) | (raised >= size), (Reals){0}, raised);
}

/* For the operations that have no action of their own in the machine. */
SIMD_INLINE Reals vector_apply(Op op, Reals a, Reals b, Reals c) {
  switch (op) {
  case OP_NEGATE:
    return -a;
  case OP_SIGN:
    return vector_nan_where(vector_is_nan(a), simd_times_sign(simd_splat(1), a));
  case OP_FLOOR:
    return vector_floor(a);
  case OP_EXACT_SIN:
    return SLEEF_OF(sin, u10, a);
  case OP_EXACT_COS:
    return SLEEF_OF(cos, u10, a);
  case OP_TAN:
    return SLEEF_OF(tan, u35, a);
  case OP_ASIN:
    return SLEEF_OF(asin, u35, a);
  case OP_ACOS:
    return SLEEF_OF(acos, u35, a);
  case OP_ATAN:
    return SLEEF_OF(atan, u35, a);
  case OP_SINH:
    return SLEEF_OF(sinh, u35, a);
  case OP_COSH:
    return SLEEF_OF(cosh, u35, a);
  case OP_TANH:
    return SLEEF_OF(tanh, u35, a);
  case OP_EXP:
    return SLEEF_OF(exp, u10, a);
  case OP_LN:
    return SLEEF_OF(log, u35, a);
  case OP_POWER:
    return vector_nan_where((a == 0) & (b < 0),
                            vector_unless_nan(SLEEF_OF_TWO(pow, u10, a, b), a, b));
  case OP_ATAN2:
    return SLEEF_OF_TWO(atan2, u35, a + 0.0, b + 0.0); /* without negative zeros */
  case OP_MOD:
    return vector_mod(a, b);
  case OP_MIN:
    return vector_unless_nan(simd_select(a < b, a, b), a, b);
  case OP_MAX:
    return vector_unless_nan(simd_select(a > b, a, b), a, b);
  case OP_LESS:
    return vector_truth(a < b, a, b);
  case OP_AT_MOST:
    return vector_truth(a <= b, a, b);
  case OP_EQUAL:
    return vector_truth(a == b, a, b);
  case OP_UNEQUAL:
    return vector_truth(a != b, a, b);
  case OP_IF:
    return vector_nan_where(vector_is_nan(a), simd_select(a != 0, b, c));
  default:
    g_assert_not_reached();
  }
}
