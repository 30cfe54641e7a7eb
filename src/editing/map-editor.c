#include "editing/map-editor.h"

#include "scene/diagram.h"
#include "scene/keys.h"
#include "systems/start-params.h"
#include "systems/typed.h"

static char *equations_of(const Scene *scene) {
  const System *system = scene->system;
  g_autofree char *own =
      system->write_equations ? system->write_equations(scene_system_values(scene)) : NULL;
  GString *text = g_string_new(own ? own : system->formula);
  /* Sprott's dozens of coefficients stand on their sliders alone. */
  const char *separator = "\n";
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++) {
    if (scene_param(scene, i)->search != SEARCH_DRAWS)
      continue;
    g_autofree char *value = scene_format(scene, i);
    g_string_append_printf(text, "%s%s = %s", separator, scene_param(scene, i)->key, value);
    separator = ", ";
  }
  return g_string_free(text, FALSE);
}

static gboolean is_possible(const Scene *scene G_GNUC_UNUSED) {
  return TRUE;
}

static Scene *convert(const Scene *map) {
  Scene *scene = scene_new(&system_formula);
  g_autofree char *equations = equations_of(map);
  scene_set(scene, "equations", equations, NULL);
  for (SceneParam i = 0; i < SCENE_N_COMMON; i++)
    scene_copy_value(scene, map, i);
  for (int i = SCENE_N_COMMON; i < scene_n_params(map); i++) {
    const int index = key_find_own(scene, scene_param(map, i)->key);
    /* A length that was not in use may be far too short for a formula that turns out to wander. */
    if (index >= 0 && scene_param_applies(map, i))
      value_copy(scene_edit(scene, index), &map->values[i]);
  }
  for (Axis axis = 0; axis < N_AXES; axis++) {
    const int index = key_find_own(scene, value_text(&map->values[axis_key(axis)]));
    if (index >= 0)
      value_set_text(scene_edit(scene, axis_key(axis)), scene_param(scene, index)->key);
  }
  /* Automatic ends are those of the sliders, which differ. */
  const Bounds box = scene_is_diagram(map) ? diagram_box(map) : BOUNDS_EMPTY;
  if (scene_is_diagram(map))
    diagram_set_box(scene, &box);
  return scene;
}

static const Conversion to_formula = {
    .label = N_("Edit Formula"),
    .tooltip = N_("Change these equations; the picture stays as it is until you do"),
    .is_possible = is_possible,
    .convert = convert,
};

const Editor map_editor = {.hint = N_("Scroll to zoom · drag to move"), .conversion = &to_formula};
