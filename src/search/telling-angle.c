#include "search/telling-angle.h"

#include "render/points/coverage.h"
#include "scene/survey.h"

enum { POINTS = 4093, GRID = 40, TURN_STEP = 15, TILT_STEP = 20 };

/* Straight along an axis, parts hide behind each other, and the figure looks flat. */
enum { FIRST_TURN = -170, FIRST_TILT = 15, LAST_TILT = 75 };

static double seen_share(const Scene *scene, const Figure *figure) {
  const Lens lens = lens_new(scene, &figure->body);
  const double reach = lens_reach(&lens);
  g_autofree Vector *points = g_new(Vector, POINTS);
  for (int i = 0; i < POINTS; i++) {
    const OrbitPoint *sample = &figure->samples[(gint64)i * figure->n_samples / POINTS];
    points[i] = vector_minus(lens_project(&lens, orbit_point_place(sample)), lens.center);
  }
  return points_coverage(points, POINTS, &(Bounds){-reach, reach, -reach, reach}, GRID);
}

void choose_telling_angle(Scene *scene) {
  g_autoptr(Figure) figure = scene_has(scene, TRAIT_SPACE) ? scene_survey(scene, NULL) : NULL;
  g_autoptr(Scene) tried = scene_copy(scene);
  double best = 0;
  for (int tilt = FIRST_TILT; figure && tilt <= LAST_TILT; tilt += TILT_STEP) {
    for (int turn = FIRST_TURN; turn < 180; turn += TURN_STEP) {
      scene_set_number(tried, SCENE_TURN, turn);
      scene_set_number(tried, SCENE_TILT, tilt);
      /* Of two angles that are about as good, the more level one is easier to take in. */
      const double score = seen_share(tried, figure) * (1 - 0.002 * tilt);
      if (score > best) {
        best = score;
        scene_copy_group(scene, tried, GROUP_VIEW);
      }
    }
  }
}
