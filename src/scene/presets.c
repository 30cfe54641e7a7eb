#include "scene/presets.h"

#include "base/error.h"
#include "scene/settings.h"

#define CLASSIC_DOTS "iterations=100000|palette=ink|shading=flat|point-size=1.5"
#define CLASSIC_TILES "columns=128|rows=96|size=1024x768|palette=phosphor|shading=flat"

const Preset presets[] = {
    {"sierpinski", N_("Sierpinski triangle"), "chaos-game", "corners=3"},
    {"classic-triangle", N_("Triangle in 100,000 dots"), "chaos-game", CLASSIC_DOTS},
    {0},
};

const Preset *preset_find(const char *name, GError **error) {
  const char *names[G_N_ELEMENTS(presets)] = {0};
  for (size_t i = 0; presets[i].name; i++) {
    if (g_ascii_strcasecmp(presets[i].name, name) == 0)
      return &presets[i];
    names[i] = presets[i].name;
  }
  g_autofree char *excerpt = error_excerpt(name);
  g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
              _("there is no preset “%s”; the nearest is “%s”, and “stipple list” shows them all"),
              excerpt, error_nearest_word(name, names));
  return NULL;
}

Scene *preset_scene(const Preset *preset) {
  Scene *scene = scene_new(system_find(preset->system, NULL));
  scene_set_all(scene, preset->settings);
  value_set_text(&scene->values[SCENE_TITLE], _(preset->title));
  return scene;
}
