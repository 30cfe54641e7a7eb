#include "systems/affine-blend.h"

#include "base/matrix.h"

/* A turn, as a quaternion of length 1. */
typedef struct {
  double real;
  Vector axis;
} Spin;

static Spin spin_after(Spin a, Spin b) {
  Spin both = {a.real * b.real - vector_dot(a.axis, b.axis), vector_cross(a.axis, b.axis)};
  for (int i = 0; i < 3; i++)
    both.axis.of[i] += a.real * b.axis.of[i] + b.real * a.axis.of[i];
  return both;
}

static Spin spin_undone(Spin spin) {
  return (Spin){spin.real, vector_times(spin.axis, -1)};
}

static Vector spin_apply(Spin spin, Vector v) {
  return spin_after(spin_after(spin, (Spin){0, v}), spin_undone(spin)).axis;
}

/* The axis of the shortest turn from one to the other, as long as its angle. */
static Vector spin_way(Spin from, Spin to) {
  const Spin way = spin_after(to, spin_undone(from));
  const double sine = vector_length(way.axis), side = way.real < -1e-12 ? -1 : 1;
  return sine > 0 ? vector_times(way.axis, side * 2 * atan2(sine, side * way.real) / sine)
                  : (Vector){0};
}

static Spin spin_about(Vector way) {
  const double angle = vector_length(way);
  return (Spin){cos(angle / 2), vector_times(way, angle > 0 ? sin(angle / 2) / angle : 0)};
}

/* Horn's method: it is the leading eigenvector of a matrix, which squaring brings out. */
static Spin nearest_spin_in_space(const Affine *map) {
  const double(*m)[4] = map->m;
  const double trace = m[0][0] + m[1][1] + m[2][2], shift = 3 * affine_stretch(map) + 1e-300;
  Matrix horn = {{{trace + shift}}};
  for (int i = 0; i < 3; i++) {
    const int j = (i + 1) % 3, k = (i + 2) % 3;
    horn.of[0][i + 1] = horn.of[i + 1][0] = m[k][j] - m[j][k];
    horn.of[i + 1][j + 1] = horn.of[j + 1][i + 1] = m[i][j] + m[j][i];
    horn.of[i + 1][i + 1] = 2 * m[i][i] - trace + shift;
  }
  for (int round = 0; round < 24; round++) {
    matrix_normalize(&horn, 4);
    horn = matrix_product(&horn, &horn, 4);
  }
  int best = 0;
  for (int i = 1; i < 4; i++)
    best = horn.of[i][i] > horn.of[best][best] ? i : best;
  const double *row = horn.of[best];
  const Vector axis = {row[1], row[2], row[3]};
  const double length = hypot(row[0], vector_length(axis));
  return (Spin){row[0] / length, vector_times(axis, 1 / length)};
}

static Spin nearest_spin(const Affine *map, gboolean is_flat) {
  const double(*m)[4] = map->m;
  return is_flat ? spin_about((Vector){.z = atan2(m[1][0] - m[0][1], m[0][0] + m[1][1])})
                 : nearest_spin_in_space(map);
}

static Vector column_of(const Affine *map, int j) {
  return (Vector){map->m[0][j], map->m[1][j], map->m[2][j]};
}

static gboolean is_flat_map(const Affine *map) {
  return vector_length(column_of(map, 2)) == 0 && map->m[2][0] == 0 && map->m[2][1] == 0;
}

static double determinant(const Affine *map, gboolean is_flat) {
  return vector_dot(vector_cross(column_of(map, 0), column_of(map, 1)),
                    is_flat ? (Vector){.z = 1} : column_of(map, 2));
}

static void turn_columns(Affine *map, Spin spin) {
  for (int j = 0; j < 3; j++) {
    const Vector turned = spin_apply(spin, column_of(map, j));
    for (int i = 0; i < 3; i++)
      map->m[i][j] = turned.of[i];
  }
}

/* Leaves the stretch in `map`. That of a mirror image has the mirror in it. */
static Spin take_spin(Affine *map, gboolean is_flat) {
  Affine plain = *map;
  for (int i = 0; determinant(map, is_flat) < 0 && i < 3; i++)
    plain.m[i][0] = -plain.m[i][0];
  const Spin spin = nearest_spin(&plain, is_flat);
  turn_columns(map, spin_undone(spin));
  return spin;
}

Affine affine_blend(const Affine maps[N_ANCHORS], const Curve *curve) {
  Affine stretches[N_ANCHORS], blend;
  Spin spins[N_ANCHORS];
  const gboolean is_flat = is_flat_map(&maps[ANCHOR_FROM]) && is_flat_map(&maps[ANCHOR_TO]);
  for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++) {
    stretches[anchor] = maps[anchor];
    spins[anchor] = take_spin(&stretches[anchor], is_flat_map(&maps[anchor]));
  }
  for (int i = 0; i < 3 * 4; i++) {
    double entries[N_ANCHORS];
    for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++)
      entries[anchor] = stretches[anchor].m[i / 4][i % 4];
    blend.m[i / 4][i % 4] = curve_value(curve, entries);
  }
  const Vector before = spin_way(spins[ANCHOR_FROM], spins[ANCHOR_BEFORE]),
               own = spin_way(spins[ANCHOR_FROM], spins[ANCHOR_TO]),
               after = spin_way(spins[ANCHOR_TO], spins[ANCHOR_AFTER]);
  Vector way;
  for (int i = 0; i < 3; i++)
    way.of[i] =
        curve_value(curve, (const double[]){before.of[i], 0, own.of[i], own.of[i] + after.of[i]});
  turn_columns(&blend, spin_after(spin_about(way), spins[ANCHOR_FROM]));
  /* Rounding must not lift a flat map into space. */
  for (int i = 0; is_flat && i < 3; i++)
    blend.m[2][i] = blend.m[i][2] = 0;
  return blend;
}
