/* The program of a map of the plane whose formula is compiled in. */
#pragma once

#include "orbits/program.h"

enum { MAP_MAX_CONSTANTS = 48 };

/* One CPU level's build of a formula. `k` holds the numbers of the system's parameters, in their
 * order, and is MAP_MAX_CONSTANTS long. */
typedef struct {
  /* From the LANES points at x and y, fills `steps` further rows of LANES points. */
  /* A chore needs all CHUNK_STEPS. */
  void (*advance)(const double *k, double *x, double *y, int steps, Chore *chore);
  void (*advance_apart)(const LaneValues *k, double *x, double *y, int steps);
  /* From the one point at x and y, fills `steps` further points. */
  void (*trace)(const double *k, double *x, double *y, int steps);
} MapKernel;

/* The derivatives of x' and y' by x and y. */
typedef struct {
  double xx, xy, yx, yy;
} Jacobian;

/* The true derivatives at `n` points. */
typedef void MapSlopes(const double *k, const OrbitPoint *points, int n, Jacobian *out);

typedef struct {
  const MapKernel *const *kernels; /* by CPU level */
  MapSlopes *slopes;
  double constants[MAP_MAX_CONSTANTS];
  int start_constant; /* these four are as in Program */
  Cloud cloud;
  gboolean is_quick;
  int orbit_length;
} Map;

Program *map_program_new(const Map *map);
