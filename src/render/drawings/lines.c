/* The orbits of a flow as joined lines: those with which its picture begins. */
#include "engine/lines.h"
#include "orbits/path.h"
#include "render/drawings/easel.h"

/* How far a line may stray from the orbit, in pixels. */
static const double tolerance = 0.1;

/* The width of a solid's lines, as a share of the picture's side. */
static const double wire_share = 0.005;

typedef struct {
  Easel *easel;
  Drawing *drawing;
  double length; /* in pixels */
} Pen;

static Point pixel_at(const Pen *pen, const OrbitPoint *around, double place) {
  const OrbitPoint point = path_point(pen->easel->plan.figure->program, around, place);
  return easel_dab(pen->easel, orbit_point_place(&point), (Vector){0}, 0).at;
}

static void draw_step(Pen *pen, const OrbitPoint *points, int n_points, int step) {
  enum { MOST_PARTS = 256 };
  const Easel *easel = pen->easel;
  const int first = path_first_point(step, n_points);
  const Vector start = orbit_point_place(&points[step]), end = orbit_point_place(&points[step + 1]);
  const Dab dab = easel_dab(easel, end, vector_minus(end, start), 0);
  Point from = easel_dab(easel, start, (Vector){0}, 0).at;
  const double sag = point_distance(pixel_at(pen, points + first, step - first + 0.5),
                                    point_between(from, dab.at, 0.5));
  if (!isfinite(sag))
    return;
  Layer *layer = easel_layer(easel, pen->drawing, &dab);
  const int parts = (int)CLAMP(ceil(sqrt(sag / tolerance)), 1, MOST_PARTS);
  for (int part = 1; part <= parts; part++) {
    const Point to =
        part == parts ? dab.at : pixel_at(pen, points + first, step - first + (double)part / parts);
    const guint before = pen->drawing->n_knots;
    drawing_add_line(pen->drawing, layer, from, to);
    pen->length +=
        pen->drawing->n_knots > before ? MIN(point_distance(from, to), easel->page.right) : 0;
    from = to;
  }
}

Drawing *draw_lines(Easel *easel) {
  const BatchPlan *plan = &easel->plan;
  const Scene *scene = easel->scene;
  Pen pen = {easel, drawing_new(DRAWING_LINES, easel->page, easel->most_knots)};
  const int steps = lines_steps(plan, MIN(scene_iterations(scene), plan->lead_points)),
            length = lines_orbit_steps(plan);
  for (int first = 0; first < steps && !drawing_is_overfull(pen.drawing); first += length) {
    const int n = MIN(steps - first, length);
    g_autofree OrbitPoint *points = lines_trace(plan->figure, first / length, n + PATH_POINTS);
    for (int step = 0; step < n && !drawing_is_overfull(pen.drawing); step++)
      draw_step(&pen, points, n + PATH_POINTS, step);
  }
  pen.drawing->width = easel_point_size(easel, pen.length / scene_supersample(scene));
  if (scene_shading(scene) == SHADING_SOLID && scene_is_keyword(scene, SCENE_POINT_SIZE))
    pen.drawing->width =
        MAX(pen.drawing->width, wire_share * MIN(scene_width(scene), scene_height(scene)));
  return pen.drawing;
}
