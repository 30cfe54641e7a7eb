#include "engine/batch.h"

#include "engine/batch-kinds.h"
#include "engine/lines.h"
#include "orbits/swarm.h"

static void init(BatchPlan *plan, Figure *figure, const Scene *scene, const View *view,
                 CpuLevel level) {
  const Camera camera = camera_new(view, scene_cells_across(scene), scene_cells_down(scene));
  *plan = (BatchPlan){.figure = figure_ref(figure), .coloring = coloring_of(scene), .level = level};
  plan->projection = flat_projection_new(&camera, level, plan->coloring->details);
}

void batch_plan_init(BatchPlan *plan, Figure *figure, const Scene *scene, const View *view,
                     CpuLevel level) {
  init(plan, figure, scene, view, swarm_sound_level(figure, level));
  if (figure->program->cloud.length)
    plan_cloud(plan);
  else
    plan_settled_orbits(plan, scene);
  if (program_is_flow(figure->program))
    plan_lines(plan);
}

void batch_plan_init_columns(BatchPlan *plan, Figure *figure, const Scene *scene, const View *view,
                             CpuLevel level) {
  init(plan, figure, scene, view, level);
  plan_columns(plan, scene);
}

void batch_plan_clear(BatchPlan *plan) {
  g_clear_pointer(&plan->figure, figure_unref);
  g_clear_pointer(&plan->projection, projection_free);
  g_clear_pointer(&plan->zoom, projection_free);
}

guint64 batch_start(const BatchPlan *plan, guint64 batch) {
  return batch == 0 ? 0 : plan->lead_points + (batch - 1) * plan->n_orbits * plan->orbit_steps;
}

guint64 batch_of(const BatchPlan *plan, guint64 point) {
  return point < plan->lead_points
             ? 0
             : 1 + (point - plan->lead_points) / plan->n_orbits / plan->orbit_steps;
}

guint64 batch_hits_before(const BatchPlan *plan, guint64 position) {
  return plan->lines.steps && position < plan->lead_points ? lines_hits(plan, position) : position;
}

void batch_count(const BatchPlan *plan, guint64 number, guint64 from, guint64 to, Tally *tally) {
  const guint64 start = batch_start(plan, number);
  from = MAX(from, start) - start;
  to = MIN(to, batch_start(plan, number + 1)) - start;
  const Stretch stretch = {(guint32)from, (guint32)to};
  if (from < to && number == 0 && plan->lines.steps)
    lines_count(plan, stretch, tally);
  else if (from < to)
    plan->class->count(plan, number, stretch, tally);
}

int batch_trail(const BatchPlan *plan, guint64 position, OrbitPoint *trail, int most) {
  if (plan->lines.steps && position <= plan->lead_points)
    return lines_trail(plan, position, trail, most);
  return plan->class->trail ? plan->class->trail(plan, position, trail, most) : 0;
}
