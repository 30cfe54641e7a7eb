#include "engine/batch.h"

#include "engine/batch-kinds.h"
#include "engine/lines.h"
#include "orbits/surveys.h"
#include "orbits/swarm.h"

enum { LONGEST_STROKE = 512 };

static double seen_length(Vector jump, gconstpointer lens) {
  const Vector seen = lens_turn(lens, jump);
  return hypot(seen.x, seen.y);
}

static DepthScale measure_depths(const Figure *figure, const Lens *lens) {
  enum { N = 2039 };
  /* Perspective magnifies the nearest point of the figure's ball by less than this. */
  const double reach = 2.5 * lens->radius;
  double depths[N];
  for (int i = 0; i < N; i++) {
    const OrbitPoint *sample = &figure->samples[(gint64)i * figure->n_samples / N];
    depths[i] = fmin(lens_project(lens, orbit_point_place(sample)).z, reach);
  }
  const Range most = survey_middle_range(depths, N, 0.004);
  /* A flat figure that faces the viewer is all near. */
  return (DepthScale){{MIN(most.low, most.high - lens->radius / 10), most.high}, reach};
}

static void init(BatchPlan *plan, Figure *figure, const Scene *scene, const View *view,
                 CpuLevel level) {
  const Camera camera = camera_new(view, scene_cells_across(scene), scene_cells_down(scene));
  *plan = (BatchPlan){.figure = figure_ref(figure),
                      .lens = lens_new(scene, &figure->body),
                      .coloring = coloring_of(scene),
                      .tints = {figure->program->n_picks, figure->speeds},
                      .stroke = 1,
                      .level = level};
  Details details = plan->coloring->details;
  if (scene_depth_kind(scene) != DEPTH_NONE) {
    details |= DETAIL_DEPTH;
    plan->depths = measure_depths(figure, &plan->lens);
  }
  /* The speed of affine maps is the one that is seen: stored scenes have it so. */
  if (plan->lens.is_spatial && details & DETAIL_JUMP && figure->program->n_picks > 0)
    plan->tints.speeds = figure_measure_speeds(figure, seen_length, &plan->lens);
  else if (plan->lens.is_spatial && details & DETAIL_JUMP)
    details |= DETAIL_TRUE_JUMP;
  plan->projection = plan->lens.changes_plane || details & (DETAIL_DEPTH | DETAIL_TRUE_JUMP)
                         ? space_projection_new(&camera, &plan->lens, level, details)
                         : flat_projection_new(&camera, level, details);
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
  /* Rare loops would be rows of dots, which a surface cannot fade away. */
  if (plan->lines.steps && !figure->program->cloud.length && scene_shading(scene) == SHADING_SOLID)
    while (plan->stroke < MIN(plan->lines.hits_per_step / 2, LONGEST_STROKE))
      plan->stroke *= 2;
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

/* Of one step of LANES orbits. The best of a few chunks, since a thread can be held up. */
static double measure_step_seconds(const BatchPlan *plan) {
  enum { MOST_TRIALS = 3, LONG_MICROSECONDS = 20000 };
  const Program *program = plan->figure->program;
  Chunk chunk = {0};
  for (int lane = 0; lane < LANES; lane++)
    chunk_put_point(&chunk, lane, &program->start);
  gint64 best = G_MAXINT64;
  for (int trial = 0; trial < MOST_TRIALS && (trial < 2 || best < LONG_MICROSECONDS); trial++) {
    const gint64 began = g_get_monotonic_time();
    program->class->advance(program, plan->level, &chunk, NULL);
    const gint64 took = g_get_monotonic_time() - began;
    best = MIN(best, took);
  }
  return (double)best / G_USEC_PER_SEC / CHUNK_STEPS;
}

gboolean batch_is_slow(const BatchPlan *plan) {
  /* The second is several times what it takes to record a point in a Journal and count it later. */
  const double least_seconds = 0.2, least_point_seconds = 30e-9;
  const Figure *figure = plan->figure;
  if (figure->program->n_picks > 0)
    return FALSE;
  const int stride = plan->columns.n && program_is_flow(figure->program) ? FLOW_STRIDE : 1;
  const double steps = (figure->warm_up + (double)plan->orbit_steps / plan->stroke) * stride;
  const double seconds = measure_step_seconds(plan) * steps * ceil((double)plan->n_orbits / LANES);
  return seconds > least_seconds &&
         seconds > least_point_seconds * plan->n_orbits * plan->orbit_steps;
}

int batch_trail(const BatchPlan *plan, guint64 position, OrbitPoint *trail, int most) {
  if (plan->lines.steps && position <= plan->lead_points)
    return lines_trail(plan, position, trail, most);
  return plan->class->trail ? plan->class->trail(plan, position, trail, most) : 0;
}
