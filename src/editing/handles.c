#include "editing/handles.h"

#include <glib/gi18n.h>

static int n_handles(const Scene *scene) {
  const Editor *editor = editor_of(scene);
  return editor->n_handles ? editor->n_handles(scene) : 0;
}

static gboolean exists(const Scene *scene, int handle) {
  return handle >= 0 && handle < n_handles(scene);
}

int handle_at(const Viewport *viewport, Point pixel) {
  const Editor *editor = editor_of(viewport_scene(viewport));
  return editor->handle_at ? editor->handle_at(viewport, pixel) : -1;
}

gboolean handle_pixel(const Viewport *viewport, int handle, Point *pixel) {
  const Editor *editor = editor_of(viewport_scene(viewport));
  if (!editor->place || !exists(viewport_scene(viewport), handle))
    return FALSE;
  const Camera camera = viewport_camera(viewport);
  *pixel = camera_to_pixel(&camera, editor->place(viewport, handle));
  return TRUE;
}

void handle_press(Document *document, int handle) {
  const Editor *editor = editor_of(document_scene(document));
  if (handle >= 0 && editor->move)
    document_select(document, handle);
  else if (!editor->keeps_selection)
    document_select(document, -1);
}

void handle_select_next(Document *document, int direction) {
  const Scene *scene = document_scene(document);
  const Editor *editor = editor_of(scene);
  const int n = n_handles(scene), selection = document_selection(document);
  if (n == 0)
    return;
  const int first = editor->first_handle ? editor->first_handle(scene) : direction > 0 ? 0 : n - 1;
  document_select(document, selection < 0 ? first : (selection + direction + n) % n);
}

/* The scene with its framing fixed as it is seen, so that it holds still under the pointer. */
static Scene *steady_scene(const Viewport *viewport) {
  Scene *scene = scene_copy(viewport_scene(viewport));
  if (!scene_is_diagram(scene))
    view_store(&viewport->view, scene);
  return scene;
}

void handle_move(const Viewport *viewport, int handle, Point pixel) {
  /* Moves in a row are one step of undo. */
  static const char gesture = 0;
  g_autoptr(Scene) scene = steady_scene(viewport);
  const Editor *editor = editor_of(scene);
  if (!editor->move || !exists(scene, handle))
    return;
  editor->move(scene, viewport, handle, viewport_world_at(viewport, pixel));
  document_commit(viewport->document, scene, &gesture);
}

void handle_toggle(Document *document, int handle) {
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  const Editor *editor = editor_of(scene);
  if (!editor->toggle || !exists(scene, handle))
    return;
  editor->toggle(scene, handle);
  document_commit(document, scene, NULL);
}

void handle_add(const Viewport *viewport, Point pixel) {
  g_autoptr(Scene) scene = steady_scene(viewport);
  const Editor *editor = editor_of(scene);
  const int first_new = n_handles(scene);
  if (!editor->add || !editor->add(scene, viewport, viewport_world_at(viewport, pixel)))
    return;
  document_commit(viewport->document, scene, NULL);
  if (editor->keeps_selection)
    document_select(viewport->document, first_new);
}

void handle_remove_selected(Document *document) {
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  const Editor *editor = editor_of(scene);
  /* After an undo the selection may be past the end. The sidebar then shows the last one. */
  const int handle = MIN(document_selection(document), n_handles(scene) - 1);
  if (!editor->remove || handle < 0)
    return;
  if (editor->remove(scene, handle)) {
    document_select(document, -1);
    document_commit(document, scene, NULL);
  } else if (editor->remove_refusal) {
    document_refuse(document, _(editor->remove_refusal));
  }
}

gboolean handle_set_start(const Viewport *viewport, Point pixel) {
  const Editor *editor = editor_of(viewport_scene(viewport));
  if (!editor->set_start)
    return FALSE;
  /* Framing would zoom out to take in a start beside the figure. */
  const Point at = viewport_world_at(viewport, pixel);
  const Bounds *figure = &viewport->figure;
  const gboolean is_beside =
      at.x < figure->left || at.x > figure->right || at.y < figure->bottom || at.y > figure->top;
  g_autoptr(Scene) scene =
      is_beside ? steady_scene(viewport) : scene_copy(viewport_scene(viewport));
  editor->set_start(scene, at);
  const gboolean is_changed = !scene_equal(scene, viewport_scene(viewport));
  document_commit(viewport->document, scene, NULL);
  return is_changed;
}
