#include "scene/survey.h"

#include "orbits/surveys.h"

static const double frame_margin = 0.05;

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

View figure_view(const Figure *figure, const Scene *scene) {
  return view_resolve(scene, (const Point *)figure->outline->data, (int)figure->outline->len,
                      frame_margin);
}
