/* How fast the orbits of a map of the plane part. All take consecutive points of one orbit, and
 * give natural logarithms per step. */
#pragma once

#include "orbits/map-program.h"

typedef struct {
  double largest;
  double late; /* the same over the last quarter of the points */
  double sum;  /* of both exponents; -INFINITY if the map flattens the plane */
} Exponents;

Exponents map_exponents(const Map *map, const OrbitPoint *points, int n_points);

/* The largest exponent as orbits a small way apart show it. It falls short of the true one where a
 * single step takes them as far apart as the figure is wide. */
double map_parting(const Map *map, const OrbitPoint *points, int n_points);

/* The derivative of `n` steps: exp(log_scale) times the matrix. */
typedef struct {
  Jacobian matrix;
  double log_scale;
} Stretching;

Stretching map_stretching(const Map *map, const OrbitPoint *points, int n);

/* The largest exponent of the cycle that has these `period` points. */
double map_cycle_exponent(const Map *map, const OrbitPoint *points, int period);
