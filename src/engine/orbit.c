#include "engine/orbit.h"

enum { STRETCH_OF_STEPS = 256 };

gboolean dynamics_init(Dynamics *dynamics, const Scene *scene, GError **error) {
  const System *system = scene->system;
  const Value *values = scene_system_values(scene);
  *dynamics = (Dynamics){.system = system};
  if (system->kind == SYSTEM_MAP) {
    for (int i = 0; i < system->n_params; i++)
      dynamics->k[i] = values[i].number;
    dynamics->start = (Point){values[system_param_index(system, "start-x")].number,
                              values[system_param_index(system, "start-y")].number};
  } else if (system->kind == SYSTEM_AFFINE) {
    AffineSet set;
    system->build(values, scene_seed(scene), &set);
    if (!affine_check(&set, error))
      return FALSE;
    dynamics->start = set.start;
    dynamics->picks = pick_table_new(&set);
  }
  return TRUE;
}

void dynamics_clear(Dynamics *dynamics) {
  g_clear_pointer(&dynamics->picks, pick_table_free);
}

Orbit orbit_start(const Dynamics *dynamics, guint64 seed) {
  Orbit orbit = {{dynamics->start.x, dynamics->start.y}, random_stream(seed, RANDOM_ORBIT, 0)};
  if (!dynamics->picks)
    return orbit;
  /* The rule needs a past, so the orbit is given one that could have happened. */
  const AffineSet *set = &dynamics->picks->set;
  do {
    orbit.at.last = (guint8)random_below(&orbit.random, set->n_maps);
    orbit.at.second = (guint8)random_below(&orbit.random, set->n_maps);
  } while (!affine_history_occurs(set, orbit.at.last, orbit.at.second));
  return orbit;
}

static int advance_affine(Orbit *orbit, const PickTable *picks, int steps, OrbitPoint *points) {
  OrbitPoint at = orbit->at;
  int step = 0;
  for (; step < steps; step++) {
    const int pick =
        pick_table_draw(picks, at.last, at.second, (guint32)random_next(&orbit->random));
    double place[3] = {at.x, at.y, at.z};
    affine_apply(&picks->set.maps[pick], place);
    at = (OrbitPoint){place[0], place[1], place[2], (guint8)pick, at.last};
    if (orbit_point_escaped(&at))
      break;
    if (points)
      points[step] = at;
  }
  orbit->at = at;
  return step;
}

static int advance_map(Orbit *orbit, const Dynamics *dynamics, int steps, OrbitPoint *points) {
  double x[STRETCH_OF_STEPS + 1], y[STRETCH_OF_STEPS + 1];
  for (int done = 0; done < steps;) {
    /* Short stretches first: most random maps escape at once. */
    const int n = MIN(steps - done, MIN(done + 16, STRETCH_OF_STEPS));
    x[0] = orbit->at.x;
    y[0] = orbit->at.y;
    dynamics->system->kernels[CPU_BASELINE]->trace(dynamics->k, x, y, n);
    orbit->at = (OrbitPoint){x[n], y[n]};
    const gboolean escaped = orbit_point_escaped(&orbit->at);
    for (int i = 1; (points || escaped) && i <= n; i++) {
      const OrbitPoint point = {x[i], y[i]};
      if (orbit_point_escaped(&point))
        return done + i - 1;
      if (points)
        points[done + i - 1] = point;
    }
    done += n;
  }
  return steps;
}

int orbit_advance(Orbit *orbit, const Dynamics *dynamics, int steps, OrbitPoint *points) {
  return dynamics->picks ? advance_affine(orbit, dynamics->picks, steps, points)
                         : advance_map(orbit, dynamics, steps, points);
}
