#include "scene/survey.h"

#include "orbits/glance.h"
#include "orbits/surveys.h"
#include "scene/diagram.h"

/* Tracing more would delay each picture, and by then the reach grows slowly. */
enum { MOST_FEW_POINTS = 1 << 19 };

static const double frame_room = 0.05;

Program *scene_compile(const Scene *scene, GError **error) {
  return scene->system->compile(scene->system, scene_system_values(scene), scene_seed(scene),
                                error);
}

void scene_note_time_step(Scene *scene, const Program *program) {
  if (program_is_flow(program))
    scene_set_number(scene, scene_find(scene, "time-step"), program->time_step);
}

/* The second index may be -1. */
static Program *compile_over(const Scene *scene, const int indices[2], const Range ranges[2],
                             GError **error) {
  enum { PLACES = 3 };
  static const double shares[PLACES] = {0.05, 0.5, 0.95};
  const int step_index = scene_is_flow(scene) ? scene_find(scene, "time-step") : -1;
  if (step_index < 0 || !value_is_keyword(&scene->values[step_index]))
    return scene_compile(scene, error);
  g_autoptr(Scene) varied = scene_copy(scene);
  const int n = indices[1] < 0 ? PLACES : PLACES * PLACES;
  double steps[PLACES * PLACES];
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < 2 && indices[j] >= 0; j++)
      scene_set_number(varied, indices[j],
                       ranges[j].low +
                           (ranges[j].high - ranges[j].low) * shares[j ? i / PLACES : i % PLACES]);
    g_autoptr(Program) program = scene_compile(varied, error);
    if (!program)
      return NULL;
    steps[i] = program->time_step;
  }
  /* Verdicts and maxima can do with twice the step of a picture. One that is far shorter than the
   * others is most likely that of an orbit on its way to infinity. */
  const double median = survey_middle_range(steps, n, 0.5).low;
  g_autoptr(Scene) fixed = scene_copy(scene);
  scene_set_number(fixed, step_index, 2 * MAX(steps[0], median / 4));
  return scene_compile(fixed, error);
}

Program *scene_compile_along(const Scene *scene, int index, Range range, GError **error) {
  return compile_over(scene, (const int[]){index, -1}, (const Range[]){range, range}, error);
}

Program *scene_compile_diagram(const Scene *scene, GError **error) {
  const Bounds box = diagram_box(scene);
  return compile_over(
      scene, (const int[]){diagram_param(scene, AXIS_ACROSS), diagram_param(scene, AXIS_UP)},
      (const Range[]){{box.left, box.right}, {box.bottom, box.top}}, error);
}

Figure *scene_survey(const Scene *scene, GError **error) {
  const int skip =
      scene_is_keyword(scene, SCENE_SKIP) ? SURVEY_SKIP_AUTO : (int)scene_number(scene, SCENE_SKIP);
  Program *program = scene_compile(scene, error);
  return program ? survey_program(program, scene_seed(scene), skip, error) : NULL;
}

Figure *scene_glance(const Scene *scene, const Figure *known) {
  const gboolean may_settle = scene_is_keyword(scene, SCENE_SKIP) && !scene_has(scene, TRAIT_PICKS);
  Program *program = may_settle ? scene_compile(scene, NULL) : NULL;
  return program ? glance_beside(program, scene_seed(scene), known) : NULL;
}

/* An orbit without an attractor reaches ever further, so a run that ends within its first orbit is
 * framed on its own points. This gives their number, or 0 for any other run. */
static int few_points(const Program *program, const Scene *scene) {
  const guint64 points = scene_iterations(scene);
  return scene_is_keyword(scene, SCENE_SPAN) && points < MOST_FEW_POINTS &&
                 !program->cloud.length && points < (guint64)program->orbit_length
             ? (int)points
             : 0;
}

gboolean scenes_frame_alike(const Scene *a, const Scene *b) {
  if (!scene_has(a, TRAIT_POINTS | TRAIT_FIGURE) || scene_has(a, TRAIT_PICKS) || scene_is_flow(a) ||
      scene_iterations(a) == scene_iterations(b))
    return TRUE;
  g_autoptr(Program) program = scene_compile(a, NULL);
  return !program || few_points(program, a) == few_points(program, b);
}

static void add_seen(GArray *outline, const Lens *lens, Vector point) {
  const Vector seen = lens_project(lens, point);
  if (!isnan(seen.x))
    g_array_append_val(outline, seen);
}

static GArray *first_points(const Figure *figure, const Lens *lens, int n) {
  enum { AT_A_TIME = 256 };
  GArray *outline = g_array_sized_new(FALSE, FALSE, sizeof(Vector), n);
  Orbit orbit = figure->lead;
  for (int done = 0; done < n; done += AT_A_TIME) {
    OrbitPoint points[AT_A_TIME];
    figure_trace(figure, &orbit, AT_A_TIME, points);
    for (int i = 0; i < MIN(AT_A_TIME, n - done); i++)
      add_seen(outline, lens, orbit_point_place(&points[i]));
  }
  return outline;
}

GArray *figure_seen_outline(const Figure *figure, const Lens *lens) {
  if (!lens->is_spatial)
    return g_array_ref(figure->outline);
  GArray *seen = g_array_sized_new(FALSE, FALSE, sizeof(Vector), figure->outline->len);
  for (guint i = 0; i < figure->outline->len; i++)
    add_seen(seen, lens, g_array_index(figure->outline, Vector, i));
  if (figure->has_outliers)
    outline_drop_outliers(seen, 2);
  return seen;
}

Bounds figure_seen_bounds(const Figure *figure, const Lens *lens) {
  if (!lens->is_spatial)
    return figure->bounds;
  g_autoptr(GArray) outline = figure_seen_outline(figure, lens);
  return outline_bounds(outline);
}

gboolean scene_is_framed_steadily(const Scene *scene) {
  return scene_is_keyword(scene, SCENE_SPAN) && !scene_is_keyword(scene, SCENE_STRETCH) &&
         scene_number(scene, SCENE_FRAMING) == FRAMING_STEADY && scene_has(scene, TRAIT_SPACE);
}

/* A figure seldom touches its ball, so that needs little room. */
View view_of_ball(const Scene *scene, const Body *body) {
  enum { CORNERS = 360 };
  const Lens lens = lens_new(scene, body);
  Vector rim[CORNERS];
  for (int i = 0; i < CORNERS; i++) {
    const double angle = 2 * G_PI * i / CORNERS;
    rim[i] = vector_times((Vector){cos(angle), sin(angle)}, lens_reach(&lens));
  }
  View view = view_resolve(scene, rim, CORNERS, 0.7 * frame_room);
  view.center = vector_flat(lens.center);
  return view;
}

GArray *figure_framed_outline(const Figure *figure, const Scene *scene) {
  const Lens lens = lens_new(scene, &figure->body);
  const int few = few_points(figure->program, scene);
  return few ? first_points(figure, &lens, few) : figure_seen_outline(figure, &lens);
}

View view_of_outline(const Scene *scene, const GArray *outline) {
  return view_resolve(scene, (const Vector *)outline->data, (int)outline->len, frame_room);
}

View figure_view(const Figure *figure, const Scene *scene) {
  if (!scene_is_keyword(scene, SCENE_SPAN))
    return view_resolve(scene, NULL, 0, 0);
  if (scene_is_framed_steadily(scene))
    return view_of_ball(scene, &figure->body);
  g_autoptr(GArray) outline = figure_framed_outline(figure, scene);
  return view_of_outline(scene, outline);
}

/* 0 in the middle of the view, and 1 on its edges. */
static double off_middle(const Camera *camera, Vector seen) {
  const Point pixel = camera_to_pixel(camera, vector_flat(seen));
  return MAX(fabs(pixel.x / camera->half_width - 1), fabs(pixel.y / camera->half_height - 1));
}

Vector figure_pivot(const Figure *figure, const Lens *lens, const Camera *camera) {
  Vector pivot = figure->body.center;
  if (!lens->is_spatial || off_middle(camera, lens->center) <= 1)
    return pivot;
  double best = INFINITY;
  for (guint i = 0; i < figure->outline->len; i++) {
    const Vector point = g_array_index(figure->outline, Vector, i),
                 seen = lens_project(lens, point);
    const double cost = MAX(off_middle(camera, seen), 0.3) - 0.1 * seen.z / lens->radius;
    if (cost < best) {
      best = cost;
      pivot = point;
    }
  }
  return pivot;
}
