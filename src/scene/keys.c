#include "scene/keys.h"

#include "systems/constant-params.h"

/* Other names for a key, where the system has that key and not the other. The first that fits
 * counts. A typed formula's constants have only their own names. */
static const struct {
  const char *key, *others;
} synonyms[] = {{"start-x", "x x0 x-start startx"},
                {"start-y", "y y0 y-start starty"},
                {"start-z", "z z0 z-start startz"},
                {"start-w", "w0 w-start startw"},
                {"time-step", "dt timestep"},
                {"degree", "n m"},
                {"a", "alpha"},
                {"b", "beta sigma"},
                {"c", "gamma"},
                {"d", "delta"},
                {"u", "mu"},
                {"colors", "colours"},
                {"color-by", "colour-by"},
                {"center-x", "centre-x"},
                {"center-y", "centre-y"}};

static int find_prefixed(const Scene *scene, const char *prefix, const char *name) {
  g_autofree char *key = g_strconcat(prefix, name, NULL);
  return scene_find(scene, key);
}

int key_find_own(const Scene *scene, const char *name) {
  const int plain = scene_find(scene, name);
  return plain >= SCENE_N_COMMON ? plain : find_prefixed(scene, CONSTANT_PREFIX, name);
}

static const char *without_prefix(const char *key) {
  return key + (g_str_has_prefix(key, CONSTANT_PREFIX) ? strlen(CONSTANT_PREFIX) : 0);
}

const char *key_of_capital(const Scene *scene, const char *key) {
  const int index = find_prefixed(scene, CAPITAL_PREFIX, without_prefix(key));
  return index >= 0 ? scene_param(scene, index)->key : NULL;
}

const char *key_meant(const Scene *scene, const char *key, gboolean has_alpha) {
  const int index = scene_find(scene, key);
  if (index >= 0 && !(index == SCENE_GAMMA && has_alpha))
    return key;
  if (scene_is_typed_constant(scene, scene_find(scene, without_prefix(key))))
    return without_prefix(key);
  for (size_t i = 0; i < G_N_ELEMENTS(synonyms); i++) {
    const int other = scene_find(scene, synonyms[i].key);
    if (other >= 0 && !scene_is_typed_constant(scene, other) && is_one_of(key, synonyms[i].others))
      return synonyms[i].key;
  }
  return key;
}

gboolean key_is_known(const char *key) {
  gboolean is_known = strcmp(key, "look-gamma") == 0;
  for (SceneParam i = 0; i < SCENE_N_COMMON; i++)
    is_known |= strcmp(key, scene_common_params[i].key) == 0;
  for (const System *const *system = systems; *system; system++)
    is_known |= system_param_index(*system, key) >= 0;
  for (size_t i = 0; i < G_N_ELEMENTS(synonyms); i++)
    is_known |= is_one_of(key, synonyms[i].others);
  return is_known;
}
