#include "base/matrix.h"

#include <math.h>

Matrix matrix_product(const Matrix *a, const Matrix *b, int n) {
  Matrix product = {0};
  for (int row = 0; row < n; row++)
    for (int i = 0; i < n; i++)
      for (int column = 0; column < n; column++)
        product.of[row][column] += a->of[row][i] * b->of[i][column];
  return product;
}

double matrix_normalize(Matrix *matrix, int n) {
  double size = 0;
  for (int row = 0; row < n; row++)
    for (int column = 0; column < n; column++)
      size += fabs(matrix->of[row][column]);
  for (int row = 0; size > 0 && row < n; row++)
    for (int column = 0; column < n; column++)
      matrix->of[row][column] /= size;
  return size;
}

static void swap(double *a, double *b) {
  const double first = *a;
  *a = *b;
  *b = first;
}

/* Gauss and Jordan's elimination. */
double matrix_solve(Matrix matrix, int n, double vector[MATRIX_SIDE]) {
  double size = 1;
  for (int i = 0; i < n; i++) {
    int pivot = i;
    for (int row = i + 1; row < n; row++)
      pivot = fabs(matrix.of[row][i]) > fabs(matrix.of[pivot][i]) ? row : pivot;
    for (int column = 0; column < n; column++)
      swap(&matrix.of[i][column], &matrix.of[pivot][column]);
    swap(&vector[i], &vector[pivot]);
    size *= fabs(matrix.of[i][i]);
    for (int row = 0; row < n && size != 0; row++) {
      const double factor = row == i ? 0 : matrix.of[row][i] / matrix.of[i][i];
      for (int column = 0; column < n; column++)
        matrix.of[row][column] -= factor * matrix.of[i][column];
      vector[row] -= factor * vector[i];
    }
  }
  for (int i = 0; i < n; i++)
    vector[i] /= matrix.of[i][i];
  return size;
}

/* Gelfand's formula: the size of a high power tells it. */
double matrix_log_radius(Matrix matrix, int n) {
  enum { SQUARINGS = 44 };
  double logarithm = 0;
  for (int i = 0; i < SQUARINGS; i++) {
    logarithm += ldexp(log(matrix_normalize(&matrix, n)), -i);
    matrix = matrix_product(&matrix, &matrix, n);
  }
  return logarithm;
}
