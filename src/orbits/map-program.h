/* The program of a map of the plane whose formula is compiled in. */
#pragma once

#include "orbits/program.h"

enum { MAP_MAX_CONSTANTS = 48 };

/* One CPU level's build of a formula. `k` holds the numbers of the system's parameters, in their
 * order, and is MAP_MAX_CONSTANTS long. */
typedef struct {
  /* From the LANES points at x and y, fills `steps` further rows of LANES points. */
  void (*advance)(const double *k, double *x, double *y, int steps);
  void (*advance_apart)(const LaneValues *k, double *x, double *y, int steps);
  /* From the one point at x and y, fills `steps` further points. */
  void (*trace)(const double *k, double *x, double *y, int steps);
} MapKernel;

typedef struct {
  const MapKernel *const *kernels; /* by CPU level */
  double constants[MAP_MAX_CONSTANTS];
  Point start;
  gboolean is_quick; /* these two are as in Program */
  int orbit_length;
} Map;

Program *map_program_new(const Map *map);

/* Judges consecutive points of a settled orbit. */
Verdict map_judge(const Map *map, const OrbitPoint *points, int n_points);
