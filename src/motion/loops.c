#include "motion/loops.h"

#include "base/error.h"
#include "motion/dive.h"
#include "motion/drift-loop.h"
#include "scene/survey.h"

const char *loop_purpose(Motion motion) {
  static const char *const purposes[N_MOTIONS] = {
      [MOTION_KEYFRAMES] = N_("From scene to scene, on a timeline of your own"),
      [MOTION_DRIFT] = N_("The figure changes its shape, and comes back"),
      [MOTION_TURN] = N_("Once around a figure in 3-D"),
      [MOTION_GROW] = N_("Point by point, slowly at first"),
      [MOTION_DIVE] = N_("An endless zoom, where the figure repeats itself"),
  };
  return _(purposes[motion]);
}

const char *loop_obstacle(const Scene *scene, Motion motion) {
  if (motion == MOTION_DRIFT && scene_is_diagram(scene))
    return _("a diagram cannot drift, but its figure can");
  if (motion == MOTION_GROW && scene_draw(scene) == DRAW_CHAOS_MAP)
    return _("a chaos map has no points to grow from");
  if (motion == MOTION_DRIFT && !drift_loop_is_possible(scene))
    return _("only a figure with coefficients can drift");
  if (motion == MOTION_TURN && !scene_has(scene, TRAIT_SPACE))
    return _("only a figure in 3-D can turn around");
  if (motion == MOTION_DIVE && !scene_has(scene, TRAIT_PICKS))
    return _("only the chaos game and affine maps repeat themselves for a dive");
  return NULL;
}

/* What is in the middle of the picture stays there. */
static void add_turn(Animation *animation, const Scene *scene, const Figure *figure) {
  enum { QUARTERS = 4 };
  const Lens first = lens_new(scene, &figure->body);
  const View view = figure_view(figure, scene);
  const Camera camera = camera_new(&view, scene_width(scene), scene_height(scene));
  const Vector pivot = figure_pivot(figure, &first, &camera);
  for (int i = 0; i < QUARTERS; i++) {
    g_autoptr(Scene) turned = scene_copy(scene);
    if (i > 0)
      scene_set_number(turned, SCENE_TURN,
                       remainder(scene_number(scene, SCENE_TURN) + 360.0 * i / QUARTERS, 360));
    const Lens lens = lens_new(turned, &figure->body);
    const Vector shift = vector_minus(lens_project(&lens, pivot), lens_project(&first, pivot));
    if (!scene_is_keyword(scene, SCENE_SPAN) && !isnan(shift.x)) {
      scene_set_number(turned, SCENE_CENTER_X, view.center.x + shift.x);
      scene_set_number(turned, SCENE_CENTER_Y, view.center.y + shift.y);
    }
    animation_insert(animation, turned, animation_seconds(animation) * i / QUARTERS);
  }
}

Animation *loop_unfold(const Animation *animation, const Scene *scene, const Progress *progress,
                       GError **error) {
  const Motion motion = animation_motion(animation);
  if (motion == MOTION_KEYFRAMES)
    return animation_copy(animation);
  g_autoptr(Animation) loop = animation_new();
  memcpy(loop->values, animation->values, sizeof loop->values);
  loop->values[ANIMATION_MOTION] = MOTION_KEYFRAMES;
  loop->values[ANIMATION_LOOP] = TRUE;
  loop->values[ANIMATION_EASE] = motion == MOTION_DIVE ? EASE_LINEAR : EASE_SMOOTH;
  const char *obstacle = loop_obstacle(scene, motion);
  if (obstacle) {
    g_set_error_literal(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT, obstacle);
    return NULL;
  }
  if (motion == MOTION_GROW) {
    loop->values[ANIMATION_GROW] = TRUE;
    animation_insert(loop, scene, 0);
    return g_steal_pointer(&loop);
  }
  PROGRESS_SCOPE(progress);
  g_autoptr(Figure) figure = scene_survey(scene, error);
  if (!figure)
    return NULL;
  if (motion == MOTION_TURN)
    add_turn(loop, scene, figure);
  const gboolean is_added =
      motion == MOTION_TURN ||
      (motion == MOTION_DRIFT ? drift_loop_add : dive_add)(loop, scene, figure, progress, error);
  return work_check(error) && is_added ? g_steal_pointer(&loop) : NULL;
}
