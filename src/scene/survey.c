#include "scene/survey.h"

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
  if (!scene_has(a, TRAIT_POINTS | TRAIT_FIGURE) || scene_has(a, TRAIT_PICKS) ||
      scene_iterations(a) == scene_iterations(b))
    return TRUE;
  g_autoptr(Program) program = scene_compile(a, NULL);
  return !program || few_points(program, a) == few_points(program, b);
}

static View view_of_first_points(const Figure *figure, const Scene *scene, int n) {
  enum { AT_A_TIME = 256 };
  g_autofree Point *outline = g_new(Point, n);
  Orbit orbit = figure->lead;
  for (int done = 0; done < n; done += AT_A_TIME) {
    OrbitPoint points[AT_A_TIME];
    figure_trace(figure, &orbit, AT_A_TIME, points);
    for (int i = 0; i < MIN(AT_A_TIME, n - done); i++)
      outline[done + i] = (Point){points[i].x, points[i].y};
  }
  return view_resolve(scene, outline, n, frame_room);
}

View figure_view(const Figure *figure, const Scene *scene) {
  const int few = few_points(figure->program, scene);
  if (few)
    return view_of_first_points(figure, scene, few);
  return view_resolve(scene, (const Point *)figure->outline->data, (int)figure->outline->len,
                      frame_room);
}
