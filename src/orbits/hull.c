#include "orbits/hull.h"

/* Evenly spread, and none along an axis, where the ends of an edge would tie. */
static Vector direction(int i, int n, gboolean is_spatial) {
  const double golden_angle = 2.399963229728653;
  const double z = is_spatial ? 1 - (2 * i + 1.0) / n : 0;
  const double angle = 0.01 + (is_spatial ? golden_angle : 2 * G_PI / n) * i;
  return (Vector){cos(angle) * sqrt(1 - z * z), sin(angle) * sqrt(1 - z * z), z};
}

/* The outermost of the points seen so far, in each direction. */
typedef struct {
  int n;
  Vector directions[HULL_MOST_CORNERS], points[HULL_MOST_CORNERS];
  double reaches[HULL_MOST_CORNERS];
} Extremes;

static void extremes_init(Extremes *extremes, int n, gboolean is_spatial) {
  *extremes = (Extremes){n};
  for (int i = 0; i < n; i++) {
    extremes->directions[i] = direction(i, n, is_spatial);
    extremes->reaches[i] = -INFINITY;
  }
}

/* Returns the most by which a reach has grown. */
static double extremes_add(Extremes *extremes, Vector point) {
  double growth = 0;
  for (int i = 0; i < extremes->n; i++) {
    const double reach = vector_dot(point, extremes->directions[i]);
    if (reach > extremes->reaches[i]) {
      growth = MAX(growth, reach - extremes->reaches[i]);
      extremes->reaches[i] = reach;
      extremes->points[i] = point;
    }
  }
  return growth;
}

static Hull hull_of(const Extremes *extremes) {
  Hull hull = {0};
  for (int i = 0; i < extremes->n; i++) {
    gboolean is_new = TRUE;
    for (int k = 0; is_new && k < hull.n; k++)
      is_new = vector_distance(hull.corners[k], extremes->points[i]) > 0;
    if (is_new)
      hull.corners[hull.n++] = extremes->points[i];
  }
  return hull;
}

static Affine squared(const Affine *map) {
  Affine twice = {0};
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 4; j++)
      for (int k = 0; k < 4; k++)
        twice.m[i][j] += map->m[i][k] * (k < 3 ? map->m[k][j] : j == 3);
  return twice;
}

/* Where the map takes every point in the end. FALSE if it is slow to. */
static gboolean find_fixed_point(const Affine *map, Vector *point) {
  Affine power = *map;
  for (int i = 0; i < 14; i++)
    power = squared(&power);
  *point = (Vector){power.m[0][3], power.m[1][3], power.m[2][3]};
  return isfinite(vector_length(*point)) && affine_stretch(&power) < 1e-17;
}

/* The fixed points are on the figure, and so are all their images. */
gboolean hull_find(const AffineSet *set, Hull *hull) {
  enum { MOST_IMAGES = 1000000 };
  Extremes extremes;
  extremes_init(&extremes, HULL_MOST_CORNERS, set->is_spatial);
  for (int map = 0; map < set->n_maps; map++) {
    Vector point = {0};
    if (set->weights[map] > 0 && !find_fixed_point(&set->maps[map], &point))
      return FALSE;
    if (set->weights[map] > 0)
      extremes_add(&extremes, point);
  }
  for (int images = 0; images < MOST_IMAGES; images += hull->n * set->n_maps) {
    *hull = hull_of(&extremes);
    double growth = 0, size = 0;
    for (int i = 0; i < hull->n; i++) {
      size = MAX(size, vector_distance(hull->corners[i], hull->corners[0]));
      for (int map = 0; map < set->n_maps; map++) {
        Vector image = hull->corners[i];
        affine_apply(&set->maps[map], image.of);
        if (set->weights[map] > 0)
          growth = fmax(growth, extremes_add(&extremes, image));
      }
    }
    if (!(size < 1e12))
      return FALSE;
    if (growth <= 1e-7 * size)
      return TRUE;
  }
  return FALSE;
}

Hull hull_reduce(const Hull *hull, int n, gboolean is_spatial) {
  Extremes extremes;
  extremes_init(&extremes, n, is_spatial);
  for (int i = 0; i < hull->n; i++)
    extremes_add(&extremes, hull->corners[i]);
  return hull_of(&extremes);
}
