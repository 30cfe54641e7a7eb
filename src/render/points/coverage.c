#include "render/points/coverage.h"

double points_coverage(const Vector *points, int n, const Bounds *bounds, int side) {
  g_autofree int *cells = g_new0(int, (gsize)side *side);
  const double per_x = side / (bounds->right - bounds->left),
               per_y = side / (bounds->top - bounds->bottom);
  for (int i = 0; i < n; i++) {
    const double x = (points[i].x - bounds->left) * per_x,
                 y = (points[i].y - bounds->bottom) * per_y;
    if (x >= 0 && x < side && y >= 0 && y < side)
      cells[(int)y * side + (int)x]++;
  }
  double entropy = 0;
  for (int i = 0; i < side * side; i++)
    entropy -= cells[i] ? (double)cells[i] / n * log((double)cells[i] / n) : 0;
  return exp(entropy) / (side * side);
}
