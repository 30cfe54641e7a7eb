#include "ui/handles.h"

#include "base/number.h"
#include "systems/chaos-game.h"
#include "systems/ifs.h"

static gboolean has_frames(const Scene *scene) {
  return scene->system == &system_ifs && !ifs_is_spatial(scene_system_values(scene));
}

static int n_corners(const Scene *scene) {
  return (int)scene_system_values(scene)[CHAOS_CORNERS].number;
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

int handles_list(const Scene *scene, const Bounds *figure, Point handles[MOST_HANDLES]) {
  const Value *values = scene_system_values(scene);
  if (scene->system == &system_chaos_game) {
    AffineSet set;
    scene->system->build(values, scene_seed(scene), &set);
    memcpy(handles, set.targets, n_corners(scene) * sizeof(Point));
    handles[n_corners(scene)] = set.start;
    return n_corners(scene) + 1;
  }
  int n = 0;
  const IfsMap *maps = has_frames(scene) ? ifs_maps(values, &n) : NULL;
  for (int i = 0; i < n * HANDLES_PER_MAP; i++)
    handles[i] = map_handle(&maps[i / HANDLES_PER_MAP], figure, i % HANDLES_PER_MAP);
  return n * HANDLES_PER_MAP;
}

gboolean handle_is_shown(const Scene *scene, int handle, int selection) {
  if (scene->system == &system_ifs)
    return handle % HANDLES_PER_MAP == HANDLE_MOVE ||
           handle / HANDLES_PER_MAP == selection / HANDLES_PER_MAP;
  return handle < n_corners(scene) || handle == selection ||
         scene_system_values(scene)[CHAOS_START].number == START_POINT;
}

/* Shifts the map so that its frame's middle is at `middle`, and drops digits no hand can mean. */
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

void handle_move(Scene *scene, const Bounds *figure, int handle, Point to) {
  Value *values = scene_edit_system_values(scene);
  if (has_frames(scene)) {
    int n = 0;
    IfsMap map = ifs_maps(values, &n)[handle / HANDLES_PER_MAP];
    move_frame(&map, figure, handle % HANDLES_PER_MAP, to);
    ifs_replace_map(values, handle / HANDLES_PER_MAP, &map);
  } else if (handle < n_corners(scene)) {
    chaos_move_corner(values, scene_seed(scene), handle, to);
  } else {
    handle_set_start(scene, to);
  }
}

gboolean handle_add(Scene *scene, const Bounds *figure, Point at) {
  Value *values = scene_edit_system_values(scene);
  if (scene->system == &system_chaos_game)
    return chaos_add_corner(values, scene_seed(scene), at);
  int n = 0;
  if (!has_frames(scene))
    return FALSE;
  const IfsMap *maps = ifs_maps(values, &n);
  const Affine third = affine_planar(0.3, 0, 0, 0.3, 0, 0);
  IfsMap map = ifs_planar_map(&third, maps[0].weight < 0 ? IFS_BY_AREA : 0.09);
  place_frame(&map, figure, at);
  ifs_replace_map(values, n, &map);
  return n < IFS_MAX_MAPS;
}

gboolean handle_remove(Scene *scene, int handle) {
  Value *values = scene_edit_system_values(scene);
  if (scene->system == &system_chaos_game)
    return handle >= 0 && handle < n_corners(scene) &&
           chaos_remove_corner(values, scene_seed(scene), handle);
  int n = 0;
  if (handle < 0 || !has_frames(scene))
    return FALSE;
  ifs_maps(values, &n);
  ifs_replace_map(values, MIN(handle / HANDLES_PER_MAP, n - 1), NULL);
  return n > 1;
}

gboolean handle_set_start(Scene *scene, Point at) {
  if (scene->system != &system_chaos_game)
    return FALSE;
  Value *values = scene_edit_system_values(scene);
  values[CHAOS_START].number = START_POINT;
  values[CHAOS_START_X].number = param_clamp(&scene->system->params[CHAOS_START_X], at.x);
  values[CHAOS_START_Y].number = param_clamp(&scene->system->params[CHAOS_START_Y], at.y);
  /* Whoever chooses the start wants to see the first jumps from it. */
  scene->values[SCENE_SKIP].number = 0;
  return TRUE;
}

Point handles_frame_corner(const Point handles[HANDLES_PER_MAP], int corner) {
  const Point m = handles[HANDLE_MOVE], x = handles[HANDLE_X_AXIS], y = handles[HANDLE_Y_AXIS];
  const double s = corner % 4 % 3 ? -1 : 1, t = corner % 4 < 2 ? 1 : -1;
  return (Point){m.x + s * (x.x - m.x) + t * (y.x - m.x), m.y + s * (x.y - m.y) + t * (y.y - m.y)};
}
