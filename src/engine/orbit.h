/* One orbit, step by step. It is computed the same way on every processor, so that framing and
 * verdicts agree between machines. */
#pragma once

#include "engine/pick-table.h"
#include "scene/scene.h"

/* A system with its parameters filled in. */
typedef struct {
  const System *system;
  double k[SYSTEM_MAX_PARAMS];
  Point start;
  PickTable *picks; /* for SYSTEM_AFFINE */
} Dynamics;

typedef struct {
  double x, y, z;
  guint8 last, second; /* the last two picks */
} OrbitPoint;

typedef struct {
  OrbitPoint at;
  Random random;
} Orbit;

/* An orbit this far out has flown off. */
#define ORBIT_ESCAPE 1e12

static inline gboolean orbit_point_escaped(const OrbitPoint *point) {
  return !(fabs(point->x) + fabs(point->y) <= ORBIT_ESCAPE);
}

gboolean dynamics_init(Dynamics *dynamics, const Scene *scene, GError **error);
void dynamics_clear(Dynamics *dynamics);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Dynamics, dynamics_clear)

Orbit orbit_start(const Dynamics *dynamics, guint64 seed);

/* Takes `steps` steps, into `points` unless that is NULL. Returns how many came before an escape:
 * all of them if there was none. */
int orbit_advance(Orbit *orbit, const Dynamics *dynamics, int steps, OrbitPoint *points);
