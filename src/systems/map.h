/* What a file in maps/ is made of. Each is compiled once for every CPU level, and once for its
 * derivatives: its formula goes into all the builds, its tables into the baseline one. */
#pragma once

#ifdef SIMD_SLOPES
#include "base/slope-math.h"
#else
#include "base/simd-math.h"
#endif
#include "systems/start-params.h"

#include <glib/gi18n.h>

/* The points of as many orbits as a vector holds. */
typedef struct {
  Reals x, y;
} Points;

/* `k` holds the numbers of the system's parameters, in their order. */
typedef Points (*MapStep)(const Reals *k, Reals x, Reals y);

#ifdef SIMD_SLOPES
SIMD_INLINE void map_slopes(MapStep step, const double *numbers, const OrbitPoint *points, int n,
                            Jacobian *out) {
  Reals k[MAP_MAX_CONSTANTS];
  for (int i = 0; i < MAP_MAX_CONSTANTS; i++)
    k[i] = numbers[i];
  for (int i = 0; i < n; i++) {
    const Points by_x = step(k, __builtin_complex(points[i].x, SLOPE_STEP), points[i].y),
                 by_y = step(k, points[i].x, __builtin_complex(points[i].y, SLOPE_STEP));
    out[i] = (Jacobian){__imag__ by_x.x / SLOPE_STEP, __imag__ by_y.x / SLOPE_STEP,
                        __imag__ by_x.y / SLOPE_STEP, __imag__ by_y.y / SLOPE_STEP};
  }
}

#define DEFINE_MAP_KERNEL(name)                                                                    \
  MapSlopes name##_slopes;                                                                         \
  void name##_slopes(const double *k, const OrbitPoint *points, int n, Jacobian *out) {            \
    map_slopes(step, k, points, n, out);                                                           \
  }
#else
/* One step is a long chain of dependent operations; several side by side fill the pipelines. */
enum { MAP_TOGETHER = 2 };

/* Unrolled, so that the compiler drops those that a formula does not use. */
SIMD_INLINE void map_splat_constants(const double *numbers, Reals k[MAP_MAX_CONSTANTS]) {
#pragma GCC unroll 48
  for (int i = 0; i < MAP_MAX_CONSTANTS; i++)
    k[i] = simd_splat(numbers[i]);
}

SIMD_INLINE void map_advance(MapStep step, const double *restrict numbers, double *restrict x,
                             double *restrict y, int steps, Chore *chore) {
  Reals k[MAP_MAX_CONSTANTS];
  map_splat_constants(numbers, k);
  Chore own = chore_begin(chore);
  for (int i = 0; i < steps * LANES; i += MAP_TOGETHER * SIMD_WIDTH) {
    Points next[MAP_TOGETHER];
#pragma GCC unroll 4
    for (int j = 0; j < MAP_TOGETHER; j++)
      next[j] = step(k, ((const Reals *)(x + i))[j], ((const Reals *)(y + i))[j]);
#pragma GCC unroll 4
    for (int j = 0; j < MAP_TOGETHER; j++) {
      ((Reals *)(x + i + LANES))[j] = next[j].x;
      ((Reals *)(y + i + LANES))[j] = next[j].y;
    }
    chore_do(&own, i, MAP_TOGETHER * SIMD_WIDTH);
  }
  chore_end(chore, &own);
}

SIMD_INLINE void map_advance_apart(MapStep step, const LaneValues *restrict numbers,
                                   double *restrict x, double *restrict y, int steps) {
  for (int i = 0; i < steps * LANES; i += SIMD_WIDTH) {
    Reals k[MAP_MAX_CONSTANTS];
#pragma GCC unroll 48
    for (int j = 0; j < MAP_MAX_CONSTANTS; j++)
      k[j] = REALS(numbers[j], i % LANES);
    const Points next = step(k, REALS(x, i), REALS(y, i));
    REALS(x, i + LANES) = next.x;
    REALS(y, i + LANES) = next.y;
  }
}

SIMD_INLINE void map_trace(MapStep step, const double *restrict numbers, double *restrict x,
                           double *restrict y, int steps) {
  Reals k[MAP_MAX_CONSTANTS];
  map_splat_constants(numbers, k);
  Points at = {simd_splat(x[0]), simd_splat(y[0])};
  for (int i = 1; i <= steps; i++) {
    at = step(k, at.x, at.y);
    x[i] = at.x[0];
    y[i] = at.y[0];
  }
}

/* Makes this level's MapKernel from the file's step(). */
#define DEFINE_MAP_KERNEL(name)                                                                    \
  static void advance(const double *k, double *x, double *y, int steps, Chore *chore) {            \
    map_advance(step, k, x, y, steps, chore);                                                      \
  }                                                                                                \
  static void advance_apart(const LaneValues *k, double *x, double *y, int steps) {                \
    map_advance_apart(step, k, x, y, steps);                                                       \
  }                                                                                                \
  static void trace(const double *k, double *x, double *y, int steps) {                            \
    map_trace(step, k, x, y, steps);                                                               \
  }                                                                                                \
  MapSlopes name##_slopes;                                                                         \
  CPU_DECLARE_BUILDS(MapKernel, name);                                                             \
  const MapKernel SIMD_NAME(name) = {advance, advance_apart, trace};
#endif

Program *map_compile(const System *system, const Value *values, guint64 seed, GError **error);

/* The members of a System that every map fills in the same way. */
#define MAP_MEMBERS(name)                                                                          \
  .params = params, .n_params = G_N_ELEMENTS(params), .kind = &kind_map, .compile = map_compile,   \
  .kernels = CPU_BUILDS(name), .slopes = name##_slopes

#define MAP_COEFFICIENT_MEMBERS(key, initial, low, high)                                           \
  key, key, N_("A coefficient of the formula"), initial,                                           \
      .range = {-1e6, 1e6}, .slider = {low, high}, .control = CONTROL_COEFFICIENT,                 \
      .can_be_axis = TRUE

#define MAP_COEFFICIENT(key, initial, low, high)                                                   \
  { MAP_COEFFICIENT_MEMBERS(key, initial, low, high), .search = SEARCH_DRAWS }

#define MAP_SPROTT_COEFFICIENT(number, initial, condition)                                         \
  {                                                                                                \
    MAP_COEFFICIENT_MEMBERS("a" #number, initial, -1.2, 1.2), .search = SEARCH_DRAWS_TENTHS,       \
                                                              .applies = (condition)               \
  }
