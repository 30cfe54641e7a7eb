#include "engine/batch-kinds.h"
#include "engine/plotter.h"
#include "orbits/cloud.h"
#include "orbits/swarm.h"

enum { BATCH_STEPS = 1 << 14 }; /* about what each lane takes in a batch */

/* Each group of LANES orbits has a stream of its own, so that any one can be found again. */
static void start_group(const BatchPlan *plan, guint64 group, Chunk *chunk) {
  Random random = random_stream(plan->figure->seed, RANDOM_BATCH, group);
  for (int lane = 0; lane < LANES; lane++) {
    const OrbitPoint start = cloud_draw_start(plan->figure->program, &random);
    chunk_put_point(chunk, CHUNK_POINTS + lane, &start);
  }
}

static void advance(const BatchPlan *plan, Chunk *chunk, Chore *chore) {
  const Program *program = plan->figure->program;
  chunk_carry_over(chunk, program, plan->level);
  program->class->advance(program, plan->level, chunk, chore);
}

static void count(const BatchPlan *plan, guint64 number, Stretch stretch, Tally *tally) {
  const int steps = plan->orbit_steps;
  const guint32 group_points = LANES * (guint32)steps;
  Plotter plotter;
  Chunk chunk;
  plotter_begin(&plotter, plan, plan->projection, tally);
  for (guint32 group = stretch.from / group_points; group * group_points < stretch.to; group++) {
    const Numbering numbering = {.first = group * group_points,
                                 .per_lane = steps,
                                 .per_step = 1,
                                 .n_lanes = LANES,
                                 .n_steps = steps};
    const gboolean is_whole =
        stretch.from <= numbering.first && stretch.to >= numbering.first + group_points;
    const guint64 among_all = (number - 1) * (plan->n_orbits / LANES) + group;
    start_group(plan, among_all, &chunk);
    const int end = (int)MIN((guint32)steps, stretch.to - numbering.first);
    for (int step = -plan->figure->warm_up; step < end && !batch_is_cancelled_at(step);
         step += CHUNK_STEPS) {
      advance(plan, &chunk, &tally->chore);
      if (step + CHUNK_STEPS <= 0)
        continue;
      plotter_plot_lanes(&plotter, &chunk, among_all, step);
      if (!is_whole || step < 0 || step + CHUNK_STEPS > steps)
        plotter_trim(&plotter, &numbering, step, stretch);
    }
  }
  plotter_end(&plotter);
}

static int find_trail(const BatchPlan *plan, guint64 position, OrbitPoint *trail, int most) {
  position -= plan->lead_points;
  const guint64 orbit = position ? (position - 1) / plan->orbit_steps : 0;
  const int lane = (int)(orbit % LANES), warm_up = plan->figure->warm_up;
  const int last = warm_up + (int)(position - orbit * plan->orbit_steps);
  Chunk chunk = {0};
  start_group(plan, orbit / LANES, &chunk);
  int n = 0;
  for (int step = 0; step <= last && !batch_is_cancelled_at(step); step++) {
    if (step % CHUNK_STEPS == 1)
      advance(plan, &chunk, NULL);
    const OrbitPoint point =
        chunk_point(&chunk, ((step + CHUNK_STEPS - 1) % CHUNK_STEPS + 1) * LANES + lane);
    if (orbit_point_escaped(&point))
      return 0;
    if (step >= warm_up && step > last - most)
      trail[n++] = point;
  }
  return n;
}

void plan_cloud(BatchPlan *plan) {
  static const BatchClass class = {.count = count, .trail = find_trail};
  plan->class = &class;
  plan->orbit_steps = plan->figure->program->cloud.length;
  plan->n_orbits =
      LANES * MAX(1, BATCH_STEPS / (plan->figure->warm_up + plan->orbit_steps + CHUNK_STEPS));
}
