#include "scene/code-settings.h"

#include "base/number.h"

static void add_default(GArray *all, const GArray *settings, const char *key, const char *text) {
  if (!settings_find(settings, key))
    settings_add(all, key, text, 0);
}

GArray *settings_with_code(const GArray *settings, const SprottMap *code) {
  const SprottKind kind = sprott_kind(code->letter);
  GArray *all = settings_new();
  g_autofree char *equations = sprott_equations(code->letter);
  add_default(all, settings, "equations", equations);
  for (int i = 0; i < kind.n_coefficients; i++) {
    g_autofree char *key = g_strdup_printf("a%d", i), *text = number_format(code->coefficients[i]);
    add_default(all, settings, key, text);
  }
  for (int axis = 0; axis < kind.n_variables; axis++) {
    g_autofree char *key = g_strdup_printf("start-%c", "xyzw"[axis]);
    add_default(all, settings, key, "0.05");
  }
  add_default(all, settings, "integrator", kind.is_flow ? "euler" : "rk4");
  add_default(all, settings, "time-step", kind.is_flow ? "0.1" : "auto");
  add_default(all, settings, "stretch", kind.n_variables < 3 ? "auto" : "1");
  for (guint i = 0; i < settings->len; i++)
    if (strcmp(g_array_index(settings, Setting, i).key, "code") != 0)
      settings_add_copy(all, &g_array_index(settings, Setting, i), NULL);
  return all;
}
