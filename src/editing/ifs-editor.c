#include "editing/ifs-editor.h"

#include "base/number.h"
#include "editing/nearest-handle.h"

#include <glib/gi18n.h>

typedef enum { HANDLE_MOVE, HANDLE_X_AXIS, HANDLE_Y_AXIS, HANDLE_TURN, HANDLES_PER_MAP } MapHandle;

static int n_maps(const Scene *scene) {
  int n = 0;
  ifs_maps(scene_system_values(scene), &n);
  return n;
}

static IfsMap map_at(const Scene *scene, int index) {
  int n = 0;
  return ifs_maps(scene_system_values(scene), &n)[index];
}

static int n_handles(const Scene *scene) {
  return n_maps(scene) * HANDLES_PER_MAP;
}

static Point middle_of(const Bounds *figure) {
  return (Point){(figure->left + figure->right) / 2, (figure->bottom + figure->top) / 2};
}

/* A figure that is a line or a dot still needs a frame to hold on to. */
static Point half_size(const Bounds *figure) {
  const double width = figure->right - figure->left, height = figure->top - figure->bottom;
  const double least = MAX(width, height) > 1e-9 ? MAX(width, height) / 8 : 1;
  return (Point){MAX(width, least) / 2, MAX(height, least) / 2};
}

static Point map_handle(const IfsMap *map, const Bounds *figure, MapHandle handle) {
  const Point middle = middle_of(figure), half = half_size(figure);
  double at[3] = {middle.x + (handle == HANDLE_X_AXIS || handle == HANDLE_TURN ? half.x : 0),
                  middle.y + (handle == HANDLE_Y_AXIS || handle == HANDLE_TURN ? half.y : 0)};
  const Affine affine = ifs_map_affine(map);
  affine_apply(&affine, at);
  return (Point){at[0], at[1]};
}

static Point place(const Viewport *viewport, int handle) {
  const IfsMap map = map_at(viewport_scene(viewport), handle / HANDLES_PER_MAP);
  return map_handle(&map, &viewport->figure, handle % HANDLES_PER_MAP);
}

/* Going round the frame whose first handle is `first`. */
static Point frame_corner(const Viewport *viewport, int first, int corner) {
  static const Point signs[] = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
  const Point m = place(viewport, first + HANDLE_MOVE), x = place(viewport, first + HANDLE_X_AXIS),
              y = place(viewport, first + HANDLE_Y_AXIS), sign = signs[corner % 4];
  return (Point){m.x + sign.x * (x.x - m.x) + sign.y * (y.x - m.x),
                 m.y + sign.x * (x.y - m.y) + sign.y * (y.y - m.y)};
}

static gboolean is_of_selected_map(const Viewport *viewport, int handle) {
  return handle / HANDLES_PER_MAP ==
         MAX(document_selection(viewport->document), 0) / HANDLES_PER_MAP;
}

static gboolean is_shown(const Viewport *viewport, int handle) {
  return handle % HANDLES_PER_MAP == HANDLE_MOVE || is_of_selected_map(viewport, handle);
}

static gboolean is_on_frame(const Viewport *viewport, int first, Point pixel) {
  const Camera camera = viewport_camera(viewport);
  for (int corner = 0; corner < 4; corner++) {
    const Point a = camera_to_pixel(&camera, frame_corner(viewport, first, corner)),
                b = camera_to_pixel(&camera, frame_corner(viewport, first, corner + 1));
    const Point edge = {b.x - a.x, b.y - a.y}, to = {pixel.x - a.x, pixel.y - a.y};
    const double along =
        CLAMP((to.x * edge.x + to.y * edge.y) / (edge.x * edge.x + edge.y * edge.y), 0, 1);
    if (hypot(to.x - along * edge.x, to.y - along * edge.y) <= GRAB_LINE_PIXELS)
      return TRUE;
  }
  return FALSE;
}

/* A frame's edges move it, as its middle does. */
static int handle_at(const Viewport *viewport, Point pixel) {
  const int n = n_handles(viewport_scene(viewport));
  int handle = nearest_handle(&ifs_editor, viewport, pixel, is_shown);
  for (int first = 0; handle < 0 && first < n; first += HANDLES_PER_MAP)
    if (is_on_frame(viewport, first, pixel))
      handle = first + HANDLE_MOVE;
  return handle;
}

static void trace_frame(const Marks *marks, int first) {
  for (int corner = 0; corner < 4; corner++) {
    const Point at = marks_place(marks, frame_corner(marks->viewport, first, corner));
    cairo_line_to(marks->cr, at.x, at.y);
  }
  cairo_close_path(marks->cr);
}

static void draw_frame(const Marks *marks, int first) {
  const gboolean is_selected = is_of_selected_map(marks->viewport, first);
  trace_frame(marks, first);
  marks_stroke(marks, is_selected ? MARK_ACCENT : color_faded(marks->ink, 0.3),
               is_selected ? 1.5 : 1);
}

static void draw_handles(const Marks *marks, int hovered) {
  const Viewport *viewport = marks->viewport;
  const int n = n_handles(viewport_scene(viewport));
  for (int first = 0; first < n; first += HANDLES_PER_MAP)
    draw_frame(marks, first);
  for (int i = n; i-- > 0;)
    if (is_shown(viewport, i))
      marks_handle(marks, marks_place(marks, place(viewport, i)),
                   i % HANDLES_PER_MAP == HANDLE_MOVE ? i / HANDLES_PER_MAP + 1 : -1,
                   i == hovered || i == document_selection(viewport->document));
}

/* Shifts the map so that its frame's middle is at `middle`, and rounds off the digits that
 * are finer than a drag. */
static void place_frame(IfsMap *map, const Bounds *figure, Point middle) {
  for (int i = 0; i < 4; i++)
    map->matrix[i / 2][i % 2] = number_round(map->matrix[i / 2][i % 2], 1e-6);
  const Point now = map_handle(map, figure, HANDLE_MOVE);
  const double resolution = half_size(figure).x * 1e-5;
  map->offset[0] = number_round(map->offset[0] + middle.x - now.x, resolution);
  map->offset[1] = number_round(map->offset[1] + middle.y - now.y, resolution);
}

static void move_frame(IfsMap *map, const Bounds *figure, MapHandle handle, Point to) {
  const Point middle = map_handle(map, figure, HANDLE_MOVE), half = half_size(figure);
  const Point arm = {to.x - middle.x, to.y - middle.y};
  if (handle == HANDLE_X_AXIS || handle == HANDLE_Y_AXIS) {
    const int column = handle == HANDLE_Y_AXIS;
    map->matrix[0][column] = arm.x / (column ? half.y : half.x);
    map->matrix[1][column] = arm.y / (column ? half.y : half.x);
  } else if (handle == HANDLE_TURN) {
    /* The complex quotient of the new arm and the old turns and scales at once. */
    const Point corner = map_handle(map, figure, HANDLE_TURN);
    const Point old = {corner.x - middle.x, corner.y - middle.y};
    const double norm = MAX(old.x * old.x + old.y * old.y, 1e-300);
    const double c = (arm.x * old.x + arm.y * old.y) / norm,
                 s = (arm.y * old.x - arm.x * old.y) / norm;
    for (int column = 0; column < 2; column++) {
      const double x = map->matrix[0][column], y = map->matrix[1][column];
      map->matrix[0][column] = c * x - s * y;
      map->matrix[1][column] = s * x + c * y;
    }
  }
  place_frame(map, figure, handle == HANDLE_MOVE ? to : middle);
}

static void move(Scene *scene, const Viewport *viewport, int handle, Point to) {
  IfsMap map = map_at(scene, handle / HANDLES_PER_MAP);
  move_frame(&map, &viewport->figure, handle % HANDLES_PER_MAP, to);
  ifs_replace_map(scene_edit_system_values(scene), handle / HANDLES_PER_MAP, &map);
}

static gboolean add_frame(Scene *scene, const Viewport *viewport, Point at) {
  const int n = n_maps(scene);
  if (n == IFS_MAX_MAPS)
    return FALSE;
  const Affine small = affine_planar(0.3, 0, 0, 0.3, 0, 0);
  IfsMap map = ifs_map_of_affine(&small, map_at(scene, 0).weight < 0 ? IFS_BY_AREA : 0.09);
  place_frame(&map, &viewport->figure, at);
  ifs_replace_map(scene_edit_system_values(scene), n, &map);
  return TRUE;
}

static gboolean remove_frame(Scene *scene, int handle) {
  if (n_maps(scene) == 1)
    return FALSE;
  ifs_replace_map(scene_edit_system_values(scene), handle / HANDLES_PER_MAP, NULL);
  return TRUE;
}

/* The frame of the map that was picked: the point has just landed in it. */
static void draw_step(const Marks *marks, const Frame *frame) {
  const Viewport *viewport = marks->viewport;
  const gboolean is_current = viewport_scene(viewport)->system == frame->scene->system &&
                              !scene_has(viewport_scene(viewport), TRAIT_SPACE);
  const int picked = frame->n_trail > 1 ? frame->trail[frame->n_trail - 1].last : -1;
  for (int first = 0; is_current && first < n_handles(viewport_scene(viewport));
       first += HANDLES_PER_MAP) {
    const gboolean is_picked = first / HANDLES_PER_MAP == picked;
    trace_frame(marks, first);
    marks_stroke(marks, is_picked ? MARK_ACCENT : color_faded(marks->ink, 0.3),
                 (is_picked ? 2 : 1) * marks->unit);
    marks_number(marks, marks_place(marks, frame_corner(viewport, first, 1)),
                 first / HANDLES_PER_MAP + 1, 18 * marks->unit,
                 is_picked ? MARK_ACCENT : marks->ink);
  }
  marks_jumps(marks, frame);
}

static char *describe_step(const Frame *frame) {
  return frame->n_trail == 1 ? g_strdup(_("The point starts here"))
                             : g_strdup_printf(_("Map %d moves the point"),
                                               frame->trail[frame->n_trail - 1].last + 1);
}

const Editor ifs_editor = {
    .hint = N_("Drag a map’s frame · double-click adds or removes one · scroll to zoom"),
    .n_handles = n_handles,
    .handle_at = handle_at,
    .draw_handles = draw_handles,
    .keeps_selection = TRUE, /* the sidebar shows the selected map */
    .place = place,
    .move = move,
    .add = add_frame,
    .remove = remove_frame,
    .add_label = N_("Add a Map Here"),
    .remove_label = N_("Remove This Map"),
    .draw_step = draw_step,
    .describe_step = describe_step,
};

const Editor spatial_ifs_editor = {
    .hint = SPACE_HINT, .keeps_selection = TRUE, .describe_step = describe_step};

static int selected_index(Document *document) {
  return CLAMP(document_selection(document) / HANDLES_PER_MAP, 0,
               n_maps(document_scene(document)) - 1);
}

int selected_map(Document *document, IfsMap *map) {
  const int index = selected_index(document);
  *map = map_at(document_scene(document), index);
  return index;
}

void select_map(Document *document, int index) {
  document_select(document, index * HANDLES_PER_MAP);
}

static void replace_map(Document *document, int index, const IfsMap *map, gconstpointer gesture) {
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  ifs_replace_map(scene_edit_system_values(scene), index, map);
  document_commit(document, scene, gesture);
}

void replace_selected_map(Document *document, const IfsMap *map, gconstpointer gesture) {
  replace_map(document, selected_index(document), map, gesture);
}

void remove_selected_map(Document *document) {
  replace_selected_map(document, NULL, NULL);
}

void add_mirrored_map(Document *document) {
  const int n = n_maps(document_scene(document));
  IfsMap map;
  selected_map(document, &map);
  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      map.matrix[row][column] *= row == 0 ? -0.5 : 0.5;
  map.offset[0] *= -1;
  map.weight = map.weight < 0 ? IFS_BY_AREA : map.weight / 4;
  replace_map(document, n, &map, NULL);
  select_map(document, n);
}
