#include "base/progress.h"
#include "engine/batch-kinds.h"
#include "engine/plotter.h"
#include "engine/zoom.h"
#include "orbits/swarm.h"

enum { LEAD_POINTS = 1 << 17, SHORT_LEAD_POINTS = 1024, ORBIT_STEPS = 1 << 14 };

/* Its orbits take longer to part. */
enum { FLOW_ORBIT_STEPS = 1 << 16 };

/* Shares of an ordinary orbit's points that land in view. Below the first, deep zoom pays for its
 * cost. Below the second, the lead orbit would be points spent on an all but empty picture. */
static const double zoom_below_share = 0.4, drop_lead_below_share = 0.05;

static void plan_zoom(BatchPlan *plan, const Scene *scene) {
  const Program *program = plan->figure->program;
  const Projection *flat = plan->projection;
  if (!program->class->affine_maps || scene_is_keyword(scene, SCENE_SPAN))
    return;
  g_autoptr(ZoomSearch) search =
      zoom_search_new(program->class->affine_maps(program), &plan->lens, &flat->camera);
  if (!search || !(search->share < zoom_below_share))
    return;
  plan->zoom = zoom_new(search, &flat->camera, flat->level, flat->details);
  /* Whoever gives a number for `skip` wants to see the first steps, so those stay. */
  if (search->share < drop_lead_below_share)
    plan->lead_points = scene_is_keyword(scene, SCENE_SKIP) ? 0 : SHORT_LEAD_POINTS;
}

/* The lead orbit fills a chunk alone, with consecutive points. */
static void plot_lead(Plotter *plotter, Chunk *chunk, guint64 from, guint64 to) {
  const Figure *figure = plotter->plan->figure;
  Orbit orbit = figure->lead;
  for (guint64 first = 0; first < to && !work_is_cancelled(); first += CHUNK_POINTS) {
    OrbitPoint points[CHUNK_POINTS];
    chunk_put_point(chunk, LANES - 1, &orbit.at);
    figure_trace(figure, &orbit, CHUNK_POINTS, points);
    if (first + CHUNK_POINTS <= from)
      continue;
    for (int i = 0; i < CHUNK_POINTS; i++)
      chunk_put_point(chunk, LANES + i, &points[i]);
    plotter_plot(plotter, chunk, 1);
    for (int i = 0; i < CHUNK_POINTS; i++)
      if (first + i < from || first + i >= to)
        tally_discard(plotter->tally, i);
  }
}

static void plot_swarm(Plotter *plotter, Swarm *swarm, guint64 number, Stretch stretch) {
  const guint32 steps = plotter->plan->orbit_steps;
  const Numbering numbering = {
      .per_lane = steps, .per_step = 1, .n_lanes = LANES, .n_steps = steps};
  const gboolean is_whole = stretch.from == 0 && stretch.to == LANES * steps;
  for (guint32 step = 0; step < MIN(steps, stretch.to) && !batch_is_cancelled_at((int)step);
       step += CHUNK_STEPS) {
    swarm_advance_beside(swarm, &plotter->tally->chore);
    plotter_plot_lanes(plotter, &swarm->chunk, number, (int)step);
    if (!is_whole || step + CHUNK_STEPS > steps)
      plotter_trim(plotter, &numbering, (int)step, stretch);
  }
}

/* The same for a flow that plots each step as a stroke of several points. */
static void plot_strokes(Plotter *plotter, Swarm *swarm, Stretch stretch) {
  const guint32 points = plotter->plan->orbit_steps, stroke = plotter->plan->stroke;
  Numbering numbering = {
      .per_lane = points, .per_step = stroke, .n_lanes = LANES, .n_steps = points / stroke};
  for (guint32 step = 0; step * stroke < MIN(points, stretch.to) && !work_is_cancelled();
       step += CHUNK_STEPS) {
    swarm_advance_beside(swarm, &plotter->tally->chore);
    for (numbering.first = 0; numbering.first < stroke; numbering.first++) {
      plotter_plot_between(plotter, &swarm->chunk, (numbering.first + 1.0) / stroke);
      if (stretch.from > 0 || stretch.to < LANES * points)
        plotter_trim(plotter, &numbering, (int)step, stretch);
    }
  }
}

static void count(const BatchPlan *plan, guint64 number, Stretch stretch, Tally *tally) {
  Plotter plotter;
  Swarm swarm;
  plotter_begin(&plotter, plan, number > 0 && plan->zoom ? plan->zoom : plan->projection, tally);
  if (number == 0) {
    plot_lead(&plotter, &swarm.chunk, stretch.from, stretch.to);
  } else {
    swarm_start(&swarm, plan->figure, plan->level, number);
    if (plan->stroke > 1)
      plot_strokes(&plotter, &swarm, stretch);
    else
      plot_swarm(&plotter, &swarm, number, stretch);
  }
  plotter_end(&plotter);
}

static int lead_trail(const Figure *figure, int position, OrbitPoint *trail, int most) {
  Orbit orbit = figure->lead;
  const int kept = MIN(position, most - 1);
  for (int left = position - kept; left > 0 && !work_is_cancelled(); left -= most)
    figure_trace(figure, &orbit, MIN(left, most), trail);
  trail[0] = orbit.at;
  figure_trace(figure, &orbit, kept, trail + 1);
  return kept + 1;
}

static int find_trail(const BatchPlan *plan, guint64 position, OrbitPoint *trail, int most) {
  if (plan->zoom && (position > plan->lead_points || position == 0))
    return 0;
  if (position <= plan->lead_points)
    return lead_trail(plan->figure, (int)position, trail, most);
  const guint64 batch = batch_of(plan, position - 1);
  const int index = (int)(position - 1 - batch_start(plan, batch));
  const int lane = index / plan->orbit_steps, last = index % plan->orbit_steps / plan->stroke;
  Swarm swarm = {0};
  swarm_start(&swarm, plan->figure, plan->level, batch);
  const Chunk *chunk = &swarm.chunk;
  int n = 0;
  guint8 pick = swarm_lane(&swarm, lane).last;
  for (int step = 0; step <= last && !batch_is_cancelled_at(step); step++) {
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

void plan_settled_orbits(BatchPlan *plan, const Scene *scene) {
  static const BatchClass class = {.count = count, .trail = find_trail};
  const int orbit_length = plan->figure->program->orbit_length;
  plan->class = &class;
  plan->lead_points = orbit_length ? orbit_length : LEAD_POINTS;
  plan->n_orbits = LANES;
  plan->orbit_steps = orbit_length                             ? orbit_length
                      : program_is_flow(plan->figure->program) ? FLOW_ORBIT_STEPS
                                                               : ORBIT_STEPS;
  plan_zoom(plan, scene);
}
