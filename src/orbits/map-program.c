#include "orbits/map-program.h"

#include "base/progress.h"
#include "orbits/map-parting.h"
#include "orbits/map-verdict.h"
#include "orbits/surveys.h"

enum { MOST_STEPS_AT_ONCE = 256 };

typedef struct {
  Program program;
  Map map;
} MapProgram;

static const Map *map_of(const Program *program) {
  return &((const MapProgram *)program)->map;
}

static int trace(const Program *program, Orbit *orbit, int steps, OrbitPoint *points) {
  const Map *map = map_of(program);
  double x[MOST_STEPS_AT_ONCE + 1], y[MOST_STEPS_AT_ONCE + 1];
  for (int done = 0; done < steps;) {
    if (work_is_cancelled())
      return done;
    /* Few steps at first, since most random maps escape at once. */
    const int n = MIN(steps - done, MIN(done + 16, MOST_STEPS_AT_ONCE));
    x[0] = orbit->at.x;
    y[0] = orbit->at.y;
    map->kernels[CPU_BASELINE]->trace(map->constants, x, y, n);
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

static void advance(const Program *program, CpuLevel level, Chunk *chunk, Chore *chore) {
  const Map *map = map_of(program);
  map->kernels[level]->advance(map->constants, chunk->x, chunk->y, CHUNK_STEPS, chore);
}

static void advance_apart(const Program *program, CpuLevel level, const LaneValues *constants,
                          Chunk *chunk, int steps) {
  map_of(program)->kernels[level]->advance_apart(constants, chunk->x, chunk->y, steps);
}

static void find_slopes(const Program *program, const OrbitPoint *points, int n, Matrix *slopes) {
  Jacobian found[LANES];
  map_of(program)->slopes(map_of(program)->constants, points, n, found);
  for (int i = 0; i < n; i++) {
    memcpy(slopes[i].of[0], (const double[]){found[i].xx, found[i].xy}, 2 * sizeof(double));
    memcpy(slopes[i].of[1], (const double[]){found[i].yx, found[i].yy}, 2 * sizeof(double));
  }
}

static double parting(const Program *program, const OrbitPoint *points, int n_points) {
  return map_parting(map_of(program), points, n_points);
}

static void free_program(Program *program) {
  g_free(program);
}

static const ProgramClass map_class = {
    .trace = trace,
    .advance = advance,
    .survey = survey_map,
    .free = free_program,
    .slopes = find_slopes,
    .judge = map_judge,
    .foresee_cycle = map_foresee_cycle,
    .parting = parting,
    .advance_apart = advance_apart,
};

Program *map_program_new(const Map *map) {
  MapProgram *self = g_new(MapProgram, 1);
  self->map = *map;
  self->program = (Program){
      .class = &map_class,
      .n_coordinates = 2,
      .n_variables = 2,
      .constants = self->map.constants,
      .n_constants = MAP_MAX_CONSTANTS,
      .start_constant = map->start_constant,
      .start = {map->constants[map->start_constant], map->constants[map->start_constant + 1]},
      .cloud = map->cloud,
      .is_quick = map->is_quick,
      .orbit_length = map->orbit_length,
  };
  return &self->program;
}
