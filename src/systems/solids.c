#include "systems/solids.h"

static void add_corner(Solid *solid, Vector at) {
  solid->corners[solid->n_corners++] = vector_times(at, 1 / vector_length(at));
}

/* With each sign of each coordinate. */
static void add_mirrored(Solid *solid, Vector at) {
  for (int signs = 0; signs < 8; signs++) {
    const Vector image = {signs & 1 ? -at.x : at.x, signs & 4 ? -at.y : at.y,
                          signs & 2 ? -at.z : at.z};
    if (!(signs & 1 && at.x == 0) && !(signs & 4 && at.y == 0) && !(signs & 2 && at.z == 0))
      add_corner(solid, image);
  }
}

static void add_cycled(Solid *solid, Vector at) {
  add_mirrored(solid, at);
  add_mirrored(solid, (Vector){at.y, at.z, at.x});
  add_mirrored(solid, (Vector){at.z, at.x, at.y});
}

static void place_corners(Solid *solid, SolidName name) {
  const double golden = (1 + sqrt(5)) / 2;
  if (name == TETRAHEDRON) {
    /* It stands on a face, as a pyramid does. */
    add_corner(solid, (Vector){0, 1, 0});
    add_corner(solid, (Vector){sqrt(6), -1, sqrt(2)});
    add_corner(solid, (Vector){-sqrt(6), -1, sqrt(2)});
    add_corner(solid, (Vector){0, -1, -sqrt(8)});
  }
  if (name == CUBE || name == DODECAHEDRON)
    add_mirrored(solid, (Vector){1, 1, 1});
  if (name == OCTAHEDRON)
    add_cycled(solid, (Vector){0, 1, 0});
  if (name == ICOSAHEDRON)
    add_cycled(solid, (Vector){0, golden, 1});
  if (name == DODECAHEDRON)
    add_cycled(solid, (Vector){0, golden, 1 / golden});
}

static void find_edges(Solid *solid) {
  const int n = solid->n_corners;
  double shortest = INFINITY;
  for (int i = 1; i < n; i++)
    shortest = MIN(shortest, vector_distance(solid->corners[0], solid->corners[i]));
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) {
      const gboolean is_near =
          vector_distance(solid->corners[i], solid->corners[j]) < 1.01 * shortest;
      solid->apart[i][j] = (guint8)(is_near ? i != j : n);
      if (is_near && i < j)
        memcpy(solid->edges[solid->n_edges++], (const int[]){i, j}, sizeof solid->edges[0]);
    }
  }
}

/* Floyd and Warshall's way. */
static void find_paths(Solid *solid) {
  const int n = solid->n_corners;
  for (int via = 0; via < n; via++)
    for (int i = 0; i < n; i++)
      for (int j = 0; j < n; j++)
        solid->apart[i][j] = MIN(solid->apart[i][j], solid->apart[i][via] + solid->apart[via][j]);
  for (int i = 0; i < n; i++)
    solid->diameter = MAX(solid->diameter, solid->apart[0][i]);
}

const Solid *solid_named(SolidName name) {
  static Solid solids[N_SOLIDS];
  static const Solid *built;
  if (g_once_init_enter(&built)) {
    for (SolidName i = 0; i < N_SOLIDS; i++) {
      place_corners(&solids[i], i);
      find_edges(&solids[i]);
      find_paths(&solids[i]);
      solids[i].has_opposites = i != TETRAHEDRON;
    }
    g_once_init_leave(&built, solids);
  }
  return &built[name];
}

Vector solid_midpoint(const Solid *solid, int edge) {
  return vector_between(solid->corners[solid->edges[edge][0]],
                        solid->corners[solid->edges[edge][1]], 0.5);
}

static double width_along(const Solid *solid, Vector direction) {
  Range range = RANGE_EMPTY;
  for (int i = 0; i < solid->n_corners; i++)
    range_add(&range, vector_dot(solid->corners[i], direction));
  return range.high - range.low;
}

static Vector edge_way(const Solid *solid, int edge) {
  return vector_minus(solid->corners[solid->edges[edge][0]], solid->corners[solid->edges[edge][1]]);
}

/* Two convex solids that are apart have a plane between them which is parallel to two edges. */
double solid_clearance(const Solid *solid, Vector way) {
  double least = INFINITY;
  for (int i = 0; i < solid->n_edges; i++) {
    for (int j = 0; j < i; j++) {
      const Vector normal = vector_cross(edge_way(solid, i), edge_way(solid, j));
      if (vector_length(normal) > 1e-6)
        least = MIN(least, width_along(solid, normal) / fabs(vector_dot(way, normal)));
    }
  }
  return least;
}
