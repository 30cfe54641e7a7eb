/* Square matrices of up to four rows. `n` says how many are in use. */
#pragma once

#include <glib.h>

enum { MATRIX_SIDE = 4 };

typedef struct {
  double of[MATRIX_SIDE][MATRIX_SIDE]; /* by rows */
} Matrix;

Matrix matrix_product(const Matrix *a, const Matrix *b, int n);

/* Divides it by the sum of its entries' sizes, unless that is 0, and gives that sum. */
double matrix_normalize(Matrix *matrix, int n);

/* Replaces `vector` with what the matrix takes there, and gives the size of the determinant. */
double matrix_solve(Matrix matrix, int n, double vector[MATRIX_SIDE]);

/* The logarithm of the size of the largest eigenvalue. */
double matrix_log_radius(Matrix matrix, int n);
