#include "ui/canvas/input.h"

#include "ui/canvas/keys.h"
#include "ui/canvas/pointer.h"
#include "ui/canvas/spatial-keys.h"

static void update_actions(const WindowContext *context) {
  context_enable(context, "fit", !scene_is_framed(document_scene(context->document)));
}

void canvas_add_input(Canvas *canvas, const WindowContext *context) {
  static const WindowAction actions[] = {
      {"zoom-in", G_CALLBACK(canvas_zoom_in), "<Control>plus|<Control>equal"},
      {"zoom-out", G_CALLBACK(canvas_zoom_out), "<Control>minus"},
      {"fit", G_CALLBACK(canvas_fit), "<Control>0"},
      {0},
  };
  context_add_actions(context, actions, canvas);
  canvas_add_space_actions(canvas, context);
  context_watch(context, G_CALLBACK(update_actions), (gpointer)context);
  CanvasMenu *menu = canvas_menu_new(canvas);
  canvas_add_keys(canvas, menu);
  canvas_add_pointer(canvas, menu);
}
