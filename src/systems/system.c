#include "systems/system.h"

#include "base/error.h"
#include "base/names.h"

/* The registry, in the order that users see. */
/* clang-format off */
#define EACH_SYSTEM(X) \
  X(chaos_game) X(automaton) X(quadratic) X(ifs) X(polynomial) X(clifford) X(de_jong) X(svensson) \
  X(bedhead) X(fractal_dream) X(hopalong) X(gumowski_mira) X(symmetric_icon) X(ikeda) \
  X(formula)
/* clang-format on */

#define DECLARE(name) extern const System system_##name;
#define LIST(name) &system_##name,

EACH_SYSTEM(DECLARE)

const System *const systems[] = {EACH_SYSTEM(LIST) NULL};

static gboolean is_called(const System *system, const char *folded) {
  return names_match(folded, system->name) || names_match(folded, system->label) ||
         names_match(folded, _(system->label)) ||
         (system->other_names && is_one_of(folded, system->other_names));
}

static char *without_ending(const char *folded) {
  static const char *const endings[] = {"attractors", "attractor", "attraktor", "map", "s"};
  for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
    if (g_str_has_suffix(folded, endings[i]))
      return g_strndup(folded, strlen(folded) - strlen(endings[i]));
  return g_strdup(folded);
}

const System *system_find(const char *name, GError **error) {
  g_autofree char *wanted = name_fold(name), *shorter = without_ending(wanted);
  g_autoptr(GString) names = g_string_new(NULL);
  for (const System *const *system = systems; *system; system++) {
    if (is_called(*system, wanted) || is_called(*system, shorter))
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
