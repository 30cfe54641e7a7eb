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
  const Editor *editor;
} editors[] = {
    {&system_chaos_game, &corner_editor},
    {&system_ifs, &ifs_editor},
    {&system_automaton, &top_row_editor},
};

static const Editor *figure_editor(const Scene *scene) {
  static const Editor plain = {.hint = N_("Scroll to zoom · drag to move")};
  for (size_t i = 0; i < G_N_ELEMENTS(editors); i++)
    if (editors[i].system == scene->system)
      return editors[i].editor;
  return scene->system->formula && scene_has(scene, TRAIT_DIAGRAMS) ? &map_editor : &plain;
}

const Editor *editor_of(const Scene *scene) {
  return scene_is_diagram(scene) ? &diagram_editor : figure_editor(scene);
}

const Conversion *conversion_of(const Scene *scene) {
  return figure_editor(scene)->conversion;
}

static char *describe_point(const Frame *frame) {
  const OrbitPoint *point = &frame->trail[frame->n_trail - 1];
  const double resolution = frame->picture->view.span / 500;
  const System *system = frame->scene->system;
  /* There is room for two lines. */
  g_autofree char *third = system->name_coordinate
                               ? system->name_coordinate(scene_system_values(frame->scene), 2)
                               : NULL;
  const gboolean is_paired = third != NULL;
  GString *text = g_string_new(NULL);
  for (int axis = 0; axis < (system->name_coordinate ? MAX_COORDINATES : 2); axis++) {
    g_autofree char *name = system->name_coordinate
                                ? system->name_coordinate(scene_system_values(frame->scene), axis)
                                : g_strdup(axis ? "y" : "x");
    g_autofree char *value = number_format_local(number_round(point->of[axis], resolution) + 0.0);
    if (name)
      g_string_append_printf(text, "%s%s = %s",
                             !text->len              ? ""
                             : is_paired && axis % 2 ? "   "
                                                     : "\n",
                             name, value);
  }
  return g_string_free(text, FALSE);
}

char *editor_describe_step(const Frame *frame) {
  const Editor *editor = editor_of(frame->scene);
  return frame->n_trail == 0
             ? NULL
             : (editor->describe_step ? editor->describe_step : describe_point)(frame);
}
