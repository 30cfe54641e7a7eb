#include "engine/lines.h"

#include "engine/plotter.h"
#include "orbits/cloud.h"
#include "orbits/path.h"

enum {
  STEPS_PER_CELL = 48, /* of the picture's side: about what fills an attractor with lines */
  LEAST_STEPS = 1 << 16,
  MOST_STEPS = 1 << 17,
  EVEN_STEPS = 50000, /* so many are one point each, at any size */
  MOST_ORBITS = 2048,
  MOST_HITS_PER_STEP = 2048, /* a close-up that needs so many has fewer steps */
  MEASURED_STEPS = 8192,
  MEASURED_SAMPLES = 1021,
};

int lines_orbit_steps(const BatchPlan *plan) {
  const int length = plan->figure->program->cloud.length;
  return length ? length : plan->lines.steps;
}

OrbitPoint *lines_trace(const Figure *figure, int number, int n) {
  const Program *program = figure->program;
  Orbit orbit = figure->lead;
  if (program->cloud.length) {
    Random random = random_stream(figure->seed, RANDOM_ORBIT, number);
    orbit.at = cloud_draw_start(program, &random);
    orbit_advance(&orbit, program, figure->warm_up, NULL);
  }
  OrbitPoint *points = g_new(OrbitPoint, n + 1);
  points[0] = orbit.at;
  for (int i = orbit_advance(&orbit, program, n, points + 1); i < n; i++)
    points[i + 1] = (OrbitPoint){NAN, NAN, NAN};
  return points;
}

/* In cells, the way a king moves. */
static double step_length(const BatchPlan *plan, const OrbitPoint *from, const OrbitPoint *to) {
  const Camera *camera = &plan->projection->camera;
  const Vector first = lens_project(&plan->lens, orbit_point_place(from)),
               second = lens_project(&plan->lens, orbit_point_place(to));
  const Point a = camera_to_pixel(camera, vector_flat(first)),
              b = camera_to_pixel(camera, vector_flat(second));
  return MAX(fabs(b.x - a.x), fabs(b.y - a.y));
}

static double longest_step(const BatchPlan *plan) {
  const Figure *figure = plan->figure;
  const int length = figure->program->cloud.length;
  const int n = length ? MIN(length, MEASURED_STEPS) : MEASURED_STEPS;
  double longest = 0;
  for (int number = 0;
       number == 0 || number < MEASURED_STEPS / (n + figure->warm_up * (length > 0)); number++) {
    g_autofree OrbitPoint *points = lines_trace(figure, number, n);
    /* One that flies off would have no end of it. */
    for (int i = 0; i < n && !isnan(points[n].x); i++)
      longest = fmax(longest, step_length(plan, &points[i], &points[i + 1]));
  }
  for (int i = 0; i < MEASURED_SAMPLES; i++) {
    const OrbitPoint *sample = &figure->samples[(gint64)i * figure->n_samples / MEASURED_SAMPLES];
    OrbitPoint next = *sample;
    orbit_advance(&(Orbit){.at = *sample}, figure->program, 1, &next);
    longest = fmax(longest, step_length(plan, sample, &next));
  }
  return longest;
}

void plan_lines(BatchPlan *plan) {
  const Camera *camera = &plan->projection->camera;
  const double hits = ceil(1.25 * longest_step(plan));
  const double side = 2 * MIN(camera->half_width, camera->half_height);
  const int length = plan->figure->program->cloud.length;
  Lines *lines = &plan->lines;
  lines->hits_per_step = (int)CLAMP(hits, 1, MOST_HITS_PER_STEP);
  lines->steps = (int)CLAMP(side * STEPS_PER_CELL, LEAST_STEPS, MOST_STEPS);
  lines->steps = MIN(lines->steps, FLOW_MOST_LINE_HITS / lines->hits_per_step);
  if (length && length < lines->steps / MOST_ORBITS)
    lines->steps = length * MOST_ORBITS;
  plan->lead_points = (guint64)lines->steps * lines->hits_per_step;
}

int lines_steps(const BatchPlan *plan, guint64 point) {
  const guint64 steps = plan->lines.steps, even = MIN(EVEN_STEPS, steps - steps / 8);
  return (int)(point <= even ? point
                             : even + (point - even) * (steps - even) / (plan->lead_points - even));
}

guint64 lines_hits(const BatchPlan *plan, guint64 position) {
  return (guint64)lines_steps(plan, position) * plan->lines.hits_per_step;
}

/* It fills a chunk with consecutive points. */
typedef struct {
  Plotter plotter;
  Chunk chunk;
  int n;
  double (*weights)[PATH_POINTS]; /* for each hit of an orbit's first step, then of any other */
} Pen;

static void flush(Pen *pen) {
  for (int i = pen->n; i < CHUNK_POINTS; i++)
    pen->chunk.x[LANES + i] = pen->chunk.y[LANES + i] = pen->chunk.z[LANES + i] = NAN;
  plotter_plot(&pen->plotter, &pen->chunk, 1);
  const OrbitPoint last = chunk_point(&pen->chunk, CHUNK_LENGTH - 1);
  chunk_put_point(&pen->chunk, LANES - 1, &last);
  pen->n = 0;
}

static void draw_step(Pen *pen, const OrbitPoint *points, int step) {
  const int hits = pen->plotter.plan->lines.hits_per_step;
  const OrbitPoint *p = points + MAX(step - 1, 0);
  for (int done = 0; done < hits;) {
    const int n = MIN(hits - done, CHUNK_POINTS - pen->n), first = (step > 0 ? hits : 0) + done;
    for (int axis = 0; axis < pen->plotter.projection->n_axes; axis++) {
      const double at[] = {p[0].of[axis], p[1].of[axis], p[2].of[axis], p[3].of[axis]};
      double *restrict to = pen->chunk.coordinates[axis] + LANES + pen->n;
      for (int i = 0; i < n; i++) {
        const double *w = pen->weights[first + i];
        to[i] = w[0] * at[0] + w[1] * at[1] + w[2] * at[2] + w[3] * at[3];
      }
    }
    done += n;
    pen->n += n;
    if (pen->n == CHUNK_POINTS)
      flush(pen);
  }
}

static void draw_orbit(Pen *pen, int number, int from, int to) {
  g_autofree OrbitPoint *points = lines_trace(pen->plotter.plan->figure, number, to + PATH_POINTS);
  chunk_put_point(&pen->chunk, LANES - 1, &points[from]);
  for (int step = from; step < to; step++)
    draw_step(pen, points, step);
  flush(pen);
}

void lines_count(const BatchPlan *plan, Stretch stretch, Tally *tally) {
  const int from = lines_steps(plan, stretch.from), to = lines_steps(plan, stretch.to);
  const int hits = plan->lines.hits_per_step, length = lines_orbit_steps(plan);
  Pen pen = {.weights = g_malloc_n(2 * (gsize)hits, sizeof *pen.weights)};
  for (int i = 0; i < 2 * hits; i++)
    path_weights(plan->figure->program, (i + 1.0) / hits, pen.weights[i]);
  plotter_begin(&pen.plotter, plan, plan->projection, tally);
  pen.plotter.points.steps_per_jump = 1.0 / hits;
  for (int first = from / length * length; from < to && first < to; first += length)
    draw_orbit(&pen, first / length, MAX(from - first, 0), MIN(to - first, length));
  plotter_end(&pen.plotter);
  g_free(pen.weights);
}

int lines_trail(const BatchPlan *plan, guint64 position, OrbitPoint *trail, int most) {
  const int steps = lines_steps(plan, position),
            number = MAX(steps - 1, 0) / lines_orbit_steps(plan);
  const int last = steps - number * lines_orbit_steps(plan), n = MIN(last + 1, most);
  g_autofree OrbitPoint *points = lines_trace(plan->figure, number, last);
  memcpy(trail, points + last + 1 - n, n * sizeof *trail);
  return orbit_point_escaped(&points[last]) ? 0 : n;
}
