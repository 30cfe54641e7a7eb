/* A product of many factors, which would overflow. */
#pragma once

#include <math.h>

typedef struct {
  double logarithm, factor;
} Growth;

#define GROWTH_NONE ((Growth){0, 1})

/* A step that shrinks a vector to nothing counts as this, so that exponents stay finite. */
#define GROWTH_LEAST 1e-14

static inline void growth_multiply(Growth *growth, double factor) {
  growth->factor *= factor;
  if (!(growth->factor > 1e-100 && growth->factor < 1e100))
    *growth = (Growth){growth->logarithm + log(growth->factor), 1};
}

static inline double growth_logarithm(Growth growth) {
  return growth.logarithm + log(growth.factor);
}
