#include "engine/batch.h"

#include "engine/zoom.h"
#include "orbits/swarm.h"

enum { LEAD_POINTS = 1 << 17, SHORT_LEAD_POINTS = 1024, ORBIT_STEPS = 1 << 14 };

/* Shares of an ordinary orbit's points that land in view. Below the first, deep zoom pays for its
 * cost. Below the second, the lead orbit would be points spent on an all but empty picture. */
static const double zoom_below_share = 0.4, drop_lead_below_share = 0.05;

static void plan_zoom(BatchPlan *plan, const Scene *scene) {
  const Program *program = plan->figure->program;
  const Projection *flat = plan->projection;
  if (!program->class->affine_maps || scene_is_keyword(scene, SCENE_SPAN))
    return;
  g_autoptr(ZoomSearch) search =
      zoom_search_new(program->class->affine_maps(program), &flat->camera);
  if (!search || !(search->share < zoom_below_share))
    return;
  plan->zoom = zoom_new(search, &flat->camera, flat->level, flat->details);
  /* Whoever gives a number for `skip` wants to see the first steps, so those stay. */
  if (search->share < drop_lead_below_share)
    plan->lead_points = scene_is_keyword(scene, SCENE_SKIP) ? 0 : SHORT_LEAD_POINTS;
}

void batch_plan_init(BatchPlan *plan, Figure *figure, const Scene *scene, const View *view,
                     CpuLevel level) {
  const int orbit_length = figure->program->orbit_length;
  const Camera camera = camera_new(view, scene_cells_across(scene), scene_cells_down(scene));
  *plan = (BatchPlan){
      .figure = figure_ref(figure),
      .coloring = coloring_of(scene),
      .level = swarm_sound_level(figure, level),
      .lead_points = orbit_length ? orbit_length : LEAD_POINTS,
      .orbit_steps = orbit_length ? orbit_length : ORBIT_STEPS,
  };
  plan->projection = flat_projection_new(&camera, plan->level, plan->coloring->details);
  plan_zoom(plan, scene);
}

void batch_plan_clear(BatchPlan *plan) {
  g_clear_pointer(&plan->figure, figure_unref);
  g_clear_pointer(&plan->projection, projection_free);
  g_clear_pointer(&plan->zoom, projection_free);
}

guint64 batch_start(const BatchPlan *plan, guint64 batch) {
  return batch == 0 ? 0 : plan->lead_points + (batch - 1) * LANES * plan->orbit_steps;
}

guint64 batch_of(const BatchPlan *plan, guint64 point) {
  return point < plan->lead_points ? 0
                                   : 1 + (point - plan->lead_points) / LANES / plan->orbit_steps;
}

/* A batch being counted. */
typedef struct {
  Projected points;
  const BatchPlan *plan;
  const Projection *projection;
  Tally *tally;
} Batch;

/* A tally counts one chunk behind, so a batch begins with waiting points that count for nothing. */
static void begin(Batch *batch, const BatchPlan *plan, const Projection *projection, Tally *tally) {
  batch->plan = plan;
  batch->projection = projection;
  batch->tally = tally;
  for (int i = 0; i < CHUNK_POINTS; i++) {
    tally_discard(tally, i);
    tally->increments[i] = 0;
  }
}

static void add_to_tally(const Batch *batch) {
  batch->tally->class->add(batch->tally, batch->plan->level, &batch->projection->camera,
                           batch->points.x, batch->points.y);
}

/* Counts the chunk before, and leaves this one's points waiting in the tally. Each of them is `lag`
 * places after its predecessor. */
static void plot(Batch *batch, Chunk *chunk, int lag) {
  const BatchPlan *plan = batch->plan;
  batch->projection->project(batch->projection, chunk, lag, &batch->points);
  add_to_tally(batch);
  /* Only now, since until then the tally's increments were those of the chunk before. */
  if (plan->coloring->measure)
    plan->coloring->measure(plan->figure, plan->level, &batch->points, batch->tally);
}

/* The lead orbit fills a chunk alone, with consecutive points. */
static void plot_lead(Batch *batch, Chunk *chunk, guint64 from, guint64 to) {
  const Figure *figure = batch->plan->figure;
  Orbit orbit = figure->lead;
  for (guint64 first = 0; first < to; first += CHUNK_POINTS) {
    OrbitPoint points[CHUNK_POINTS];
    chunk_put_point(chunk, LANES - 1, &orbit.at);
    figure_trace(figure, &orbit, CHUNK_POINTS, points);
    if (first + CHUNK_POINTS <= from)
      continue;
    for (int i = 0; i < CHUNK_POINTS; i++)
      chunk_put_point(chunk, LANES + i, &points[i]);
    plot(batch, chunk, 1);
    for (int i = 0; i < CHUNK_POINTS; i++)
      if (first + i < from || first + i >= to)
        tally_discard(batch->tally, i);
  }
}

/* Discards the waiting points that are outside the range, or past their orbit's end. */
static void trim(const Batch *batch, int first_step, guint32 from, guint32 to) {
  const guint32 steps = batch->plan->orbit_steps, spare = batch->tally->grid.spare;
  for (guint32 row = 0; row < CHUNK_STEPS; row++) {
    const guint32 step = first_step + row, wanted = step < steps ? to - from : 0;
    guint32 *cells = batch->tally->cells + (gsize)row * LANES;
    /* A number below `from` wraps around to a large one, so one comparison tests both ends. */
    for (guint32 lane = 0; lane < LANES; lane++)
      cells[lane] = lane * steps + step - from < wanted ? cells[lane] : spare + lane;
  }
}

static void plot_swarm(Batch *batch, Swarm *swarm, guint64 from, guint64 to) {
  const int steps = batch->plan->orbit_steps;
  const gboolean is_whole = from == 0 && to == (guint64)LANES * steps;
  for (int step = 0; step < steps && (guint64)step < to; step += CHUNK_STEPS) {
    swarm_advance(swarm);
    plot(batch, &swarm->chunk, LANES);
    if (!is_whole || step + CHUNK_STEPS > steps)
      trim(batch, step, (guint32)from, (guint32)to);
  }
}

void batch_count(const BatchPlan *plan, guint64 number, guint64 from, guint64 to, Tally *tally) {
  const guint64 start = batch_start(plan, number);
  from = MAX(from, start) - start;
  to = MIN(to, batch_start(plan, number + 1)) - start;
  if (from >= to)
    return;
  Batch batch;
  Swarm swarm;
  if (number == 0) {
    begin(&batch, plan, plan->projection, tally);
    plot_lead(&batch, &swarm.chunk, from, to);
  } else {
    begin(&batch, plan, plan->zoom ? plan->zoom : plan->projection, tally);
    swarm_start(&swarm, plan->figure, plan->level, number);
    plot_swarm(&batch, &swarm, from, to);
  }
  /* One more call counts the last chunk. The points that it leaves waiting are those same ones, and
   * the next batch's begin() discards them. */
  add_to_tally(&batch);
}

static int lead_trail(const Figure *figure, int position, OrbitPoint *trail, int most) {
  Orbit orbit = figure->lead;
  const int kept = MIN(position, most - 1);
  for (int left = position - kept; left > 0; left -= most)
    figure_trace(figure, &orbit, MIN(left, most), trail);
  trail[0] = orbit.at;
  figure_trace(figure, &orbit, kept, trail + 1);
  return kept + 1;
}

int batch_trail(const BatchPlan *plan, guint64 position, OrbitPoint *trail, int most) {
  if (plan->zoom && (position > plan->lead_points || position == 0))
    return 0;
  if (position <= plan->lead_points)
    return lead_trail(plan->figure, (int)position, trail, most);
  const guint64 batch = batch_of(plan, position - 1);
  const int index = (int)(position - 1 - batch_start(plan, batch));
  const int lane = index / plan->orbit_steps, last = index % plan->orbit_steps;
  Swarm swarm = {0};
  swarm_start(&swarm, plan->figure, plan->level, batch);
  const Chunk *chunk = &swarm.chunk;
  int n = 0;
  guint8 pick = swarm_lane(&swarm, lane).last;
  for (int step = 0; step <= last; step++) {
    if (step % CHUNK_STEPS == 0)
      swarm_advance(&swarm);
    const int at = (step % CHUNK_STEPS + 1) * LANES + lane;
    OrbitPoint point = chunk_point(chunk, at);
    point.second_last = pick;
    point.last = pick = (guint8)chunk->picks[LANES + at];
    if (step > last - most)
      trail[n++] = point;
  }
  return n;
}
