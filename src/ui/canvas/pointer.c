#include "ui/canvas/pointer.h"

#include "editing/diagram-editor.h"
#include "editing/handles.h"
#include "editing/lamp.h"
#include "editing/turning.h"
#include "ui/widgets/widgets.h"

enum { REST_MILLISECONDS = 1500 };
enum { CLICK_PIXELS = 4 }; /* a press that moves no further is a click */

/* What a drag does, unless it has grabbed a handle. */
typedef enum { DRAG_PANS, DRAG_TURNS, DRAG_LIGHTS } DragKind;

typedef struct {
  Canvas *canvas;
  CanvasMenu *menu;
  Point at;
  double pinch_scale;
  guint rest_timer;
  gboolean is_resting;

  /* The last press. A drag works from how things were when it began. */
  Point press;
  Viewport pressed_viewport;
  Scene *pressed_scene;
  DragKind kind;
  int grabbed; /* a handle, or -1 */
  Point grabbed_at;
  gboolean is_down, has_moved;
  Scene *dragged; /* as the drag left it; NULL once something else has changed it */
  gboolean click_set_start;
} Pointer;

static const Editor *editor_now(const Pointer *pointer) {
  return editor_of(document_scene(canvas_viewport(pointer->canvas).document));
}

/* On the full screen it cannot leave the picture, so it goes out of sight, with its handles. */
static void rest(gpointer data) {
  Pointer *pointer = data;
  GtkWidget *area = canvas_widget(pointer->canvas);
  GtkRoot *window = gtk_widget_get_root(area);
  pointer->rest_timer = 0;
  pointer->is_resting = window && !pointer->is_down && gtk_window_is_fullscreen(GTK_WINDOW(window));
  if (!pointer->is_resting)
    return;
  gtk_widget_set_cursor_from_name(area, "none");
  canvas_leave(pointer->canvas);
}

static void hover(Pointer *pointer, double x, double y) {
  /* GTK also tells of a pointer that has not moved. */
  const gboolean has_moved = x != pointer->at.x || y != pointer->at.y;
  if (pointer->is_resting && !has_moved)
    return;
  if (has_moved) {
    pointer->is_resting = FALSE;
    g_clear_handle_id(&pointer->rest_timer, g_source_remove);
    pointer->rest_timer = g_timeout_add_once(REST_MILLISECONDS, rest, pointer);
  }
  const Viewport viewport = canvas_viewport(pointer->canvas);
  pointer->at = (Point){x, y};
  const int handle = pointer->is_down ? pointer->grabbed : handle_at(&viewport, pointer->at);
  const gboolean is_on_lamp =
      pointer->is_down ? pointer->kind == DRAG_LIGHTS : lamp_is_at(&viewport, pointer->at);
  const char *cursor = NULL;
  if (pointer->is_down && pointer->has_moved)
    cursor = "grabbing";
  else if (is_on_lamp)
    cursor = "grab";
  else if (handle >= 0)
    cursor = editor_now(pointer)->move ? "grab" : "pointer";
  gtk_widget_set_cursor_from_name(canvas_widget(pointer->canvas), cursor);
  canvas_hover(pointer->canvas, pointer->at, handle, is_on_lamp);
}

static gboolean scroll(Pointer *pointer, double dx G_GNUC_UNUSED, double dy,
                       GtkEventControllerScroll *controller) {
  const gboolean is_wheel =
      gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
  canvas_zoom_at(pointer->canvas, pointer->at, exp2(-dy * (is_wheel ? 0.5 : 0.01)));
  return TRUE;
}

static void begin_pinch(Pointer *pointer, GdkEventSequence *sequence G_GNUC_UNUSED,
                        GtkGesture *gesture) {
  pointer->pinch_scale = 1;
  pointer->has_moved = TRUE;
  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void pinch(Pointer *pointer, double scale, GtkGesture *gesture) {
  Point middle = pointer->at;
  if (gtk_gesture_is_active(gesture))
    gtk_gesture_get_bounding_box_center(gesture, &middle.x, &middle.y);
  canvas_zoom_at(pointer->canvas, middle, scale / pointer->pinch_scale);
  pointer->pinch_scale = scale;
}

static void note_dragged(Pointer *pointer) {
  g_clear_pointer(&pointer->dragged, scene_free);
  pointer->dragged = scene_copy(document_scene(pointer->pressed_viewport.document));
}

static void begin_drag(Pointer *pointer, double x, double y) {
  pointer->press = (Point){x, y};
  pointer->grabbed = canvas_press(pointer->canvas, pointer->press);
  pointer->pressed_viewport = canvas_viewport(pointer->canvas);
  handle_pixel(&pointer->pressed_viewport, pointer->grabbed, &pointer->grabbed_at);
  note_dragged(pointer);
  pointer->kind = DRAG_PANS;
  pointer->is_down = TRUE;
  pointer->has_moved = FALSE;
  canvas_set_dragging(pointer->canvas, TRUE);
}

static void begin_figure_drag(Pointer *pointer, double x, double y, GtkEventController *gesture) {
  begin_drag(pointer, x, y);
  const Viewport *viewport = &pointer->pressed_viewport;
  const GdkModifierType state = gtk_event_controller_get_current_event_state(gesture);
  if (!scene_has(viewport_scene(viewport), TRAIT_SPACE) || state & GDK_SHIFT_MASK)
    return;
  const gboolean lights = lamp_pixel(viewport, &pointer->grabbed_at) &&
                          (state & GDK_CONTROL_MASK || lamp_is_at(viewport, pointer->press));
  pointer->kind = lights ? DRAG_LIGHTS : DRAG_TURNS;
  g_clear_pointer(&pointer->pressed_scene, scene_free);
  pointer->pressed_scene = scene_copy(viewport_scene(viewport));
}

static void begin_panning(Pointer *pointer, double x, double y) {
  begin_drag(pointer, x, y);
  pointer->grabbed = -1;
}

static void begin_steering(Pointer *pointer, double x, double y, GtkGestureSingle *gesture) {
  begin_drag(pointer, x, y);
  const GdkModifierType state =
      gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
  document_select(pointer->pressed_viewport.document, 0);
  if (state & GDK_SHIFT_MASK ||
      gtk_gesture_single_get_current_button(gesture) != GDK_BUTTON_PRIMARY) {
    pointer->grabbed = -1;
    return;
  }
  pointer->grabbed = 0;
  pointer->grabbed_at = pointer->press;
  pointer->has_moved = TRUE;
  handle_move(&pointer->pressed_viewport, 0, pointer->press);
  note_dragged(pointer);
}

static void drag(Pointer *pointer, double dx, double dy) {
  pointer->has_moved |= hypot(dx, dy) > CLICK_PIXELS;
  if (!pointer->has_moved)
    return;
  const Viewport viewport = canvas_viewport(pointer->canvas);
  /* After a Surprise or an Undo, what was grabbed is gone. */
  if (pointer->dragged && !scene_equal(pointer->dragged, viewport_scene(&viewport))) {
    g_clear_pointer(&pointer->dragged, scene_free);
    canvas_set_dragging(pointer->canvas, FALSE);
  }
  if (!pointer->dragged)
    return;
  const Point grabbed_to = {pointer->grabbed_at.x + dx, pointer->grabbed_at.y + dy};
  /* A handle that can be dragged was selected by the press. */
  if (pointer->grabbed >= 0 && pointer->grabbed == document_selection(viewport.document))
    handle_move(&viewport, pointer->grabbed, grabbed_to);
  else if (pointer->kind == DRAG_LIGHTS)
    lamp_move(&viewport, grabbed_to);
  else if (pointer->kind == DRAG_TURNS)
    turning_drag(&pointer->pressed_viewport, pointer->pressed_scene, (Point){dx, dy});
  else
    viewport_pan(&pointer->pressed_viewport, (Point){dx, dy});
  note_dragged(pointer);
}

static void end_drag(Pointer *pointer) {
  pointer->is_down = FALSE;
  canvas_set_dragging(pointer->canvas, FALSE);
}

static void double_click(Pointer *pointer, Document *document) {
  if (pointer->grabbed >= 0 && !pointer->click_set_start) {
    handle_remove_selected(document);
    return;
  }
  /* The first click of the two was not meant to set the start. */
  if (pointer->click_set_start)
    document_undo(document);
  document_select(document, -1);
  const Viewport viewport = canvas_viewport(pointer->canvas);
  handle_add(&viewport, pointer->press);
}

static void click_diagram(const Viewport *viewport, Point pixel, int n_presses) {
  document_select(viewport->document, 0);
  if (n_presses == 1)
    handle_move(viewport, 0, pixel);
  else
    show_figure(viewport->document);
}

static void click(Pointer *pointer, int n_presses) {
  const Viewport viewport = canvas_viewport(pointer->canvas);
  if (pointer->has_moved)
    return;
  if (editor_now(pointer)->draw_diagram)
    click_diagram(&viewport, pointer->press, n_presses);
  else if (editor_now(pointer)->toggle)
    handle_toggle(viewport.document, pointer->grabbed);
  else if (n_presses == 1)
    pointer->click_set_start = pointer->grabbed < 0 && handle_set_start(&viewport, pointer->press);
  else if (n_presses == 2)
    double_click(pointer, viewport.document);
}

static void open_menu(Pointer *pointer, int n_presses G_GNUC_UNUSED, double x, double y) {
  canvas_menu_open(pointer->menu, (Point){x, y});
}

static void pointer_free(gpointer data) {
  Pointer *pointer = data;
  g_clear_handle_id(&pointer->rest_timer, g_source_remove);
  g_clear_pointer(&pointer->dragged, scene_free);
  g_clear_pointer(&pointer->pressed_scene, scene_free);
  g_free(data);
}

/* With all that does not depend on what a press does. `dragging` lacks its beginning. */
static Pointer *pointer_new(Canvas *canvas, GtkGesture *dragging) {
  GtkWidget *area = canvas_widget(canvas);
  Pointer *pointer = widget_state_new_full(area, Pointer, pointer_free);
  *pointer = (Pointer){.canvas = canvas, .pinch_scale = 1, .grabbed = -1};
  GtkEventController *motion = gtk_event_controller_motion_new();
  widget_listen(area, motion, "motion", G_CALLBACK(hover), pointer);
  widget_listen(area, motion, "enter", G_CALLBACK(hover), pointer);
  widget_listen(area, motion, "leave", G_CALLBACK(canvas_leave), canvas);
  widget_listen(area, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                "scroll", G_CALLBACK(scroll), pointer);
  GtkGesture *zoom = gtk_gesture_zoom_new();
  widget_listen(area, zoom, "begin", G_CALLBACK(begin_pinch), pointer);
  widget_listen(area, zoom, "scale-changed", G_CALLBACK(pinch), pointer);
  widget_listen(area, dragging, "drag-update", G_CALLBACK(drag), pointer);
  widget_listen(area, dragging, "drag-end", G_CALLBACK(end_drag), pointer);
  return pointer;
}

void canvas_add_steering_pointer(Canvas *canvas) {
  GtkGesture *dragging = gtk_gesture_drag_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(dragging), 0);
  g_signal_connect_swapped(dragging, "drag-begin", G_CALLBACK(begin_steering),
                           pointer_new(canvas, dragging));
}

void canvas_add_pointer(Canvas *canvas, CanvasMenu *menu) {
  GtkWidget *area = canvas_widget(canvas);
  GtkGesture *clicking = gtk_gesture_click_new(), *dragging = gtk_gesture_drag_new();
  gtk_widget_add_controller(area, GTK_EVENT_CONTROLLER(clicking));
  Pointer *pointer = pointer_new(canvas, dragging);
  pointer->menu = menu;
  widget_listen(area, clicking, "released", G_CALLBACK(click), pointer);
  widget_listen(area, dragging, "drag-begin", G_CALLBACK(begin_figure_drag), pointer);
  GtkGesture *panning = gtk_gesture_drag_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(panning), GDK_BUTTON_MIDDLE);
  widget_listen(area, panning, "drag-begin", G_CALLBACK(begin_panning), pointer);
  widget_listen(area, panning, "drag-update", G_CALLBACK(drag), pointer);
  widget_listen(area, panning, "drag-end", G_CALLBACK(end_drag), pointer);
  GtkGesture *secondary = gtk_gesture_click_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(secondary), GDK_BUTTON_SECONDARY);
  widget_listen(area, secondary, "pressed", G_CALLBACK(open_menu), pointer);
}
