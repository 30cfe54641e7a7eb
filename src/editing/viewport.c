#include "editing/viewport.h"

#include "base/number.h"
#include "render/renderer.h"
#include "scene/diagram.h"

#include <glib/gi18n.h>

Point viewport_world_at(const Viewport *viewport, Point pixel) {
  const Camera camera = viewport_camera(viewport);
  const Point world = camera_to_world(&camera, pixel);
  return (Point){number_round(world.x, 0.1 / hypot(camera.xx, camera.yx)),
                 number_round(world.y, 0.1 / hypot(camera.xy, camera.yy))};
}

/* Zooms and pans in a row are one step of undo. */
static const char view_gesture = 0;

static void commit_view(Document *document, const View *view) {
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  view_store(view, scene);
  document_commit(document, scene, &view_gesture);
}

static void refuse_deeper(Document *document) {
  document_refuse(document, _("This is as deep as the numbers’ precision allows"));
}

/* Shows what lies between those corners of the viewport, unless that is too little or too much. */
static gboolean commit_box(const Viewport *viewport, Point top_left, Point bottom_right) {
  const double farthest = 1e6;
  const Camera camera = viewport_camera(viewport);
  const Point a = camera_to_world(&camera, top_left), b = camera_to_world(&camera, bottom_right);
  const Point fine = {fabs(b.x - a.x) / 2000, fabs(b.y - a.y) / 2000};
  const Bounds box = {number_round(a.x, fine.x), number_round(b.x, fine.x),
                      number_round(b.y, fine.y), number_round(a.y, fine.y)};
  /* With room to spare, since rounding at the very limit would make the picture jump. */
  if (!diagram_ends_differ(a.x, a.x + fine.x * 20) || !diagram_ends_differ(a.y, a.y + fine.y * 20))
    return FALSE;
  g_autoptr(Scene) scene = scene_copy(viewport_scene(viewport));
  diagram_set_box(scene, &box);
  if (MAX(fabs(box.left), fabs(box.right)) <= farthest && scene_check(scene, NULL))
    document_commit(viewport->document, scene, &view_gesture);
  return TRUE;
}

static void zoom_diagram(const Viewport *viewport, Point pixel, double factor) {
  if (!commit_box(viewport, point_between(pixel, (Point){0, 0}, 1 / factor),
                  point_between(pixel, viewport->size, 1 / factor)) &&
      factor > 1.01)
    refuse_deeper(viewport->document);
}

void viewport_zoom(const Viewport *viewport, Point pixel, double factor) {
  if (scene_is_diagram(viewport_scene(viewport))) {
    zoom_diagram(viewport, pixel, factor);
    return;
  }
  const View zoomed = view_zoom(&viewport->view, viewport->size.x, viewport->size.y, pixel, factor,
                                viewport->whole_span);
  if (zoomed.span != viewport->view.span)
    commit_view(viewport->document, &zoomed);
  else if (factor > 1.01)
    refuse_deeper(viewport->document);
}

void viewport_pan(const Viewport *viewport, Point shift) {
  if (scene_is_diagram(viewport_scene(viewport))) {
    commit_box(viewport, (Point){-shift.x, -shift.y},
               (Point){viewport->size.x - shift.x, viewport->size.y - shift.y});
    return;
  }
  const View view = view_pan(&viewport->view, viewport->size.x, viewport->size.y, shift);
  commit_view(viewport->document, &view);
}

gboolean scene_is_framed(const Scene *scene) {
  return scene_is_diagram(scene) ? diagram_box_is_auto(scene) : scene_is_keyword(scene, SCENE_SPAN);
}

void fit_figure(Document *document) {
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  if (scene_is_framed(scene))
    return;
  renderer_reset_framing(scene);
  document_commit(document, scene, NULL);
}
