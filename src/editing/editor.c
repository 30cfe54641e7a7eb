#include "editing/editor.h"

#include "base/number.h"
#include "editing/corner-editor.h"
#include "editing/diagram-editor.h"
#include "editing/ifs-editor.h"
#include "editing/map-editor.h"
#include "editing/top-row-editor.h"
#include "systems/automaton.h"
#include "systems/chaos-game.h"

#include <glib/gi18n.h>

static const struct {
  const System *system;
  const Editor *editor, *in_space;
} editors[] = {
    {&system_chaos_game, &corner_editor, &solid_editor},
    {&system_ifs, &ifs_editor, &spatial_ifs_editor},
    {&system_automaton, &top_row_editor},
};

static const Editor *figure_editor(const Scene *scene) {
  static const Editor plain = {.hint = N_("Scroll to zoom · drag to move")};
  static const Editor spatial = {.hint = SPACE_HINT};
  const gboolean is_spatial = scene_has(scene, TRAIT_SPACE);
  for (size_t i = 0; i < G_N_ELEMENTS(editors); i++)
    if (editors[i].system == scene->system)
      return is_spatial ? editors[i].in_space : editors[i].editor;
  if (is_spatial)
    return &spatial;
  return scene->system->formula && scene_has(scene, TRAIT_DIAGRAMS) ? &map_editor : &plain;
}

const Editor *editor_of(const Scene *scene) {
  return scene_is_diagram(scene) ? &diagram_editor : figure_editor(scene);
}

const Conversion *conversion_of(const Scene *scene) {
  return figure_editor(scene)->conversion;
}

char *editor_name_coordinate(const Scene *scene, int axis) {
  static const char *const plain[MAX_COORDINATES] = {"x", "y", "z"};
  return scene->system->name_coordinate
             ? scene->system->name_coordinate(scene_system_values(scene), axis)
             : g_strdup(axis < 2 || scene_has(scene, TRAIT_SPACE) ? plain[axis] : NULL);
}

static char *describe_point(const Frame *frame) {
  const OrbitPoint *point = &frame->trail[frame->n_trail - 1];
  const double resolution = frame->picture->view.span / 500;
  /* There is room for two lines, so with a third coordinate they go in pairs. */
  g_autofree char *third = editor_name_coordinate(frame->scene, 2);
  const char *const gaps[MAX_COORDINATES] = {"", third ? "   " : "\n", "\n", "   "};
  GString *text = g_string_new(NULL);
  for (int axis = 0; axis < MAX_COORDINATES; axis++) {
    g_autofree char *name = editor_name_coordinate(frame->scene, axis);
    g_autofree char *value = number_format_local(number_round(point->of[axis], resolution) + 0.0);
    if (name)
      g_string_append_printf(text, "%s%s = %s", gaps[axis], name, value);
  }
  return g_string_free(text, FALSE);
}

char *editor_describe_step(const Frame *frame) {
  const Editor *editor = editor_of(frame->scene);
  return frame->n_trail == 0
             ? NULL
             : (editor->describe_step ? editor->describe_step : describe_point)(frame);
}
