#include "ui/canvas/input.h"

#include "ui/canvas/keys.h"
#include "ui/canvas/pointer.h"

static void zoom(Canvas *canvas, double factor) {
  const Viewport viewport = canvas_viewport(canvas);
  canvas_hide_hint(canvas);
  viewport_zoom(&viewport, viewport_middle(&viewport), factor);
}

static void zoom_in(Canvas *canvas) {
  zoom(canvas, 2);
}

static void zoom_out(Canvas *canvas) {
  zoom(canvas, 0.5);
}

static void fit(Canvas *canvas) {
  fit_figure(canvas_viewport(canvas).document);
}

static void update_actions(const WindowContext *context) {
  context_enable(context, "fit", !scene_is_keyword(document_scene(context->document), SCENE_SPAN));
}

void canvas_add_input(Canvas *canvas, const WindowContext *context) {
  static const WindowAction actions[] = {
      {"zoom-in", G_CALLBACK(zoom_in), "<Control>plus|<Control>equal"},
      {"zoom-out", G_CALLBACK(zoom_out), "<Control>minus"},
      {"fit", G_CALLBACK(fit), "<Control>0"},
      {0},
  };
  context_add_actions(context, actions, canvas);
  context_watch(context, G_CALLBACK(update_actions), (gpointer)context);
  CanvasMenu *menu = canvas_menu_new(canvas);
  canvas_add_keys(canvas, menu);
  canvas_add_pointer(canvas, menu);
}
