/* What Stipple is measured against: one orbit on one thread, in doubles. Built with -O2. */
#pragma once

typedef enum { PLAIN_TRIANGLE, PLAIN_QUADRATIC, PLAIN_DE_JONG } PlainFigure;

/* Points a second, into 32-bit counters of a square picture. */
double plain_rate(PlainFigure figure, int side);

/* The same for Runge–Kutta steps of the Lorenz flow. */
double plain_lorenz_rate(int side);

/* The same for nothing but incrementing pixels whose indices are known. */
double counting_rate(PlainFigure figure, int side);
