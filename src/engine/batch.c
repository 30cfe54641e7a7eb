#include "engine/batch.h"

#include "engine/swarm.h"

enum { LEAD_POINTS = 1 << 17, SHORT_LEAD_POINTS = 1024, ORBIT_STEPS = 1 << 14 };

void plan_init(Plan *plan, Figure *figure, const Scene *scene, const View *view, int top,
               int rows) {
  const int samples = scene_supersample(scene), width = scene_width(scene) * samples;
  const guint32 padded_width = (width + TILE_SIDE - 1) / TILE_SIDE * TILE_SIDE;
  const guint32 padded_rows = (rows + TILE_SIDE - 1) / TILE_SIDE * TILE_SIDE;
  *plan = (Plan){
      .figure = figure_ref(figure),
      .grid = {camera_new(view, width, scene_height(scene) * samples), width, top, rows,
               padded_width, padded_width * padded_rows},
      .color_by = scene_color_by(scene),
      .level = cpu_level(),
      .lead_points = figure->orbit_length ? figure->orbit_length : LEAD_POINTS,
      .orbit_steps = figure->orbit_length ? figure->orbit_length : ORBIT_STEPS,
  };
  if (figure->dynamics.picks && !scene_is_keyword(scene, SCENE_SPAN))
    plan->zoom = zoom_new(&figure->dynamics.picks->set, &plan->grid.camera);
  /* Deep down the lead orbit would all but miss the view. A number for `skip` asks to see its
   * start. */
  if (plan->zoom && plan->zoom->share < 0.05)
    plan->lead_points = scene_is_keyword(scene, SCENE_SKIP) ? 0 : SHORT_LEAD_POINTS;
}

void plan_clear(Plan *plan) {
  g_clear_pointer(&plan->figure, figure_unref);
  g_clear_pointer(&plan->zoom, zoom_free);
}

guint64 plan_batch_start(const Plan *plan, guint64 batch) {
  return batch == 0 ? 0 : plan->lead_points + (batch - 1) * LANES * plan->orbit_steps;
}

guint64 plan_batch_of(const Plan *plan, guint64 point) {
  return point < plan->lead_points ? 0
                                   : 1 + (point - plan->lead_points) / LANES / plan->orbit_steps;
}

/* Counting runs one chunk behind, so a batch begins with cells that count for nothing. */
static void clear_cells(const Plan *plan, Chunk *chunk) {
  for (int i = 0; i < CHUNK_POINTS; i++) {
    chunk->cells[i] = plan->grid.spare + i % TALLY_SPARE_CELLS;
    chunk->increments[i] = 0;
  }
}

/* Counts the chunk before, and finds the cells and tints of this one's points, each `lag` places
 * after its predecessor. */
static void plot_chunk(const Plan *plan, const Zoom *zoom, Chunk *chunk, int lag, Tally *tally,
                       Counts *counts) {
  const Kernel *kernel = kernel_for_level(plan->level);
  const PickTable *table = plan->figure->dynamics.picks;
  const guint64 *picks = zoom ? chunk->zoomed_picks : chunk->picks + (gsize)2 * LANES;
  if (zoom) {
    kernel->zoom(zoom, table->set.is_spatial, plan->color_by != COLOR_BY_DENSITY, chunk);
    /* Words give places from the center of the view. */
    Grid centered = plan->grid;
    centered.camera.center = (Point){0, 0};
    kernel->plot(&centered, chunk->zoomed_x, chunk->zoomed_y, chunk, tally, counts);
  } else {
    kernel->plot(&plan->grid, chunk->x + LANES, chunk->y + LANES, chunk, tally, counts);
  }
  if (plan->color_by == COLOR_BY_CORNER) {
    kernel->tint_by_pick(picks, table->set.n_maps, chunk->increments);
  } else if (plan->color_by == COLOR_BY_SPEED) {
    if (!zoom)
      kernel->find_jumps(chunk, lag);
    kernel->tint_by_speed(plan->figure->speeds, chunk);
  }
}

static void count_last_chunk(const Plan *plan, Chunk *chunk, Tally *tally, Counts *counts) {
  kernel_for_level(plan->level)
      ->plot(&plan->grid, chunk->x + LANES, chunk->y + LANES, chunk, tally, counts);
}

static void count_lead(const Plan *plan, guint64 from, guint64 to, Tally *tally, Counts *counts) {
  Orbit orbit = plan->figure->lead;
  Chunk chunk = {0};
  clear_cells(plan, &chunk);
  for (guint64 first = 0; first < to; first += CHUNK_POINTS) {
    OrbitPoint points[CHUNK_POINTS];
    chunk.x[LANES - 1] = orbit.at.x;
    chunk.y[LANES - 1] = orbit.at.y;
    figure_trace(plan->figure, &orbit, CHUNK_POINTS, points);
    if (first + CHUNK_POINTS <= from)
      continue;
    for (int i = 0; i < CHUNK_POINTS; i++) {
      chunk.x[LANES + i] = points[i].x;
      chunk.y[LANES + i] = points[i].y;
      chunk.picks[2 * LANES + i] = points[i].last;
    }
    plot_chunk(plan, NULL, &chunk, 1, tally, counts);
    for (int i = 0; i < CHUNK_POINTS; i++)
      if (first + i < from || first + i >= to)
        chunk.cells[i] = plan->grid.spare + i % TALLY_SPARE_CELLS;
  }
  count_last_chunk(plan, &chunk, tally, counts);
}

/* Sends the points outside the range, or past their orbit's end, to the spare cells. */
static void trim_chunk(const Plan *plan, Chunk *chunk, int first_step, guint32 from, guint32 to) {
  for (guint32 row = 0; row < CHUNK_STEPS; row++) {
    const guint32 step = first_step + row, steps = plan->orbit_steps, spare = plan->grid.spare;
    const guint32 wanted = step < steps ? to - from : 0;
    guint32 *cells = chunk->cells + (gsize)row * LANES;
    for (guint32 lane = 0; lane < LANES; lane++)
      cells[lane] = lane * steps + step - from < wanted ? cells[lane] : spare + lane;
  }
}

void batch_count(const Plan *plan, guint64 batch, guint64 from, guint64 to, Tally *tally,
                 Counts *counts) {
  const guint64 start = plan_batch_start(plan, batch), end = plan_batch_start(plan, batch + 1);
  const gboolean is_whole = from <= start && to >= end;
  from = MAX(from, start) - start;
  to = MIN(to, end) - start;
  if (batch == 0) {
    count_lead(plan, from, to, tally, counts);
    return;
  }
  Swarm swarm;
  swarm_start(&swarm, plan->figure, plan->level, batch);
  clear_cells(plan, &swarm.chunk);
  for (int step = 0; step < plan->orbit_steps && (guint64)step < to; step += CHUNK_STEPS) {
    swarm_advance(&swarm);
    plot_chunk(plan, plan->zoom, &swarm.chunk, LANES, tally, counts);
    if (!is_whole || step + CHUNK_STEPS > plan->orbit_steps)
      trim_chunk(plan, &swarm.chunk, step, (guint32)from, (guint32)to);
  }
  count_last_chunk(plan, &swarm.chunk, tally, counts);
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

int batch_trail(const Plan *plan, guint64 position, OrbitPoint *trail, int most) {
  if (plan->zoom && (position > plan->lead_points || position == 0))
    return 0;
  if (position <= plan->lead_points)
    return lead_trail(plan->figure, (int)position, trail, most);
  const guint64 batch = plan_batch_of(plan, position - 1);
  const int index = (int)(position - 1 - plan_batch_start(plan, batch));
  const int lane = index / plan->orbit_steps, last = index % plan->orbit_steps;
  Swarm swarm = {0};
  swarm_start(&swarm, plan->figure, plan->level, batch);
  const Chunk *chunk = &swarm.chunk;
  int n = 0;
  guint8 pick = (guint8)chunk->picks[CHUNK_POINTS + LANES + lane];
  for (int step = 0; step <= last; step++) {
    if (step % CHUNK_STEPS == 0)
      swarm_advance(&swarm);
    const int at = (step % CHUNK_STEPS + 1) * LANES + lane;
    const OrbitPoint point = {chunk->x[at], chunk->y[at], 0, (guint8)chunk->picks[at + LANES],
                              pick};
    pick = point.last;
    if (step > last - most)
      trail[n++] = point;
  }
  return n;
}
