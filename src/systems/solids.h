/* The five regular solids, with their corners on the unit sphere. */
#pragma once

#include "base/vector.h"

enum { SOLID_MAX_CORNERS = 20, SOLID_MAX_EDGES = 30 };

typedef enum { TETRAHEDRON, CUBE, OCTAHEDRON, ICOSAHEDRON, DODECAHEDRON, N_SOLIDS } SolidName;

typedef struct {
  int n_corners, n_edges;
  Vector corners[SOLID_MAX_CORNERS];
  int edges[SOLID_MAX_EDGES][2];
  /* The fewest edges from one corner to another, and the most that this ever is. */
  guint8 apart[SOLID_MAX_CORNERS][SOLID_MAX_CORNERS];
  int diameter;
  gboolean has_opposites;
} Solid;

const Solid *solid_named(SolidName name);

Vector solid_midpoint(const Solid *solid, int edge);

/* How far the solid must move along `way` to just clear its old place, in lengths of `way`. */
double solid_clearance(const Solid *solid, Vector way);
