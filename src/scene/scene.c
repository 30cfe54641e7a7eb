#include "scene/scene.h"

#include "base/error.h"
#include "scene/palette.h"
#include "systems/sprott.h"

int scene_n_params(const Scene *scene) {
  return SCENE_N_COMMON + scene->system->n_params;
}

const Param *scene_param(const Scene *scene, int index) {
  if (index == SCENE_GAMMA && system_param_index(scene->system, "gamma") >= 0)
    return &scene_renamed_gamma;
  return index < SCENE_N_COMMON ? &scene_common_params[index]
                                : &scene->system->params[index - SCENE_N_COMMON];
}

void scene_reset(Scene *scene, int index) {
  const Param *param = scene_param(scene, index);
  const char *initial = param->initial;
  if (index == SCENE_STRETCH && scene->system->fills_picture)
    initial = param->keyword;
  else if (index == SCENE_COLORS)
    initial = palettes[0].colors;
  else if (index == SCENE_BACKGROUND)
    initial = palettes[0].ground;
  value_clear(&scene->values[index]);
  if (initial && param->type != PARAM_CODE &&
      !param_parse(param, initial, &scene->values[index], NULL))
    g_error("the default of %s is not allowed", param->key);
}

void scene_reset_view(Scene *scene) {
  for (int i = SCENE_SPAN; i <= SCENE_ROTATION; i++)
    scene_reset(scene, i);
}

void scene_set_system(Scene *scene, const System *system) {
  scene->system = system;
  for (size_t i = SCENE_N_COMMON; i < G_N_ELEMENTS(scene->values); i++)
    value_clear(&scene->values[i]);
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++)
    scene_reset(scene, i);
  scene_reset_view(scene);
}

Scene *scene_new(const System *system) {
  Scene *scene = g_new0(Scene, 1);
  scene_set_system(scene, system ? system : systems[0]);
  for (int i = 0; i < SCENE_SPAN; i++)
    scene_reset(scene, i);
  return scene;
}

Scene *scene_copy(const Scene *scene) {
  Scene *copy = g_new0(Scene, 1);
  copy->system = scene->system;
  for (int i = 0; i < scene_n_params(scene); i++)
    value_copy(&copy->values[i], &scene->values[i]);
  return copy;
}

void scene_copy_values(Scene *to, const Scene *from, SceneParam first, SceneParam last) {
  for (SceneParam i = first; i <= last; i++)
    value_copy(&to->values[i], &from->values[i]);
}

void scene_free(Scene *scene) {
  for (int i = 0; i < scene_n_params(scene); i++)
    value_clear(&scene->values[i]);
  g_free(scene);
}

int scene_find(const Scene *scene, const char *key) {
  for (int i = 0; i < scene_n_params(scene); i++)
    if (strcmp(scene_param(scene, i)->key, key) == 0)
      return i;
  return -1;
}

char *scene_param_label(const Scene *scene, int index) {
  char *label = NULL;
  if (index >= SCENE_N_COMMON && scene->system->label_param)
    label = scene->system->label_param(scene_system_values(scene), index - SCENE_N_COMMON);
  return label ? label : g_strdup(_(scene_param(scene, index)->label));
}

static gboolean is_about_points(int index) {
  return index == SCENE_ITERATIONS || index == SCENE_SKIP || index == SCENE_ROTATION ||
         (index >= SCENE_COLOR_BY && index <= SCENE_SUPERSAMPLE);
}

gboolean scene_param_applies(const Scene *scene, int index) {
  const Param *param = scene_param(scene, index);
  const int first = index < SCENE_N_COMMON ? 0 : SCENE_N_COMMON;
  if (scene->system->kind == SYSTEM_AUTOMATON && is_about_points(index))
    return FALSE;
  return !param->applies || param->applies(scene->values + first, index - first);
}

static int side(const Scene *scene, int which) {
  int length = 0;
  return (int)value_list(&scene->values[SCENE_SIZE], &length)[which];
}

int scene_width(const Scene *scene) {
  return side(scene, 0);
}

int scene_height(const Scene *scene) {
  return side(scene, 1);
}

void scene_set_size(Scene *scene, int width, int height) {
  const double size[] = {CLAMP(width, 1, SCENE_MAX_SIDE), CLAMP(height, 1, SCENE_MAX_SIDE)};
  value_set_list(&scene->values[SCENE_SIZE], size, 2);
}

guint64 scene_iterations(const Scene *scene) {
  return (guint64)(scene_is_keyword(scene, SCENE_ITERATIONS)
                       ? SCENE_MAX_ITERATIONS
                       : scene_number(scene, SCENE_ITERATIONS));
}

ColorBy scene_color_by(const Scene *scene) {
  const ColorBy chosen = (ColorBy)scene_number(scene, SCENE_COLOR_BY);
  const SystemKind kind = scene->system->kind;
  return kind == SYSTEM_AUTOMATON || (kind == SYSTEM_MAP && chosen == COLOR_BY_CORNER)
             ? COLOR_BY_DENSITY
             : chosen;
}

int scene_supersample(const Scene *scene) {
  return scene->system->kind == SYSTEM_AUTOMATON ? 1 : (int)scene_number(scene, SCENE_SUPERSAMPLE);
}

const char *scene_display_title(const Scene *scene) {
  const char *title = value_text(&scene->values[SCENE_TITLE]);
  return *title ? title : _(scene->system->label);
}

char *scene_format(const Scene *scene, int index) {
  const Param *param = scene_param(scene, index);
  if (param->type != PARAM_CODE)
    return param_format(param, &scene->values[index]);
  char *code = sprott_format(scene->system, scene_system_values(scene));
  return code ? code : g_strdup("");
}

gboolean scene_check(const Scene *scene, GError **error) {
  if (fabs(scene_number(scene, SCENE_STRETCH)) < 1e-9)
    return fail_input(error, _("stretch cannot be 0: use 1e-9 or more either way, or auto"));
  return !scene->system->check || scene->system->check(scene_system_values(scene), error);
}

ParamEffect scene_compare(const Scene *a, const Scene *b, const char **first_difference) {
  ParamEffect effect = a->system == b->system ? EFFECT_NONE : EFFECT_FIGURE;
  const char *key = "system";
  for (int i = 0; effect > EFFECT_FIGURE && i < scene_n_params(a); i++) {
    const Param *param = scene_param(a, i);
    if (param->effect < effect && !value_equal(&a->values[i], &b->values[i])) {
      effect = param->effect;
      key = param->key;
    }
  }
  if (first_difference)
    *first_difference = key;
  return effect;
}

gboolean scene_equal(const Scene *a, const Scene *b) {
  return scene_compare(a, b, NULL) == EFFECT_NONE &&
         value_equal(&a->values[SCENE_TITLE], &b->values[SCENE_TITLE]);
}
