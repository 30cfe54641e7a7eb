#include "editing/corner-editor.h"

#include "editing/corner-lesson.h"
#include "editing/nearest-handle.h"
#include "systems/chaos-game-edit.h"
#include "systems/ifs.h"

#include <glib/gi18n.h>

static int n_corners(const Scene *scene) {
  return chaos_n_corners(scene_system_values(scene));
}

static void maps_of(const Scene *scene, AffineSet *set) {
  chaos_maps(scene_system_values(scene), scene_seed(scene), set);
}

static int n_handles(const Scene *scene) {
  return n_corners(scene) + 1;
}

static Point place(const Viewport *viewport, int handle) {
  AffineSet set;
  maps_of(viewport_scene(viewport), &set);
  return vector_flat(handle < n_corners(viewport_scene(viewport)) ? set.targets[handle]
                                                                  : set.start);
}

/* A start that nobody chose would only clutter. */
static gboolean is_shown(const Viewport *viewport, int handle) {
  const Scene *scene = viewport_scene(viewport);
  return handle < n_corners(scene) || handle == document_selection(viewport->document) ||
         scene_system_values(scene)[CHAOS_START].number == START_POINT;
}

static int handle_at(const Viewport *viewport, Point pixel) {
  return nearest_handle(&corner_editor, viewport, pixel, is_shown);
}

static void draw_handles(const Marks *marks, int hovered) {
  const Viewport *viewport = marks->viewport;
  const int n = n_corners(viewport_scene(viewport));
  for (int i = n; i >= 0; i--) {
    const Point at = marks_place(marks, place(viewport, i));
    const gboolean is_active = i == hovered || i == document_selection(viewport->document);
    /* A lesson has its own discs and numbers at the corners, so a corner gets only a ring. */
    if (marks->is_lesson && i < n && is_active)
      marks_disc(marks, at, (LESSON_CORNER_RADIUS + 3) * marks->unit, 0, MARK_ACCENT);
    else if (is_shown(viewport, i) && !(marks->is_lesson && i < n))
      marks_handle(marks, at, i < n ? i + 1 : -1, is_active);
  }
}

static void set_start(Scene *scene, Point at) {
  scene_set_number(scene, SCENE_N_COMMON + CHAOS_START_X, at.x);
  scene_set_number(scene, SCENE_N_COMMON + CHAOS_START_Y, at.y);
  scene_edit_system_values(scene)[CHAOS_START].number = START_POINT;
  /* Whoever chooses the start wants to see the first jumps from it. */
  scene_set_number(scene, SCENE_SKIP, 0);
}

static void move(Scene *scene, const Viewport *viewport G_GNUC_UNUSED, int handle, Point to) {
  if (handle < n_corners(scene))
    chaos_move_corner(scene_edit_system_values(scene), scene_seed(scene), handle, to);
  else
    set_start(scene, to);
}

static gboolean add_corner(Scene *scene, const Viewport *viewport G_GNUC_UNUSED, Point at) {
  return chaos_add_corner(scene_edit_system_values(scene), scene_seed(scene), at);
}

static gboolean remove_corner(Scene *scene, int handle) {
  return handle < n_corners(scene) &&
         chaos_remove_corner(scene_edit_system_values(scene), scene_seed(scene), handle);
}

static gboolean can_convert(const Scene *scene) {
  const PickRule rule = chaos_rule(scene_system_values(scene));
  return !rule.after_last && !rule.after_second &&
         chaos_n_targets(scene_system_values(scene)) <= IFS_MAX_MAPS;
}

static Scene *convert(const Scene *game) {
  AffineSet set;
  maps_of(game, &set);
  IfsMap maps[IFS_MAX_MAPS];
  double total = 0;
  for (int i = 0; i < set.n_maps; i++)
    total += set.weights[i];
  for (int i = 0; i < set.n_maps; i++)
    maps[i] = ifs_map_of_affine(&set.maps[i], total > 0 ? set.weights[i] / total : 0);
  Scene *scene = scene_copy(game);
  scene_set_system(scene, &system_ifs);
  scene_copy_group(scene, game, GROUP_VIEW);
  scene_reset(scene, SCENE_SKIP);
  ifs_set_maps(scene_edit_system_values(scene), maps, set.n_maps);
  return scene;
}

static const Conversion to_affine_maps = {
    .label = N_("Convert to Affine Maps"),
    .tooltip = N_("Edit each corner’s map freely; possible when the rule allows any corner"),
    .is_possible = can_convert,
    .convert = convert,
};

/* Seen through, and with pieces that overlap, a solid is only a fog. */
static void keep_solids_clear(Scene *scene, const Scene *before) {
  const Value *values = scene_system_values(scene), *old = scene_system_values(before);
  if (!chaos_solid(values) && !chaos_solid(old))
    return;
  if ((chaos_solid(values) != chaos_solid(old) ||
       chaos_n_targets(values) != chaos_n_targets(old)) &&
      fabs(old[CHAOS_MULTIPLIER].number - chaos_pieces_touch_at(old)) < 1e-3)
    scene_set_number(scene, SCENE_N_COMMON + CHAOS_MULTIPLIER, chaos_pieces_touch_at(values));
  if (!chaos_solid(old)) {
    scene_reset(scene, SCENE_ROTATION);
    scene_set_number(scene, SCENE_SHADING, SHADING_SOLID);
  } else if (!chaos_solid(values) && scene_shading(before) == SHADING_SOLID) {
    scene_reset(scene, SCENE_SHADING);
  }
}

const Editor corner_editor = {
    .hint = N_(
        "Drag a corner · double-click adds or removes one · click sets the start · scroll to zoom"),
    .n_handles = n_handles,
    .handle_at = handle_at,
    .draw_handles = draw_handles,
    .place = place,
    .move = move,
    .add = add_corner,
    .remove = remove_corner,
    .add_label = N_("Add a Corner Here"),
    .remove_label = N_("Remove This Corner"),
    .remove_refusal = N_("Only corners can be removed, and three must stay"),
    .set_start = set_start,
    .draw_step = corner_lesson_draw,
    .describe_step = corner_lesson_describe,
    .accompany = keep_solids_clear,
    .conversion = &to_affine_maps,
};

const Editor solid_editor = {
    .hint = SPACE_HINT,
    .draw_step = corner_lesson_draw,
    .describe_step = corner_lesson_describe,
    .accompany = keep_solids_clear,
    .conversion = &to_affine_maps,
};
