#include "systems/system.h"

#include "base/error.h"

/* The registry, in the order that users see. */
/* clang-format off */
#define EACH_SYSTEM(X) \
  X(chaos_game) X(automaton) X(quadratic) X(ifs) X(polynomial) X(clifford) X(de_jong) X(svensson) \
  X(bedhead) X(fractal_dream) X(hopalong) X(gumowski_mira) X(symmetric_icon) X(ikeda)
/* clang-format on */

#define DECLARE(name) extern const System system_##name;
#define LIST(name) &system_##name,

EACH_SYSTEM(DECLARE)

const System *const systems[] = {EACH_SYSTEM(LIST) NULL};

const System *system_find(const char *name, GError **error) {
  g_autofree char *wanted = g_strdelimit(g_strstrip(g_strdup(name)), "_ ", '-');
  g_autoptr(GString) names = g_string_new(NULL);
  for (const System *const *system = systems; *system; system++) {
    if (g_ascii_strcasecmp(wanted, (*system)->name) == 0)
      return *system;
    g_string_append_printf(names, "%s%s", names->len ? ", " : "", (*system)->name);
  }
  g_autofree char *excerpt = error_excerpt(name);
  g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT, _("%s cannot be “%s”: use %s"), "system",
              excerpt, names->str);
  return NULL;
}

int system_param_index(const System *system, const char *key) {
  for (int i = 0; i < system->n_params; i++)
    if (strcmp(system->params[i].key, key) == 0)
      return i;
  return -1;
}
