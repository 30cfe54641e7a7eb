#include "scene/survey.h"

#include "orbits/surveys.h"

/* Tracing more would delay each picture, and by then the reach grows slowly. */
enum { MOST_FEW_POINTS = 1 << 19 };

static const double frame_room = 0.05;

Program *scene_compile(const Scene *scene, GError **error) {
  return scene->system->compile(scene->system, scene_system_values(scene), scene_seed(scene),
                                error);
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
