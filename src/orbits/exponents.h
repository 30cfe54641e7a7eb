/* How fast the orbits of a program with `slopes` part. All take consecutive points of one orbit,
 * and give natural logarithms per step. */
#pragma once

#include "orbits/program.h"

typedef struct {
  /* From the largest down; -INFINITY where the steps flatten space. There is one for each variable,
   * and a 0 for the time, if that is a coordinate. */
  double of[MAX_COORDINATES];
  int n;
  double late; /* the largest, over the last quarter of the points */
  double sum;
} Exponents;

Exponents exponents_measure(const Program *program, const OrbitPoint *points, int n_points);

/* Kaplan and Yorke's, where the largest is above 0. */
double exponents_dimension(const Exponents *exponents);

/* The derivative of `n` steps: exp(log_scale) times the matrix. */
typedef struct {
  Matrix matrix;
  double log_scale;
} Stretching;

Stretching orbit_stretching(const Program *program, const OrbitPoint *points, int n);

/* The largest exponent of the cycle that has these `period` points. */
double cycle_exponent(const Program *program, const OrbitPoint *points, int period);
