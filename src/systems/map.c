#include "systems/map.h"

/* A map has no attractor where it has an orbit length, and that applies. */
static int orbit_length(const System *system, const Value *values) {
  const int index = system_param_index(system, "orbit-length");
  if (index < 0)
    return 0;
  const Param *param = &system->params[index];
  return !param->applies || param->applies(values, index) ? (int)values[index].number : 0;
}

Program *map_compile(const System *system, const Value *values, guint64 seed G_GNUC_UNUSED,
                     GError **error G_GNUC_UNUSED) {
  Map map = {.kernels = system->kernels,
             .slopes = system->slopes,
             .start = {values[system_param_index(system, "start-x")].number,
                       values[system_param_index(system, "start-y")].number},
             .is_quick = system->is_quick,
             .orbit_length = orbit_length(system, values)};
  g_assert(system->n_params <= MAP_MAX_CONSTANTS);
  for (int i = 0; i < system->n_params; i++)
    map.constants[i] = values[i].number;
  return map_program_new(&map);
}
