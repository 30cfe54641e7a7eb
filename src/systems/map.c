#include "systems/map.h"

Program *map_compile(const System *system, const Value *values, guint64 seed G_GNUC_UNUSED,
                     GError **error G_GNUC_UNUSED) {
  const int start = system->n_params - N_START_PARAMS;
  const gboolean wanders = system->wanders && system->wanders(values);
  Map map = {.kernels = system->kernels,
             .slopes = system->slopes,
             .start_constant = start,
             .cloud = start_cloud(values + start),
             .is_quick = system->is_quick,
             .orbit_length = wanders ? (int)values[start + START_LENGTH].number : 0};
  g_assert(start + START_Y < MAP_MAX_CONSTANTS);
  for (int i = 0; i <= start + START_Y; i++)
    map.constants[i] = values[i].number;
  return map_program_new(&map);
}
