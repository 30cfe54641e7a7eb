#include "scene/scene.h"

#include "base/error.h"
#include "scene/diagram.h"
#include "scene/palette.h"
#include "scene/settings.h"
#include "systems/sprott.h"
#include "systems/start-params.h"

/* A common parameter as it is for that system. */
static Param common_param(const System *system, SceneParam index) {
  Param param = scene_common_params[index];
  /* Keys are unique within a scene, so where a formula has a gamma, that of the look makes way. */
  if (index == SCENE_GAMMA && system_param_index(system, param.key) >= 0)
    param.key = "look-gamma";
  else if (index == SCENE_STRETCH && system->fills_picture)
    param.initial = param.keyword;
  else if (index == SCENE_TURN || index == SCENE_TILT)
    param.initial = index == SCENE_TURN ? system->kind->turn : system->kind->tilt;
  else if (index == SCENE_FRAMING && system->is_taken_as_seen)
    param.initial = param.choices[FRAMING_TIGHT].name;
  else if (index == SCENE_COLORS)
    param.initial = palettes[0].colors;
  else if (index == SCENE_BACKGROUND)
    param.initial = palettes[0].ground;
  return param;
}

/* The parameters that a scene of the system has whatever its values. */
static ParamTable *fixed_params(const System *system) {
  ParamTable *table = param_table_new();
  for (SceneParam i = 0; i < SCENE_N_COMMON; i++) {
    const Param param = common_param(system, i);
    param_table_add(table, &param);
  }
  for (int i = 0; i < system->n_params; i++)
    param_table_add(table, &system->params[i]);
  return table;
}

/* It can fail, since the default of an added parameter may come from what a user typed. */
static gboolean set_default(const Param *param, Value *value, GError **error) {
  value_clear(value);
  return !param->initial || param->type == PARAM_CODE ||
         param_parse(param, param->initial, value, error);
}

static void clear_values(Scene *scene) {
  if (!scene->table)
    return;
  for (int i = 0; i < scene_n_params(scene); i++)
    value_clear(scene_edit(scene, i));
  g_free(scene_edit(scene, 0));
  param_table_unref(scene->table);
}

/* Takes `table`. The first `kept` values stay, and the others get their defaults. */
static gboolean replace_table(Scene *scene, ParamTable *table, int kept, GError **error) {
  Value *values = g_new0(Value, param_table_length(table));
  gboolean ok = TRUE;
  for (int i = 0; ok && i < param_table_length(table); i++) {
    if (i < kept)
      value_copy(&values[i], &scene->values[i]);
    else
      ok = set_default(param_table_get(table, i), &values[i], error);
  }
  clear_values(scene);
  scene->table = table;
  scene->values = values;
  return ok;
}

gboolean scene_update_params(Scene *scene, GError **error) {
  const System *system = scene->system;
  if (!system->add_params)
    return TRUE;
  const int n_fixed = scene_n_fixed_params(scene);
  g_autoptr(ParamTable) table = fixed_params(system);
  g_autoptr(Scene) before = scene_copy(scene);
  if (!system->add_params(scene_system_values(scene), table, error) ||
      !replace_table(scene, g_steal_pointer(&table), n_fixed, error))
    return FALSE;
  for (int i = n_fixed; i < scene_n_params(scene); i++) {
    const Param *param = scene_param(scene, i);
    const int old = scene_find(before, param->key);
    const Param *was = old >= n_fixed ? scene_param(before, old) : NULL;
    if (was && !param->is_stated &&
        (was->is_stated || g_strcmp0(was->initial, param->initial) == 0))
      value_copy(scene_edit(scene, i), &before->values[old]);
  }
  return TRUE;
}

void scene_reset(Scene *scene, int index) {
  const Param *param = scene_param(scene, index);
  g_autoptr(GError) error = NULL;
  if (!set_default(param, scene_edit(scene, index), &error) ||
      (param->defines_params && !scene_update_params(scene, &error)))
    g_error("a default of %s is not allowed: %s", scene->system->name, error->message);
}

void scene_reset_group(Scene *scene, ParamGroup group) {
  for (int i = 0; i < scene_n_params(scene); i++)
    if (scene_param(scene, i)->group == group)
      scene_reset(scene, i);
}

void scene_set_system(Scene *scene, const System *system) {
  scene->system = system;
  g_autoptr(GError) error = NULL;
  if (!replace_table(scene, fixed_params(system), scene->table ? SCENE_N_COMMON : 0, &error) ||
      !scene_update_params(scene, &error))
    g_error("a default of %s is not allowed: %s", system->name, error->message);
  scene_reset_group(scene, GROUP_VIEW);
  scene_reset_group(scene, GROUP_DIAGRAM);
}

Scene *scene_new(const System *system) {
  Scene *scene = g_new0(Scene, 1);
  scene_set_system(scene, system ? system : systems[0]);
  return scene;
}

Scene *scene_copy(const Scene *scene) {
  Value *values = g_new0(Value, scene_n_params(scene));
  for (int i = 0; i < scene_n_params(scene); i++)
    value_copy(&values[i], &scene->values[i]);
  Scene *copy = g_new(Scene, 1);
  *copy = (Scene){scene->system, param_table_ref(scene->table), values};
  return copy;
}

void scene_copy_value(Scene *to, const Scene *from, SceneParam index) {
  value_copy(scene_edit(to, index), &from->values[index]);
}

void scene_copy_group(Scene *to, const Scene *from, ParamGroup group) {
  for (SceneParam i = 0; i < SCENE_N_COMMON; i++)
    if (scene_common_params[i].group == group)
      scene_copy_value(to, from, i);
}

void scene_free(Scene *scene) {
  clear_values(scene);
  g_free(scene);
}

char *scene_param_label(const Scene *scene, int index) {
  char *label = NULL;
  if (index >= SCENE_N_COMMON && scene->system->label_param)
    label = scene->system->label_param(scene_system_values(scene), index - SCENE_N_COMMON);
  return label ? label : g_strdup(_(scene_param(scene, index)->label));
}

gboolean scene_has(const Scene *scene, Traits traits) {
  Traits own = scene->system->kind->traits;
  if (own & TRAIT_POINTS)
    own |= TRAIT_ORBITS;
  if (scene_draw(scene) == DRAW_FIGURE)
    own |= TRAIT_FIGURE;
  else if (scene_draw(scene) == DRAW_CHAOS_MAP)
    own &= ~TRAIT_POINTS;
  if (traits & TRAIT_SPACE && own & TRAIT_FIGURE && scene->system->is_spatial &&
      scene->system->is_spatial(scene_system_values(scene)))
    own |= TRAIT_SPACE;
  return (own & traits) == traits;
}

gboolean scene_param_applies(const Scene *scene, int index) {
  const Param *param = scene_param(scene, index);
  const int first = index < SCENE_N_COMMON ? 0 : SCENE_N_COMMON;
  if (!scene_has(scene, param->needs))
    return FALSE;
  return !param->applies || param->applies(scene->values + first, index - first);
}

void scene_set_number(Scene *scene, int index, double number) {
  g_assert(!scene_param(scene, index)->defines_params);
  /* Adding 0 turns a negative zero into a plain one. */
  scene_edit(scene, index)->number = param_clamp(scene_param(scene, index), number) + 0.0;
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
  value_set_list(scene_edit(scene, SCENE_SIZE), size, 2);
}

void scene_set_screen(Scene *scene, int width, int height) {
  scene_set_size(scene, width, height);
  scene_reset(scene, SCENE_MARGIN);
}

void scene_copy_page(Scene *to, const Scene *from) {
  scene_copy_value(to, from, SCENE_SIZE);
  scene_copy_value(to, from, SCENE_MARGIN);
}

int scene_cells_across(const Scene *scene) {
  return scene_width(scene) * scene_supersample(scene);
}

int scene_cells_down(const Scene *scene) {
  return scene_height(scene) * scene_supersample(scene);
}

gboolean scene_has_many_orbits(const Scene *scene) {
  const int index = scene_find(scene, "orbits");
  return index >= 0 && scene_param_applies(scene, index) &&
         scene->values[index].number == ORBITS_MANY;
}

gboolean scene_is_typed_constant(const Scene *scene, int index) {
  return index >= scene_n_fixed_params(scene) &&
         scene_param(scene, index)->control == CONTROL_COEFFICIENT;
}

gboolean scene_is_flow(const Scene *scene) {
  const int index = scene_find(scene, "time-step");
  return index >= 0 && scene_param_applies(scene, index);
}

gboolean scene_is_endless(const Scene *scene) {
  return scene_param_applies(scene, SCENE_ITERATIONS) && scene_is_keyword(scene, SCENE_ITERATIONS);
}

guint64 scene_iterations(const Scene *scene) {
  return (guint64)(scene_is_keyword(scene, SCENE_ITERATIONS)
                       ? SCENE_MAX_ITERATIONS
                       : scene_number(scene, SCENE_ITERATIONS));
}

/* The first choice stands in for one that does not apply. */
static int choice_in_effect(const Scene *scene, SceneParam index) {
  const int chosen = (int)scene_number(scene, index);
  const Param *param = scene_param(scene, index);
  return scene_has(scene, param->needs | param->choices[chosen].needs) ? chosen : 0;
}

Shading scene_shading(const Scene *scene) {
  return (Shading)choice_in_effect(scene, SCENE_SHADING);
}

ColorBy scene_color_by(const Scene *scene) {
  return (ColorBy)choice_in_effect(scene, SCENE_COLOR_BY);
}

double scene_fade(const Scene *scene) {
  const double fade = scene_number(scene, SCENE_FADE);
  return fade > 0 && scene_param_applies(scene, SCENE_FADE) ? fade : 0;
}

DepthKind scene_depth_kind(const Scene *scene) {
  if (scene_shading(scene) == SHADING_SOLID)
    return DEPTH_NEAREST;
  return scene_color_by(scene) == COLOR_BY_DEPTH || scene_fade(scene) > 0 ? DEPTH_MEAN : DEPTH_NONE;
}

int scene_supersample(const Scene *scene) {
  return scene_param_applies(scene, SCENE_SUPERSAMPLE) ? (int)scene_number(scene, SCENE_SUPERSAMPLE)
                                                       : 1;
}

double scene_rotation(const Scene *scene) {
  return scene_param_applies(scene, SCENE_ROTATION) ? scene_number(scene, SCENE_ROTATION) : 0;
}

double scene_margin(const Scene *scene) {
  return scene_number(scene, SCENE_MARGIN) / 100 * MIN(scene_width(scene), scene_height(scene));
}

Point scene_inner_size(const Scene *scene) {
  const double margins = 2 * scene_margin(scene);
  return (Point){scene_width(scene) - margins, scene_height(scene) - margins};
}

gboolean scene_has_built_in_palette(const Scene *scene) {
  return palette_find(value_text(&scene->values[SCENE_PALETTE])) != NULL;
}

void scene_sample_palette(const Scene *scene, double position, double rgba[4]) {
  int n = 0, n_positions = 0;
  const double *colors = value_list(&scene->values[SCENE_COLORS], &n);
  const double *positions = value_list(&scene->values[SCENE_COLOR_POSITIONS], &n_positions);
  palette_sample(colors, n, scene_blend(scene),
                 n_positions == n ? palette_even_out(positions, n, position) : position, rgba);
}

static const SceneParam color_params[] = {SCENE_PALETTE, SCENE_COLORS, SCENE_COLOR_POSITIONS,
                                          SCENE_BACKGROUND};

void scene_copy_colors(Scene *to, const Scene *from) {
  for (size_t i = 0; i < G_N_ELEMENTS(color_params); i++)
    scene_copy_value(to, from, color_params[i]);
}

gboolean scene_has_same_colors(const Scene *a, const Scene *b) {
  gboolean are_same = TRUE;
  for (size_t i = 0; i < G_N_ELEMENTS(color_params); i++)
    are_same &= value_equal(&a->values[color_params[i]], &b->values[color_params[i]]);
  return are_same;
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

static gboolean check_color_positions(const Scene *scene, GError **error) {
  int n_colors = 0, n = 0;
  value_list(&scene->values[SCENE_COLORS], &n_colors);
  const double *positions = value_list(&scene->values[SCENE_COLOR_POSITIONS], &n);
  if (n > 0 && n != n_colors)
    return fail_input(error,
                      _("color-positions needs a number for each color, or none: it has %d for %d"),
                      n, n_colors);
  for (int i = 1; i < n; i++)
    if (positions[i] < positions[i - 1])
      return fail_input(error, _("color-positions must rise from each number to the next"));
  return TRUE;
}

gboolean scene_check(const Scene *scene, GError **error) {
  if (fabs(scene_number(scene, SCENE_STRETCH)) < 1e-9)
    return fail_input(error, _("stretch cannot be 0: use 1e-9 or more either way, or auto"));
  return check_color_positions(scene, error) && diagram_check(scene, error) &&
         (!scene->system->check || scene->system->check(scene_system_values(scene), error));
}

char *scene_doubt(const Scene *scene) {
  return scene->system->doubt ? scene->system->doubt(scene_system_values(scene)) : NULL;
}

static gboolean have_same_keys(const Scene *a, const Scene *b) {
  gboolean are_same = scene_n_params(a) == scene_n_params(b);
  for (int i = SCENE_N_COMMON; are_same && i < scene_n_params(a); i++)
    are_same = strcmp(scene_param(a, i)->key, scene_param(b, i)->key) == 0;
  return are_same;
}

/* For scenes with the same keys. */
static gboolean have_same_sliders(const Scene *a, const Scene *b) {
  gboolean are_same = TRUE;
  for (int i = SCENE_N_COMMON; are_same && i < scene_n_params(a); i++) {
    const Range own = scene_param(a, i)->slider, other = scene_param(b, i)->slider;
    are_same = own.low == other.low && own.high == other.high;
  }
  return are_same;
}

Scene *scene_restated(const Scene *scene, gboolean keeps_sliders) {
  const int index = scene->system->restate ? scene_find(scene, "equations") : -1;
  g_autofree char *text = index < 0 ? NULL : scene->system->restate(scene_system_values(scene));
  g_autoptr(Scene) restated = scene_copy(scene);
  if (!text || strcmp(text, value_text(&scene->values[index])) == 0)
    return g_steal_pointer(&restated);
  if (!scene_set(restated, "equations", text, NULL) || !have_same_keys(restated, scene) ||
      ((keeps_sliders || scene_is_diagram(scene)) && !have_same_sliders(restated, scene)))
    return NULL;
  for (int i = 0; i < scene_n_params(scene); i++)
    if (i != index)
      value_copy(scene_edit(restated, i), &scene->values[i]);
  return g_steal_pointer(&restated);
}

/* Whether their equations differ only in numbers that the constants' own keys overrule. */
static gboolean are_restatements(const Scene *a, const Scene *b) {
  if (!a->system->restate || !have_same_keys(a, b) ||
      (scene_is_diagram(a) && !have_same_sliders(a, b)))
    return FALSE;
  g_autofree char *own = a->system->restate(scene_system_values(a)),
                  *other = b->system->restate(scene_system_values(b));
  return strcmp(own, other) == 0;
}

static ParamEffect effect_of(const Scene *a, const Scene *b, int index) {
  if (scene_param(a, index)->defines_params && are_restatements(a, b))
    return EFFECT_NONE;
  if (diagram_ignores(a, b, index))
    return EFFECT_PAINT;
  if ((index == SCENE_SHADING || index == SCENE_FADE) && scene_depth_kind(a) != scene_depth_kind(b))
    return EFFECT_COUNTS;
  return scene_param(a, index)->effect;
}

ParamEffect scene_compare(const Scene *a, const Scene *b, const char **first_difference) {
  ParamEffect effect = a->system == b->system ? EFFECT_NONE : EFFECT_FIGURE;
  const char *key = "system";
  /* Where the tables differ, a value that defines them differs first, and that ends the loop. */
  for (int i = 0; effect > EFFECT_FIGURE && i < scene_n_params(a); i++) {
    const Param *param = scene_param(a, i);
    if (value_equal(&a->values[i], &b->values[i]))
      continue;
    const ParamEffect own = effect_of(a, b, i);
    if (own < effect) {
      effect = own;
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
