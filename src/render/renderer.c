#include "render/renderer.h"

#include "render/fields/fields.h"
#include "render/points/points.h"
#include "render/tiles/tiles.h"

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
