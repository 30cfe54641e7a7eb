#include "orbits/affine-program.h"

#include "orbits/surveys.h"

typedef struct {
  Program program;
  PickTable *table;
} AffineProgram;

static const PickTable *table_of(const Program *program) {
  return ((const AffineProgram *)program)->table;
}

static const AffineSet *affine_maps(const Program *program) {
  return &table_of(program)->set;
}

static int trace(const Program *program, Orbit *orbit, int steps, OrbitPoint *points) {
  const PickTable *table = table_of(program);
  OrbitPoint at = orbit->at;
  int step = 0;
  for (; step < steps; step++) {
    const int pick =
        pick_table_draw(table, at.last, at.second_last, (guint32)random_next(&orbit->random));
    double place[3] = {at.x, at.y, at.z};
    affine_apply(&table->set.maps[pick], place);
    at = (OrbitPoint){place[0], place[1], place[2], .last = (guint8)pick, .second_last = at.last};
    if (orbit_point_escaped(&at))
      break;
    if (points)
      points[step] = at;
  }
  orbit->at = at;
  return step;
}

static void advance(const Program *program, CpuLevel level, Chunk *chunk, Chore *chore) {
  static const AffineKernel *const kernels[N_CPU_LEVELS] = CPU_BUILDS(affine_kernel);
  kernels[level]->advance(table_of(program), chunk, chore);
}

static void invent_past(const Program *program, Orbit *orbit) {
  const AffineSet *set = affine_maps(program);
  do {
    orbit->at.last = (guint8)random_below(&orbit->random, set->n_maps);
    orbit->at.second_last = (guint8)random_below(&orbit->random, set->n_maps);
  } while (!affine_history_occurs(set, orbit->at.last, orbit->at.second_last));
}

static void free_program(Program *program) {
  pick_table_free(((AffineProgram *)program)->table);
  g_free(program);
}

static const ProgramClass affine_class = {
    .trace = trace,
    .advance = advance,
    .survey = survey_affine,
    .free = free_program,
    .invent_past = invent_past,
    .affine_maps = affine_maps,
};

Program *affine_program_new(const AffineSet *set, GError **error) {
  if (!affine_check(set, error))
    return NULL;
  AffineProgram *self = g_new(AffineProgram, 1);
  self->table = pick_table_new(set);
  self->program = (Program){
      .class = &affine_class,
      .n_coordinates = set->is_spatial ? 3 : 2,
      .is_spatial = set->is_spatial,
      .start = {set->start.x, set->start.y, set->start.z},
      .n_picks = set->n_maps,
      .reads_picks = !self->table->is_uniform,
      /* Corners can be dragged, so they stay in view even where a rule keeps the figure from them.
       */
      .landmarks = self->table->set.targets,
      .n_landmarks = set->has_targets ? set->n_maps : 0,
  };
  return &self->program;
}
