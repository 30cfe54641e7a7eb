#include "formats/scene-text.h"

#include "base/error.h"
#include "base/number.h"
#include "formats/escapes.h"

/* A key for space, at its default, of a system that is always flat. */
static gboolean is_clutter(const Scene *scene, int index) {
  if (!(scene_param(scene, index)->needs & TRAIT_SPACE) || scene->system->is_spatial)
    return FALSE;
  g_autoptr(Scene) reset = scene_copy(scene);
  scene_reset(reset, index);
  return value_equal(&scene->values[index], &reset->values[index]);
}

static void add_group(GKeyFile *file, const char *heading, const Scene *scene, ParamGroup group) {
  for (int i = 0; i < scene_n_params(scene); i++) {
    const Param *param = scene_param(scene, i);
    if (param->group != group || param->type == PARAM_CODE || is_clutter(scene, i))
      continue;
    g_autofree char *text = scene_format(scene, i);
    g_autofree char *escaped =
        text_escape(text, i == SCENE_PALETTE ? ";#" : "", param->control == CONTROL_EQUATIONS);
    g_key_file_set_value(file, heading, param->key, escaped);
  }
}

/* For a scene that scene_restated() cannot serve. */
static void explain_stated_values(GKeyFile *file, const char *heading) {
  g_key_file_set_comment(file, heading, "equations",
                         " The constants have the values of their own keys below. The numbers\n"
                         " that the equations give them only set the ranges of their sliders.",
                         NULL);
}

void scene_add_to_key_file(const Scene *keyframe, GKeyFile *file, const char *heading) {
  g_autoptr(Scene) restated = scene_restated(keyframe, TRUE);
  const Scene *scene = restated ? restated : keyframe;
  g_key_file_set_string(file, heading, "system", scene->system->name);
  for (ParamGroup group = 0; group <= GROUP_DIAGRAM; group++)
    if (group != GROUP_DIAGRAM || scene_has(scene, TRAIT_DIAGRAMS))
      add_group(file, heading, scene, group);
  if (!restated)
    explain_stated_values(file, heading);
}

static char *to_text(const Scene *own, gboolean is_animated) {
  g_autoptr(Scene) restated = scene_restated(own, is_animated);
  const Scene *scene = restated ? restated : own;
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_key_file_set_integer(file, "stipple", "format", SCENE_FORMAT);
  g_key_file_set_string(file, "stipple", "system", scene->system->name);
  add_group(file, "stipple", scene, GROUP_PICTURE);
  add_group(file, "stipple", scene, GROUP_RUN);
  add_group(file, scene->system->name, scene, GROUP_SYSTEM);
  add_group(file, "look", scene, GROUP_LOOK);
  add_group(file, "view", scene, GROUP_VIEW);
  if (scene_has(scene, TRAIT_DIAGRAMS))
    add_group(file, "diagram", scene, GROUP_DIAGRAM);
  if (!restated)
    explain_stated_values(file, scene->system->name);
  return g_key_file_to_data(file, NULL, NULL);
}

char *scene_to_text(const Scene *scene) {
  return to_text(scene, FALSE);
}

char *animated_scene_to_text(const Scene *scene) {
  return to_text(scene, TRUE);
}

void settings_add_plain_look(GArray *settings) {
  static const struct {
    const char *key, *text;
  } plain[] = {
      {"blend", "srgb"}, {"contrast", "1"}, {"roll-off", "0"}, {"denoise", "0"}, {"filter", "box"}};
  for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
    if (!settings_find(settings, plain[i].key))
      settings_add(settings, plain[i].key, plain[i].text, 0);
}

/* Checks the format's version and takes it out of the settings. Apart from those of the plain look,
 * the keys that format 2 added draw as format 1 did while they have their defaults. */
static gboolean take_format(GArray *settings, GError **error) {
  gboolean is_first = FALSE;
  for (guint i = settings->len; i-- > 0;) {
    const Setting *setting = &g_array_index(settings, Setting, i);
    if (strcmp(setting->key, "format") != 0)
      continue;
    double format = 0;
    g_autofree char *excerpt = error_excerpt(setting->text);
    if (!number_parse(setting->text, &format) || format < 1)
      return fail_input(error, _("line %d: format cannot be “%s”: use %d"), setting->line, excerpt,
                        SCENE_FORMAT);
    if (format > SCENE_FORMAT)
      return fail_input(error,
                        _("line %d: format %s needs a newer Stipple; this one reads format %d"),
                        setting->line, excerpt, SCENE_FORMAT);
    is_first |= format < 2;
    g_array_remove_index(settings, i);
  }
  if (is_first)
    settings_add_plain_look(settings);
  return TRUE;
}

Scene *scene_from_text(const char *text, GPtrArray *warnings, GError **error) {
  g_autoptr(GArray) settings = settings_new();
  /* A newer format is the better explanation of a line that makes no sense here. */
  g_autoptr(GError) problem = NULL;
  settings_read(text, settings, warnings, &problem);
  if (!take_format(settings, error))
    return NULL;
  if (!problem && !settings_name_a_system(settings))
    fail_no_scene(&problem);
  if (problem) {
    g_propagate_error(error, g_steal_pointer(&problem));
    return NULL;
  }
  g_autoptr(Scene) scene = scene_new(NULL);
  return scene_apply(scene, settings, warnings, error) ? g_steal_pointer(&scene) : NULL;
}

gboolean fail_no_scene(GError **error) {
  return fail_input(error, _("it holds no scene: there is no line “system=…”"));
}
