#include "editing/retyping.h"

#include "formats/text.h"
#include "scene/settings.h"
#include "systems/typed.h"

static gboolean are_related(const Scene *a, const Scene *b) {
  g_autoptr(Formula) first = typed_formula(scene_system_values(a));
  g_autoptr(Formula) second = typed_formula(scene_system_values(b));
  g_auto(GStrv) lines = g_strsplit(first->understood, "\n", -1);
  g_auto(GStrv) others = g_strsplit(second->understood, "\n", -1);
  for (char **line = lines; *line; line++)
    if (g_strv_contains((const char *const *)others, *line))
      return TRUE;
  return first->n_variables == 1 && second->n_variables == 1 && first->is_flow == second->is_flow;
}

Scene *scene_retyped(const Scene *scene, const char *equations, GError **error) {
  g_autoptr(Scene) fresh = scene_new(NULL);
  if (!scene_set(fresh, "equations", equations, error))
    return NULL;
  g_autoptr(Scene) edited = scene_copy(scene);
  if (are_related(scene, fresh))
    return scene_set(edited, "equations", equations, error) ? g_steal_pointer(&edited) : NULL;
  scene_copy_group(fresh, scene, GROUP_PICTURE);
  scene_copy_group(fresh, scene, GROUP_LOOK);
  for (int i = scene_n_fixed_params(fresh); i < scene_n_params(fresh); i++) {
    const Param *param = scene_param(fresh, i);
    const int old = scene_find(scene, param->key);
    if (param->control == CONTROL_COEFFICIENT && !param->is_stated && old >= 0)
      value_copy(scene_edit(fresh, i), &scene->values[old]);
  }
  return g_steal_pointer(&fresh);
}

char *equations_as_flow(const Scene *scene) {
  if (!scene->system->kind->is_typed)
    return NULL;
  g_autofree char *equations = typed_current_text(scene_system_values(scene));
  g_autofree char *text = g_strdup(equations);
  text_rewrite(&text, "(\\pL\\w*+)['′’](?=\\h*+&?=)", "d\\1/dt");
  g_auto(Mistake) mistake = {0};
  g_autoptr(Formula) flow = strcmp(text, equations) != 0 ? formula_parse(text, &mistake) : NULL;
  return flow && flow->is_flow && flow->n_variables > 1 ? g_steal_pointer(&text) : NULL;
}
