/* Angles of any size, without the C library, whose last digits differ between machines. */
#pragma once

/* x / pi, less a whole number of full turns: from -1 to 1. NaN unless x is finite. */
double angle_half_turns(double x);

typedef struct {
  double sine, cosine;
} SinCos;

/* As exact as the vector functions are. */
SinCos angle_sin_cos(double x) __attribute__((const));
