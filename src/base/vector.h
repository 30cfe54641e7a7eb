/* Points and directions in space. */
#pragma once

#include "base/geometry.h"

typedef struct {
  union {
    struct {
      double x, y, z;
    };
    double of[3];
  };
} Vector;

static inline Point vector_flat(Vector v) {
  return (Point){v.x, v.y};
}

static inline Vector vector_minus(Vector a, Vector b) {
  return (Vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vector vector_times(Vector v, double factor) {
  return (Vector){v.x * factor, v.y * factor, v.z * factor};
}

/* Each coordinate by its own factor. */
static inline Vector vector_scaled(Vector v, Vector factors) {
  return (Vector){v.x * factors.x, v.y * factors.y, v.z * factors.z};
}

static inline double vector_dot(Vector a, Vector b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vector vector_cross(Vector a, Vector b) {
  return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vector_length(Vector v) {
  return sqrt(vector_dot(v, v));
}

static inline double vector_distance(Vector a, Vector b) {
  return vector_length(vector_minus(a, b));
}

/* That share of the way from a to b. */
static inline Vector vector_between(Vector a, Vector b, double share) {
  return (Vector){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y), a.z + share * (b.z - a.z)};
}
