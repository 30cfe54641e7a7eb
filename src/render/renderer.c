#include "render/renderer.h"

#include "render/fields/fields.h"
#include "render/points/points.h"
#include "render/tiles/tiles.h"
#include "scene/diagram.h"

const Renderer *renderer_of(const Scene *scene) {
  static const Renderer *const renderers[N_RENDERERS] = {
      [RENDERER_POINTS] = &point_renderer,
      [RENDERER_TILES] = &tile_renderer,
  };
  if (scene_is_diagram(scene))
    return scene_draw(scene) == DRAW_BIFURCATION ? &bifurcation_renderer : &field_renderer;
  return renderers[scene->system->kind->renderer];
}

gboolean renderer_survey(const Scene *scene, Figure **figure, GError **error) {
  const Renderer *renderer = renderer_of(scene);
  if (*figure || !renderer->survey)
    return TRUE;
  *figure = renderer->survey(scene, error);
  return *figure != NULL;
}

void renderer_reset_framing(Scene *scene) {
  if (scene_is_diagram(scene)) {
    diagram_reset_box(scene);
    return;
  }
  scene_reset(scene, SCENE_SPAN);
  scene_reset(scene, SCENE_CENTER_X);
  scene_reset(scene, SCENE_CENTER_Y);
  /* Where framing stretches the figure, the first zoom wrote that stretch into the scene, and it
   * goes too. A negative one stays, since only the user flips a figure. */
  if ((scene->system->fills_picture || renderer_of(scene)->frames_by_stretching) &&
      !(scene_number(scene, SCENE_STRETCH) < 0))
    scene_reset(scene, SCENE_STRETCH);
}
