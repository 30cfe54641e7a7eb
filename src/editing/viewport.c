#include "editing/viewport.h"

#include "base/number.h"
#include "render/renderer.h"

#include <glib/gi18n.h>

Point viewport_world_at(const Viewport *viewport, Point pixel) {
  const Camera camera = viewport_camera(viewport);
  const Point world = camera_to_world(&camera, pixel);
  const double resolution = 0.1 / hypot(camera.xx, camera.yx);
  return (Point){number_round(world.x, resolution), number_round(world.y, resolution)};
}

static void commit_view(Document *document, const View *view) {
  /* Zooms and pans in a row are one step of undo. */
  static const char gesture = 0;
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  view_store(view, scene);
  document_commit(document, scene, &gesture);
}

void viewport_zoom(const Viewport *viewport, Point pixel, double factor) {
  const View zoomed = view_zoom(&viewport->view, viewport->size.x, viewport->size.y, pixel, factor,
                                viewport->whole_span);
  if (zoomed.span != viewport->view.span)
    commit_view(viewport->document, &zoomed);
  else if (factor > 1.01)
    document_refuse(viewport->document, _("This is as deep as the numbers’ precision allows"));
}

void viewport_pan(const Viewport *viewport, Point shift) {
  const View view = view_pan(&viewport->view, viewport->size.x, viewport->size.y, shift);
  commit_view(viewport->document, &view);
}

void fit_figure(Document *document) {
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  if (scene_is_keyword(scene, SCENE_SPAN))
    return;
  scene_reset(scene, SCENE_SPAN);
  scene_reset(scene, SCENE_CENTER_X);
  scene_reset(scene, SCENE_CENTER_Y);
  /* Where framing stretches the figure, the first zoom wrote that stretch into the scene, and it
   * goes too. A negative one stays, since only the user flips a figure. */
  if ((scene->system->fills_picture || renderer_of(scene)->frames_by_stretching) &&
      !(scene_number(scene, SCENE_STRETCH) < 0))
    scene_reset(scene, SCENE_STRETCH);
  document_commit(document, scene, NULL);
}
