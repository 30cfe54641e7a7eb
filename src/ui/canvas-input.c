/* The pointer, touch and the keyboard on the canvas. */
#include "base/number.h"
#include "systems/chaos-game.h"
#include "systems/ifs.h"
#include "ui/canvas.h"
#include "ui/handles.h"
#include "ui/widgets.h"

enum { GRAB_PIXELS = 14, CLICK_PIXELS = 4, TOP_ROW_PIXELS = 16, KEY_PIXELS = 8, PAN_PIXELS = 60 };

typedef struct {
  Canvas *canvas;
  Point pointer;
  /* The drag under way works from how things were when it began. */
  Point press, grabbed_at;
  View pressed_view;
  int grabbed; /* a handle, or -1 to pan */
  gboolean has_moved, click_changed_scene;
  double pinch_scale;
  GtkWidget *menu;
} Input;

static const Scene *scene_of(const Input *input) {
  return document_scene(input->canvas->document);
}

static gboolean has_tiles(const Input *input) {
  return scene_of(input)->system == &system_automaton;
}

static Point size_of(const Canvas *canvas) {
  return (Point){MAX(gtk_widget_get_width(canvas->area), 1),
                 MAX(gtk_widget_get_height(canvas->area), 1)};
}

/* To a tenth of a pixel, so that the numbers stay short. */
static Point world_at(const Input *input, Point pixel) {
  const Camera camera = canvas_camera(input->canvas);
  const Point world = camera_to_world(&camera, pixel);
  const double resolution = 0.1 / hypot(camera.xx, camera.yx);
  return (Point){number_round(world.x, resolution), number_round(world.y, resolution)};
}

/* The scene with its framing fixed as it is seen, so that it holds still under the pointer. */
static Scene *steady_scene(const Canvas *canvas) {
  Scene *scene = scene_copy(document_scene(canvas->document));
  const View view = canvas_view(canvas);
  view_store(&view, scene);
  return scene;
}

static void commit_view(Canvas *canvas, const View *view) {
  g_autoptr(Scene) scene = scene_copy(document_scene(canvas->document));
  view_store(view, scene);
  canvas->has_been_used = TRUE;
  document_commit(canvas->document, scene, canvas);
}

static void zoom_at(Canvas *canvas, Point pixel, double factor) {
  const View view = canvas_view(canvas);
  const Point size = size_of(canvas);
  const View zoomed = view_zoom(&view, size.x, size.y, pixel, factor, canvas_whole_span(canvas));
  if (zoomed.span != view.span)
    commit_view(canvas, &zoomed);
  else if (factor > 1.01)
    document_refuse(canvas->document, _("This is as deep as the numbers’ precision allows"));
}

void canvas_zoom(Canvas *canvas, double factor) {
  const Point size = size_of(canvas);
  zoom_at(canvas, (Point){size.x / 2, size.y / 2}, factor);
}

static void pan(Canvas *canvas, const View *from, Point shift) {
  const View view = view_pan(from, size_of(canvas).x, size_of(canvas).y, shift);
  commit_view(canvas, &view);
}

static gboolean is_on_frame(const Camera *camera, const Point *handles, Point pixel) {
  for (int corner = 0; corner < 4; corner++) {
    const Point a = camera_to_pixel(camera, handles_frame_corner(handles, corner)),
                b = camera_to_pixel(camera, handles_frame_corner(handles, corner + 1));
    const Point edge = {b.x - a.x, b.y - a.y}, to = {pixel.x - a.x, pixel.y - a.y};
    const double along =
        CLAMP((to.x * edge.x + to.y * edge.y) / (edge.x * edge.x + edge.y * edge.y), 0, 1);
    if (hypot(to.x - along * edge.x, to.y - along * edge.y) <= CLICK_PIXELS)
      return TRUE;
  }
  return FALSE;
}

/* The handle, or the column of the automaton's top row, under `pixel`; else -1. */
static int handle_at(const Input *input, Point pixel, Point *position) {
  const Camera camera = canvas_camera(input->canvas);
  if (has_tiles(input)) {
    const double column = floor(camera_to_world(&camera, pixel).x);
    const double below_top =
        (pixel.y - camera_to_pixel(&camera, (Point){0, 0}).y) * copysign(1, -camera.yy);
    const gboolean is_on_row =
        below_top > -TOP_ROW_PIXELS && below_top < MAX(fabs(camera.yy), TOP_ROW_PIXELS);
    return is_on_row && column >= 0 &&
                   column < scene_system_values(scene_of(input))[AUTOMATON_COLUMNS].number
               ? (int)column
               : -1;
  }
  Point handles[MOST_HANDLES];
  int nearest = -1;
  double least = GRAB_PIXELS;
  const int n = handles_list(scene_of(input), &input->canvas->figure, handles);
  for (int i = n; i-- > 0;) {
    const Point at = camera_to_pixel(&camera, handles[i]);
    const double distance = hypot(at.x - pixel.x, at.y - pixel.y);
    if (distance <= least &&
        handle_is_shown(scene_of(input), i, document_selection(input->canvas->document))) {
      least = distance;
      nearest = i;
      *position = at;
    }
  }
  for (int i = 0; nearest < 0 && scene_of(input)->system == &system_ifs && i < n;
       i += HANDLES_PER_MAP) {
    nearest = is_on_frame(&camera, handles + i, pixel) ? i : -1;
    *position = camera_to_pixel(&camera, handles[i]);
  }
  return nearest;
}

static void move_handle(Input *input, int handle, Point pixel) {
  g_autoptr(Scene) scene = steady_scene(input->canvas);
  handle_move(scene, &input->canvas->figure, handle, world_at(input, pixel));
  document_commit(input->canvas->document, scene, input);
}

static void toggle_tile(Input *input, int column) {
  g_autoptr(Scene) scene = scene_copy(scene_of(input));
  Value *values = scene_edit_system_values(scene);
  if (column >= 0 && column < values[AUTOMATON_COLUMNS].number)
    automaton_toggle(values, scene_seed(scene), column);
  document_commit(input->canvas->document, scene, NULL);
}

static void add_handle(Input *input) {
  g_autoptr(Scene) scene = steady_scene(input->canvas);
  if (handle_add(scene, &input->canvas->figure, world_at(input, input->press)))
    document_commit(input->canvas->document, scene, NULL);
}

static void remove_handle(Input *input) {
  Document *document = input->canvas->document;
  g_autoptr(Scene) scene = scene_copy(scene_of(input));
  if (handle_remove(scene, document_selection(document))) {
    document_select(document, -1);
    document_commit(document, scene, NULL);
  } else if (scene->system == &system_chaos_game && document_selection(document) >= 0) {
    document_refuse(document, _("Only corners can be removed, and three must stay"));
  }
}

static void set_start(Input *input) {
  g_autoptr(Scene) scene = scene_copy(scene_of(input));
  const Point at = world_at(input, input->press);
  const Bounds *figure = &input->canvas->figure;
  if (!handle_set_start(scene, at))
    return;
  const View view = canvas_view(input->canvas);
  if (at.x < figure->left || at.x > figure->right || at.y < figure->bottom || at.y > figure->top)
    view_store(&view, scene);
  input->click_changed_scene = !scene_equal(scene, scene_of(input));
  document_commit(input->canvas->document, scene, NULL);
}

static void hover(Input *input, double x, double y) {
  Canvas *canvas = input->canvas;
  Point position;
  input->pointer = (Point){x, y};
  const int handle =
      canvas->is_dragging ? input->grabbed : handle_at(input, input->pointer, &position);
  if (handle != canvas->hovered_handle || !canvas->is_hovered)
    gtk_widget_queue_draw(canvas->area);
  canvas->hovered_handle = handle;
  canvas->is_hovered = TRUE;
  gtk_widget_set_cursor_from_name(canvas->area, canvas->is_dragging && input->has_moved ? "grabbing"
                                                : handle < 0                            ? NULL
                                                : has_tiles(input)                      ? "pointer"
                                                                                        : "grab");
}

static void leave(Input *input) {
  input->canvas->is_hovered = FALSE;
  input->canvas->hovered_handle = -1;
  gtk_widget_queue_draw(input->canvas->area);
}

static gboolean scroll(Input *input, double dx G_GNUC_UNUSED, double dy,
                       GtkEventControllerScroll *controller) {
  const gboolean is_wheel =
      gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
  zoom_at(input->canvas, input->pointer, exp2(-dy * (is_wheel ? 0.5 : 0.01)));
  return TRUE;
}

static void begin_pinch(Input *input, GdkEventSequence *sequence G_GNUC_UNUSED,
                        GtkGesture *gesture) {
  input->pinch_scale = 1;
  input->has_moved = TRUE;
  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void pinch(Input *input, double scale, GtkGesture *gesture) {
  Point middle = input->pointer;
  if (gtk_gesture_is_active(gesture))
    gtk_gesture_get_bounding_box_center(gesture, &middle.x, &middle.y);
  zoom_at(input->canvas, middle, scale / input->pinch_scale);
  input->pinch_scale = scale;
}

static void note_press(Input *input, double x, double y) {
  Canvas *canvas = input->canvas;
  input->press = (Point){x, y};
  input->grabbed = handle_at(input, input->press, &input->grabbed_at);
  canvas->has_been_used = TRUE;
  canvas->is_keyed = FALSE;
  gtk_widget_grab_focus(canvas->area);
  if (has_tiles(input) || input->grabbed >= 0 || scene_of(input)->system != &system_ifs)
    document_select(canvas->document, has_tiles(input) ? -1 : input->grabbed);
}

static void begin_drag(Input *input, double x, double y) {
  note_press(input, x, y);
  input->pressed_view = canvas_view(input->canvas);
  input->has_moved = FALSE;
  input->canvas->is_dragging = TRUE;
}

static void drag(Input *input, double dx, double dy) {
  input->has_moved |= hypot(dx, dy) > CLICK_PIXELS;
  if (!input->has_moved)
    return;
  if (input->grabbed >= 0 && input->grabbed == document_selection(input->canvas->document))
    move_handle(input, input->grabbed, (Point){input->grabbed_at.x + dx, input->grabbed_at.y + dy});
  else
    pan(input->canvas, &input->pressed_view, (Point){dx, dy});
}

static void end_drag(Input *input) {
  input->canvas->is_dragging = FALSE;
  canvas_settle_frames(input->canvas);
  gtk_widget_queue_draw(input->canvas->area);
}

static void click(Input *input, int n_presses) {
  if (input->has_moved)
    return;
  if (has_tiles(input)) {
    toggle_tile(input, input->grabbed);
  } else if (n_presses == 1) {
    input->click_changed_scene = FALSE;
    if (input->grabbed < 0)
      set_start(input);
  } else if (n_presses == 2 && input->grabbed >= 0 && !input->click_changed_scene) {
    remove_handle(input);
  } else if (n_presses == 2) {
    /* The first click of the two was not meant to set the start. */
    if (input->click_changed_scene)
      document_undo(input->canvas->document);
    document_select(input->canvas->document, -1);
    add_handle(input);
  }
}

static void open_menu(Input *input, int n_presses G_GNUC_UNUSED, double x, double y) {
  note_press(input, x, y);
  const gboolean has_corners = scene_of(input)->system == &system_chaos_game;
  g_autoptr(GMenu) menu = g_menu_new();
  if (has_corners || scene_of(input)->system == &system_ifs) {
    if (input->grabbed >= 0)
      g_menu_append(menu, has_corners ? _("Remove This Corner") : _("Remove This Map"),
                    "canvas.remove");
    else
      g_menu_append(menu, has_corners ? _("Add a Corner Here") : _("Add a Map Here"), "canvas.add");
  }
  if (has_corners)
    g_menu_append(menu, _("Start Here"), "canvas.start");
  g_menu_append(menu, _("Fit the Figure"), "win.fit");
  g_menu_append(menu, _("Copy the Picture"), "win.copy");
  gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(input->menu), G_MENU_MODEL(menu));
  gtk_popover_set_pointing_to(GTK_POPOVER(input->menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(input->menu));
}

static void select_next(Input *input, int direction) {
  Point handles[MOST_HANDLES];
  const int selection = document_selection(input->canvas->document);
  const int n = has_tiles(input)
                    ? (int)scene_system_values(scene_of(input))[AUTOMATON_COLUMNS].number
                    : handles_list(scene_of(input), &input->canvas->figure, handles);
  const int first = has_tiles(input) ? n / 2 : direction > 0 ? 0 : n - 1;
  if (n > 0)
    document_select(input->canvas->document,
                    selection < 0 ? first : (selection + direction + n) % n);
}

/* The selected handle's place in pixels. FALSE if there is none. */
static gboolean selected_pixel(const Input *input, Point *pixel) {
  Point handles[MOST_HANDLES];
  const int selection = document_selection(input->canvas->document);
  if (selection < 0 || selection >= handles_list(scene_of(input), &input->canvas->figure, handles))
    return FALSE;
  const Camera camera = canvas_camera(input->canvas);
  *pixel = camera_to_pixel(&camera, handles[selection]);
  return TRUE;
}

static void press_arrow(Input *input, Point direction, gboolean is_fine) {
  const int selection = document_selection(input->canvas->document);
  const double step = is_fine ? 1 : KEY_PIXELS;
  const View view = canvas_view(input->canvas);
  Point pixel;
  if (has_tiles(input) && selection >= 0 && direction.x != 0)
    select_next(input, (int)direction.x);
  else if (selected_pixel(input, &pixel))
    move_handle(input, selection,
                (Point){pixel.x + step * direction.x, pixel.y + step * direction.y});
  else
    pan(input->canvas, &view,
        (Point){-direction.x * step * PAN_PIXELS / KEY_PIXELS,
                -direction.y * step * PAN_PIXELS / KEY_PIXELS});
}

static gboolean press_edit_key(Input *input, guint key) {
  Canvas *canvas = input->canvas;
  /* Keys that work at a place use the selected handle's, or the middle. */
  if (!selected_pixel(input, &input->press))
    input->press = (Point){size_of(canvas).x / 2, size_of(canvas).y / 2};
  switch (key) {
  case GDK_KEY_n:
  case GDK_KEY_N:
    select_next(input, key == GDK_KEY_n ? 1 : -1);
    return TRUE;
  case GDK_KEY_Escape:
    document_select(canvas->document, -1);
    return TRUE;
  case GDK_KEY_a:
  case GDK_KEY_Insert:
    input->press = (Point){input->press.x + 3 * KEY_PIXELS, input->press.y + 3 * KEY_PIXELS};
    add_handle(input);
    return TRUE;
  case GDK_KEY_Delete:
  case GDK_KEY_BackSpace:
    remove_handle(input);
    return TRUE;
  case GDK_KEY_Return:
  case GDK_KEY_KP_Enter:
    if (has_tiles(input))
      toggle_tile(input, document_selection(canvas->document));
    return TRUE;
  case GDK_KEY_Menu:
    open_menu(input, 1, input->press.x, input->press.y);
    return TRUE;
  default:
    return FALSE;
  }
}

static gboolean press_key(Input *input, guint key, guint code G_GNUC_UNUSED,
                          GdkModifierType state) {
  static const struct {
    guint key;
    const char *action;
  } shortcuts[] = {{GDK_KEY_plus, "win.zoom-in"},         {GDK_KEY_equal, "win.zoom-in"},
                   {GDK_KEY_KP_Add, "win.zoom-in"},       {GDK_KEY_minus, "win.zoom-out"},
                   {GDK_KEY_KP_Subtract, "win.zoom-out"}, {GDK_KEY_0, "win.fit"},
                   {GDK_KEY_space, "win.play"},           {GDK_KEY_period, "win.step"}};
  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK) || gtk_widget_get_visible(input->menu))
    return FALSE;
  for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++)
    if (key == shortcuts[i].key)
      return gtk_widget_activate_action(input->canvas->area, shortcuts[i].action, NULL);
  const Point direction = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                           (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
  if (direction.x != 0 || direction.y != 0)
    press_arrow(input, direction, (state & GDK_SHIFT_MASK) != 0);
  else if (!press_edit_key(input, key))
    return FALSE;
  input->canvas->is_keyed = TRUE;
  gtk_widget_queue_draw(input->canvas->area);
  return TRUE;
}

static void add_menu(Input *input) {
  static const struct {
    const char *name;
    void (*run)(Input *input);
  } entries[] = {{"add", add_handle}, {"remove", remove_handle}, {"start", set_start}};
  GtkWidget *area = input->canvas->area;
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  for (size_t i = 0; i < G_N_ELEMENTS(entries); i++) {
    g_autoptr(GSimpleAction) action = g_simple_action_new(entries[i].name, NULL);
    g_signal_connect_swapped(action, "activate", G_CALLBACK(entries[i].run), input);
    g_action_map_add_action(G_ACTION_MAP(actions), G_ACTION(action));
  }
  gtk_widget_insert_action_group(area, "canvas", G_ACTION_GROUP(actions));
  input->menu =
      g_object_new(GTK_TYPE_POPOVER_MENU, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
  gtk_widget_set_parent(input->menu, area);
  g_signal_connect_swapped(area, "destroy", G_CALLBACK(gtk_widget_unparent), input->menu);
}

static gpointer attach(Input *input, gpointer controller, const char *signal, GCallback callback) {
  if (!gtk_event_controller_get_widget(controller))
    gtk_widget_add_controller(input->canvas->area, controller);
  g_signal_connect_swapped(controller, signal, callback, input);
  return controller;
}

void canvas_add_input(Canvas *canvas) {
  Input *input = g_new0(Input, 1);
  *input = (Input){canvas, .pinch_scale = 1};
  g_object_set_data_full(G_OBJECT(canvas->area), "input", input, g_free);
  add_menu(input);
  GtkEventController *motion =
      attach(input, gtk_event_controller_motion_new(), "motion", G_CALLBACK(hover));
  attach(input, motion, "enter", G_CALLBACK(hover));
  attach(input, motion, "leave", G_CALLBACK(leave));
  attach(input, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
         G_CALLBACK(scroll));
  attach(input, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(press_key));
  GtkGesture *zoom = attach(input, gtk_gesture_zoom_new(), "begin", G_CALLBACK(begin_pinch));
  attach(input, zoom, "scale-changed", G_CALLBACK(pinch));
  attach(input, gtk_gesture_click_new(), "released", G_CALLBACK(click));
  GtkGesture *dragging =
      attach(input, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(begin_drag));
  attach(input, dragging, "drag-update", G_CALLBACK(drag));
  attach(input, dragging, "drag-end", G_CALLBACK(end_drag));
  gtk_gesture_single_set_button(
      attach(input, gtk_gesture_click_new(), "pressed", G_CALLBACK(open_menu)),
      GDK_BUTTON_SECONDARY);
  g_signal_connect(canvas->area, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
}
