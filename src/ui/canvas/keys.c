#include "ui/canvas/keys.h"

#include "editing/diagram-editor.h"
#include "editing/handles.h"
#include "ui/canvas/spatial-keys.h"
#include "ui/widgets/widgets.h"

enum { HANDLE_PIXELS = 8 }; /* how far an arrow key moves a handle */

typedef struct {
  Canvas *canvas;
  CanvasMenu *menu;
} Keys;

static void press_arrow(const Keys *keys, Point direction, gboolean is_fine) {
  const Viewport viewport = canvas_viewport(keys->canvas);
  const int selection = document_selection(viewport.document);
  const double step = is_fine ? 1 : HANDLE_PIXELS, pan = step * CANVAS_PAN_PIXELS / HANDLE_PIXELS;
  Point at;
  if (handle_pixel(&viewport, selection, &at)) {
    handle_move(&viewport, selection,
                (Point){at.x + step * direction.x, at.y + step * direction.y});
  } else if (editor_of(viewport_scene(&viewport))->toggle && selection >= 0 && direction.x != 0) {
    handle_select_next(viewport.document, (int)direction.x);
  } else {
    canvas_hide_hint(keys->canvas);
    viewport_pan(&viewport, (Point){-direction.x * pan, -direction.y * pan});
  }
}

static gboolean press_edit_key(const Keys *keys, guint key) {
  const Viewport viewport = canvas_viewport(keys->canvas);
  Document *document = viewport.document;
  /* Keys that work at a place use the selected handle's, or the middle. */
  Point at = viewport_middle(&viewport);
  handle_pixel(&viewport, document_selection(document), &at);
  switch (key) {
  case GDK_KEY_n:
  case GDK_KEY_N:
    handle_select_next(document, key == GDK_KEY_n ? 1 : -1);
    return TRUE;
  case GDK_KEY_Escape:
    /* With nothing to let go of, the key is the window's. */
    if (document_selection(document) < 0 || scene_is_diagram(document_scene(document)))
      return FALSE;
    document_select(document, -1);
    return TRUE;
  case GDK_KEY_a:
  case GDK_KEY_Insert:
    handle_add(&viewport, (Point){at.x + 3 * HANDLE_PIXELS, at.y + 3 * HANDLE_PIXELS});
    return TRUE;
  case GDK_KEY_Delete:
  case GDK_KEY_BackSpace:
    handle_remove_selected(document);
    return TRUE;
  case GDK_KEY_Return:
  case GDK_KEY_KP_Enter:
    if (keys->menu && scene_is_diagram(document_scene(document)))
      show_figure(document);
    else
      handle_toggle(document, document_selection(document));
    return TRUE;
  case GDK_KEY_Menu:
    if (keys->menu)
      canvas_menu_open(keys->menu, at);
    return TRUE;
  default:
    return FALSE;
  }
}

static gboolean press_key(const Keys *keys, guint key, guint code G_GNUC_UNUSED,
                          GdkModifierType state) {
  static const struct {
    guint key;
    void (*run)(Canvas *canvas);
  } zooms[] = {{GDK_KEY_plus, canvas_zoom_in},         {GDK_KEY_equal, canvas_zoom_in},
               {GDK_KEY_KP_Add, canvas_zoom_in},       {GDK_KEY_minus, canvas_zoom_out},
               {GDK_KEY_KP_Subtract, canvas_zoom_out}, {GDK_KEY_0, canvas_fit}};
  const Point direction = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                           (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
  if (keys->menu && canvas_menu_is_open(keys->menu))
    return FALSE;
  if (canvas_press_spatial_key(keys->canvas, key, direction, state)) {
    canvas_note_key(keys->canvas);
    return TRUE;
  }
  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (key == GDK_KEY_space || key == GDK_KEY_period)
    return gtk_widget_activate_action(canvas_widget(keys->canvas),
                                      key == GDK_KEY_space ? "win.play" : "win.step", NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(zooms); i++) {
    if (key == zooms[i].key) {
      zooms[i].run(keys->canvas);
      return TRUE;
    }
  }
  if (direction.x != 0 || direction.y != 0)
    press_arrow(keys, direction, (state & GDK_SHIFT_MASK) != 0);
  else if (!press_edit_key(keys, key))
    return FALSE;
  canvas_note_key(keys->canvas);
  return TRUE;
}

void canvas_add_keys(Canvas *canvas, CanvasMenu *menu) {
  GtkWidget *area = canvas_widget(canvas);
  Keys *keys = widget_state_new(area, Keys);
  *keys = (Keys){canvas, menu};
  widget_listen(area, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(press_key), keys);
}
